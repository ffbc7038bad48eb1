using ScsiConform.Decoding;
using ScsiConform.Judging;
using ScsiConform.Scsi;
using ScsiConform.Text;
using ScsiConform.Transcripts;
using static ScsiConform.Reports.Markup;

namespace ScsiConform.Reports;

/// <summary>The evidence behind each failure, warning and error of one run.</summary>
internal sealed class HtmlFailures(RunResult run, int runIndex)
{
    private const int BytesPerRow = 16;
    private const int RowsAround = 3;

    private readonly ILookup<string, int> positions = run.Cases.Index().ToLookup(entry => entry.Item.Id, entry => entry.Index);

    /// <summary>A case's id can hold any text, so its position names it.</summary>
    public string AnchorOf(CaseResult result) => $"case-{runIndex + 1}-{positions[result.Id].First() + 1}";

    public Markup Section()
    {
        var stories = run.Cases.Where(result => result.HasStory())
            .OrderBy(result => result.Verdict is not (Verdict.Fail or Verdict.Error))
            .ToList();
        return When(stories.Count > 0, Html($"<h2>Failures and warnings <small>{stories.Totals()}</small></h2>{stories.Select(Story)}"));
    }

    private Markup Story(CaseResult result)
    {
        var place = result.Findings.Select(finding => finding.Location).FirstOrDefault() ?? result.Location;
        var rules = result.BrokenRules().Select(id => run.Rules.FirstOrDefault(rule => rule.Id == id) is { } rule
            ? Html($"<p><strong>{id}</strong> {rule.Text} <small>({rule.Citation()})</small></p>")
            : Html($"<p><strong>{id}</strong></p>"));
        var evidence = result is { Findings: [], Exchanges: [.., var last] }
            ? [Evidence(result, last, [])]
            : result.Findings.GroupBy(finding => finding.Exchange).Select(findings => Evidence(result, findings.Key, [.. findings]));
        return Html($"""
            <article id="{AnchorOf(result)}" class="{result.Verdict.Word()}">
            <h3>{Badge(result.Verdict)} <code>{result.Id}</code></h3>
            <p>{result.Title} <small>{(place is { } at ? $"{at.File}:{at.Line}" : "")}</small></p>
            {rules}
            {When(result.Explanation().Length > 0, Html($"""<p class="why">{result.Explanation()}</p>"""))}
            {evidence}
            {result.Notes.Select(note => Html($"""<p class="why">{note}</p>"""))}
            {When(result.Exchanges.Count > 1, Transcript(result))}
            </article>
            """);
    }

    private Markup Evidence(CaseResult result, Exchange? exchange, List<Finding> findings)
    {
        var contrasts = findings.Select(finding =>
            Html($"""<dt>Expected</dt><dd class="expected">{finding.Expected}</dd><dt>Got</dt><dd class="actual">{finding.Actual}</dd>"""));
        if (exchange is null)
        {
            return Html($"""<dl class="evidence">{contrasts}</dl>""");
        }

        var leadUp = result.LeadUp(exchange);
        var fields = CdbDecoder.Fields(exchange.Command.Cdb.Span)
            .Select(field => Html($"<span><small>{field.Name}</small> {field.Value}</span>"));
        return Html($"""
            <dl class="evidence">
            {leadUp.Select(earlier => Html($"<dt>After</dt><dd>{Command(earlier.Command)} &rarr; {earlier.Outcome}</dd>{Dump("Data out", earlier.Command.DataOut, [])}"))}
            <dt>Sent</dt><dd>{Command(exchange.Command)}<p class="fields">{fields}</p></dd>
            {Dump("Data out", exchange.Command.DataOut, [])}
            {(findings.Count > 0 ? contrasts : [Html($"""<dt>Got</dt><dd class="actual">{exchange.Outcome}</dd>""")])}
            {Dump("Data in", exchange.Data, [.. findings.Select(finding => finding.Offset).OfType<int>()])}
            {Dump("Sense", exchange.Reply?.Sense ?? default, [])}
            {When(exchange.Reply?.Remark is not null, Html($"<dt>Path</dt><dd>{exchange.Reply?.Remark}</dd>"))}
            <dt>Repeat</dt><dd>{leadUp.Append(exchange).Select(step => Html($"""<pre class="repeat">{SgRaw.Line(step.Command, run.Target)}</pre>"""))}</dd>
            </dl>
            """);
    }

    private static Markup Command(ScsiCommand command) =>
        Html($"<code>{Hex.Format(command.Cdb.Span)}</code> {Cdb.Describe(command.Cdb.Span)}{(command.Initiator > 0 ? $" from initiator {command.Initiator}" : "")}");

    private static Markup Transcript(CaseResult result) => Html($"""
        <details class="transcript"><summary>All {result.Exchanges.Count} commands of this case</summary>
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
            ? Html($"<span><small>{row * BytesPerRow:X4}</small>{Enumerable.Range(row * BytesPerRow, Math.Min(BytesPerRow, bytes.Length - (row * BytesPerRow))).Select(Byte)}\n</span>")
            : Html($"<span><small>&hellip;</small>\n</span>"));
        var marks = faulty.Order()
            .Select(offset => $"; faulty at offset {offset} ({offset:X2}h){(offset >= bytes.Length ? ", past the end" : "")}");
        return When(
            rows > 0,
            Html($"""<dt>{label}</dt><dd><pre class="bytes">{lines}</pre><small>{bytes.Length.Counted("byte")}{string.Concat(marks)}</small></dd>"""));
    }
}
