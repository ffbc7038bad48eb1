using ScsiConform.Scsi;
using ScsiConform.Specs;
using ScsiConform.Transports;

namespace ScsiConform.Tests.Execution;

internal sealed class VerdictTests : FolderTests
{
    [TestCase("manual", Verdict.Fail)]
    [TestCase("observed", Verdict.Fail)]
    [TestCase("related", Verdict.Warn)]
    [TestCase("assumed", Verdict.Pass)]
    public void Evidence_decides_severity(string evidence, Verdict verdict)
    {
        var profile = Profile.Load(Save("drive.yaml", $"quirks: {{sense.save: {{value: refused, source: {evidence}}}}}"));
        Assert.That(Bench.Run(new EmulatedDevice("spc-4"), profile, "log-sense.save").Cases.Single().Verdict, Is.EqualTo(verdict));
    }

    [Test]
    public void A_reset_of_counters_that_were_clear_proves_nothing()
    {
        var suite = Suite.Load(Save("own.yaml", """
            cases:
              - id: reset
                table: {pc: [11b, 01b]}
                steps:
                  - {log-sense: {page: 03h}, save-as: before}
                  - log-select: {pcr: 1, pc: $pc}
                  - {log-sense: {page: 03h}, expect: {cleared: before}}
            """));
        Assert.That(
            Bench.Run(new EmulatedDevice("spc-4"), Bench.Options(null), suite).Cases.Select(result => result.Verdict),
            Is.EqualTo([Verdict.Pass, Verdict.Inconclusive]));
    }

    [Test]
    public void A_drive_may_count_the_bytes_that_its_own_save_writes(
        [Values("spc-4", "ibm-ultrastar-146z10", "fujitsu-maw-max")] string name)
    {
        var device = new EmulatedDevice(name);
        var spy = new Spy(device)
        {
            Answer = (command, pass) =>
            {
                var reply = pass();
                var saved = command.Cdb.Span is [0x4C or 0x4D, var flags, ..] && (flags & 1) == 1 && reply.Status == ScsiStatus.Good;
                device.Drive.LogsOf(0).Find(PageId.WriteErrors)!.Find(0x0005)!.Number += saved ? 4096 : 0;
                return reply;
            },
        };
        Assert.That(Bench.Run(spy, ShippedProfiles.Get(name)).Stories(Verdict.Fail, Verdict.Error), Is.Empty);
    }

    [Test]
    public void A_drive_may_round_a_threshold()
    {
        var device = new EmulatedDevice("spc-4");
        var spy = new Spy(device)
        {
            Answer = (command, pass) =>
            {
                if (command.Cdb.Span is not [0x4C, _, 0x00, ..] || command.DataOut.Span is not [.., not (0x00 or 0xFF)]
                    || command.DataOut.Length < 9)
                {
                    return pass();
                }

                var reply = device.Send(command with { DataOut = (byte[])[.. command.DataOut.Span[..^1], 0] }, default);
                return reply.Status == ScsiStatus.Good ? Spy.Refusal(1, 0x37, 0) : reply;
            },
        };
        Assert.That(Bench.Run(spy, ShippedProfiles.Get("spc-4")).Stories(Verdict.Fail, Verdict.Error), Is.Empty);
    }

    [Test]
    public void A_reservation_that_bars_the_second_initiator_is_no_error()
    {
        var spy = new Spy(new EmulatedDevice("spc-4"))
        {
            Answer = (command, pass) => command.Initiator == 1 && Spy.IsSelect(command) ? new(ScsiStatus.ReservationConflict) : pass(),
        };
        var result = Bench.Run(spy, ShippedProfiles.Get("spc-4"), "log-select.attention.from-second").Cases.Single();
        Assert.That((result.Verdict, result.Reason), Is.EqualTo((Verdict.Skip, "a reservation bars the second initiator")));
    }

    [TestCase("spc-3", "for-each-page: [0Fh], steps: [{log-sense: {page: $page}, expect: {control: {du: 0}, only: lists}}]")]
    [TestCase("ibm-lto", "for-each-page: [06h], steps: [{log-sense: {page: $page}, save-as: a}, {log-select: {pc: 01b}}, "
        + "{log-sense: {page: $page}, expect: {kept: a}}]")]
    public void A_case_written_for_other_drives_does_not_blame_what_the_source_requires(string name, string text)
    {
        var suite = Suite.Load(Save("own.yaml", $"cases: [{{id: own, {text}}}]"));
        var run = Bench.Run(new EmulatedDevice(name), Bench.Options(ShippedProfiles.Get(name)), suite);
        Assert.That(run.Cases.Single().Verdict, Is.AnyOf(Verdict.Pass, Verdict.Skip));
    }

    [Test]
    public void A_good_status_is_not_reported_as_a_save() => Assert.That(
        Bench.Run(new EmulatedDevice("spc-3"), ShippedProfiles.Get("spc-3"), "log-sense.save").Cases.Single().Reason,
        Is.EqualTo("LOG SENSE with SP=1: The drive accepts it."));

    [Test]
    public void An_event_log_may_gain_and_lose_entries_during_a_run([Values(3, 11, 29)] int period)
    {
        var (device, sent) = (new EmulatedDevice(Profile.Load(Save(
            "drive.yaml", "extends: spc-4\npages: {07h: {parameters: [{codes: 0000h-0009h, length: 8, control: 01h}]}}"))), 0);
        var log = device.Drive.LogsOf(0).Find(new PageId(0x07))!.Parameters;
        var entries = log.ToList();
        var spy = new Spy(device)
        {
            Answer = (_, pass) =>
            {
                log.Clear();
                log.AddRange(entries.Take(1 + (++sent / period % entries.Count)));
                return pass();
            },
        };
        Assert.That(Bench.Run(spy, ShippedProfiles.Get("spc-4"), "log-sense.*").Stories(Verdict.Fail, Verdict.Error), Is.Empty);
    }

    [Test]
    public void A_case_for_one_value_of_a_quirk_is_skipped_while_another_is_lawful()
    {
        var profile = Profile.Load(Save(
            "drive.yaml", "extends: spc-4\nquirks: {select.page-field: {value: [ignored, limits], source: observed}}"));
        Assert.That(
            Bench.Run(new EmulatedDevice(profile), profile, "log-select.page-field.with-list.*").Cases.Select(result => result.Verdict),
            Is.Not.Empty.And.All.EqualTo(Verdict.Skip));
    }

    [Test]
    public void Without_fixtures_nothing_fails_and_the_options_are_named([ValueSource(typeof(Bench), nameof(Bench.Profiles))] string name)
    {
        var run = Bench.Run(
            new Spy(new EmulatedDevice(name)) { Initiators = 1, Controls = DeviceControls.None }, ShippedProfiles.Get(name));
        Assert.That(run.Stories(Verdict.Fail, Verdict.Warn, Verdict.Error), Is.Empty);
        Assert.That(
            run.Cases.Where(result => result.LacksFixture).Select(result => result.Reason),
            Is.Not.Empty.And.All.Match("--second-path|--power-cycle-command|--exercise-command|raise-warning"));
    }

    [Test]
    public void A_named_profile_that_does_not_match_is_used_with_a_notice()
    {
        var run = Bench.Run(new EmulatedDevice("spc-4"), ShippedProfiles.Get("seagate-dds4"), "commands.log-sense");
        Assert.That(run.Profile, Is.EqualTo("seagate-dds4"));
        Assert.That(run.Notices, Has.One.Contains("does not match this device's INQUIRY"));
    }
}
