using ScsiConform.Execution;
using ScsiConform.Judging;
using ScsiConform.Scsi;
using ScsiConform.Text;

namespace ScsiConform.Reports;

/// <summary>What every report says of one run: its defects, what was tested, and what was not.</summary>
internal sealed class RunSummary
{
    public const string NoCase = "the run has no case for it";

    private static readonly (RuleStatus Status, string One, string Many)[] Phrases =
    [
        (RuleStatus.Holds, "holds", "hold"),
        (RuleStatus.Broken, "is broken", "are broken"),
        (RuleStatus.Waived, "is broken and waived", "are broken and waived"),
        (RuleStatus.Warning, "has a warning", "have warnings"),
        (RuleStatus.PartlyTested, "is partly tested", "are partly tested"),
        (RuleStatus.NotShown, "could not be shown", "could not be shown"),
    ];

    public RunSummary(Report report, int index)
    {
        (Index, Run, Verdict) = (index, report.Runs[index], report.VerdictOf(index));
        Cases = Run.CasesWithStopMarked();
        Changes = [.. report.Gate.Changes.Where(change => change.Run == index)];
        Defects = ReportedDefect.Of(Run, Changes);
        Rules = RuleOutcome.Of(Run);
        var (cases, rules) = (Cases.ToList(), Rules.ToList());
        Commands = Array.ConvertAll([ResultViews.LogSense, ResultViews.LogSelect], command =>
            Coverage(command, cases.FindAll(result => result.Command() == command), rules.FindAll(rule => rule.Command == command)));
    }

    public int Index { get; }

    public RunResult Run { get; }

    public Verdict Verdict { get; }

    public IReadOnlyList<CaseResult> Cases { get; }

    public IReadOnlyList<BaselineDifference> Changes { get; }

    public IReadOnlyList<ReportedDefect> Defects { get; }

    public IReadOnlyList<RuleOutcome> Rules { get; }

    /// <summary>LOG SENSE, then LOG SELECT.</summary>
    public IReadOnlyList<CommandCoverage> Commands { get; }

    public bool TestedAnything => Commands.Any(command => command.IsTested);

    /// <summary>The verdict, but never a pass for a device on which nothing could be tested.</summary>
    public Verdict Shown => Verdict == Verdict.Pass && !TestedAnything ? Verdict.Inconclusive : Verdict;

    public string Word => Shown == Verdict.Inconclusive && !TestedAnything ? "not tested" : Shown.Word();

    /// <summary>The errors that have a command to show, one for each reason.</summary>
    public IEnumerable<IGrouping<string, CaseResult>> Errors =>
        Cases.Where(result => result.Verdict == Verdict.Error && result.HasStory()).ByReason();

    /// <summary>For example "412 cases: 300 pass, 2 fail, 20 not allowed, 90 do not apply".</summary>
    public string CaseTotals => $"{Cases.Count.Counted("case")}{(Cases.Count > 0 ? ": " : "")}" + string.Join(", ", Cases
        .CountBy(result => (result.Verdict, Kind:
            result.Verdict != Verdict.Skip ? 0 : result.Lacks != Allow.None ? 1 : result.WasHeldBack() ? 2 : 3))
        .OrderBy(total => (total.Key.Kind, total.Key.Verdict))
        .Select(total => $"{total.Value} " + total.Key.Kind switch
        {
            0 => total.Key.Verdict.Word(),
            1 => "not allowed",
            2 => "not run",
            _ => total.Value == 1 ? "does not apply" : "do not apply",
        }));

    /// <summary>For example "3571 commands in 44.10 s, with 12 saves (SP=1)".</summary>
    public string Cost =>
        $"{Run.Commands.Counted("command")} in {Run.Duration.TotalSeconds:0.00} s, "
        + $"with {(Run.Saves == 0 ? "no save" : Run.Saves.Counted("save"))} (SP=1)";

    /// <summary>Says how many rules of the profile have no case in this run; null if all have.</summary>
    public string? RulesNotRun => Rules.Count(rule => rule.Status == RuleStatus.NotRun) is > 0 and var count
        ? $"{count.Counted("other rule")} of the profile {(count == 1 ? "has" : "have")} no case in this run"
        : null;

    /// <summary>For example "12 rules hold, 1 is broken"; empty if no rule applies.</summary>
    public static string Tally(IEnumerable<RuleOutcome> rules)
    {
        var counts = rules.CountBy(rule => rule.Status).ToDictionary();
        return string.Join(", ", Phrases.Where(phrase => counts.ContainsKey(phrase.Status)).Select((phrase, index) =>
            $"{(index == 0 ? counts[phrase.Status].Counted("rule") : $"{counts[phrase.Status]}")} "
            + (counts[phrase.Status] == 1 ? phrase.One : phrase.Many)));
    }

    private CommandCoverage Coverage(string command, List<CaseResult> all, List<RuleOutcome> rules)
    {
        // To see that a command is absent is not to test it.
        var own = all.FindAll(result => result.ShowsDefect() || !result.AsksPresence());
        var judged = own.FindAll(result => result.TestsCommand());
        if (judged.Count > 0)
        {
            var applying = rules.Count(rule => rule.Status != RuleStatus.NotApplicable);
            var partly = rules.Count(rule => rule.Status == RuleStatus.PartlyTested) is > 0 and var some ? $", {some} partly tested" : "";
            var brief = $"{rules.Count(rule => rule.Status == RuleStatus.Holds)} of {applying.Counted("rule")} hold{partly}";
            return applying == 0
                ? new(command, true, $"{judged.Totals()}, in cases with no rule of their own", judged.Totals())
                : new(command, true, Tally(rules), brief);
        }

        var untested = own.FindAll(result => result.IsUntested());
        var lacks = untested.Select(result => result.Lacks).Where(lack => lack != Allow.None).ToList();
        var why = Run.Stopped is not null && own.TrueForAll(result => result.IsUnavailable) ? "the run stopped first"
            : own.Count == 0 ? all.Count > 0 ? "the run only asks whether it is there" : NoCase
            : own.Exists(result => result.PlannedHarm is not null) ? "this was a dry run"
            : own.Exists(result => result.Reason == Planner.NoLogSelect) ? Planner.NoLogSelect
            : lacks.Count > 0 ? $"it needs --allow {AllowWords.Format(Run.Allowed | MoreTests.Best(lacks))}"
            : MoreTests.Reason((untested.Count > 0 ? untested : own).ByReason()[0].First(), this);
        return new(command, false, $"not tested: {why}", "not tested");
    }
}

/// <summary>What a run showed of one command.</summary>
/// <param name="Name">LOG SENSE or LOG SELECT.</param>
/// <param name="IsTested">False if no case of it passed or failed.</param>
/// <param name="Text">Its rules by their status, or why it was not tested.</param>
/// <param name="Brief">The same for a cell of a table.</param>
internal sealed record CommandCoverage(string Name, bool IsTested, string Text, string Brief);
