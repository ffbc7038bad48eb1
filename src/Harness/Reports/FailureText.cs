using ScsiConform.Judging;
using ScsiConform.Scsi;
using ScsiConform.Text;
using ScsiConform.Transcripts;

namespace ScsiConform.Reports;

/// <summary>A defect or a single case with its evidence, as plain text that needs nothing else open.</summary>
internal static class FailureText
{
    private const int MostFindings = 8;
    private const int MostBytes = 24;
    private const int TitleWidth = 52;
    private const int LongestCitation = 32;

    /// <summary>One case. The first line starts with the verdict in capitals. There is no line break at the end.</summary>
    public static string Format(CaseResult result, RunResult run)
    {
        var place = result.Findings.Select(finding => finding.Location).FirstOrDefault() ?? result.Location;
        return Joined(
        [
            $"{Word(result.Verdict)} {result.Id}{(place is { } at ? $"    {at.File}:{at.Line}" : "")}",
            .. result.BrokenRules().Select(id => run.Rules.FirstOrDefault(rule => rule.Id == id) is { } rule
                ? $"      {id}  {rule.Text.TrimEnd('.')} ({rule.Citation()})"
                : $"      {id}"),
            .. Rows("case", result.Title),
            .. Rows("reason", result.Explanation()),
            .. result is { Verdict: Verdict.Error, Findings: [], Exchanges: [.., var last] }
                ? [.. Sent("sent", last.Command), .. Rows("got", last.Outcome), .. Rows("repeat", Repeat.Lines(result, last, run))]
                : result.Findings.Take(MostFindings)
                    .GroupBy(finding => finding.Exchange)
                    .SelectMany(findings => Evidence(result, findings.Key, findings, run)),
            .. Rows("and",
                result.Findings.Length > MostFindings ? $"{result.Findings.Length - MostFindings} more, which --json holds" : ""),
            .. result.Notes.SelectMany(note => Rows("note", note)),
        ]);
    }

    /// <summary>One defect, with the one exchange that proves it.</summary>
    public static string Format(ReportedDefect defect, RunResult run)
    {
        var (example, (source, whyWeak)) = (defect.Example, defect.SourceIn(run));
        var isShort = source.Length <= LongestCitation && whyWeak.Length == 0;
        var reference = new[] { defect.Rule, isShort ? source : "" }.Joined(", ");
        return Joined(
        [
            $"{Word(defect.Severity)} {defect.Summary,-TitleWidth}  {reference}".TrimEnd(),
            $"      {defect.Extent}{(defect.Cases.Count > 1 ? ", such as" : ":")} {example.Id}",
            .. Rows("baseline", defect.History),
            .. Rows("waiver", defect.Severity == Verdict.Waived ? example.Reason : ""),
            .. Rows("rule", run.Rules.FirstOrDefault(rule => rule.Id == defect.Rule)?.Text.TrimEnd('.') ?? ""),
            .. Rows("source", isShort ? "" : whyWeak.Length == 0 ? source : $"{source}; only a warning, since {whyWeak}"),
            .. defect.Proof is { } proof ? Evidence(example, proof.Exchange, [proof], run)
                : Rows("reason", example.Verdict is Verdict.Fail or Verdict.Warn ? example.Reason : ""),
        ]);
    }

    private static string Word(Verdict verdict) => $"{verdict.Word().ToUpperInvariant(),-5}";

    private static string Joined(string[] lines) => string.Join('\n', Array.ConvertAll(lines, Printable.Escape));

    private static string[] Evidence(CaseResult result, Exchange? exchange, IEnumerable<Finding> findings, RunResult run) =>
    [
        .. exchange is null ? [] : result.LeadUp(exchange).SelectMany(earlier => Sent("after", earlier.Command, $" -> {earlier.Outcome}")),
        .. exchange is null ? [] : Sent("sent", exchange.Command),
        .. findings.SelectMany(IEnumerable<string> (finding) =>
        [
            .. Rows("expected", finding.Expected),
            .. Rows("got", finding.Actual),
            .. Rows("data in", exchange is { Data.IsEmpty: false } && finding.Offset is { } offset ? Around(exchange.Data.Span, offset)
                : ""),
        ]),
        .. Rows("repeat", Repeat.Lines(result, exchange, run)),
    ];

    private static string[] Sent(string label, ScsiCommand command, string outcome = "")
    {
        var (sender, data) = (command.Initiator > 0 ? $" from initiator {command.Initiator}" : "", command.DataOut);
        return
        [
            .. Rows(label, $"{Hex.Format(command.Cdb.Span)}    {Cdb.Describe(command.Cdb.Span)}{sender}{outcome}"),
            .. Rows("data out", data.Length > MostBytes ? $"{Hex.Format(data.Span[..MostBytes])} ... ({data.Length} bytes)"
                : Hex.Format(data.Span)),
        ];
    }

    private static string Around(ReadOnlySpan<byte> data, int offset)
    {
        var at = Math.Clamp(offset, 0, data.Length);
        var start = at < MostBytes / 2 ? 0 : at - (MostBytes / 3);
        var end = Math.Min(data.Length, start + MostBytes);
        var marked = at < data.Length ? $"[{data[at]:X2}] {Hex.Format(data[(at + 1)..end])}" : "[end]";
        return $"{(start > 0 ? "... " : "")}{Hex.Format(data[start..at])} {marked}".Trim()
            + $"{(end < data.Length ? " ..." : "")}    offset {offset} of {data.Length}";
    }

    /// <summary>A row for each text that is not empty. Only the first has the label.</summary>
    private static string[] Rows(string label, params ReadOnlySpan<string> texts)
    {
        string[] rows = [];
        foreach (var text in texts)
        {
            rows = text.Length == 0 ? rows : [.. rows, $"      {(rows is [] ? label : ""),-9} {text}"];
        }

        return rows;
    }
}
