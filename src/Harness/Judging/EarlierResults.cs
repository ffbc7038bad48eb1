using ScsiConform.Scsi;
using ScsiConform.Specs;
using ScsiConform.Text;

namespace ScsiConform.Judging;

/// <summary>The cases of a run that have failed or warned so far, which keep one defect from being charged to many rules.</summary>
internal sealed class EarlierResults
{
    private readonly List<CaseResult> broken = [];
    private readonly Dictionary<PageId, CaseResult> spoiltPages = [];
    private readonly HashSet<string> signatures = [];
    private readonly HashSet<(string Quirk, PageId? Page)> held = [];

    public void Add(CaseResult result, CaseDefinition definition, PageId? page)
    {
        foreach (var quirk in result.Verdict == Verdict.Pass ? definition.Quirks : [])
        {
            held.Add((quirk, page));
        }

        if (result.Findings is [])
        {
            return;
        }

        result.CaseId = definition.Id;
        broken.Add(result);
        foreach (var finding in result.Findings)
        {
            signatures.Add(finding.Signature);
            if (finding is { SpoilsPage: true, Page: { } spoilt })
            {
                spoiltPages.TryAdd(spoilt, result);
            }
        }
    }

    /// <summary>
    /// True if a case about this quirk has passed on this page, so that a later miss is not the whole of a known behaviour.
    /// </summary>
    public bool HasHeld(string quirk, PageId? page) => page is not null && held.Contains((quirk, page));

    public bool Has(Finding finding) => signatures.Contains(finding.Signature);

    /// <summary>
    /// The other case that explains a miss: one that found its page unusable, or one that its step builds on and that failed on the same
    /// page or on several, if both name one. A warning never explains a failure away.
    /// </summary>
    public CaseResult? Explaining(GradedFinding miss, CaseDefinition definition, Step step)
    {
        var spoiler = spoiltPages.Count == 0 || miss.Miss.Finding.Page is not { } page ? null : spoiltPages.GetValueOrDefault(page)
            ?? (page.Subpage == PageId.AllSubpages ? spoiltPages.GetValueOrDefault(new PageId(page.Code)) : null);
        return spoiler is not null && spoiler.CaseId != definition.Id ? spoiler
            : step.BuildsOn.Length == 0 ? null
            : broken.Find(result => result.CaseId != definition.Id
                && step.BuildsOn.Any(pattern => Glob.Matches(pattern, result.CaseId))
                && Explains(result, miss));
    }

    private static bool Explains(CaseResult earlier, GradedFinding miss) =>
        earlier.Findings.Where(finding => miss.Grade == Grade.Warn || !finding.IsWarning)
            .Select(finding => finding.Page).Distinct().ToList() is [var first, ..] pages
        && (first is null || miss.Miss.Finding.Page is not { } page || pages.Count > 1 || first == page);
}
