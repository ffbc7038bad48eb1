using System.Text;
using ScsiConform.Execution;
using ScsiConform.Scsi;
using ScsiConform.Transports;

namespace ScsiConform.Tests.Safety;

/// <summary>A run that only reads changes nothing and hides nothing.</summary>
internal sealed class ReadOnlyTests : TroubledDrive
{
    [TestCase("IBM", "ULT3580-TD6", null)]
    [TestCase("IBM", "ULTRIUM-HH4", "spc-3")]
    [TestCase("DELL", "ULTRIUM-TD8", "hp-ultrium")]
    [TestCase("QUANTUM", "ULTRIUM-HH7", null)]
    [TestCase("TANDBERG", "LTO-7 HH", null)]
    [TestCase("HPE", "Ultrium 8-SCSI", null)]
    [TestCase("NOBODY", "TAPE", "ibm-lto")]
    public void Pages_that_clear_on_an_IBM_LTO_drive_are_not_read_under_any_badge(string vendor, string product, string? profile)
    {
        var badge = Encoding.ASCII.GetBytes($"{vendor,-8}{product,-16}");
        var spy = Behind(
            (command, pass) => pass() is var reply && command.Cdb.Span is [0x12, 0, ..] && reply.DataIn.Length >= 32
                ? reply with { DataIn = (byte[])[.. reply.DataIn.Span[..8], .. badge, .. reply.DataIn.Span[32..]] }
                : reply,
            new EmulatedDevice("ibm-lto"));
        Bench.Run(spy, Options(Allow.None) with { Profile = profile }, null, "log-sense.page.header*");

        var read = spy.Cdbs.Where(cdb => cdb[0] == 0x4D).Select(cdb => cdb[2] & 0x3F).ToList();
        Assert.That(read, Does.Contain(0x03));
        Assert.That(read.Intersect([0x06, 0x2E, 0x33, 0x34, 0x38, 0x39, 0x3B]), Is.Empty);
    }

    [Test]
    public void A_page_that_turns_out_to_clear_is_saved_and_not_held_against_the_drive(
        [Values(0x03, 0x30)] int page, [Values(Allow.None, Allow.All)] Allow allow)
    {
        var device = new EmulatedDevice("spc-4");
        var history = PageOf(device, page).Bytes.ToArray();
        var spy = Behind(
            (command, pass) =>
            {
                var reply = pass();
                if (Reads(command, page) && LogPage.Parse(reply.DataIn) is { IsCutShort: false })
                {
                    Send(device, $"4C 00 {0xC0 | page:X2} 00 00 00 00 00 00 00", []);
                }

                return reply;
            },
            device);

        var run = RunShipped(spy, allow, "commands.*", $"log-sense.*page-{page:X2}h", "log-sense.view.counts-rise", "log-select.counts*");

        var file = Directory.GetFiles(Folder, "scsi-conform-cleared-*").Single();
        Assert.That(run.Stories(Verdict.Fail, Verdict.Warn, Verdict.Error), Is.Empty);
        Assert.That(run.Notices, Has.One.StartsWith($"page {page:X2}h cleared when it was read").And.One.Contains(file));
        foreach (var path in allow == Allow.None ? [file] : (string[])[file, BackupPath])
        {
            Assert.That(BackupReader.Load(path).Find(new PageId((byte)page), PageControl.Cumulative)!.Bytes.ToArray(), Is.EqualTo(history));
        }
    }

    [TestCase(0x71, 0x3, 0x0C, "a deferred error of an earlier command, 3/0C/00")]
    [TestCase(0x71, 0x1, 0x0C, "a deferred error of an earlier command, 1/0C/00")]
    [TestCase(0x70, 0x6, 0x5D, "a failure prediction, 6/5D/00")]
    [TestCase(0x70, 0x1, 0x5D, "a failure prediction, 1/5D/00")]
    [TestCase(0x70, 0x6, 0x29, "a unit attention, 6/29/00")]
    public void What_a_drive_reports_only_once_is_shown_whichever_command_took_it(byte response, int key, int asc, string expected)
    {
        foreach (var opcode in (byte[])[0x00, 0x4D])
        {
            var isWaiting = true;
            var spy = Behind((command, pass) =>
            {
                var takes = isWaiting && command.Cdb.Span[0] == opcode;
                isWaiting &= !takes;
                var report = Spy.Refusal(key, asc, 0);
                return takes ? report with { DataIn = pass().DataIn, Sense = (byte[])[response, .. report.Sense.Span[1..]] } : pass();
            });
            var run = RunOwn(spy, Allow.None, ReadEachPage);
            Assert.That(run.Notices, Has.One.Contains(expected));
            Assert.That(run.Cases.Select(result => result.Verdict), Is.All.EqualTo(Verdict.Pass));
        }
    }

    [Test]
    public void What_the_run_causes_on_purpose_is_not_shown()
    {
        var spy = new Spy(new EmulatedDevice("spc-4"));
        var run = RunShipped(
            spy, Allow.All, "log-select.attention*", "log-select.threshold.*", "log-select.save.counts*", "log-select.reset.warning*");
        Assert.That(spy.Exchanges.Select(exchange => (int?)exchange.Sense?.Code.Asc), Is.SupersetOf((int[])[0x29, 0x2A, 0x5B]));
        Assert.That(run.Notices, Has.None.Contains("the drive reported"));
    }

    [TestCase(Allow.None, false)]
    [TestCase(Allow.Unlisted, false)]
    [TestCase(Allow.Clear, true)]
    public void A_disk_is_not_woken_by_READs_unasked(Allow allow, bool isRead)
    {
        var spy = new Spy(new EmulatedDevice("spc-4"))
        {
            Controls = DeviceControls.None,
            Answer = (command, pass) => command.Cdb.Span[0] == 0x25 ? new(ScsiStatus.Good, new byte[] { 0, 1, 0, 0, 0, 0, 2, 0 }) : pass(),
        };
        RunShipped(spy, allow, "log-sense.view.counts-rise");
        Assert.That(spy.Cdbs.Any(cdb => cdb[0] == 0x28), Is.EqualTo(isRead));
    }

    [Test]
    public void The_result_has_the_first_readings_and_the_number_of_saves()
    {
        var device = new EmulatedDevice("spc-4");
        var (history, spy) = (PageOf(device, 0x03).Bytes.ToArray(), new Spy(device));
        var run = RunShipped(spy, Allow.All, "log-select.save.with-reset*");
        Assert.That(run.Pages.Single(entry => entry.Id == PageId.ReadErrors).Page!.Bytes.ToArray(), Is.EqualTo(history));
        Assert.That(run.Saves, Is.Positive.And.EqualTo(spy.Cdbs.Count(cdb => cdb[0] is 0x4C or 0x4D && (cdb[1] & 1) == 1)));
    }
}
