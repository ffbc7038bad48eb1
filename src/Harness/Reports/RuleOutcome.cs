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
internal sealed record RuleOutcome(BoundRule Rule, List<CaseResult> Cases)
{
    private static readonly Verdict[] WorstFirst =
        [Verdict.Fail, Verdict.Error, Verdict.Waived, Verdict.Warn, Verdict.Pass, Verdict.Inconclusive];

    private readonly int[] counts = ResultViews.CountVerdicts(Cases);
    private RuleStatus? status;

    /// <summary>One failure breaks a rule. It passes if a case showed that it holds and none showed otherwise.</summary>
    public Verdict Verdict => WorstFirst.FirstOrDefault(verdict => Count(verdict) > 0, Verdict.Skip);

    public RuleStatus Status => status ??= StatusOf();

    public bool IsUntested => Status is RuleStatus.PartlyTested or RuleStatus.NotShown or RuleStatus.NotRun;

    /// <summary>For example "partly tested".</summary>
    public string StatusWords => Keyword.Of(Status).Replace('-', ' ');

    /// <summary>The command that most of its cases are about; null if it has none.</summary>
    public string? Command { get; } = CommandOf(Cases);

    /// <summary>Every rule of the run, in its order, and then any that only a case names.</summary>
    public static RuleOutcome[] Of(RunResult run)
    {
        var rules = new OrderedDictionary<string, (BoundRule Rule, List<CaseResult> Cases)>();
        foreach (var rule in run.Rules)
        {
            rules.TryAdd(rule.Id, (rule, []));
        }

        foreach (var result in run.CasesWithStopMarked())
        {
            var unnamed = result.Findings is [] ? [] : Array.FindAll(result.BrokenRules(), id => !result.RuleIds.Contains(id));
            foreach (var id in unnamed is [] ? result.RuleIds : [.. result.RuleIds, .. unnamed])
            {
                var rule = rules.TryGetValue(id, out var known) ? known : rules[id] = (new BoundRule(id, "", "", "", null), []);
                rule.Cases.Add(ForRule(result, id));
            }
        }

        return [.. rules.Values.Select(entry => new RuleOutcome(entry.Rule, entry.Cases))];
    }

    // A case counts once, however many pages it ran on.
    private static string? CommandOf(List<CaseResult> cases)
    {
        var (selects, last) = (0, (string?)null);
        foreach (var result in cases)
        {
            var id = result.CaseId is [_, ..] known ? known : result.Definition();
            selects += id == last ? 0 : result.Command() == ResultViews.LogSelect ? 1 : -1;
            last = id;
        }

        return last is null ? null : selects > 0 ? ResultViews.LogSelect : ResultViews.LogSense;
    }

    private RuleStatus StatusOf() =>
        Count(Verdict.Fail) > 0 ? RuleStatus.Broken
        : Count(Verdict.Waived) > 0 ? RuleStatus.Waived
        : Count(Verdict.Warn) > 0 ? RuleStatus.Warning
        : Count(Verdict.Pass) is > 0 and var passes
            ? Cases.Exists(result => result.WasHeldBack()) || Count(Verdict.Inconclusive) > passes
                ? RuleStatus.PartlyTested
                : RuleStatus.Holds
        : Cases.Exists(result => result.IsUntested()) ? RuleStatus.NotShown
        : Cases.Count == 0 && Rule.Evidence is not null ? RuleStatus.NotRun : RuleStatus.NotApplicable;

    private int Count(Verdict verdict) => counts[(int)verdict];

    /// <summary>A case that failed on one of its rules has neither broken nor proven the others.</summary>
    private static CaseResult ForRule(CaseResult result, string id) =>
        !result.ShowsDefect() ? result
        : !result.BrokenRules().Contains(id) ? result with
        {
            Verdict = Verdict.Inconclusive,
            Reason = $"the case broke {(result.BrokenRules() is [_, ..] broken ? string.Join(", ", broken) : "another rule")}",
        }
        : result.Verdict == Verdict.Fail && !result.FailedRules().Contains(id) ? result with { Verdict = Verdict.Warn }
        : result;
}
