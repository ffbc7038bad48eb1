using ScsiConform.Text;

namespace ScsiConform.Reports;

/// <summary>A whole report in a word and a sentence, and each of its runs summed up.</summary>
internal sealed class ReportSummary(Report report)
{
    private readonly Verdict verdict = report.Verdict;

    public Report Report => report;

    public IReadOnlyList<RunSummary> Runs { get; } = [.. report.Runs.Select((_, index) => new RunSummary(report, index))];

    /// <summary>The report's verdict, but never a pass if nothing was tested.</summary>
    public Verdict Shown => verdict == Verdict.Pass && !TestedAnything ? Verdict.Inconclusive : verdict;

    /// <summary>PASS, FAIL, ERROR, INCONCLUSIVE or NOT TESTED.</summary>
    public string Word => Shown == Verdict.Inconclusive && !TestedAnything ? "NOT TESTED" : Shown.Word().ToUpperInvariant();

    /// <summary>Each defect once, with every drive that has it, worst first.</summary>
    public IReadOnlyList<IReadOnlyList<(RunSummary Run, ReportedDefect Defect)>> Defects => field ??=
    [
        .. from run in Runs
           from alike in run.Defects.GroupBy(defect => (defect.Severity, New: !defect.IsRegression, defect.IsKnown, defect.Summary))
           from entry in alike.Index()
           group (run, entry.Item) by (alike.Key, entry.Index) into drives
           orderby (drives.Key.Key.Severity, drives.Key.Key.New)
           select (IReadOnlyList<(RunSummary, ReportedDefect)>)[.. drives],
    ];

    /// <summary>The grounds for <see cref="Word"/>.</summary>
    public string Grounds => new[] { Trouble(), Found(), Objections(), Tested() }.Joined("; ");

    private bool TestedAnything => Runs.Any(run => run.TestedAnything);

    /// <summary>What the runs say alike, once, with the runs that say it.</summary>
    public IEnumerable<IGrouping<string, RunSummary>> Shared(Func<RunSummary, IEnumerable<string>> texts) =>
        from run in Runs from text in texts(run).Distinct() group run by text;

    private string Trouble() => Runs.Where(run => run.Run.Stopped is not null).ToList() switch
    {
        [] => Runs.Sum(run => run.Cases.Count(result => result.Verdict == Verdict.Error)) is > 0 and var errors
            ? $"{errors.Counted("case")} ended in an error"
            : "",
        [var only] when Runs.Count == 1 => $"the run stopped early: {only.Run.Stopped}",
        var stopped => $"{stopped.Count} of {Runs.Count} runs stopped early",
    };

    private string Found()
    {
        var hasBaseline = report.Gate.Baseline is not null;
        var kinds = Defects.Select(drives => drives[0].Defect).CountBy(defect => defect switch
        {
            { IsRegression: true } => "regression",
            { Severity: Verdict.Waived } => "waived defect",
            { Severity: Verdict.Warn } => "warning",
            { IsKnown: true } => "known defect",
            _ => hasBaseline ? "newly found defect" : "defect",
        }).ToList();
        var regressions = kinds.Find(kind => kind.Key == "regression").Value;
        var parts = kinds.Where(kind => kind.Key != "regression").Select(kind => kind.Value.Counted(kind.Key));
        var found = string.Join(", ", hasBaseline
            ? parts.Prepend($"{(regressions == 0 ? "no regression" : regressions.Counted("regression"))} against {report.Gate.Baseline}")
            : parts);
        return kinds.Count > 0 && Runs.Count > 1 ? $"{found}, on {Runs.Count(run => run.Defects.Count > 0)} of {Runs.Count} drives" : found;
    }

    private string Objections() => report.Gate.Objections switch
    {
        [] => "",
        [var only] => only,
        var all => $"the CI gate fails for {all.Count} other reasons",
    };

    private string Tested()
    {
        if (Shown is Verdict.Fail or Verdict.Error)
        {
            return "";
        }

        if (!TestedAnything)
        {
            var reasons = Runs.SelectMany(run => run.Commands).Select(command => command.Text["not tested: ".Length..]);
            return reasons.OrderBy(reason => reason == RunSummary.NoCase).FirstOrDefault("there was no run");
        }

        var rules = RunSummary.Tally([.. Runs.SelectMany(run =>
            run.Rules.Where(rule => run.Commands.Any(command => command.IsTested && command.Name == rule.Command)))]);
        var partly = Runs.Count(run => run.Rules.Any(rule => rule.IsUntested));
        var untested = Shared(run => run.Commands.Where(command => !command.IsTested).Select(command => command.Name))
            .Select(runs => $"{runs.Key} was not tested{(Runs.Count > 1 ? $" on {runs.Count()}" : "")}");
        return string.Join("; ", untested.Prepend(
            Shown == Verdict.Inconclusive ? "no rule was shown to hold"
            : Runs.Count > 1 ? $"{Runs.Count} drives{(partly > 0 ? $", {partly} of them partly tested" : "")}"
            : rules.Length > 0 ? rules : report.Cases.Totals()));
    }
}
