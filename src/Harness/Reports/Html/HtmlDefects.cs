using ScsiConform.Judging;
using ScsiConform.Scsi;
using ScsiConform.Text;
using ScsiConform.Transcripts;
using static ScsiConform.Reports.Markup;

namespace ScsiConform.Reports;

/// <summary>The defects of a report: a line for each on the first page, and then the evidence.</summary>
internal sealed class HtmlDefects(ReportSummary summary)
{
    private const int BytesPerRow = 16;
    private const int RowsAround = 3;
    private const int MostErrors = 3;

    public Markup Index() => When(summary.Defects.Count > 0, Html($"""
        <ol id="defects">{summary.Defects.Select((drives, index) => Html($"""
            <li>{Badge(drives[0].Defect.Severity)} <a href="#defect-{index + 1}">{drives[0].Defect.Summary}</a>
            <small>{Remarks(drives)}</small></li>
            """))}</ol>
        """));

    /// <summary>Links to the defects in which a run broke a rule.</summary>
    public IEnumerable<Markup> Links(RunSummary run, string rule) =>
        from entry in summary.Defects.Index()
        where entry.Item.Any(drive => drive.Run == run && drive.Defect.Cases.Any(result => result.BrokenRules().Contains(rule)))
        select Html($"""<a href="#defect-{entry.Index + 1}">defect {entry.Index + 1}</a> """);

    public Markup Section()
    {
        var errors = summary.Runs.SelectMany(run => run.Errors.Select(cases => (run.Run, Cases: cases))).ToList();
        return Html($"""
            {When(summary.Defects.Count > 0, Html($"<h2>Defects</h2>{summary.Defects.Select(Article)}"))}
            {When(errors.Count > 0,
                Html($"<h2>Errors</h2>{errors.Take(MostErrors * summary.Runs.Count).Select(error => Error(error.Run, error.Cases))}"))}
            """);
    }

    private string Remarks(IReadOnlyList<(RunSummary Run, ReportedDefect Defect)> drives) => string.Join(", ", new[]
    {
        drives[0].Defect.Rule,
        drives[0].Defect.IsRegression ? "regression" : drives[0].Defect.IsKnown ? "known" : "",
        summary.Runs.Count > 1 ? $"on {string.Join(" ", drives.Select(drive => $"#{drive.Run.Index + 1}"))}" : "",
    }.Where(remark => remark.Length > 0));

    private Markup Article(IReadOnlyList<(RunSummary Run, ReportedDefect Defect)> drives, int index)
    {
        var (run, defect) = (drives[0].Run.Run, drives[0].Defect);
        var (example, (source, whyWeak)) = (defect.Example, defect.SourceIn(run));
        var rule = run.Rules.FirstOrDefault(rule => rule.Id == defect.Rule);
        string[] remarks =
        [
            summary.Runs.Count > 1
                ? $"Drives: {string.Join(", ", drives.Select(drive => $"#{drive.Run.Index + 1} {drive.Run.Run.Target}"))}" : "",
            defect.History.Length > 0 ? $"Baseline: {defect.History}" : "",
            defect.Severity == Verdict.Waived ? $"Waived: {example.Reason}" : defect.Proof is null ? example.Reason : "",
            whyWeak.Length > 0 ? $"Only a warning, since {whyWeak}." : "",
        ];
        return Html($"""
            <article id="defect-{index + 1}" class="{defect.Severity.Word()}">
            <h3>{index + 1}. {Badge(defect.Severity)} {defect.Summary}</h3>
            <p><strong>{defect.Rule}</strong> {rule?.Text} {When(source.Length > 0, Html($"<small>({source})</small>"))}</p>
            <p class="why">It shows {defect.Extent}{(defect.Cases.Count > 1 ? ", such as" : ":")} <code>{example.Id}</code></p>
            {remarks.Where(remark => remark.Length > 0).Select(remark => Html($"""<p class="why">{remark}</p>"""))}
            {(defect.Proof is { } proof ? Evidence(run, example, proof.Exchange, proof) : default)}
            {When(example.Exchanges.Length > 1, Transcript(example))}
            {Cases(defect.Cases)}
            </article>
            """);
    }

    private static Markup Error(RunResult run, IGrouping<string, CaseResult> cases) => Html($"""
        <article class="error">
        <h3>{Badge(Verdict.Error)} {cases.Key}</h3>
        <p class="why">On {run.Target}, in <code>{cases.First().Id}</code></p>
        {Evidence(run, cases.First(), cases.First().Exchanges[^1], null)}
        {Cases([.. cases])}
        </article>
        """);

    private static Markup Cases(IReadOnlyList<CaseResult> cases) => When(cases.Count > 1, Html($"""
        <details class="transcript"><summary>All {cases.Count} cases</summary>
        <ul>{cases.Select(result =>
            Html($"<li><code>{result.Id}</code>{result.Findings.Take(1).Select(finding => Html($" got {finding.Actual}"))}</li>"))}</ul>
        </details>
        """));

    private static Markup Evidence(RunResult run, CaseResult result, Exchange? exchange, Finding? finding)
    {
        var leadUp = (exchange is null ? [] : result.LeadUp(exchange)).Select(earlier =>
            Html($"""
                <dt>After</dt><dd>{Command(earlier.Command)} &rarr; {earlier.Outcome}</dd>{Dump("Data out", earlier.Command.DataOut, [])}
                """));
        var repeat = Repeat.Lines(result, exchange, run);
        return Html($"""
            <dl class="evidence">
            {leadUp}
            {(exchange is null ? default
                : Html($"<dt>Sent</dt><dd>{Command(exchange.Command)}</dd>{Dump("Data out", exchange.Command.DataOut, [])}"))}
            {When(finding is not null, Html($"""<dt>Expected</dt><dd class="expected">{finding?.Expected}</dd>"""))}
            <dt>Got</dt><dd class="actual">{finding?.Actual ?? exchange?.Outcome}</dd>
            {Dump("Data in", exchange?.Data ?? default, finding?.Offset is { } offset ? [offset] : [])}
            {Dump("Sense", exchange?.Reply?.Sense ?? default, [])}
            {When(exchange?.Reply?.Remark is not null, Html($"<dt>Path</dt><dd>{exchange?.Reply?.Remark}</dd>"))}
            {When(repeat.Length > 0,
                Html($"""<dt>Repeat</dt><dd><pre class="repeat">{repeat.Select(line => Html($"{line}\n"))}</pre></dd>"""))}
            </dl>
            """);
    }

    private static Markup Command(ScsiCommand command) =>
        Html($"""
            <code>{Hex.Format(command.Cdb.Span)}</code> {Cdb.Describe(command.Cdb.Span)}
            {(command.Initiator > 0 ? $"from initiator {command.Initiator}" : "")}
            """);

    private static Markup Transcript(CaseResult result) => Html($"""
        <details class="transcript"><summary>All {result.Exchanges.Length} commands of this case</summary>
        <ol>{result.Exchanges.Select(exchange => Html($"<li>{Command(exchange.Command)} &rarr; {exchange.Outcome}</li>"))}</ol></details>
        """);

    /// <summary>The first rows, and those around each faulty byte. A page can be 64 KiB long.</summary>
    private static Markup Dump(string label, ReadOnlyMemory<byte> bytes, HashSet<int> faulty)
    {
        var rows = (bytes.Length + BytesPerRow - 1) / BytesPerRow;
        bool IsShown(int row) =>
            faulty.Prepend(0).Any(offset => Math.Abs(row - (Math.Min(offset, bytes.Length) / BytesPerRow)) <= RowsAround);
        Markup Byte(int offset) =>
            faulty.Contains(offset) ? Html($" <mark>{bytes.Span[offset]:X2}</mark>") : Html($" {bytes.Span[offset]:X2}");
        var lines = Enumerable.Range(0, rows).Where(row => IsShown(row) || IsShown(row - 1)).Select(row => IsShown(row)
            ? Html($"<span><small>{row * BytesPerRow:X4}</small>{Enumerable.Range(
                row * BytesPerRow, Math.Min(BytesPerRow, bytes.Length - (row * BytesPerRow))).Select(Byte)}\n</span>")
            : Html($"<span><small>&hellip;</small>\n</span>"));
        var marks = faulty.Order()
            .Select(offset => $"; faulty at offset {offset} ({offset:X2}h){(offset >= bytes.Length ? ", past the end" : "")}");
        return When(
            rows > 0,
            Html($"""
                <dt>{label}</dt><dd><pre class="bytes">{lines}</pre><small>{bytes.Length.Counted("byte")}{string.Concat(marks)}</small></dd>
                """));
    }
}
