using ScsiConform.Judging;

namespace ScsiConform.Reports;

/// <summary>What the cases of one run showed about one rule.</summary>
/// <param name="Rule">The rule.</param>
/// <param name="Cases">Each case that covers it, with the verdict that it has for this rule.</param>
internal sealed record RuleOutcome(BoundRule Rule, IReadOnlyList<CaseResult> Cases)
{
    private static readonly Verdict[] WorstFirst =
        [Verdict.Fail, Verdict.Error, Verdict.Waived, Verdict.Warn, Verdict.Pass, Verdict.Inconclusive];

    /// <summary>One failure breaks a rule. It holds if a case showed that and none showed otherwise.</summary>
    public Verdict Verdict => WorstFirst.FirstOrDefault(verdict => Cases.Any(result => result.Verdict == verdict), Verdict.Skip);

    /// <summary>Every rule of the run, in its order, and then any that only a case names.</summary>
    public static IReadOnlyList<RuleOutcome> Of(RunResult run)
    {
        var cases = run.Cases.SelectMany(result =>
            result.Covers.Union(result.BrokenRules()).Select(id => (Id: id, Result: ForRule(result, id))))
            .ToLookup(entry => entry.Id, entry => entry.Result);
        return
        [
            .. run.Rules.Concat(cases.Select(rule => new BoundRule(rule.Key, "", "", "", null))).DistinctBy(rule => rule.Id)
                .Select(rule => new RuleOutcome(rule, [.. cases[rule.Id]])),
        ];
    }

    /// <summary>A case that failed on one of its rules has neither broken nor proven the others.</summary>
    private static CaseResult ForRule(CaseResult result, string id) =>
        result.Verdict is Verdict.Fail or Verdict.Warn or Verdict.Waived && !result.BrokenRules().Contains(id)
            ? result with
            {
                Verdict = Verdict.Inconclusive,
                Reason = $"the case broke {string.Join(", ", result.BrokenRules().DefaultIfEmpty("another rule"))}",
            }
            : result;
}
