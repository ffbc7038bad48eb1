using System.Diagnostics;
using System.Text.Json;

namespace ScsiConform.Tests.CommandLine;

/// <summary>A run keeps its results when the device, or the user, ends it.</summary>
internal sealed class StopTests : ToolTests
{
    [TestCase("os._exit(7)")]
    [TestCase("time.sleep(60)", Category = "sweep")]
    [TestCase("print('nonsense', flush=True)")]
    public void A_child_that_misbehaves_is_an_error_and_the_report_is_written(string act)
    {
        Run("run", "--target", Device($"if count == 60: {act}"), "--timeout", "5", "--json", PathOf("r.json")).With(3);
        Assert.That(VerdictsIn(RunsIn(PathOf("r.json"))[0]).Values, Does.Contain("pass").And.Contain("error").And.Not.Contain("fail"));
    }

    [Test]
    public void One_dead_drive_stops_no_other()
    {
        Run("run", "--target", Device("if count == 60: os._exit(1)", "DEAD"), "--target", Device(), "--json", PathOf("r.json")).With(3);
        Assert.That(RunsIn(PathOf("r.json")).Select(run => VerdictsIn(run).ContainsValue("error")), Is.EqualTo([true, false]));
    }

    [Test]
    public void Two_paths_to_one_drive_take_turns()
    {
        var log = PathOf("commands");
        var device = Device($"if cdb[0] == 0x4D: print(os.getpid(), file=open({JsonSerializer.Serialize(log)}, 'a'), flush=True)");
        Assert.That(Run("run", "--target", device, "--target", device + " again").With(0), Does.Contain("took turns"));

        var senders = File.ReadAllLines(log);
        Assert.That(senders.Zip(senders.Skip(1)).Count(pair => pair.First != pair.Second), Is.EqualTo(1));
    }

    [TestCase("INT", 0.01)]
    [TestCase("TERM", 600)]
    [Platform("Linux")]
    public void A_signal_ends_the_run_with_a_report_even_if_a_command_hangs(string signal, double seconds)
    {
        using var tool = Start(
            "run",
            "--target",
            Device(FormattableString.Invariant($"if count > 60: open('slow', 'w'); time.sleep({seconds})")),
            "--timeout",
            "600",
            "--json",
            "r.json");
        SpinWait.SpinUntil(() => File.Exists(PathOf("slow")) || tool.HasExited, TimeSpan.FromMinutes(1));
        using var sender = Process.Start("sh", ["-c", $"kill -{signal} {tool.Id}"]);

        Assert.That(Finish(tool).With(3), Does.Contain("interrupted"));
        Assert.That(VerdictsIn(RunsIn(PathOf("r.json"))[0]).Values, Does.Contain("pass").And.Not.Contain("fail"));
    }
}
