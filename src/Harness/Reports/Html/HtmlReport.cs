using System.Text;
using ScsiConform.Judging;
using ScsiConform.Scsi;
using ScsiConform.Text;
using static ScsiConform.Reports.Markup;

namespace ScsiConform.Reports;

/// <summary>One HTML file with no script and nothing to fetch: the verdict, the defects and a place to sign, and then the detail.</summary>
internal static class HtmlReport
{
    public static void Write(Report report, Stream stream)
    {
        using var style = new StreamReader(typeof(HtmlReport).Assembly.GetManifestResourceStream("report.css")!);
        using var page = new StreamWriter(stream, new UTF8Encoding(false), leaveOpen: true);
        var subject = report.Runs is [var only] ? only.Device.Model() : report.Runs.Count.Counted("drive");
        var summary = new ReportSummary(report);
        page.Write(Html($"""
            <!DOCTYPE html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <title>{summary.Word}: {subject}, {Scope(summary)}</title>

            """));
        page.Write($"<style>\n{style.ReadToEnd()}</style>\n</head>\n<body>\n");
        foreach (var section in Sections(summary, subject))
        {
            page.Write($"{section}\n");
        }

        page.Write("</body>\n</html>\n");
    }

    /// <summary>Names only the commands that were tested.</summary>
    private static string Scope(ReportSummary summary) =>
        summary.Runs.SelectMany(run => run.Commands).Where(command => command.IsTested).Select(command => command.Name).Distinct().Order()
            .ToList()
            is [_, ..] tested
            ? $"{string.Join(" and ", tested)} conformance"
            : "no command was tested";

    private static IEnumerable<Markup> Sections(ReportSummary summary, string subject)
    {
        var (report, defects, isRack) = (summary.Report, new HtmlDefects(summary), summary.Runs.Count > 1);
        yield return Html($"""
            <header>
            <p class="kicker">{Scope(summary)}</p>
            <h1>{subject}</h1>
            <p id="verdict" class="banner {summary.Shown.Word()}"><strong>{summary.Word}</strong> <span>{summary.Grounds}</span></p>
            </header>
            {defects.Index()}
            {(summary.Runs is [var only] ? Drive(only) : Drives(summary))}
            {Notes(summary, "error", run => run.Run.Stopped is { } why ? [$"Stopped: {why}"] : [])}
            {Notes(summary, "warn", run => run.Run.Notices)}
            {report.Gate.Objections.Select(objection => Html($"""<p class="note fail">{objection}</p>"""))}
            {report.Gate.Notices.Select(notice => Html($"""<p class="note warn">{notice}</p>"""))}
            <p class="signature"><span>Approved by</span><span>Date</span></p>
            """);
        yield return defects.Section();
        yield return Html($"{report.Runs.Where(run => run.Departures.Count > 0).DistinctBy(run => run.Profile).Select(Departures)}");
        yield return Html($"""<section id="appendix"><h1>Appendix</h1>{Baseline(report)}""");
        yield return isRack ? HtmlMatrix.Of(new Matrix(report.Runs)) : default;
        foreach (var run in summary.Runs)
        {
            yield return Html($"""
                <section id="run-{run.Index + 1}">
                {When(isRack, Html($"""
                    <h2 class="drive">#{run.Index + 1} {run.Run.Device.Model()} {Badge(run.Shown, run.Word)}</h2>{Drive(run)}
                    """))}
                {new HtmlRules(run, defects).Section(isFolded: isRack)}
                {HtmlPages.Of(run.Run, isFolded: isRack)}
                </section>
                """);
        }

        yield return Html($"""
            <footer>
            <h2>How this was run</h2>
            <dl class="facts">{Facts([
                ("Tool", $"{Report.ToolName} {report.ToolVersion}"),
                ("Suite", report.SuiteVersion),
                .. report.Options.Select(option => (option.Key, option.Value))])}</dl>
            </footer></section>
            """);
    }

    private static Markup Drive(RunSummary summary)
    {
        var run = summary.Run;
        var departures = run.Departures.Count > 0 ? $"{run.Departures.Count} from its standard, which its profile accepts" : "";
        (string Name, string Text)[] coverage =
        [
            .. summary.Commands.Select(command => (command.Name, command.Text)),
            ("Not run", summary.RulesNotRun ?? ""),
            ("Departures", departures),
            .. MoreTests.Options(summary).Select((option, index) => (index == 0 ? "To test more" : "", option)),
        ];
        return Html($"""
            <dl class="coverage">{coverage.Where(row => row.Text.Length > 0)
                .Select(row => Html($"<dt>{row.Name}</dt><dd>{row.Text}</dd>"))}</dl>
            <dl class="facts">{Facts(
                ("Firmware", run.Device.Revision),
                ("Serial number", run.Device.Serial),
                ("Target", run.Location()),
                ("Started", run.Started == default ? "" : $"{run.Started.UtcDateTime:yyyy-MM-dd HH:mm:ss} UTC"),
                ("Profile", run.Profile + (run.ProfileReason.Length > 0 ? $" ({run.ProfileReason})" : "")),
                ("Allowed", run.Allowed == Allow.None ? "only commands that read" : string.Join(", ", AllowWords.Each(run.Allowed))),
                ("Ran", summary.CaseTotals),
                ("Sent", run.Commands == 0 ? "" : summary.Cost))}</dl>
            """);
    }

    private static Markup Drives(ReportSummary summary) => Html($"""
        <div class="scroll"><table id="drives">
        <thead><tr><th>Drive</th><th>Verdict</th><th>Model</th><th>Firmware</th><th>Serial number</th><th>Target</th>
        <th>{ResultViews.LogSense}</th><th>{ResultViews.LogSelect}</th></tr></thead>
        <tbody>{summary.Runs.Select(run => Html($"""
            <tr><th><a href="#run-{run.Index + 1}">#{run.Index + 1}</a></th><td>{Badge(run.Shown, run.Word)}</td>
            <td>{run.Run.Device.Model()}</td><td>{run.Run.Device.Revision}</td><td>{run.Run.Device.Serial}</td><td>{run.Run.Location()}</td>
            {run.Commands.Select(command => Html($"<td>{command.Brief}</td>"))}</tr>
            """))}</tbody>
        </table></div>
        """);

    private static IEnumerable<Markup> Notes(ReportSummary summary, string kind, Func<RunSummary, IEnumerable<string>> texts) =>
        from runs in summary.Shared(texts)
        let drives = summary.Runs.Count > 1 ? $"{string.Join(" ", runs.Select(run => $"#{run.Index + 1}"))}: " : ""
        select Html($"""<p class="note {kind}">{drives}{runs.Key}</p>""");

    private static Markup Departures(RunResult run) => Html($"""
        <h2>Departures from the standard <small>which profile {run.Profile} accepts</small></h2>
        <ul class="departures">{run.Departures.Select(departure => Html($"<li>{departure}</li>"))}</ul>
        """);

    private static Markup Baseline(Report report)
    {
        var changes = report.Gate.Changes.GroupBy(change => change.Kind).OrderBy(kind => kind.Key).Select(kind => Html($"""
            <details><summary>{Badge(kind.First().IsRegression ? Verdict.Fail : Verdict.Skip, kind.First().Label)}
            {kind.Count().Counted("case")}</summary>
            <ul>{kind.Select(change =>
                Html($"<li>{(report.Runs.Count > 1 ? $"#{change.Run + 1} " : "")}<code>{change.Id}</code> {change.Movement}</li>"))}
            </ul></details>
            """));
        return When(report.Gate.Baseline is not null, Html($"""
            <section id="gate"><h2>Against the baseline</h2>
            {changes.DefaultIfEmpty(Html($"<p>No case changed its verdict.</p>"))}
            </section>
            """));
    }

    private static IEnumerable<Markup> Facts(params (string Name, string Value)[] facts) =>
        facts.Where(fact => fact.Value.Length > 0).Select(fact => Html($"<div><dt>{fact.Name}</dt><dd>{fact.Value}</dd></div>"));
}
