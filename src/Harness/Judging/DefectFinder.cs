using ScsiConform.Scsi;

namespace ScsiConform.Judging;

/// <summary>Groups the findings of the cases that failed, warned or were waived by their cause.</summary>
internal static class DefectFinder
{
    /// <summary>The defects that these results show, worst first and then in the order in which they showed.</summary>
    public static IReadOnlyList<Defect> Find(IEnumerable<CaseResult> results)
    {
        List<(CaseResult Result, Finding? Finding)> evidence =
        [
            .. from result in results
               where result.Verdict is Verdict.Fail or Verdict.Warn or Verdict.Waived
               from finding in result.Findings.DefaultIfEmpty()
               select (result, finding),
        ];

        // A forest in which each finding points to an earlier one with the same cause.
        var parents = Enumerable.Range(0, evidence.Count).ToArray();
        int RootOf(int index) => parents[index] == index ? index : parents[index] = RootOf(parents[index]);
        var firsts = new Dictionary<(bool IsWaived, string Cause), int>();
        foreach (var (index, (result, finding)) in evidence.Index())
        {
            foreach (var key in CausesOf(result, finding).Select(cause => (result.Verdict == Verdict.Waived, cause)))
            {
                var (own, other) = (RootOf(index), RootOf(firsts.TryAdd(key, index) ? index : firsts[key]));
                parents[Math.Max(own, other)] = Math.Min(own, other);
            }
        }

        return
        [
            .. from entry in evidence.Index()
               group entry.Item by RootOf(entry.Index) into shown
               let proof = shown.MinBy(entry => (Defect.SeverityOf(entry.Result, entry.Finding), entry.Finding?.Rules is []))
               let defect = new Defect(proof.Result, proof.Finding, [.. shown.Select(entry => entry.Result).Distinct<CaseResult>(ReferenceEqualityComparer.Instance)])
               {
                   Pages = [.. shown.Select(entry => entry.Finding?.Page).OfType<PageId>().Distinct().Order()],
               }
               orderby defect.Severity
               select defect,
        ];
    }

    // A report of an earlier release has no causes, and there the rule stands for one.
    private static IEnumerable<string> CausesOf(CaseResult result, Finding? finding) => finding is { Causes.Count: > 0 }
        ? finding.Causes
        : [(finding?.Rules ?? result.Covers) is [var rule, ..] ? rule : result.Id];
}
