using ScsiConform.Scsi;

namespace ScsiConform.Judging;

/// <summary>Groups the findings of the cases that failed, warned or were waived by their cause.</summary>
internal static class DefectFinder
{
    private const string StubTitle = "LOG SELECT always answers GOOD, and does nothing";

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
        var sharing = evidence.Index()
            .SelectMany(entry =>
                CausesOf(entry.Item.Result, entry.Item.Finding).Select(cause => (entry.Index, Cause: cause, entry.Item.Result.Verdict)))
            .GroupBy(entry => (entry.Cause, entry.Verdict == Verdict.Waived), entry => entry.Index);
        var clearsNothing = evidence.FindIndex(entry => entry.Finding?.Causes.Contains(DefectCauses.ClearsNothing) == true);
        var isStub = false;
        foreach (var findings in sharing.OrderBy(findings => findings.Key.Cause.StartsWith(DefectCauses.Weak)))
        {
            var roots = findings.Select(RootOf).Distinct().Order().ToList();
            var wouldBeStub = findings.Key.Cause == DefectCauses.AlwaysGood;
            if (roots.Count >= (findings.Key.Cause.StartsWith(DefectCauses.Weak) ? 3 : 2)
                && (!wouldBeStub || findings.Contains(clearsNothing)))
            {
                isStub |= wouldBeStub;
                roots.ForEach(root => parents[root] = roots[0]);
            }
        }

        return
        [
            .. from entry in evidence.Index()
               group entry.Item by RootOf(entry.Index) into shown
               let showsStub = isStub && shown.Key == RootOf(clearsNothing)
               let worst = shown.MinBy(entry => (
                   Defect.SeverityOf(entry.Result, entry.Finding), entry.Finding?.Rules is [],
                   showsStub && entry != evidence[clearsNothing]))
               let proof = showsStub ? worst with { Finding = worst.Finding! with { Summary = StubTitle } } : worst
               let defect = new Defect(
                   proof.Result,
                   proof.Finding,
                   [.. shown.Select(entry => entry.Result).Distinct<CaseResult>(ReferenceEqualityComparer.Instance)])
               {
                   Pages = [.. shown.Select(entry => entry.Finding?.Page).OfType<PageId>().Distinct().Order()],
               }
               orderby defect.Severity
               select defect,
        ];
    }

    // A report of an earlier release has no causes, and there the rule stands for one.
    private static IEnumerable<string> CausesOf(CaseResult result, Finding? finding) => finding is { Causes.Length: > 0 }
        ? finding.Causes
        : [(finding?.Rules ?? result.Covers) is [var rule, ..] ? rule : result.Id];
}
