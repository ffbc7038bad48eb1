using ScsiConform.Judging;
using ScsiConform.Specs;
using ScsiConform.Text;

namespace ScsiConform.Reports;

/// <summary>Applies the waivers to a report, and then holds it to the baseline.</summary>
internal sealed class RegressionGate
{
    private readonly Baseline? baseline;
    private readonly IReadOnlyList<Waiver> waivers;

    private RegressionGate(Baseline? baseline, IReadOnlyList<Waiver> waivers) => (this.baseline, this.waivers) = (baseline, waivers);

    /// <exception cref="InputException">A file cannot be read or has mistakes.</exception>
    public static RegressionGate Load(string? baselinePath, IReadOnlyList<string> waiverPaths)
    {
        var problems = new Problems();
        var gate = Load(baselinePath, waiverPaths, problems);
        problems.ThrowIfAny();
        return gate;
    }

    public static RegressionGate Load(string? baselinePath, IReadOnlyList<string> waiverPaths, Problems problems) =>
        new(
            baselinePath is null ? null : ReadBaseline(baselinePath, problems),
            [.. waiverPaths.SelectMany(path => Waiver.Read(path, problems))]);

    /// <param name="report">The results as the cases gave them.</param>
    /// <param name="selected">Whether <c>--filter</c> chooses a case id.</param>
    public Report Apply(Report report, Func<string, bool> selected)
    {
        List<RunResult> runs = [.. report.Runs.Select(Excuse)];
        var outcome = baseline?.Compare(runs, selected) ?? new GateOutcome();
        List<string> objections = [.. outcome.Objections];
        List<string> notices = [.. outcome.Notices];
        foreach (var waiver in waivers)
        {
            var drives = runs.Where(run => waiver.IsFor(run.Device)).ToList();
            var named = drives.SelectMany(run => run.Cases).Where(waiver.Names).ToList();
            if (drives.Count == 0 || named.Any(result => result.Verdict == Verdict.Waived))
            {
                continue;
            }

            if (WhyUntried(waiver, drives, named, selected) is { } why)
            {
                notices.Add($"{waiver.Location}: the waiver for {waiver.Cases} was not put to the test: {why}");
            }
            else
            {
                var found = named.Count == 0 ? "no case has that id" : named.Totals();
                objections.Add($"{waiver.Location}: the waiver for {waiver.Cases} excuses nothing ({found}); remove it");
            }
        }

        if (waivers.Count(waiver => !runs.Any(run => waiver.IsFor(run.Device))) is > 0 and var others)
        {
            notices.Add($"{others.Counted("waiver")} for other models or firmware revisions did not apply");
        }

        return report with { Runs = runs, Gate = outcome with { Objections = objections, Notices = notices } };
    }

    private static Baseline ReadBaseline(string path, Problems problems)
    {
        var report = JsonReport.Read(path, problems);
        if (problems.Count == 0 && !report.Cases.Any())
        {
            problems.Add(path, "the baseline has no cases, so it would hold a run to nothing");
        }

        return new Baseline(path, report.Runs);
    }

    /// <summary>A filter that matches the waiver's pattern as text chooses every case that the pattern can name.</summary>
    private static string? WhyUntried(Waiver waiver, List<RunResult> drives, List<CaseResult> named, Func<string, bool> selected) =>
        named.Any(result => result.Verdict == Verdict.Error) || drives.Any(run => run.Stopped is not null) ? "the run met an error"
        : named.Any(result => result.Lacks != Allow.None) ? "--allow did not let it run"
        : named.Any(result => result.Verdict == Verdict.Inconclusive) ? "the case was inconclusive"
        : selected(waiver.Cases) || named.Any(result => Keyword.Same(result.Id, waiver.Cases)) ? null
        : "--filter left it out";

    private RunResult Excuse(RunResult run)
    {
        var own = waivers.Where(waiver => waiver.IsFor(run.Device)).ToList();
        return run with
        {
            Cases =
            [
                .. run.Cases.Select(result => result.Verdict == Verdict.Fail && own.Find(waiver => waiver.Names(result)) is { } waiver
                    ? result with { Verdict = Verdict.Waived, Reason = $"{waiver.Reason} ({waiver.Location.File}:{waiver.Location.Line})" }
                    : result),
            ],
        };
    }
}
