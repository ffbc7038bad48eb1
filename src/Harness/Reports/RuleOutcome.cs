using ScsiConform.Judging;
using ScsiConform.Text;

namespace ScsiConform.Reports;

/// <summary>What a run showed of one rule.</summary>
internal enum RuleStatus
{
    Holds,
    Broken,
    Waived,
    Warning,

    /// <summary>Some cases passed, but others could not run, or most were inconclusive.</summary>
    PartlyTested,

    /// <summary>It has cases that apply to the drive, and none passed.</summary>
    NotShown,

    /// <summary>The run has no case for it.</summary>
    NotRun,

    /// <summary>None of its cases applies to the drive.</summary>
    NotApplicable,
}

/// <summary>What the cases of one run showed about one rule.</summary>
/// <param name="Rule">The rule.</param>
/// <param name="Cases">Each case that covers it, with the verdict that it has for this rule.</param>
internal sealed record RuleOutcome(BoundRule Rule, IReadOnlyList<CaseResult> Cases)
{
    private static readonly Verdict[] WorstFirst =
        [Verdict.Fail, Verdict.Error, Verdict.Waived, Verdict.Warn, Verdict.Pass, Verdict.Inconclusive];

    private readonly ILookup<Verdict, CaseResult> byVerdict = Cases.ToLookup(result => result.Verdict);

    /// <summary>One failure breaks a rule. It passes if a case showed that it holds and none showed otherwise.</summary>
    public Verdict Verdict => WorstFirst.FirstOrDefault(verdict => Count(verdict) > 0, Verdict.Skip);

    public RuleStatus Status =>
        Count(Verdict.Fail) > 0 ? RuleStatus.Broken
        : Count(Verdict.Waived) > 0 ? RuleStatus.Waived
        : Count(Verdict.Warn) > 0 ? RuleStatus.Warning
        : Count(Verdict.Pass) is > 0 and var passes
            ? Cases.Any(result => result.WasHeldBack()) || Count(Verdict.Inconclusive) > passes ? RuleStatus.PartlyTested : RuleStatus.Holds
        : Cases.Any(result => result.IsUntested()) ? RuleStatus.NotShown
        : Cases.Count == 0 && Rule.Evidence is not null ? RuleStatus.NotRun : RuleStatus.NotApplicable;

    public bool IsUntested => Status is RuleStatus.PartlyTested or RuleStatus.NotShown or RuleStatus.NotRun;

    /// <summary>For example "partly tested".</summary>
    public string StatusWords => Keyword.Of(Status).Replace('-', ' ');

    /// <summary>The command that most of its cases are about; null if it has none.</summary>
    public string? Command { get; } = Cases.DistinctBy(result => result.CaseId is [_, ..] id ? id : result.Definition())
        .CountBy(result => result.Command())
        .OrderBy(count => (-count.Value, count.Key != ResultViews.LogSense))
        .FirstOrDefault().Key;

    /// <summary>Every rule of the run, in its order, and then any that only a case names.</summary>
    public static IReadOnlyList<RuleOutcome> Of(RunResult run)
    {
        var cases = run.CasesWithStopMarked().SelectMany(result =>
            result.Covers.Union(result.BrokenRules()).Select(id => (Id: id, Result: ForRule(result, id))))
            .ToLookup(entry => entry.Id, entry => entry.Result);
        return
        [
            .. run.Rules.Concat(cases.Select(rule => new BoundRule(rule.Key, "", "", "", null))).DistinctBy(rule => rule.Id)
                .Select(rule => new RuleOutcome(rule, [.. cases[rule.Id]])),
        ];
    }

    private int Count(Verdict verdict) => byVerdict[verdict].Count();

    /// <summary>A case that failed on one of its rules has neither broken nor proven the others.</summary>
    private static CaseResult ForRule(CaseResult result, string id) =>
        !result.ShowsDefect() ? result
        : !result.BrokenRules().Contains(id) ? result with
        {
            Verdict = Verdict.Inconclusive,
            Reason = $"the case broke {string.Join(", ", result.BrokenRules().DefaultIfEmpty("another rule"))}",
        }
        : result.Verdict == Verdict.Fail && !result.FailedRules().Contains(id) ? result with { Verdict = Verdict.Warn }
        : result;
}
