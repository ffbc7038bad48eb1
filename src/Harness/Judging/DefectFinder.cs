namespace ScsiConform.Judging;

/// <summary>Groups the cases that failed, warned or were waived by their cause.</summary>
internal static class DefectFinder
{
    /// <summary>The defects that these results show, worst first.</summary>
    public static IReadOnlyList<Defect> Find(IEnumerable<CaseResult> results) =>
    [
        .. from result in results
           where result.Verdict is Verdict.Fail or Verdict.Warn or Verdict.Waived
           group result by (result.Verdict, result.Findings.SelectMany(finding => finding.Rules).FirstOrDefault(result.CaseId)) into cases
           orderby cases.Key.Verdict
           let example = cases.MinBy(result => result.Exchanges.Count)!
           select new Defect(example, example.Findings is [var first, ..] ? first : null, [.. cases]),
    ];
}
