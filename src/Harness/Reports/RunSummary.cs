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
        List<CaseResult> senses = [], selects = [];
        foreach (var result in Cases)
        {
            (result.Command() == ResultViews.LogSense ? senses : selects).Add(result);
        }

        Commands = [Coverage(ResultViews.LogSense, senses), Coverage(ResultViews.LogSelect, selects)];
    }

    public int Index { get; }

    public RunResult Run { get; }

    public Verdict Verdict { get; }

    public CaseResult[] Cases { get; }

    public IReadOnlyList<BaselineDifference> Changes { get; }

    public IReadOnlyList<ReportedDefect> Defects { get; }

    public RuleOutcome[] Rules { get; }

    /// <summary>LOG SENSE, then LOG SELECT.</summary>
    public CommandCoverage[] Commands { get; }

    public bool TestedAnything => Commands.Any(command => command.IsTested);

    /// <summary>The verdict, but never a pass for a device on which nothing could be tested.</summary>
    public Verdict Shown => Verdict == Verdict.Pass && !TestedAnything ? Verdict.Inconclusive : Verdict;

    public string Word => Shown == Verdict.Inconclusive && !TestedAnything ? "not tested" : Shown.Word();

    /// <summary>The errors that have a command to show, one for each reason.</summary>
    public IEnumerable<IGrouping<string, CaseResult>> Errors =>
        Cases.Where(result => result.Verdict == Verdict.Error && result.HasStory()).ByReason();

    /// <summary>For example "412 cases: 300 pass, 2 fail, 20 not allowed, 90 do not apply".</summary>
    public string CaseTotals
    {
        get
        {
            var skipped = Array.FindAll(Cases, result => result.Verdict == Verdict.Skip);
            var barred = skipped.Count(result => result.Lacks != Allow.None);
            var held = skipped.Count(result => result.WasHeldBack());
            var others = skipped.Length - held;
            string[] parts =
            [
                skipped.Length < Cases.Length ? Array.FindAll(Cases, result => result.Verdict != Verdict.Skip).Totals() : "",
                barred > 0 ? $"{barred} not allowed" : "",
                held > barred ? $"{held - barred} not run" : "",
                others > 0 ? $"{others} {(others == 1 ? "does" : "do")} not apply" : "",
            ];
            return $"{Cases.Length.Counted("case")}{(Cases is [] ? "" : ": ")}{parts.Joined(", ")}";
        }
    }

    /// <summary>For example "3571 commands in 44.10 s, with 12 saves (SP=1)".</summary>
    public string Cost =>
        $"{Run.Commands.Counted("command")} in {Run.Duration.TotalSeconds:0.00} s, "
        + $"with {(Run.Saves == 0 ? "no save" : Run.Saves.Counted("save"))} (SP=1)";

    /// <summary>Says how many rules of the profile have no case in this run; null if all have.</summary>
    public string? RulesNotRun => Rules.Count(rule => rule.Status == RuleStatus.NotRun) is > 0 and var count
        ? $"{count.Counted("other rule")} of the profile {(count == 1 ? "has" : "have")} no case in this run"
        : null;

    /// <summary>For example "12 rules hold, 1 is broken"; empty if no rule applies.</summary>
    public static string Tally(RuleOutcome[] rules)
    {
        var tally = "";
        foreach (var (status, one, many) in Phrases)
        {
            if (rules.Count(rule => rule.Status == status) is > 0 and var count)
            {
                tally += $"{(tally.Length == 0 ? count.Counted("rule") : $", {count}")} {(count == 1 ? one : many)}";
            }
        }

        return tally;
    }

    private CommandCoverage Coverage(string command, List<CaseResult> all)
    {
        var rules = Array.FindAll(Rules, rule => rule.Command == command);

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
        var barred = untested.FindAll(result => result.Lacks != Allow.None);
        var why = Run.Stopped is not null && own.TrueForAll(result => result.IsUnavailable) ? "the run stopped first"
            : own.Count == 0 ? all.Count > 0 ? "the run only asks whether it is there" : NoCase
            : own.Exists(result => result.PlannedHarm is not null) ? "this was a dry run"
            : own.Exists(result => result.Reason == Planner.NoLogSelect) ? Planner.NoLogSelect
            : barred.Count > 0 ? $"it needs --allow {AllowWords.Format(Run.Allowed | MoreTests.Best(barred))}"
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
