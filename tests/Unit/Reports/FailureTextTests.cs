using System.Diagnostics;
using ScsiConform.Reports;
using ScsiConform.Text;

namespace ScsiConform.Tests.Reports;

internal sealed class FailureTextTests : FolderTests
{
    [Test]
    public void A_failure_needs_nothing_else_open() => Assert.That(FailureText.Format(
        Made.Failure("pointer.above-highest", offset: 5), Made.Run()), Is.EqualTo("""
        FAIL  pointer.above-highest    suites/pointer.yaml:41
              STD-9  A pointer above the page's highest code is refused (SPC-4 6.8)
              sent      4D 00 4D 00 00 FF FF 01 00 00    LOG SENSE page=0Dh pc=cumulative pointer=FFFFh length=256
              expected  CHECK CONDITION  5/24/00 INVALID FIELD IN CDB
              got       GOOD, 16 bytes
              data in   0D 00 00 0C 00 [00] 03 02 00 26 00 01 03 02 00 41    offset 5 of 16
              repeat    sg_raw -r 256 /dev/sg0 4d 00 4d 00 00 ff ff 01 00 00
        """));

    [Test]
    public void What_a_reason_adds_to_the_findings_is_shown()
    {
        var failure = Made.Failure("a");

        Assert.That(
            FailureText.Format(failure with { Reason = $"{failure.Reason} (and 1 more). The pointer is ignored" }, Made.Run()),
            Does.Contain("reason    The pointer is ignored\n"));
    }

    [Test]
    public void A_wrong_effect_is_repeated_with_the_command_that_should_have_had_it()
    {
        var failure = Made.Failure("reset");
        var reset = Made.Exchange("4C 02 40 00 00 00 00 00 00 00");

        var text = FailureText.Format(
            failure with
            {
                Exchanges = [Made.Exchange("4D 00 43 00 00 00 00 01 00 00"), reset, .. failure.Exchanges, new(reset.Command, reset.Reply)],
            },
            Made.Run());

        Assert.That(
            text.Split('\n').Where(line => line.Contains("sg_raw")).Select(line => line[^29..^21]),
            Is.EqualTo(new[] { "4c 02 40", "4d 00 4d" }));
    }

    [Test]
    public void An_error_shows_the_command_that_got_no_answer()
    {
        var result = new CaseResult("a", Verdict.Error, "the path failed")
        {
            Exchanges = [new(Made.Exchange("00 00 00 00 00 00").Command, null) { Error = "timed out" }],
        };

        Assert.That(
            FailureText.Format(result, Made.Run()), Does.StartWith("ERROR a\n").And.Contain("TEST UNIT READY\n      got       timed out"));
    }

    [TestCase(16, "... 00 26 00 01 03 02 00 41 [end]")]
    [TestCase(0, "[0D] 00 00 0C")]
    [TestCase(9999, "[end]    offset 9999 of 16")]
    public void The_faulty_byte_may_be_at_either_end(int offset, string shown) =>
        Assert.That(FailureText.Format(Made.Failure("a", offset: offset), Made.Run()), Does.Contain(shown));

    [TestCase("emulator:spc-4", 0, "sg_raw /dev/sgN 00")]
    [TestCase("exec:python3 sim.py", 0, "sg_raw /dev/sgN 00")]
    [TestCase("/dev/disk/by-path/pci-0:1", 0, "sg_raw /dev/disk/by-path/pci-0:1 00")]
    [TestCase("/dev/sg0", 1, "sg_raw /dev/sgM 00")]
    public void The_repeat_line_names_a_node_or_stands_in_for_one(string target, int initiator, string start) =>
        Assert.That(SgRaw.Line(new ScsiCommand(new byte[6]) { Initiator = initiator }, target), Does.StartWith(start));

    [TestCase("/dev/sg0", "sg_raw -r 256 /dev/sg0 4d 00 4d 00 00 ff ff 01 00 00")]
    [TestCase("emulator:spc-4", "scsi-conform run --target emulator:spc-4 --allow all --filter a")]
    [TestCase("exec:sim --fast", "scsi-conform run --target 'exec:sim --fast' --allow all --filter a")]
    [TestCase("iscsi://host/iqn.x/0", "scsi-conform run --target iscsi://host/iqn.x/0 --allow all --filter a")]
    [TestCase(@"\\.\Tape0", @"scsi-conform run --target \\.\Tape0 --allow all --filter a")]
    [Platform(Exclude = "Win")]
    public void The_repeat_line_fits_the_target(string target, string line)
    {
        var (failure, run) = (Made.Failure("a"), Made.Run() with { Target = target, Arguments = ["--target", target, "--allow", "all"] });

        Assert.That(Repeat.Lines(failure, failure.Exchanges[0], run), Is.EqualTo(new[] { line }));
    }

    [Test]
    public void A_shell_gives_sg_raw_the_very_bytes_and_the_path()
    {
        byte[] list = [.. Enumerable.Range(0, 256).Select(value => (byte)value)];
        var line = SgRaw.Line(new ScsiCommand(Made.Bytes("4C 00 40 00 00 00 00 01 00 00")) { DataOut = list }, "/tmp/it's $HOME");

        using var shell = Process.Start(new ProcessStartInfo(
            Program("sh"), ["-c", $"sg_raw() {{ printf '%s|' \"$@\" > words; cat > data; }}; {line}"])
        {
            WorkingDirectory = Folder,
        })!;
        shell.WaitForExit();

        Assert.That(File.ReadAllText(PathOf("words")), Is.EqualTo("-s|256|/tmp/it's $HOME|4c|00|40|00|00|00|00|01|00|00|"));
        Assert.That(File.ReadAllBytes(PathOf("data")), Is.EqualTo(list));
    }

    [TestCase("caf\u00E9 \U0001F4BE", "caf\u00E9 \U0001F4BE")]
    [TestCase("a\tb\u007F\u2028", @"a\x09b\x7F\u2028")]
    public void Only_what_cannot_be_seen_is_escaped(string text, string shown) => Assert.That(Printable.Escape(text), Is.EqualTo(shown));
}
