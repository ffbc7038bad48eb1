using System.Text.Json;
using System.Xml.Linq;

namespace ScsiConform.Tests.CommandLine;

internal sealed class RunTests : ToolTests
{
    private static readonly string[] Pointers = ["run", "--profile", "spc-4", "--filter", "log-sense.pointer.*"];

    [Test]
    public void With_no_options_each_profile_runs_on_its_emulator()
    {
        Run("run", "--filter", "log-sense.pointer.*", "--json", PathOf("r.json")).With(0);
        Assert.That(RunsIn(PathOf("r.json")).Select(run => run.GetProperty("profile").GetString()), Is.EqualTo(Bench.Profiles));
    }

    [Test]
    public void A_failure_exits_1_and_is_in_every_report()
    {
        string[] reports = ["--json", PathOf("r.json"), "--junit", PathOf("r.xml"), "--html", PathOf("r.html")];
        var text = Run([.. Pointers, "--fault", "pointer.ignored", .. reports]).With(1);

        Assert.That(
            text, Does.Match(@"\nFAIL  .* STD-8").And.Contain("repeat    scsi-conform run --target emulator --fault pointer.ignored"));
        Assert.That(Fits("report", File.ReadAllText(PathOf("r.json"))));
        Assert.That(
            XDocument.Load(PathOf("r.xml")).Descendants("failure").Count(),
            Is.EqualTo(RunsIn(PathOf("r.json"))[0].GetProperty("defects").GetArrayLength()));
        Assert.That(File.ReadAllText(PathOf("r.html")), Does.Contain("STD-9"));
    }

    [TestCase("run --profil spc-4", "did you mean '--profile'?")]
    [TestCase("rnu", "did you mean 'run'?")]
    [TestCase("run --profile spc4x", "did you mean 'spc-4'?")]
    [TestCase("run --allow claer", "did you mean 'clear'?")]
    [TestCase("run --filter nothing.*", "no case selected")]
    [TestCase("run --timeout soon", "is not a number of seconds")]
    [TestCase("run --target ./no-such-node", "no-such-node")]
    [TestCase("run --target exec:./no-such-program", "no-such-program")]
    [TestCase("run --suite no-such.yaml", "no-such.yaml: no such file")]
    [TestCase("run --json no-such-folder/r.json", "no-such-folder")]
    [TestCase("probe --output p.yaml", "probe takes one device")]
    [TestCase("list quarks", "did you mean 'quirks'?")]
    public void A_mistake_exits_2_with_one_line(string line, string message) =>
        Assert.That(Run(line.Split(' ')).With(2).TrimEnd(), Does.Contain(message).And.Not.Contain("\n"));

    [Test]
    public void A_bad_file_or_output_is_refused_before_any_command()
    {
        var device = Device($"open({JsonSerializer.Serialize(PathOf("sent"))}, 'w')");
        Run("run", "--target", device, "--suite", Save("bad.yaml", "cases: [{id: a}]")).With(2);
        Run("run", "--target", device, "--html", PathOf("missing/r.html")).With(2);
        Assert.That(PathOf("sent"), Does.Not.Exist);
    }

    [Test]
    public void The_gate_turns_red_for_an_injected_fault_and_for_a_lost_pass()
    {
        Run([.. Pointers, "--json", PathOf("good.json")]).With(0);
        Run([.. Pointers, "--baseline", PathOf("good.json"), "--target", "emulator:spc-4"]).With(0);
        Assert.That(
            Run([.. Pointers, "--baseline", PathOf("good.json"), "--fault", "pointer.ignored"]).With(1),
            Does.Contain("new failure").IgnoreCase);

        Run("run", "--profile", "spc-4", "--json", PathOf("all.json")).With(0);
        Assert.That(
            Run("run", "--profile", "spc-4", "--baseline", PathOf("all.json"), "--allow", "clear").With(1),
            Does.Contain("lost pass").IgnoreCase);
    }

    [Test]
    public void A_known_failure_passes_the_gate_and_its_fix_is_listed()
    {
        Run([.. Pointers, "--fault", "pointer.ignored", "--json", PathOf("bad.json")]).With(1);
        Run([.. Pointers, "--fault", "pointer.ignored", "--baseline", PathOf("bad.json")]).With(0);
        Assert.That(Run([.. Pointers, "--baseline", PathOf("bad.json")]).With(0), Does.Contain("fixed").IgnoreCase);
    }

    [Test]
    public void A_waiver_excuses_a_failure_and_is_stale_once_that_is_fixed()
    {
        var waivers = Save("w.yaml", "waivers: [{product: '*', revision: '*', cases: [log-sense.pointer.*], reason: Known.}]");
        Assert.That(Run([.. Pointers, "--fault", "pointer.ignored", "--waivers", waivers]).With(0), Does.Contain("waived"));
        Assert.That(
            Run([.. Pointers, "--waivers", waivers]).With(1),
            Does.Contain("w.yaml:1:49: the waiver for log-sense.pointer.* excuses nothing"));
    }

    [Test]
    [Category("sweep")]
    public void A_masked_recording_gives_the_same_verdicts()
    {
        string[] outputs = ["--record", PathOf("r.rec"), "--mask-serial", "--json", PathOf("live.json")];
        Run(["run", "--profile", "spc-4", "--fault", "reset.skips-counter", .. outputs]).With(1);
        Run("run", "--target", $"replay:{PathOf("r.rec")}", "--json", PathOf("replayed.json")).With(1);

        Assert.That(VerdictsIn(RunsIn(PathOf("replayed.json"))[0]), Is.EqualTo(VerdictsIn(RunsIn(PathOf("live.json"))[0])));
        Assert.That(File.ReadAllText(PathOf("replayed.json")), Does.Not.Contain("EMU00001"));
        Run("run", "--target", $"replay:{PathOf("r.rec")}", "--filter", "log-sense.*").With(0);
    }

    [Test]
    public void A_masked_run_says_that_its_backup_is_not_masked()
    {
        var text = Run("run", "--profile", "spc-4", "--filter", "log-select.counts.*", "--backup-dir", PathOf(""), "--mask-serial").With(0);

        Assert.That(text, Does.Not.Contain("EMU00001").And.Contain("a backup's name and --confirm have the real one"));
        Assert.That(Directory.GetFiles(PathOf(""), "*-EMU00001-*.hex"), Has.Length.EqualTo(1));
    }

    [Test]
    public void Help_after_other_options_runs_nothing([Values("--help", "-h")] string word) =>
        Assert.That(Run([.. Pointers, "--verbose", word]).With(0), Does.Contain("Usage:").And.Not.Contain("LOG SENSE   "));

    [Test]
    public void A_placeholder_that_was_left_in_runs_nothing() =>
        Assert.That(Run("run", "[options]", "--profile", "spc-4").With(2), Does.Contain("[options]"));

    [Test]
    public void A_dry_run_prints_the_plan_and_sends_nothing_harmful()
    {
        var device =
            Device("assert cdb[0] in (0, 3, 0x12, 0x1A, 0x25, 0x4D, 0x5A) and not (cdb[0] == 0x4D and (cdb[1] & 1 or cdb[2] & 0x3F not in PAGES))");
        Assert.That(Run("run", "--target", device, "--allow", "all", "--dry-run").With(0), Does.Match(@"\n  clear +log-select\."));
    }

    [Test]
    public void A_read_only_run_says_what_each_word_would_add() =>
        Assert.That(
            Run("run", "--target", Device()).With(0),
            Does.Contain("spc-4").And.Match(@"--allow clear.* \d+").And.Match(@"--allow unlisted.* \d+"));

    [Test]
    [Platform("Linux")]
    public void A_report_on_the_standard_output_has_it_to_itself()
    {
        using var tool = Start([.. Pointers, "--json", "/dev/stdout"]);
        var ending = Finish(tool);
        Assert.That(ending.With(0), Does.Contain("PASS"));
        Assert.That(Fits("report", ending.Output));
    }

    [Test]
    public void A_probed_profile_passes_its_drive_and_its_twin_and_fails_later_firmware()
    {
        string[] harm = ["--allow", "all", "--backup-dir", Folder];
        Assert.That(
            Run(["probe", "--target", Device(), "--output", PathOf("drive.yaml"), .. harm]).With(0),
            Does.Contain("No departure from spc-4"));

        Run(["run", "--target", Device(), "--profile", PathOf("drive.yaml"), .. harm]).With(0);
        Run("run", "--profile", PathOf("drive.yaml")).With(0);
        Run(["run", "--target", Device("require(cdb[0] != 0x4D or not cdb[1] & 1, BAD_CDB)"), "--profile", PathOf("drive.yaml"), .. harm])
            .With(1);
    }

    [TestCase("profiles", "seagate-dds4 ")]
    [TestCase("cases", "log-sense.pointer.above-highest ")]
    [TestCase("coverage", "STD-9  A pointer above the page's highest code is refused\n    source      SPC-4")]
    [TestCase("quirks", "sense.pointer: ")]
    [TestCase("faults", "pointer.ignored ")]
    public void List_shows(string topic, string line) => Assert.That(Run("list", topic).With(0), Does.Contain(line));

    [Test]
    public void Validate_tells_the_kinds_of_file_apart()
    {
        Save("cases.yml", "cases: [{id: a, steps: [{cdb: 00 00 00 00 00 00, expect: {status: good}}]}]");
        Save("drive.yaml", "extends: spc-4");
        Save("waivers.yaml", "waivers: [{product: A, revision: B, cases: a, reason: Known.}]");
        Assert.That(Run("validate", Folder).With(0), Is.EqualTo("No mistakes in 1 case, 1 profile and 1 waiver.\n"));
    }
}
