using System.Diagnostics;
using ScsiConform.Tests.CommandLine;

namespace ScsiConform.Tests.Safety;

internal sealed class RestoreCommandTests : ToolTests
{
    [Test]
    public void The_backup_of_a_run_restores_its_drive() =>
        Assert.That(Run("restore", Sample("backup-1.hex"), "--target", "emulator:spc-4").With(0), Does.Contain("RESTORED"));

    [Test]
    public void Another_drive_gets_nothing_but_INQUIRY()
    {
        var backup = Save("other.hex", File.ReadAllText(Sample("backup-1.hex")).Replace("EMU00001", "EMU00002", StringComparison.Ordinal));
        Assert.That(
            Run("restore", backup, "--target", "emulator:spc-4").With(2), Does.Contain("EMU00002").And.Contain("nothing was written"));
        Run("restore", Sample("backup-1.hex"), "--target", Device("assert cdb[0] == 0x12", "EMU00001")).With(2);
    }

    [TestCase("backup-1.hex", "emulator", "--target: give the one drive")]
    [TestCase("report-1.json", "emulator:spc-4", "this is not a backup")]
    [TestCase("none.hex", "emulator:spc-4", "no such file")]
    public void A_mistake_is_named(string file, string target, string message) =>
        Assert.That(Run("restore", Sample(file), "--target", target).With(2), Does.Contain(message));

    [Test]
    public void What_cannot_be_put_back_is_exit_status_3()
    {
        var backup = Save(
            "b.hex", "# Log pages of EMULATED SPC-4 DISK 0001, serial number EMU00001\n# page 0Eh\n0e 00 00 05 00 02 01 01 39\n");
        Assert.That(Run("restore", backup, "--target", "emulator:spc-4").With(3), Does.Match("FAILED +page 0Eh, 1 parameter"));
    }

    [Test]
    [Platform("Linux")]
    public void One_Ctrl_C_waits_for_a_slow_command_and_the_restore()
    {
        using var tool = Start(
            "run", "--allow", "all", "--filter", "log-select.counts*", "--target",
            Device("if cdb[0] == 0x4C and not os.path.exists('slow'): open('slow', 'w'); time.sleep(1)"));
        SpinWait.SpinUntil(() => File.Exists(PathOf("slow")) || tool.HasExited, TimeSpan.FromMinutes(1));
        using var sender = Process.Start("sh", ["-c", $"kill -INT {tool.Id}"]);

        Assert.That(Finish(tool).With(3), Does.Contain("settings were put back").And.Not.Contain("in flight"));
    }
}
