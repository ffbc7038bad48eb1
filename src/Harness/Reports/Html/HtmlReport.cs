using System.Text;
using ScsiConform.Judging;
using ScsiConform.Scsi;
using ScsiConform.Text;
using static ScsiConform.Reports.Markup;

namespace ScsiConform.Reports;

/// <summary>One HTML file with no script and nothing to fetch: the verdict, the drives, the rules, and then the evidence.</summary>
internal static class HtmlReport
{
    public static void Write(Report report, Stream stream)
    {
        using var style = new StreamReader(typeof(HtmlReport).Assembly.GetManifestResourceStream("report.css")!);
        using var page = new StreamWriter(stream, new UTF8Encoding(false), leaveOpen: true);
        var subject = report.Runs is [var only] ? only.Device.Model() : report.Runs.Count.Counted("drive");
        page.Write(Html($"""
            <!DOCTYPE html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <title>{report.Verdict.Word().ToUpperInvariant()}: {subject}, LOG SELECT and LOG SENSE conformance</title>

            """));
        page.Write($"<style>\n{style.ReadToEnd()}</style>\n</head>\n<body>\n");
        foreach (var section in Sections(report, subject))
        {
            page.Write($"{section}\n");
        }

        page.Write("</body>\n</html>\n");
    }

    private static IEnumerable<Markup> Sections(Report report, string subject)
    {
        var isRack = report.Runs.Count > 1;
        yield return Html($"""
            <header>
            <p class="kicker">LOG SELECT and LOG SENSE conformance</p>
            <h1>{subject}</h1>
            <p id="verdict" class="banner {report.Verdict.Word()}"><strong>{report.Verdict.Word().ToUpperInvariant()}</strong> <span>{report.Summary()}</span></p>
            </header>
            """);
        yield return report.Runs is [var only] ? Drive(only) : Drives(report);
        yield return Gate(report);
        yield return isRack ? HtmlMatrix.Of(new Matrix(report.Runs)) : default;
        foreach (var (index, run) in report.Runs.Index())
        {
            var failures = new HtmlFailures(run, index);
            yield return Html($"""
                <section id="run-{index + 1}">
                {When(isRack, Html($"""<h2 class="drive">#{index + 1} {run.Device.Model()} {Badge(report.VerdictOf(index))}</h2>{Drive(run)}"""))}
                {new HtmlRules(run, failures).Section(isFolded: isRack)}
                {failures.Section()}
                </section>
                """);
        }

        yield return Footer(report);
    }

    private static Markup Drive(RunResult run) => Html($"""
        <dl class="facts">{Facts(
            ("Drive", run.Device.Model()),
            ("Firmware", run.Device.Revision),
            ("Serial number", run.Device.Serial),
            ("Target", run.Location()),
            ("Profile", run.Profile + (run.ProfileReason.Length > 0 ? $" ({run.ProfileReason})" : "")),
            ("Allowed", run.Allowed == Allow.None ? "only commands that read" : AllowWords.Format(run.Allowed).Replace(",", ", ", StringComparison.Ordinal)),
            ("Started", run.Started == default ? "" : $"{run.Started.UtcDateTime:yyyy-MM-dd HH:mm:ss} UTC"),
            ("Sent", run.Commands == 0 ? "" : $"{run.Commands.Counted("command")} in {run.Duration.TotalSeconds:0.00} s"))}</dl>
        {When(run.Stopped is not null, Html($"""<p class="note error"><strong>Stopped early:</strong> {run.Stopped}</p>"""))}
        {run.Notices.Select(notice => Html($"""<p class="note warn">{notice}</p>"""))}
        """);

    private static Markup Drives(Report report) => Html($"""
        <h2>Drives</h2>
        <div class="scroll"><table id="drives">
        <thead><tr><th>Drive</th><th>Verdict</th><th>Model</th><th>Firmware</th><th>Serial number</th><th>Target</th><th>Profile</th><th>Cases</th></tr></thead>
        <tbody>{report.Runs.Select((run, index) => Html($"""
            <tr><th><a href="#run-{index + 1}">#{index + 1}</a></th><td>{Badge(report.VerdictOf(index))}</td><td>{run.Device.Model()}</td><td>{run.Device.Revision}</td>
            <td>{run.Device.Serial}</td><td>{run.Location()}</td><td>{run.Profile}</td><td>{run.Cases.Totals()}</td></tr>
            """))}</tbody>
        </table></div>
        """);

    private static Markup Gate(Report report)
    {
        var gate = report.Gate;
        var changes = gate.Changes.GroupBy(change => change.Kind).OrderBy(kind => kind.Key).Select(kind => Html($"""
            <details{When(kind.First().IsRegression, Html($" open"))}><summary><span class="badge {(kind.First().IsRegression ? "fail" : "skip")}">{kind.First().Label}</span> {kind.Count().Counted("case")}</summary>
            <ul>{kind.Select(change => Html($"<li>{(report.Runs.Count > 1 ? $"#{change.Run + 1} " : "")}<code>{change.Id}</code> {change.Movement}</li>"))}</ul></details>
            """));
        return When(!gate.IsEmpty, Html($"""
            <section id="gate">
            <h2>{(gate.Baseline is null ? "Waivers" : "Against the baseline")}</h2>
            {gate.Objections.Select(objection => Html($"""<p class="note fail">{objection}</p>"""))}
            {gate.Notices.Select(notice => Html($"""<p class="note warn">{notice}</p>"""))}
            {When(gate is { Baseline: not null, Changes: [] }, Html($"<p>No case changed its verdict.</p>"))}
            {changes}
            </section>
            """));
    }

    private static Markup Footer(Report report) => Html($"""
        <footer>
        <h2>How this was run</h2>
        <dl class="facts">{Facts([("Tool", $"{Report.ToolName} {report.ToolVersion}"), ("Suite", report.SuiteVersion), .. report.Options.Select(option => (option.Key, option.Value))])}</dl>
        <p class="signature"><span>Approved by</span><span>Date</span></p>
        </footer>
        """);

    private static IEnumerable<Markup> Facts(params (string Name, string Value)[] facts) =>
        facts.Where(fact => fact.Value.Length > 0).Select(fact => Html($"<div><dt>{fact.Name}</dt><dd>{fact.Value}</dd></div>"));
}
