using ScsiConform.Judging;
using ScsiConform.Scsi;
using ScsiConform.Text;

namespace ScsiConform.Reports;

/// <summary>
/// A defect as the reports show it: one cause that judging found, or passes of the baseline that were lost for one reason.
/// </summary>
/// <param name="Rule">The rule that is broken; empty if there is none.</param>
/// <param name="Severity">Fail, warn or waived.</param>
/// <param name="Summary">What is wrong, as the title of a bug would put it.</param>
/// <param name="Example">The case that shows it best.</param>
/// <param name="Cases">Every case that shows it.</param>
internal sealed record ReportedDefect(string Rule, Verdict Severity, string Summary, CaseResult Example, IReadOnlyList<CaseResult> Cases)
{
    private const int MostPages = 4;

    public Finding? Proof { get; private init; }

    public IReadOnlyList<PageId> Pages { get; private init; } = [];

    /// <summary>How its worst case stands against the baseline; null without one, or if nothing changed.</summary>
    public BaselineDifference? Change { get; private init; }

    public bool IsRegression => Change is { IsRegression: true };

    /// <summary>True if a baseline or a waiver accepts it.</summary>
    public bool IsKnown => Severity == Verdict.Waived || Change is { Kind: DifferenceKind.KnownFailure };

    /// <summary>For example "on pages 02h, 03h, in 16 cases".</summary>
    public string Extent => Pages.Count switch
    {
        0 => "",
        1 => $"on page {Pages[0]}, ",
        <= MostPages => $"on pages {string.Join(", ", Pages)}, ",
        _ => $"on {Pages.Count} pages, ",
    } + $"in {Cases.Count.Counted("case")}";

    /// <summary>What the baseline says of it; empty if there is nothing to say.</summary>
    public string History => Change switch
    {
        null => "",
        { IsRegression: true } => $"a regression: {Change.Describe()}",
        { Kind: DifferenceKind.KnownFailure } => "known: the baseline has it too",
        { Kind: DifferenceKind.Stricter or DifferenceKind.NewCase } => "no regression: the baseline's suite did not ask this",
        _ => $"no regression ({Change.Movement})",
    };

    /// <summary>The source that the verdict rests on, and why that cannot fail a drive if it cannot.</summary>
    public (string Source, string WhyWeak) SourceIn(RunResult run)
    {
        var rule = run.Rules.FirstOrDefault(rule => rule.Id == Rule);
        var why = Severity == Verdict.Warn ? (Proof?.Basis?.Evidence ?? rule?.Evidence)?.WhyWeak() ?? "" : "";

        // A rule's section numbers are those of its own source, so they go with no other title.
        return (Proof?.Basis is { } basis && (basis.At.Length > 0 || basis.Title != rule?.Source)
            ? $"{basis.Title} {basis.At}".Trim()
            : rule?.Citation() ?? "", why);
    }

    /// <summary>The defects of a run: regressions first, then the worst.</summary>
    public static IReadOnlyList<ReportedDefect> Of(RunResult run, IReadOnlyList<BaselineDifference> changes)
    {
        var defects = DefectFinder.Find(run.Cases);
        if (changes.Count == 0)
        {
            return defects.ConvertAll(AsFound);
        }

        // A case can show a known defect and a new one at once. Its regression belongs to the new one.
        var changeOf = changes.DistinctBy(change => change.Id).ToDictionary(change => change.Id);
        bool WasKnown(Defect defect) =>
            defect.Cases.Any(result => changeOf.GetValueOrDefault(result.Id) is { Kind: DifferenceKind.KnownFailure });
        var explained = defects.Where(defect => defect.Severity == Verdict.Fail && !WasKnown(defect))
            .SelectMany(defect => defect.Cases).Select(result => result.Id).ToHashSet();
        var unexplained = changeOf.Where(change => !change.Value.IsRegression || !explained.Contains(change.Key)).ToDictionary();
        List<ReportedDefect> found =
            [.. defects.Select(defect => Of(defect, defect.Severity == Verdict.Fail && !WasKnown(defect) ? changeOf : unexplained))];
        var results = run.Cases.ToLookup(result => result.Id);

        // Beside a new bug, passes that could not be had again most likely follow from it, unless an option took them away.
        var hasCause = found.Exists(defect => defect.IsRegression);
        var lost =
            from change in changes
            where change is { IsRegression: true, After: null or Verdict.Skip or Verdict.Inconclusive }
            let result = results[change.Id].FirstOrDefault() ?? new CaseResult(change.Id, Verdict.Skip)
            where !hasCause || result.Lacks != Allow.None || result.LacksFixture
            group result by change.After is null ? "did not run" : result.Lacks != Allow.None ? "are not allowed by --allow"
                : $"now show nothing: {result.Reason}" into cases
            let first = cases.First()
            select new ReportedDefect(
                first.Covers is [var rule, ..] ? rule : "",
                Verdict.Fail,
                $"Cases that passed in the baseline {cases.Key}", first, [.. cases])
            {
                Change = changeOf[first.Id],
                Pages = PageId.InOrder([.. cases.Select(result => ResultViews.SplitId(result.Id).Page).OfType<PageId>()]),
            };
        return [.. found.Concat(lost).OrderBy(defect => (defect.Severity, !defect.IsRegression))];
    }

    private static ReportedDefect AsFound(Defect defect) =>
        new(defect.Rule, defect.Severity, defect.Summary, defect.Example, defect.Cases) { Proof = defect.Proof, Pages = defect.Pages };

    private static ReportedDefect Of(Defect defect, Dictionary<string, BaselineDifference> changeOf)
    {
        // Where a known defect has spread, the evidence is that of a case which regressed.
        var regressed = defect.Cases.Where(result => changeOf.GetValueOrDefault(result.Id) is { IsRegression: true }).ToList();
        var shown = regressed.Count == 0 || regressed.Exists(result => result.Id == defect.Example.Id) ? defect
            : DefectFinder.Find([.. regressed]).OrderBy(part => part.Rule != defect.Rule).FirstOrDefault(defect);
        return AsFound(defect) with
        {
            Example = shown.Example,
            Proof = shown.Proof,
            Change = defect.Cases.Prepend(shown.Example).Select(result => changeOf.GetValueOrDefault(result.Id))
                .OfType<BaselineDifference>()
                .Where(change => defect.Severity != Verdict.Warn || change.After == Verdict.Warn)
                .MinBy(change => change.IsRegression ? 0 : (int)change.Kind),
        };
    }
}
