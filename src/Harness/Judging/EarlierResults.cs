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

    public void Add(CaseResult result)
    {
        broken.AddRange(result.Findings.Count > 0 ? [result] : []);
        foreach (var finding in result.Findings)
        {
            signatures.Add(finding.Signature);
            if (finding is { SpoilsPage: true, Page: { } page })
            {
                spoiltPages.TryAdd(page, result);
            }
        }
    }

    public bool Has(Finding finding) => signatures.Contains(finding.Signature);

    /// <summary>
    /// The other case that explains a miss: one that found its page unusable, or one that its step builds on and that failed on the same
    /// page. A warning never explains a failure away.
    /// </summary>
    public CaseResult? Explaining(Finding miss, CaseDefinition definition, Step step)
    {
        bool Explains(Finding earlier) => (miss.IsWarning || !earlier.IsWarning) && (earlier.Page is null || earlier.Page == miss.Page);
        var spoiler = miss.Page is { } page ? spoiltPages.GetValueOrDefault(page) : null;
        return spoiler is not null && spoiler.CaseId != definition.Id
            ? spoiler
            : step.BuildsOn.Count == 0
                ? null
                : broken.Find(result => result.CaseId != definition.Id
                    && step.BuildsOn.Any(pattern => Glob.Matches(pattern, result.CaseId))
                    && result.Findings.Any(Explains));
    }
}
