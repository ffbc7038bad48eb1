using ScsiConform.Specs;
using ScsiConform.Text;
using static ScsiConform.Reports.Markup;

namespace ScsiConform.Reports;

/// <summary>One run's rules by command, and the cases that showed nothing.</summary>
internal sealed class HtmlRules(RunSummary run, HtmlDefects defects)
{
    private const int MostReasons = 2;

    /// <param name="isFolded">Whether the tables start closed, as they do where a matrix has already shown their verdicts.</param>
    public Markup Section(bool isFolded)
    {
        var tables = run.Rules.GroupBy(outcome => outcome.Command).OrderByDescending(rules => rules.Key).Select(Table);
        var rules = isFolded
            ? Html($"<details><summary>Rules</summary>{tables}</details>")
            : Html($"<h2>Rules <small>{RunSummary.Tally(run.Rules)}</small></h2>{tables}");
        return Html($"{When(run.Rules.Length > 0, rules)}{Gaps()}");
    }

    private Markup Table(IGrouping<string?, RuleOutcome> command) => Html($"""
        <h3>{command.Key ?? "With no case in this run"}</h3>
        <table class="rules">
        <thead><tr><th>Rule</th><th>Result</th><th>What it says</th><th>Cases</th></tr></thead>
        <tbody>{command.Select(Row)}</tbody>
        </table>
        """);

    private Markup Row(RuleOutcome outcome)
    {
        var rule = outcome.Rule;
        var source = rule.Citation() + (rule.Evidence is { } evidence && !evidence.IsFirm() ? "; it can only warn" : "");
        var reasons = outcome.IsUntested ? outcome.Cases.Where(result => result.IsUntested())
            : outcome.Status == RuleStatus.NotApplicable ? outcome.Cases : [];
        return Html($"""
            <tr data-rule="{rule.Id}"><th>{rule.Id}</th>
            <td><span class="badge {Keyword.Of(outcome.Status)}">{outcome.StatusWords}</span></td>
            <td>{rule.Text} {When(source.Length > 0, Html($"<small>({source})</small>"))} {defects.Links(run, rule.Id)}
            {reasons.ByReason().Take(MostReasons).Select(cases => Html($"""<p class="why">{cases.Key}</p>"""))}</td>
            <td>{outcome.Cases.Where(result => result.Verdict != Verdict.Skip || result.IsUntested()).Totals()}</td></tr>
            """);
    }

    private Markup Gaps()
    {
        var groups = MoreTests.Gaps(run).Concat(run.Cases.Where(result => result.Lacks != Allow.None).ByReason()).ToList();
        return When(groups.Count > 0, Html($"""
            <h3>Cases that showed nothing</h3>
            <div class="unproven">{groups.Select(cases => Html($"""
                <details><summary>{Badge(cases.First().Verdict)} {cases.Key} <small>({cases.Count().Counted("case")})</small></summary>
                <ul>{cases.Select(result => Html($"<li><code>{result.Id}</code> {result.Title}</li>"))}</ul></details>
                """))}</div>
            """));
    }
}
