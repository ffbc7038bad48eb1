using System.Diagnostics;
using CsCheck;
using ScsiConform.Execution;
using ScsiConform.Scsi;
using ScsiConform.Transports;

namespace ScsiConform.Tests.Safety;

internal sealed class BackupTests : TroubledDrive
{
    [Test]
    public void The_backup_is_on_disk_before_the_first_harmful_command_and_sg_logs_reads_it()
    {
        string? backup = null;
        var spy = new Spy(new EmulatedDevice("spc-4"))
        {
            Answer = (command, pass) =>
            {
                backup ??= Spy.IsSelect(command) ? File.ReadAllText(Directory.GetFiles(Folder).Single()) : null;
                return pass();
            },
        };
        Bench.Run(spy, Bench.Options(null) with { BackupFolder = Folder }, filters: "log-select.reset.*");

        using var sgLogs = Process.Start(new ProcessStartInfo(
            Program("sg_logs"), [$"--in={Save("early.hex", backup!)}"])
        {
            RedirectStandardOutput = true,
        })!;
        Assert.That(
            sgLogs.StandardOutput.ReadToEnd(),
            Does.Match(@"(?s)Read error counter page.*Total uncorrected errors = [1-9].*Current temperature = 34 C"));
    }

    [Test]
    public void If_the_backup_fails_nothing_harmful_is_sent()
    {
        var spy = new Spy(new EmulatedDevice("seagate-dds4"));
        var run = Bench.Run(spy, Bench.Options(null) with { BackupFolder = Save("a-file", "") });

        Assert.That(run.Stopped, Does.Contain("could not be saved"));
        Assert.That(spy.Cdbs.Where(cdb => cdb[0] == 0x4C || (cdb[0] == 0x4D && ((cdb[1] & 1) == 1 || (cdb[2] & 0x3F) == 0x2E))), Is.Empty);
    }

    [Test]
    public void If_the_backup_is_lost_during_the_run_the_drive_is_still_put_back()
    {
        var device = Personalised();
        var settings = SettingsOf(device);
        var spy = Behind(
            (command, pass) =>
            {
                Array.ForEach(IsReset(command.Cdb.ToArray()) ? Directory.GetFiles(Folder) : [], File.Delete);
                return pass();
            },
            device);
        var run = RunShipped(spy, Allow.All, "log-select.counts.pcr1-pc11", "log-select.list.values.*");

        Assert.That(run.Stopped, Does.Contain("could not be saved").And.Not.Contain("could not put back"));
        Assert.That(SettingsOf(device), Is.EqualTo(settings));
    }

    [Test]
    public void A_page_that_is_unreadable_for_a_moment_is_still_saved([Values(0x204, 0x311)] int sense)
    {
        var device = new EmulatedDevice("spc-4");
        var (history, reads) = (PageOf(device, 0x03).Bytes.ToArray(), 0);
        var run = RunOwn(
            Behind((command, pass) => Reads(command, 0x03) && ++reads <= 2 ? Spy.Refusal(sense >> 8, sense & 0xFF, 7) : pass(), device),
                Allow.All, Reset);

        Assert.That(run.Verdicts()["reset"], Is.EqualTo(Verdict.Pass));
        Assert.That(BackupReader.Load(BackupPath).Find(PageId.ReadErrors, PageControl.Cumulative)!.Bytes.ToArray(), Is.EqualTo(history));
    }

    [Test]
    public void A_page_that_could_not_be_saved_is_not_erased_and_other_pages_are_still_tested([Values] bool hangs)
    {
        var device = new EmulatedDevice("spc-4");
        var history = PageOf(device, 0x03).Parameters.Select(parameter => parameter.Number).ToList();
        var spy = Behind((command, pass) => !Reads(command, 0x03) ? pass() : hangs ? throw Timeout() : Spy.Refusal(3, 0x11, 0), device);

        var run = RunShipped(spy, Allow.All, "commands.log-select", "log-select.counts*", "log-select.list.values*", "log-select.save.*");

        Assert.That(PageOf(device, 0x03).Parameters.Zip(history, (now, was) => now.Number >= was), Is.All.True);
        Assert.That((spy.Cdbs.Count(IsReset), spy.Applied.Contains(DeviceControls.PowerCycle)), Is.EqualTo((0, false)));
        Assert.That(run.Stopped, Does.StartWith("page 03h could not be saved"));
        Assert.That(run.With(Verdict.Pass).Select(result => result.Id), Has.Some.StartsWith("log-select.list.values"));
    }

    [Test]
    public void A_listed_page_that_the_drive_always_refuses_is_named_as_missing_from_the_backup()
    {
        var run = RunOwn(Behind((command, pass) => Reads(command, 0x30) ? Spy.Refusal(5, 0x24, 0) : pass()), Allow.All, Reset);
        Assert.That((run.Stopped, run.Cases[0].Verdict), Is.EqualTo(((string?)null, Verdict.Pass)));
        Assert.That(run.Notices, Has.One.Contains("but not page 30h"));
    }

    [Test]
    public void A_page_that_the_path_cuts_short_is_saved_in_parts_and_put_back()
    {
        var device = Personalised();
        var settings = SettingsOf(device);
        var run = RunOwn(Behind((_, pass) => Cut(pass(), 4096), device), Allow.All, Reset);

        Assert.That((run.Stopped, run.Cases[0].Verdict), Is.EqualTo(((string?)null, Verdict.Pass)));
        Assert.That(SettingsOf(device), Is.EqualTo(settings));
        Assert.That(
            BackupReader.Load(BackupPath).Pages.Where(part => part.Id == PageId.ApplicationClient)
                .Sum(part => part.Page!.Parameters.Length),
            Is.EqualTo(64));
    }

    [Test]
    public void A_page_of_which_a_part_cannot_be_read_is_not_erased()
    {
        var spy = Behind((_, pass) => Cut(pass(), 4096), new EmulatedDevice("spc-4", "pointer.ignored"));
        var run = RunOwn(spy, Allow.All, Reset);

        Assert.That((run.Stopped, run.Cases[0].Verdict, spy.Cdbs.Count(IsReset)), Is.EqualTo(((string?)null, Verdict.Skip, 0)));
        Assert.That(run.Notices, Has.One.StartsWith("page 0Fh could not be saved (12292 bytes of it cannot be read)"));
    }

    [Test]
    public void A_page_that_is_too_long_for_any_allocation_length_is_neither_blamed_nor_erased([Values] bool isTooLong)
    {
        byte[] last = [0x0F, 0, 1, 0, 0x00, 0xFF, 0x03, 0xFC, .. new byte[252]];
        var spy = Behind((command, pass) => !Reads(command, 0x0F) ? pass()
            : isTooLong && command.Cdb.Span[6] == 0xFF ? new ScsiReply(ScsiStatus.Good, last)
            : Spy.Refusal(5, 0x24, 0));
        var run = RunShipped(spy, Allow.All, "log-sense.page.*", "log-select.counts.pcr1-pc01");

        Assert.That(run.With(Verdict.Fail).Any(), Is.EqualTo(!isTooLong), run.Stories(Verdict.Fail));
        Assert.That((run.Stopped, spy.Cdbs.Any(IsReset)), Is.EqualTo(((string?)null, !isTooLong)));
    }

    [Test]
    public void A_counter_that_the_owner_stopped_is_stopped_again_after_a_reset()
    {
        var device = new EmulatedDevice("spc-4");
        var counter = PageOf(device, 0x03).Find(0x0001)!;
        byte[] list = [0x03, 0, 0, 8, 0, 1, (byte)(counter.Control | ParameterControl.Du), 4, .. counter.Value.Span];
        Send(device, "4C 00 40 00 00 00 00 00 0C 00", list);

        Assert.That(RunOwn(device, Allow.All, Reset).Stopped, Is.Null);
        Assert.That(PageOf(device, 0x03).Find(0x0001)!.Control.HasFlag(ParameterControl.Du), Is.True);
    }

    [TestCase("# Log pages", "Log pages", "1: this is not a backup")]
    [TestCase("# Lines that", "# Format 3\n# Lines that", "needs a later release")]
    [TestCase("# page 03h\n03", "# page 03h\n05", "are not those of page 03h")]
    [TestCase("# page 03h\n03", "# page 03h\nzz", "'zz' is not a byte")]
    [TestCase("# page 03h\n", "# page 3\n", "'3' is not a code such as 03h")]
    [TestCase("# page 03h\n", "", "belongs to no page")]
    public void A_damaged_backup_is_refused(string was, string now, string message) => Assert.That(
        () => BackupReader.Parse(File.ReadAllText(Sample("backup-1.hex")).Replace(was, now, StringComparison.Ordinal), "b.hex"),
        Throws.TypeOf<InputException>().With.Message.StartsWith("b.hex:").And.Message.Contains(message));

    [Test]
    public void A_backup_that_ends_anywhere_is_read_and_one_that_is_spoilt_crashes_nothing()
    {
        RunShipped(new EmulatedDevice("seagate-dds4"), Allow.All, "log-select.threshold.*");
        var (text, dice) = (File.ReadAllText(BackupPath), new PCG(0, 1));
        Assert.That(text, Does.Contain("\n#= ").And.Contain("\n#! page "));
        for (var end = text.IndexOf('\n') + 1; end <= text.Length; end += 7)
        {
            Assert.That(BackupReader.Parse(text[..end], "b.hex").Serial, Is.EqualTo("EMU00001"));
            var at = (int)dice.Next((uint)text.Length);
            try
            {
                BackupReader.Parse($"{text[..at]}{"#!>=h/,: \nFx-"[(int)dice.Next(13)]}{text[(at + 1)..]}", "b.hex");
            }
            catch (InputException refusal)
            {
                Assert.That(refusal.Message, Does.StartWith("b.hex:"));
            }
        }
    }

    private static ScsiReply Cut(ScsiReply reply, int most) => reply with { DataIn = reply.DataIn[..Math.Min(most, reply.DataIn.Length)] };
}
