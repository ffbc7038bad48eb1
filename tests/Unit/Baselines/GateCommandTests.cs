using ScsiConform.Tests.CommandLine;

namespace ScsiConform.Tests.Baselines;

/// <summary>The CI gate and the end of a run, from the command line.</summary>
internal sealed class GateCommandTests : ToolTests
{
    private static readonly string[] Pointers = ["run", "--profile", "spc-4", "--filter", "log-sense.pointer.above-highest"];

    [Test]
    public void A_waiver_also_excuses_the_cases_that_build_on_its_defect()
    {
        string[] run = ["run", "--profile", "spc-4", "--filter", "log-sense.pointer.*"];
        var waivers = Save("w.yaml", "waivers: [{product: '*', revision: '*', rules: [STD-8], reason: Known.}]");
        Run([.. run, "--save-baseline", PathOf("clean.json")]).With(0);
        Assert.That(
            Run([.. run, "--fault", "pointer.ignored", "--baseline", PathOf("clean.json"), "--waivers", waivers]).With(0),
            Does.Contain(", 3 inconclusive, ").And.Contain("PASS: no regression"));
    }

    [Test]
    public void A_saved_baseline_is_stable_small_and_holds_a_run_as_the_report_does()
    {
        Run([.. Pointers, "--fault", "pointer.ignored", "--save-baseline", PathOf("a.json")]).With(1);
        Run([.. Pointers, "--fault", "pointer.ignored", "--save-baseline", PathOf("b.json"), "--baseline", PathOf("a.json")]).With(0);
        Run([.. Pointers, "--save-baseline", PathOf("good.json")]).With(0);

        Assert.That(File.ReadAllText(PathOf("b.json")), Is.EqualTo(File.ReadAllText(PathOf("a.json"))));
        Assert.That(File.ReadLines(PathOf("good.json")), Has.One.Contain("\"verdict\": \"pass\""));
        Assert.That(Run([.. Pointers, "--baseline", PathOf("good.json")]).With(0),
            Does.Not.Contain("\nbaseline").And.Not.Contain("notice"));
        Run([.. Pointers, "--baseline", PathOf("good.json"), "--fault", "pointer.ignored"]).With(1);
    }

    [Test]
    public void A_new_bug_beside_a_known_one_is_one_regression()
    {
        string[] known =
            ["run", "--profile", "spc-4", "--filter", "log-sense.pointer.*", "--filter", "STD-7", "--fault", "pointer.ignored"];
        Run([.. known, "--save-baseline", PathOf("a.json")]).With(1);

        Assert.That(
            Run([.. known, "--fault", "allocation.one-too-many", "--baseline", PathOf("a.json")]).With(1),
            Does.Match(@"FAIL: 1 regression against \S+, 1 known defect"));
    }

    [TestCase("pointer.ignored-on-one-page", 0)]
    [TestCase("pointer.ignored", 1)]
    [TestCase("allocation.zero-refused", 1)]
    public void A_baseline_of_release_1_accepts_the_same_drive_and_fails_a_worse_one(string fault, int status) => Assert.That(
        Run([.. Pointers, "--filter", "log-sense.length.zero", "--fault", fault, "--baseline", Sample("baseline-1.json")]).With(status),
        Does.Contain("save the baseline again"));

    [Test]
    public void The_repeat_line_shows_the_defect_again()
    {
        var line = Run([.. Pointers, "--fault", "pointer.ignored"]).With(1).Split('\n').First(line => line.Contains("repeat"));

        Assert.That(Run(line.Split("scsi-conform ")[1].Split(' ')).With(1), Does.Contain("1 case: 1 fail"));
    }

    [Test]
    public void Fail_on_warn_fails_for_a_warning_unless_a_baseline_or_a_waiver_knows_it()
    {
        string[] warning = [.. Pointers, "--fault", "sense.pointer-wrong-side"];
        var waivers = Save("w.yaml", "waivers: [{product: '*', revision: '*', rules: [STD-39], reason: Known.}]");
        Run([.. warning, "--save-baseline", PathOf("b.json")]).With(0);

        Assert.That(Run([.. warning, "--fail-on", "warn"]).With(1), Does.Contain("FAIL: 1 warning; --fail-on warn"));
        Run([.. warning, "--fail-on", "warn", "--baseline", PathOf("b.json")]).With(0);
        Run([.. warning, "--fail-on", "warn", "--waivers", waivers]).With(0);
        Run([.. Pointers, "--fail-on", "warn"]).With(0);
    }

    [Test]
    public void Fail_on_untested_fails_until_every_rule_is_tested()
    {
        string[] strict = ["run", "--profile", "spc-4", "--fail-on", "untested"];

        Assert.That(Run([.. strict, "--allow", "none"]).With(1), Does.Contain("not fully tested"));
        Run(strict).With(0);
    }

    [Test]
    public void A_device_with_neither_command_is_not_tested()
    {
        var profile = Save("none.yaml", """
            extends: spc-4
            quirks: {sense.command: {value: absent, source: assumed}, select.command: {value: absent, source: assumed}}
            """);

        Assert.That(Run("run", "--profile", profile).With(0), Does.Contain("\nNOT TESTED: ").And.Not.Contain("PASS"));
        Run("run", "--profile", profile, "--fail-on", "untested").With(1);
    }

    [Test]
    public void A_fault_that_cannot_show_is_named() => Assert.That(
        Run("run", "--profile", "linux-scsi-debug", "--fault", "reset.skips-counter").With(0),
        Does.Contain("--fault reset.skips-counter cannot show"));

    [Test]
    public void A_drive_that_passes_by_its_manual_has_its_departures_listed()
    {
        Assert.That(Run("run", "--profile", "oracle-t10000", "--filter", "commands.*").With(0), Does.Contain("(sense.pointer)"));
        Assert.That(Run(Pointers).With(0), Does.Not.Contain("departure"));
    }

    [Test]
    public void The_table_of_all_profiles_fits_a_screen() =>
        Assert.That(Run("run", "--filter", "commands.*").With(0).Split('\n'), Has.Length.InRange(Bench.Profiles.Count(), 50));
}
