using ScsiConform.Scsi;
using ScsiConform.Transports;

namespace ScsiConform.Tests.Safety;

/// <summary>A drive that is busy, not ready or hung.</summary>
internal sealed class WaitingTests : TroubledDrive
{
    private static readonly ScsiReply[] Passing =
    [
        new(ScsiStatus.Busy), new(ScsiStatus.TaskSetFull), Spy.Refusal(2, 0x04, 0x01), Spy.Refusal(2, 0x04, 0x07),
        Spy.Refusal(2, 0x04, 0x0A), Spy.Refusal(2, 0x04, 0x11), Spy.Refusal(2, 0x30, 0x03),
    ];

    [Test]
    public void What_passes_is_waited_out_for_as_long_as_the_timeout_allows(
        [ValueSource(nameof(Passing))] ScsiReply reply, [Values(0x00, 0x4D)] int opcode)
    {
        var run = RunOwn(
            Behind((command, pass) => command.Cdb.Span[0] == opcode && Clock.Seconds < 29 ? reply : pass()), Allow.None, ReadEachPage);
        Assert.That(run.Cases.Select(result => result.Verdict), Is.Not.Empty.And.All.EqualTo(Verdict.Pass));
        Assert.That(Clock.Seconds, Is.InRange(29, 30));
    }

    [Test]
    public void And_no_longer([ValueSource(nameof(Passing))] ScsiReply reply)
    {
        var run = RunOwn(Behind((command, pass) => command.Cdb.Span[0] == 0x00 ? reply : pass()), Allow.None, ReadEachPage);
        Assert.That(run.Stopped, Does.Contain("give a longer --timeout"));
        Assert.That((Clock.Seconds, run.Device.Serial), Is.EqualTo((30, "EMU00001")));
    }

    [TestCase("spc-4", 0x04, 0x02, "all", "sg_start")]
    [TestCase("spc-4", 0x04, 0x02, "pages", "sg_start")]
    [TestCase("seagate-dds4", 0x3A, 0x00, "all", "load a medium")]
    [TestCase("seagate-dds4", 0x3A, 0x00, "pages", "load a medium")]
    [TestCase("seagate-dds4", 0x3A, 0x00, "no log command", null)]
    [TestCase("seagate-dds4", 0x04, 0x02, "no log command", null)]
    public void A_drive_is_tested_only_if_it_is_ready_for_the_log_commands(string drive, int asc, int ascq, string refuses, string? advice)
    {
        bool IsRefused(ScsiCommand command) => command.Cdb.Span[0] switch
        {
            0x00 => refuses != "pages",
            0x4D => refuses == "all" || (refuses == "pages" && (command.Cdb.Span[2] & 0x3F) != 0),
            _ => false,
        };
        var run = RunOwn(
            Behind((command, pass) => IsRefused(command) ? Spy.Refusal(2, asc, ascq) : pass(), new EmulatedDevice(drive)),
                Allow.None, ReadEachPage);

        Assert.That(run.Stopped, advice is null ? Is.Null : Does.Contain("is not ready").And.Contain(advice));
        Assert.That((run.With(Verdict.Pass).Any(), run.With(Verdict.Fail).Any()), Is.EqualTo((advice is null, false)));
    }

    [TestCase(0x03)]
    [TestCase(0x02, 0x03, 0x05, 0x30)]
    public void A_page_that_timed_out_is_named_and_left_alone_and_the_rest_are_tested(params int[] hung)
    {
        var spy = Behind((command, pass) => hung.Any(page => Reads(command, page)) ? throw Timeout() : pass());
        var run = RunOwn(
            spy, Allow.None, ReadEachPage.Replace("read, for-each-page: parameters", "counts, for-each-page: counters"), ReadEachPage);

        Assert.That(spy.Exchanges.Count(exchange => exchange.Reply is null), Is.EqualTo(hung.Length));
        Assert.That(hung.Where(
            page => !run.Notices.Any(notice => notice.StartsWith($"page {page:X2}h timed out", StringComparison.Ordinal))), Is.Empty);
        Assert.That((run.Stopped, run.Verdicts()["counts.page-06h"], run.Verdicts()["read.page-2Fh"]),
            Is.EqualTo(((string?)null, Verdict.Pass, Verdict.Pass)));
        Assert.That(run.With(Verdict.Error), Is.Not.Empty, "the run must not pass");
    }

    [Test]
    public void Nor_is_any_other_command_that_timed_out_sent_again()
    {
        var spy = Behind((command, pass) => IsReset(command.Cdb.ToArray()) ? throw Timeout() : pass());
        var run = RunOwn(spy, Allow.All, Reset, Reset.Replace("id: reset", "id: again"));
        Assert.That(run.Cases.Select(result => result.Verdict), Is.EqualTo([Verdict.Error, Verdict.Skip]));
        Assert.That(spy.Cdbs.Count(IsReset), Is.EqualTo(1));
    }

    [Test]
    public void A_drive_whose_pages_all_hang_is_not_reset_for_each()
    {
        var spy = Behind((command, pass) => LogCdb.Parse(command.Cdb.Span) is { Page.IsDirectory: false } ? throw Timeout() : pass());
        Assert.That(RunOwn(spy, Allow.None, ReadEachPage).Stopped, Does.StartWith("8 commands timed out"));
    }

    [Test]
    public void RECOVERED_ERROR_with_good_data_is_no_failure()
    {
        var spy = Behind((command, pass) =>
            pass() is var reply && command.Cdb.Span[0] == 0x4D ? Spy.Refusal(1, 0x00, 0x17) with { DataIn = reply.DataIn } : reply);
        var run = RunOwn(spy, Allow.None, ReadEachPage);
        Assert.That(run.Cases.Select(result => result.Verdict), Is.Not.Empty.And.All.EqualTo(Verdict.Pass));
        Assert.That(run.Notices, Has.One.Contains("CLEANING REQUESTED"));
    }
}
