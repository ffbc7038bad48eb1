using ScsiConform.Cli.Output;
using ScsiConform.Reports;
using ScsiConform.Tests.Reports;

namespace ScsiConform.Tests.Output;

internal sealed class ConsoleReportTests
{
    [Test]
    public void One_cause_is_one_block_and_the_end_sums_up_by_command()
    {
        CaseResult[] failures = [.. Enumerable.Range(0, 71).Select(index => Made.Failure($"log-sense.case-{index}"))];

        Assert.That(string.Join('\n', Lines(Made.Report([.. failures, NotAllowed("log-select.a", Allow.Clear)]))[4..]), Is.EqualTo("""
            FAIL  Something about STD-9 is wrong                        STD-9, SPC-4 6.8
                  in 71 cases, such as log-sense.case-0
                  rule      A pointer above the page's highest code is refused
                  sent      4D 00 4D 00 00 FF FF 01 00 00    LOG SENSE page=0Dh pc=cumulative pointer=FFFFh length=256
                  expected  CHECK CONDITION  5/24/00 INVALID FIELD IN CDB
                  got       GOOD, 16 bytes
                  repeat    sg_raw -r 256 /dev/sg0 4d 00 4d 00 00 ff ff 01 00 00

            ran         72 cases: 71 fail, 1 not allowed; 12 commands in 1.50 s, with no save (SP=1)
            test more   --allow clear would run up to 1 more case; it erases the drive's counters

            LOG SENSE   1 rule is broken
            LOG SELECT  not tested: it needs --allow clear
            FAIL: 1 defect
            """));
    }

    [Test]
    public void Broken_rules_are_listed_when_a_defect_s_heading_does_not_name_them_all()
    {
        var failure = Made.Failure("log-sense.a");
        var both = failure with { Covers = ["STD-8", "STD-9"], Findings = [failure.Findings[0] with { Rules = ["STD-8", "STD-9"] }] };
        var run = Made.Run(both);

        Assert.That(
            Lines(new Report([run with { Rules = [run.Rules[0] with { Id = "STD-8" }, run.Rules[0]] }]))[^2..],
            Is.EqualTo(["broken      STD-8, STD-9", "FAIL: 1 defect"]));
    }

    [Test]
    public void Seeing_that_a_command_is_absent_is_no_pass()
    {
        var report = Made.Report(
            Made.Case("commands.log-sense", Verdict.Pass), Made.Case("log-sense.a", Verdict.Skip, "the device has no LOG SENSE"));

        Assert.That(Lines(report)[^1], Is.EqualTo("NOT TESTED: the device has no LOG SENSE"));
        Assert.That(report.Verdict, Is.EqualTo(Verdict.Pass));
    }

    [Test]
    public void A_rule_with_cases_that_were_not_allowed_is_partly_tested() => Assert.That(
        Lines(Made.Report(Made.Case("log-sense.a", Verdict.Pass),
            NotAllowed("log-sense.b", Allow.Unlisted) with { Covers = ["STD-9"] }))[^1],
        Is.EqualTo("PASS: 1 rule is partly tested; LOG SELECT was not tested"));

    [Test]
    public void Cases_that_do_not_apply_are_only_counted() => Assert.That(
        Lines(Made.Report(Made.Case("a", Verdict.Pass), Made.Case("b", Verdict.Skip, "not a tape"),
            Made.Case("c", Verdict.Skip, "no gap"))),
        Has.None.Contain("not a tape").And.One.Contain("1 pass, 2 do not apply").And.One.EqualTo("LOG SENSE   1 rule holds"));

    [Test]
    public void At_most_two_options_are_offered_and_they_keep_what_was_allowed()
    {
        Allow[] lacks = [Allow.Clear, Allow.Clear | Allow.Other, Allow.Clear | Allow.Save];
        var run = Made.Run([.. lacks.Select((lack, index) => NotAllowed($"log-select.{index}", lack))]) with { Allowed = Allow.Unlisted };

        Assert.That(
            Lines(new Report([run])).Where(line => line.StartsWith("test more", StringComparison.Ordinal))
                .Select(line => line[12..].Split(';')[0]),
            Is.EqualTo(new[] { "--allow unlisted,clear would run up to 1 more case",
                "--allow unlisted,clear,save,other would run up to 3 more cases" }));
    }

    [Test]
    public void An_option_that_was_given_is_not_offered_again()
    {
        var run = Made.Run(Made.Case("a", Verdict.Skip, "the counters do not rise; give --exercise-command") with { LacksFixture = true });

        Assert.That(Lines(new Report([run])), Has.One.EqualTo("test more   --exercise-command would test 1 more case"));
        Assert.That(
            Lines(new Report([run with { Arguments = ["--exercise-command", "x"] }])),
            Has.None.Contain("--exercise-command").And.Some.EndWith("the counters do not rise"));
    }

    [Test]
    public void A_known_defect_is_short_and_a_regression_has_its_evidence()
    {
        BaselineDifference[] changes =
        [
            new(0, "old", DifferenceKind.KnownFailure, Verdict.Fail, Verdict.Fail),
            new(0, "new", DifferenceKind.NewFailure, Verdict.Pass, Verdict.Fail),
            new(0, "gone", DifferenceKind.Vanished, Verdict.Pass, null),
        ];
        var report = Made.Report(Made.Failure("old"), Made.Failure("new", rule: "STD-7")) with
        {
            Gate = new GateOutcome { Baseline = "b.json", Changes = changes },
        };

        Assert.That(Lines(report), Has.One.Contain("sg_raw").And.One.StartWith("baseline    vanished: 1 case"));
        Assert.That(Lines(report)[^1], Is.EqualTo("FAIL: 1 regression against b.json, 1 known defect"));
        Assert.That(Lines(report, verbose: true), Has.Exactly(2).Contain("sg_raw"));
    }

    [Test]
    public void Passes_that_vanish_for_no_other_reason_are_a_defect()
    {
        BaselineDifference[] changes =
            [new(0, "a", DifferenceKind.Vanished, Verdict.Pass, null), new(0, "b", DifferenceKind.Vanished, Verdict.Pass, null)];

        Assert.That(
            Lines(Made.Report(Made.Case("c", Verdict.Pass)) with { Gate = new GateOutcome { Baseline = "b.json", Changes = changes } }),
            Has.One.EqualTo("FAIL  Cases that passed in the baseline did not run").And.One.EqualTo("FAIL: 1 regression against b.json"));
    }

    [Test]
    public void A_defect_that_a_whole_rack_has_is_told_once()
    {
        var lines = Lines(new Report(
            [.. Enumerable.Range(0, 24).Select(index => Made.Run(Made.Failure("a")) with { Target = $"/dev/sg{index}" })]));

        Assert.That(lines, Has.Length.LessThan(40).And.One.Contain("sg_raw"));
        Assert.That(lines[^1], Is.EqualTo("FAIL: 1 defect, on 24 of 24 drives"));
    }

    [Test]
    public void Verbose_names_every_case()
    {
        Verdict[] verdicts = [Verdict.Pass, Verdict.Skip, Verdict.Fail];
        var report = Made.Report([.. Enumerable.Range(0, 90).Select(index => Made.Case($"case-{index}-", verdicts[index % 3]))]);

        var text = string.Join('\n', Lines(report, verbose: true));

        Assert.That(report.Cases.Where(result => !text.Contains(result.Id)), Is.Empty);
    }

    [Test]
    public void Notices_departures_and_saves_are_in_every_report([Values(1, 2)] int drives)
    {
        var run = Made.Run(Made.Case("a", Verdict.Pass)) with { Notices = ["a deferred error"], Departures = ["no pointer"], Saves = 4711 };
        var report = new Report([.. Enumerable.Repeat(run, drives)]);
        Action<Report, Stream>[] writers = [JsonReport.Write, JUnitReport.Write, HtmlReport.Write];

        Assert.That(
            writers.Select(write => Made.Text(write, report)).Append(string.Concat(Lines(report))),
            Has.All.Contain("a deferred error").And.All.Contain("no pointer").And.All.Contain("4711"));
    }

    [Test]
    public void Hostile_text_cannot_act_on_a_terminal_or_forge_a_line([Values] bool verbose)
    {
        var lines = Lines(Made.Filled(Made.Hostile), verbose);

        Assert.That(string.Concat(lines).Where(char.IsControl), Is.Empty);
        Assert.That(lines, Has.None.StartWith("PASS").And.Some.Contain(@"\x1B[2J"));
    }

    [Test]
    public void Colour_wraps_only_the_verdict()
    {
        using var writer = new StringWriter { NewLine = "\n" };

        new Terminal(writer, hasColour: true).Line(Verdict.Fail, "FAIL", " \e[0m");

        Assert.That(writer.ToString(), Is.EqualTo("\e[1;31mFAIL\e[0m \\x1B[0m\n"));
    }

    [Test]
    public void A_log_gets_a_line_for_each_interval_and_one_at_the_end()
    {
        using var writer = new StringWriter { NewLine = "\n" };
        var clock = new Clock();
        var log = new ProgressLog(["/dev/sg0", "/dev/sg1"], writer, clock);

        for (var done = 1; done <= 25; done++)
        {
            clock.Seconds++;
            log.Advance(1, done, 25, Made.Case("a", done == 15 ? Verdict.Fail : Verdict.Pass));
        }

        log.Finish(1, Made.Run(Made.Failure("a")));
        Assert.That(
            writer.ToString(),
            Is.EqualTo("/dev/sg1: 40% done, 0 cases failed\n/dev/sg1: 80% done, 1 case failed\n/dev/sg1: finished, 1 fail\n"));
    }

    private static CaseResult NotAllowed(string id, Allow lacks) => new(id, Verdict.Skip, "not allowed") { Lacks = lacks };

    private static string[] Lines(Report report, bool verbose = false)
    {
        using var writer = new StringWriter { NewLine = "\n" };
        ConsoleReport.Write(report, writer, verbose);
        return writer.ToString().TrimEnd().Split('\n');
    }

    private sealed class Clock : TimeProvider
    {
        public long Seconds { get; set; }

        public override long TimestampFrequency => 1;

        public override long GetTimestamp() => Seconds;
    }
}
