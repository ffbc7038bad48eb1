using ScsiConform.Specs;
using ScsiConform.Text;

namespace ScsiConform.Reports;

/// <summary>The CI gate: applies the waivers to a report, holds it to the baseline, and then to <c>--fail-on</c>.</summary>
internal sealed class RegressionGate
{
    private const int MostRules = 8;

    private readonly Baseline? baseline;
    private readonly IReadOnlyList<Waiver> waivers;

    private RegressionGate(Baseline? baseline, IReadOnlyList<Waiver> waivers) => (this.baseline, this.waivers) = (baseline, waivers);

    /// <exception cref="InputException">A file cannot be read or has mistakes.</exception>
    public static RegressionGate Load(string? baselinePath, IReadOnlyList<string> waiverPaths) =>
        Problems.Checked(problems => Load(baselinePath, waiverPaths, problems));

    public static RegressionGate Load(string? baselinePath, IReadOnlyList<string> waiverPaths, Problems problems) =>
        new(
            baselinePath is null ? null : ReadBaseline(baselinePath, problems),
            [.. waiverPaths.SelectMany(path => Waiver.Read(path, problems))]);

    /// <param name="report">The results as the cases gave them.</param>
    /// <param name="settings">How they were come by.</param>
    public Report Apply(Report report, GateSettings settings)
    {
        var waiving = new Waiving(waivers, settings);
        report = report with { Runs = [.. report.Runs.Select(waiving.Excuse)] };
        var (compared, unused) = (baseline?.Compare(report, settings) ?? new GateOutcome(), waiving.Unused(report.Runs));
        report = report with { Gate = compared };
        return report with
        {
            Gate = compared with
            {
                Objections = [.. compared.Objections, .. unused.Objections, .. FailOnObjections(report, settings)],
                Notices = [.. compared.Notices, .. unused.Notices],
            },
        };
    }

    private static Baseline ReadBaseline(string path, Problems problems)
    {
        var report = JsonReport.Read(path, problems);
        if (problems.Count == 0 && !report.Cases.Any())
        {
            problems.Add(path, "the baseline has no cases, so it would hold a run to nothing");
        }

        return new Baseline(path, report);
    }

    private static IEnumerable<string> FailOnObjections(Report report, GateSettings settings)
    {
        foreach (var run in settings.FailOn.Count > 0 ? new ReportSummary(report).Runs : [])
        {
            var place = report.Runs.Count > 1 ? $" on {run.Run.Target}" : "";
            if (settings.FailsOnWarning
                && run.Defects.Count(defect => defect is { Severity: Verdict.Warn, IsKnown: false }) is > 0 and var warnings)
            {
                yield return $"--fail-on warn does not accept {warnings.Counted("warning")}{place}";
            }

            var untested = run.Rules.Where(rule => rule.IsUntested && rule.Rule.Evidence is not null).Select(rule => rule.Rule.Id).ToList();
            if (settings.FailOn.Contains(FailOn.Untested) && (!run.TestedAnything || untested.Count > 0))
            {
                yield return run.TestedAnything
                    ? $"--fail-on untested does not accept {untested.Count.Counted("rule")} not fully tested{place}: "
                        + untested.Listed(MostRules)
                    : $"--fail-on untested does not accept that nothing was tested{place}";
            }
        }
    }
}
