using ScsiConform.Judging;
using ScsiConform.Text;

namespace ScsiConform.Reports;

/// <summary>Applies waivers to the runs of one report, and then tells which excused nothing.</summary>
internal sealed class Waiving(IReadOnlyList<Waiver> waivers, GateSettings settings)
{
    /// <summary>Release 1.0 failed every case that met malformed sense data, where later ones fail fewer.</summary>
    private const string SenseRule = "STD-39";

    private readonly HashSet<Waiver> used = [];

    public RunResult Excuse(RunResult run)
    {
        var own = waivers.Where(waiver => waiver.IsFor(run.Device)).ToList();
        if (own.Count == 0)
        {
            return run;
        }

        var defects = DefectFinder.Find(run.Cases).Where(defect => Counts(defect.Severity)).ToList();
        var defectsOf = defects.SelectMany(defect => defect.Cases.Select(result => (result.Id, defect)))
            .ToLookup(entry => entry.Id, entry => entry.defect);
        var whole = defects.ToDictionary(
            defect => defect, defect => OfWhole(defect, own), (IEqualityComparer<Defect>)ReferenceEqualityComparer.Instance);
        return run with { Cases = [.. run.Cases.Select(result => Counts(result.Verdict) ? Excused(result) : result)] };

        CaseResult Excused(CaseResult result)
        {
            // A case that shows two defects still fails while one of them has no waiver.
            List<Waiver> reasons =
            [
                .. own.Where(waiver => waiver.Names(result)),
                .. ForEach(result.FailedRules(), rule => own.FindAll(waiver => waiver.Names(rule))),
                .. ForEach(defectsOf[result.Id], defect => whole[defect]),
            ];
            used.UnionWith(reasons.Concat(own.Where(waiver => result.BrokenRules().Any(waiver.Names))));
            return reasons is [var first, ..]
                ? result with { Verdict = Verdict.Waived, Reason = $"{first.Reason} ({first.Location.File}:{first.Location.Line})" }
                : result;
        }
    }

    /// <summary>An objection for each waiver that is stale, and a notice for each that was not put to the test.</summary>
    public GateOutcome Unused(IReadOnlyList<RunResult> runs)
    {
        List<string> objections = [];
        List<string> notices = [];
        foreach (var waiver in waivers.Except(used))
        {
            if (runs.Where(run => waiver.IsFor(run.Device)).ToList() is not [_, ..] drives)
            {
                continue;
            }

            var named = drives.SelectMany(run => run.Cases).Where(result => waiver.Names(result) || result.Covers.Any(waiver.Names))
                .ToList();
            if (WhyUntried(waiver, drives, named) is { } why)
            {
                notices.Add($"{waiver.Location}: the waiver for {waiver.Cases} was not put to the test: {why}");
            }
            else
            {
                var found = named.Count > 0 ? named.Totals() : "no case has that id";
                objections.Add($"{waiver.Location}: the waiver for {waiver.Cases} excuses nothing ({found}); remove it");
            }
        }

        if (waivers.Count(waiver => !runs.Any(run => waiver.IsFor(run.Device))) is > 0 and var others)
        {
            notices.Add($"{others.Counted("waiver")} for other models or firmware revisions did not apply");
        }

        return new GateOutcome { Objections = objections, Notices = notices };
    }

    /// <summary>The waivers of all the items, or none if one item has none.</summary>
    private static IEnumerable<Waiver> ForEach<T>(IEnumerable<T> items, Func<T, List<Waiver>> waiversOf) =>
        items.Select(waiversOf).ToList() is var each && each.TrueForAll(some => some.Count > 0) ? each.SelectMany(some => some) : [];

    /// <summary>
    /// The waivers of a whole defect: of its rule, or of all that release 1.0 showed of it, since later cases show it again.
    /// </summary>
    private List<Waiver> OfWhole(Defect defect, List<Waiver> own)
    {
        var older = defect.Cases
            .Where(result => FirstRelease.Tested(result)
                || own.Exists(waiver => waiver.Names(result) && FirstRelease.Named(result.Id).Any()))
            .ToList();
        return
        [
            .. own.Where(waiver => waiver.Names(defect.Rule)),
            .. older.Count == defect.Cases.Count ? []
                : older.Count > 0 ? ForEach(older, result => own.FindAll(waiver => waiver.Names(result)))
                : own.Where(waiver => RetiredRules(waiver).Contains(defect.Rule)),
        ];
    }

    /// <summary>The rules of the cases that the waiver named and that the suite no longer has.</summary>
    private IEnumerable<string> RetiredRules(Waiver waiver) => settings.Suite is { } suite
        ? FirstRelease.Named(waiver.Cases).ExceptBy(suite.CaseIds, entry => entry.Key).SelectMany(entry => entry.Value)
        : [];

    private bool Counts(Verdict verdict) => verdict == Verdict.Fail || (verdict == Verdict.Warn && settings.FailsOnWarning);

    /// <summary>A filter that matches the waiver's pattern as text chooses every case that the pattern can name.</summary>
    private string? WhyUntried(Waiver waiver, List<RunResult> drives, List<CaseResult> named) =>
        named.Exists(result => result.Verdict == Verdict.Error) || drives.Exists(run => run.Stopped is not null) ? "the run met an error"
        : named.Exists(result => result.Lacks != Allow.None) ? "--allow did not let it run"
        : named.Exists(result => result.Verdict == Verdict.Inconclusive) ? "the case was inconclusive"
        : named.Exists(result => result.IsUnavailable) ? "the case could not run"
        : !settings.Selects(waiver.Cases) && !named.Exists(result => Keyword.Same(result.Id, waiver.Cases)) ? "--filter left it out"
        : HasMoved(waiver, drives, named) ? "the suite has changed that case; name the rule in its place"
        : null;

    /// <summary>True if the suite lost or changed what the waiver named, and a defect that this case used to show is still there.</summary>
    private bool HasMoved(Waiver waiver, List<RunResult> drives, List<CaseResult> named) =>
        FirstRelease.Named(waiver.Cases).Any()
        && drives.SelectMany(run => run.Cases).Where(result => result.ShowsDefect()).ToList() is [_, ..] failures
        && (named.Count == 0 || RetiredRules(waiver).Any() || named.Exists(result => result.Revision > 1)
            || failures.Exists(result => result.Verdict == Verdict.Waived && result.BrokenRules().Contains(SenseRule)));
}
