using ScsiConform.Judging;
using ScsiConform.Specs;
using ScsiConform.Text;
using static ScsiConform.Reports.Markup;

namespace ScsiConform.Reports;

/// <summary>One run's rules by their source, and what the run left unproven.</summary>
internal sealed class HtmlRules(RunResult run, HtmlFailures failures)
{
    private const int MostLinks = 4;
    private const int MostReasons = 2;

    /// <param name="isFolded">Whether the tables start closed, as they do where a matrix has already shown their verdicts.</param>
    public Markup Section(bool isFolded)
    {
        var outcomes = RuleOutcome.Of(run);
        var totals = string.Join(
            ", ", outcomes.CountBy(Standing).OrderByDescending(total => total.Value).Select(total => $"{total.Value} {total.Key}"));
        var tables = outcomes.GroupBy(outcome => outcome.Rule.Source).Select(Table);
        var broken = outcomes.Where(outcome => outcome.Verdict == Verdict.Fail).Select(outcome => Html($"""
            <p class="note fail"><a href="#{failures.AnchorOf(outcome.Cases.First(result => result.Verdict == Verdict.Fail))}"><strong>{outcome.Rule.Id}</strong></a> is broken: {outcome.Rule.Text}</p>
            """));
        var rules = isFolded
            ? Html($"{broken}<details><summary>Rules: {totals}</summary>{tables}</details>")
            : Html($"<h2>Rules <small>{totals}</small></h2>{broken}{tables}");
        return Html($"{When(outcomes.Count > 0, rules)}{Unproven()}");
    }

    private static string Standing(RuleOutcome outcome) => outcome.Verdict switch
    {
        Verdict.Pass => "held",
        Verdict.Fail => "broken",
        Verdict.Warn => "with a warning",
        Verdict.Waived => "waived",
        _ => "not proven",
    };

    private Markup Table(IGrouping<string, RuleOutcome> source) => Html($"""
        <h3>{(source.Key.Length > 0 ? source.Key : "Other rules")}</h3>
        <table class="rules">
        <thead><tr><th>Rule</th><th>Verdict</th><th>What it says</th><th>Cases</th></tr></thead>
        <tbody>{source.Select(Row)}</tbody>
        </table>
        """);

    private Markup Row(RuleOutcome outcome)
    {
        var rule = outcome.Rule;
        var weakness = rule.Evidence is { } evidence && !evidence.IsFirm()
            ? $"evidence: {Keyword.Of(evidence)}, which cannot fail a drive"
            : "";
        var source = string.Join("; ", new[] { rule.Section, weakness }.Where(part => part.Length > 0));
        var stories = outcome.Cases.Where(result => result.HasStory()).ToList();
        var links = stories.Take(MostLinks).Select(result => Html($"""<a href="#{failures.AnchorOf(result)}">{result.Id}</a>"""));
        var reasons = outcome.Verdict is Verdict.Skip or Verdict.Inconclusive or Verdict.Error
            ? outcome.Cases.Where(result => result.Verdict != Verdict.Pass)
                .ByReason()
                .Take(MostReasons)
                .Select(group => group.Key)
                .DefaultIfEmpty("no case that covers it was selected")
            : [];
        return Html($"""
            <tr data-rule="{rule.Id}"><th>{rule.Id}</th><td>{Badge(outcome.Verdict)}</td>
            <td>{rule.Text} {When(source.Length > 0, Html($"<small>({source})</small>"))}{reasons.Select(reason => Html($"""<p class="why">Not proven: {reason}</p>"""))}
            {When(stories.Count > 0, Html($"""<p class="links">{links}{(stories.Count > MostLinks ? $"and {stories.Count - MostLinks} more" : "")}</p>"""))}</td>
            <td>{outcome.Cases.Totals()}</td></tr>
            """);
    }

    private Markup Unproven()
    {
        var groups = run.Cases.Where(result => result.Verdict != Verdict.Pass && !result.HasStory())
            .GroupBy(result => result.Verdict).OrderBy(group => group.Key == Verdict.Skip).SelectMany(group => group.ByReason()).ToList();
        return When(groups.Count > 0, Html($"""
            <h2>Not proven <small>{groups.SelectMany(group => group).Totals()}</small></h2>
            {run.AllowGains().Select(gain => Html($"<p><code>--allow {gain.Allow}</code> would add {gain.Cases.Counted("case")}.</p>"))}
            <div class="unproven">{groups.Select(group => Html($"""
                <details><summary>{Badge(group.First().Verdict)} {group.Key} <small>({group.Count().Counted("case")})</small></summary>
                <ul>{group.Select(result => Html($"<li><code>{result.Id}</code> {result.Title}</li>"))}</ul></details>
                """))}</div>
            """));
    }
}
