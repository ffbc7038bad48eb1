using ScsiConform.Cli.Output;
using ScsiConform.Reports;
using ScsiConform.Tests.Reports;

namespace ScsiConform.Tests.Output;

internal sealed class ConsoleReportTests
{
    [Test]
    public void A_reason_that_many_cases_share_is_printed_once()
    {
        var lines = Lines(Made.Report([.. Enumerable.Range(0, 500)
            .Select(index => Made.Case($"case-{index}", Verdict.Skip, "the device has neither command"))]));

        Assert.That(
            lines.Where(line => line.Contains("neither")), Is.EqualTo(new[] { "skip         500 cases: the device has neither command" }));
        Assert.That(lines[^1], Is.EqualTo("INCONCLUSIVE: 500 skip; no rule was shown to hold"));
    }

    [Test]
    public void Each_allow_word_is_priced_in_cases()
    {
        Allow[] lacks = [Allow.Clear, Allow.Clear, Allow.Clear | Allow.Save];
        var run = Made.Run([.. lacks.Select((lack, index) => Made.Case($"case-{index}", Verdict.Skip) with { Lacks = lack })]) with { Allowed = Allow.Unlisted };

        Assert.That(Lines(new Report([run]))
            .Where(line => line.StartsWith("not allowed", StringComparison.Ordinal))
            .Select(line => line[13..]), Is.EqualTo(new[]
        {
            "--allow unlisted,clear would add 2 cases", "--allow unlisted,clear,save would add 3 cases",
        }));
    }

    [Test]
    public void A_known_failure_takes_one_line_and_a_new_one_its_block()
    {
        BaselineDifference[] changes =
        [
            new(0, "old", DifferenceKind.KnownFailure, Verdict.Fail, Verdict.Fail),
            new(0, "new", DifferenceKind.NewFailure, Verdict.Pass, Verdict.Fail),
        ];
        var report = Made.Report(Made.Failure("old"), Made.Failure("new")) with
        {
            Gate = new GateOutcome { Baseline = "b.json", Changes = changes },
        };

        var lines = Lines(report);

        Assert.That(
            lines, Has.None.StartWith("FAIL  old").And.One.StartWith("FAIL  new").And.One.EqualTo("NEW FAILURE  new (was pass, now fail)"));
        Assert.That(lines[^1], Is.EqualTo("FAIL: 2 fail; 1 regression and 1 known failure against b.json"));
        Assert.That(Lines(report, verbose: true), Has.One.StartWith("FAIL  old"));
    }

    [Test]
    public void Verbose_names_every_case()
    {
        var report = Made.Report([.. Enumerable.Range(0, 90)
            .Select(index => Made.Case($"case-{index}-", index % 3 == 0 ? Verdict.Pass : Verdict.Skip, $"reason {index / 3}"))]);

        Assert.That(
            report.Cases.Select(result => Lines(report, verbose: true).Count(line => line.Contains(result.Id))), Has.All.EqualTo(1));
        Assert.That(Lines(report), Has.One.Contains("and 18 more"));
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
            Is.EqualTo("/dev/sg1: 10 of 25 cases, 0 failed\n/dev/sg1: 20 of 25 cases, 1 failed\n/dev/sg1: finished, 1 fail\n"));
    }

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
