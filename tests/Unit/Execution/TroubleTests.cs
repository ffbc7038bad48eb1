using CsCheck;
using ScsiConform.Judging;
using ScsiConform.Probing;
using ScsiConform.Reports;
using ScsiConform.Specs;
using ScsiConform.Tests.Safety;
using ScsiConform.Transports;

namespace ScsiConform.Tests.Execution;

/// <summary>Hardware that misbehaves is never blamed for a broken rule, and never crashes the harness.</summary>
internal sealed class TroubleTests : FolderTests
{
    private static readonly Dictionary<string, ScsiReply> Replies = new()
    {
        ["busy"] = new(ScsiStatus.Busy),
        ["task set full"] = new(ScsiStatus.TaskSetFull),
        ["becoming ready"] = Spy.Refusal(2, 0x04, 0x01),
        ["unit attention"] = Spy.Refusal(6, 0x3F, 0x0E),
        ["reservation conflict"] = new(ScsiStatus.ReservationConflict),
        ["aborted"] = Spy.Refusal(0xB, 0x4B, 0x00),
    };

    [Test]
    public void A_command_that_was_not_run_is_retried_and_that_is_reported(
        [Values("busy", "task set full", "becoming ready", "unit attention")] string reply)
    {
        var (run, selects) = RunReset((count, pass) => count <= 2 ? Replies[reply] : pass());
        Assert.That((run.Cases[0].Verdict, selects), Is.EqualTo((Verdict.Pass, 3)));
        Assert.That(run.Cases[0].Notes, Has.Exactly(2).StartsWith("retried LOG SELECT"));
    }

    [Test]
    public void Retries_are_bounded([Values("busy", "becoming ready", "unit attention")] string reply)
    {
        var (run, selects) = RunReset((_, _) => Replies[reply]);
        Assert.That(run.Cases[0].Verdict, Is.EqualTo(Verdict.Error));
        Assert.That(selects, Is.InRange(1, 17));
    }

    [Test]
    public void A_LOG_SELECT_that_may_have_run_is_not_sent_again([Values("aborted", "reservation conflict", "timeout")] string reply)
    {
        var (run, selects) = RunReset((_, _) => Replies.GetValueOrDefault(reply) ?? throw new TransportException("timed out"));
        Assert.That(selects, Is.EqualTo(1));
        Assert.That(
            run.Cases.Select(result => result.Verdict),
            Is.EqualTo([Verdict.Error, Verdict.Pass]),
            "the device still answers, so the run goes on");
    }

    [Test]
    public void A_device_that_vanishes_stops_the_run_with_what_was_proven()
    {
        var sent = 0;
        var spy = new Spy(new EmulatedDevice("spc-4"))
        {
            Answer = (_, pass) => ++sent < 300 ? pass() : throw new TransportException("gone"),
        };
        var run = Bench.Run(spy, Bench.Options(null));

        Assert.That(run.Stopped, Does.StartWith("the device no longer answers"));
        Assert.That(
            run.Cases.Select(result => result.Verdict).ToList(),
            Has.Exactly(1).EqualTo(Verdict.Error).And.Some.EqualTo(Verdict.Pass).And.None.EqualTo(Verdict.Fail));
    }

    [Test]
    public void A_path_with_no_autosense_gets_the_same_verdicts()
    {
        var held = ReadOnlyMemory<byte>.Empty;
        var spy = new Spy(new EmulatedDevice("spc-4"))
        {
            Answer = (command, pass) =>
            {
                var reply = command.Cdb.Span[0] == 0x03 && !held.IsEmpty ? new ScsiReply(ScsiStatus.Good, held) : pass();
                held = reply.Sense;
                return reply with { Sense = default };
            },
        };
        Assert.That(
            Bench.Run(spy, Bench.Options(null)).Verdicts().Except(Bench.Run(new EmulatedDevice("spc-4"), Bench.Options(null)).Verdicts()),
            Is.Empty);
    }

    [Test]
    [Category("sweep")]
    public void Hostile_replies_crash_neither_a_run_nor_its_reports([Range(0, 7)] int batch)
    {
        foreach (var seed in Enumerable.Range(batch * 17, 17))
        {
            var report = new Report([Bench.Run(Hostile(seed), Hasty)]);
            HtmlReport.Write(report, Stream.Null);
            JUnitReport.Write(report, Stream.Null);
            JsonReport.Write(report.MaskSerials(), Stream.Null);
            Assert.That(report.Cases.Any() || report.HasError, $"seed {seed}");
        }
    }

    [Test]
    [Category("sweep")]
    public void Hostile_replies_are_probed_into_a_profile_that_loads([Range(0, 16)] int seed)
    {
        var device = Hostile(seed);
        var probe = Prober.Probe(Hasty, options => Bench.Run(device, options));
        Assert.That(Bench.Run(new EmulatedDevice(ProfileWriter.Load(probe)), Hasty).Cases, Is.Not.Empty);
    }

    private static RunOptions Hasty =>
        Bench.Options(null) with { Timeout = TimeSpan.FromSeconds(1), Clock = new TroubledDrive.SimulatedClock() };

    private static Spy Hostile(int seed)
    {
        var dice = new PCG(0, (ulong)seed);
        var oneIn = (uint[])[2, 5, 20, 100];
        byte[] Noise(uint most) => [.. Enumerable.Range(0, (int)dice.Next(most)).Select(_ => (byte)dice.Next(256))];
        byte[] Spoil(ReadOnlyMemory<byte> bytes) => dice.Next(4) switch
        {
            0 => Noise(dice.Next(50) == 0 ? 70_000u : 40),
            1 => bytes[..(int)dice.Next((uint)bytes.Length + 1)].ToArray(),
            2 => [.. bytes.Span, .. Noise(12)],
            _ => [.. bytes.ToArray().Select(value => dice.Next(8) == 0 ? (byte)(dice.Next(2) == 0 ? 0xFF : dice.Next(256)) : value)],
        };
        return new Spy(new EmulatedDevice(ShippedProfiles.Names[seed % ShippedProfiles.Names.Count]))
        {
            Answer = (_, pass) => pass() is var reply && dice.Next(oneIn[seed % oneIn.Length]) > 0
                ? reply
                : new ScsiReply(
                    dice.Next(10) == 0 ? (ScsiStatus)dice.Next(256) : reply.Status,
                    Spoil(reply.DataIn),
                    dice.Next(3) == 0 ? Spoil(reply.Sense) : reply.Sense),
        };
    }

    private (RunResult Run, int Selects) RunReset(Func<int, Func<ScsiReply>, ScsiReply> answer)
    {
        var suite = Suite.Load(Save("own.yaml", """
            cases:
              - {id: reset, steps: [{cdb: 4C 02 C0 00 00 00 00 00 00 00, expect: {status: good}}]}
              - {id: read, steps: [{log-sense: {page: 03h}, expect: {well-formed: true}}]}
            """));
        var selects = 0;
        var spy = new Spy(new EmulatedDevice("spc-4"))
        {
            Answer = (command, pass) => Spy.IsSelect(command) ? answer(++selects, pass) : pass(),
        };
        var run = Bench.Run(
            spy, Bench.Options(null) with { Timeout = TimeSpan.FromSeconds(1), Clock = new TroubledDrive.SimulatedClock() }, suite);
        return (run, selects);
    }
}
