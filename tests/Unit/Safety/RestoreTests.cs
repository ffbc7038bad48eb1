using ScsiConform.Execution;
using ScsiConform.Scsi;
using ScsiConform.Specs;
using ScsiConform.Transcripts;
using ScsiConform.Transports;

namespace ScsiConform.Tests.Safety;

/// <summary>What a run changes is put back: by the run, or else from its backup.</summary>
internal sealed class RestoreTests : TroubledDrive
{
    private static readonly string[] Changing =
        ["log-select.list.save*", "log-select.threshold.at-maximum*", "log-select.save.with-*", "log-select.du.*"];

    [Test]
    public void The_owner_s_settings_are_put_back_wherever_the_run_is_interrupted(
        [Values(1, 7, 18, 31, int.MaxValue)] int afterSelects, [Values] bool cyclesPower)
    {
        var device = Personalised();
        var (before, selects) = (SettingsOf(device), 0);
        using var asked = new CancellationTokenSource();
        var spy = new Spy(device)
        {
            Controls = cyclesPower ? device.Controls : DeviceControls.Exercise,
            Answer = (command, pass) =>
            {
                if (Spy.IsSelect(command) && ++selects == afterSelects)
                {
                    asked.Cancel();
                }

                return pass();
            },
        };

        var run = new DeviceRun("bench", Bench.Options(null), Suite.Shipped, new CaseFilter(Changing))
            .Execute(spy, new(asked.Token, asked.Token));

        Assert.That(run.Stopped, Is.EqualTo(afterSelects == int.MaxValue ? null : "interrupted"));
        AssertRestored(device, before, history: null);
    }

    [Test]
    public void A_run_killed_at_any_point_leaves_a_backup_that_is_enough([Range(1, 120, 9)] int change) => KillAndRestore(change, Changing);

    [Test]
    [Category("sweep")]
    public void So_does_a_whole_run_killed_after_every_third_change()
    {
        var points = 0;
        for (; KillAndRestore(1 + (3 * points), []); points++)
        {
            File.Delete(BackupPath);
        }

        Assert.That(points, Is.GreaterThan(100));
        TestContext.Progress.WriteLine($"killed at {points} points");
    }

    [Test]
    public void A_page_that_cannot_be_read_back_is_not_taken_for_unchanged([Values(3, int.MaxValue)] int failures)
    {
        var device = WithWritableCounts();
        var (history, isWritten) = (PageOf(device, 0x02), false);
        var spy = Behind(
            (command, pass) =>
            {
                isWritten |= !command.DataOut.IsEmpty;
                return isWritten && Reads(command, 0x02) && failures-- > 1 ? Spy.Refusal(4, 0x44, 0) : pass();
            },
            device);

        var run = RunOwn(
            spy, Allow.All, "{id: write, steps: [{log-select: {pc: cumulative, list: [{page: 02h, parameters: [{code: 0006h}]}]}}]}");

        Assert.That((isWritten, PageOf(device, 0x02).Find(6)!.Number), Is.EqualTo((true, history.Find(6)!.Number)));
        Assert.That(run.Stopped, failures > 1 ? Does.Contain("page 02h: it cannot be read") : Is.Null);
    }

    [Test]
    public void A_failed_restore_stops_the_run_and_gives_the_command_that_tries_again()
    {
        var device = Personalised();
        var before = SettingsOf(device);
        var run = RunOwn(Behind((command, pass) => command.DataOut.IsEmpty ? pass() : Spy.Refusal(5, 0x26, 0), device), Allow.All, Reset);

        Assert.That(
            run.Stopped, Does.StartWith("could not put back the thresholds of page 03h, 1 parameter (0005h): CHECK CONDITION  5/26/00"));
        Assert.That(run.Notices, Has.One.EndsWith($"to try again: scsi-conform restore {BackupPath} --target bench --confirm EMU00001"));
        Assert.That(Restore(device, BackupReader.Load(BackupPath)).Failed, Is.Empty);
        AssertRestored(device, before, history: null);
    }

    [Test]
    public void A_vendor_s_page_that_ignores_PC_and_has_a_gauge_gets_no_list()
    {
        var (device, volts) = (new EmulatedDevice("spc-4"), new Random(2));
        var spy = Behind(
            (command, pass) => Reads(command, 0x30)
                ? new(ScsiStatus.Good, new byte[] { 0x30, 0, 0, 8, 0, 1, 0, 4, 0, 0, 0x2E, (byte)volts.Next(256) })
                : pass(),
            device);

        var run = RunShipped(spy, Allow.All, "log-select.save.with-reset*");

        Assert.That((run.Stopped, Restore(spy, BackupReader.Load(BackupPath)).Failed.Count), Is.EqualTo(((string?)null, 0)));
        Assert.That(spy.Exchanges.Where(exchange => exchange.Command.DataOut.Span is [0x30, ..]), Is.Empty);
    }

    [Test]
    public void A_mode_page_that_a_case_selects_by_its_bytes_is_put_back()
    {
        var device = new EmulatedDevice("spc-4");
        var before = SettingsOf(device);
        var run = RunOwn(device,
            Allow.All, "{id: a, steps: [{cdb: 15 10 00 00 10 00, data-out: 00000000 0A0A0500 00000000 00000000, expect: {status: good}}]}");
        Assert.That(run.Cases[0].Verdict, Is.EqualTo(Verdict.Pass));
        Assert.That(SettingsOf(device), Is.EqualTo(before));
    }

    [Test]
    public void A_backup_of_format_1_restores_counts_and_lists_what_cannot_be_written()
    {
        var (device, backup) = (WithWritableCounts(), BackupReader.Load(Sample("backup-1.hex")));
        Send(device, "4C 03 C0 00 00 00 00 00 00 00", []);

        var outcome = Restore(device, backup);

        device.Apply(DeviceControls.PowerCycle, default);
        Assert.That(
            PageOf(device, 0x03).Find(6)!.Number,
            Is.Not.Zero.And.EqualTo(backup.Find(PageId.ReadErrors, PageControl.Cumulative)!.Find(6)!.Number));
        Assert.That(outcome.Failed, Is.Empty);
        Assert.That(outcome.Unwritable, Has.Some.StartsWith("page 05h"));
    }

    [Test]
    public void A_drive_that_has_lost_nothing_is_not_written_to()
    {
        var spy = new Spy(Personalised());
        RunShipped(spy, Allow.All, "log-select.list.save.survives*");
        spy.Exchanges.Clear();

        Assert.That(Restore(spy, BackupReader.Load(BackupPath)).PutBack, Is.Empty);
        Assert.That(spy.Cdbs.Where(cdb => cdb[0] is 0x4C or 0x15 or 0x55 || cdb is [0x4D, 1, ..]), Is.Empty);
    }

    /// <summary>Checks the current values, and after a power cycle the saved ones.</summary>
    private static void AssertRestored(EmulatedDevice device, string[] settings, LogPage[]? history)
    {
        foreach (var which in (string[])["current", "saved"])
        {
            Assert.That(SettingsOf(device), Is.EqualTo(settings), which);
            var wrong = from page in history ?? []
                        let now = PageOf(device, page.Id.Code)
                        from was in page.Parameters
                        let count = now.Find(was.Code)!
                        where count.Number < was.Number
                            || count.Number >= was.Number + Write.DistanceFor(was) || count.Control != was.Control
                        select $"{page.Id} {was.Code:X4}h: {was.Number} is {count.Number}";
            Assert.That(wrong, Is.Empty, which);
            device.Apply(DeviceControls.PowerCycle, default);
        }
    }

    private Restorer Restore(IScsiTransport device, BackupContents backup) => BackupRestore.Run(device, Options(), backup, "bench").Outcome;

    /// <returns>False if the run ended before it had made that many changes.</returns>
    private bool KillAndRestore(int change, string[] filters)
    {
        var device = Personalised();
        var (before, history) = (SettingsOf(device), new[] { PageOf(device, 0x02), PageOf(device, 0x03) });
        string? backup = null;
        var spy = new Spy(device)
        {
            // Without a power cycle, saved test values stay in the drive until the run ends.
            Controls = change % 2 == 0 ? device.Controls : DeviceControls.Exercise,
            Answer = (command, pass) =>
            {
                if (backup is not null)
                {
                    throw new TransportException("killed");
                }

                // The file is taken as it is when the last command leaves, and that command runs.
                backup = command.Cdb.Span is [0x4C or 0x15, ..] or [0x4D, 1, ..] && --change == 0 ? File.ReadAllText(BackupPath) : null;
                var reply = pass();
                return backup is null ? reply : throw new TransportException("killed");
            },
        };
        RunShipped(spy, Allow.All, filters);

        Assert.That(Restore(device, BackupReader.Parse(backup ?? File.ReadAllText(BackupPath), "backup")).Failed, Is.Empty);
        AssertRestored(device, before, history);
        return backup is not null;
    }
}
