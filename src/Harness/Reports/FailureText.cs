using ScsiConform.Judging;
using ScsiConform.Scsi;
using ScsiConform.Text;
using ScsiConform.Transcripts;

namespace ScsiConform.Reports;

/// <summary>A verdict and its evidence as plain text that needs nothing else open.</summary>
internal static class FailureText
{
    private const int MostFindings = 8;
    private const int MostBytes = 24;

    /// <summary>The first line starts with the verdict in capitals. There is no line break at the end.</summary>
    public static string Format(CaseResult result, RunResult run) => string.Join('\n', Lines(result, run).Select(Printable.Escape));

    private static IEnumerable<string> Lines(CaseResult result, RunResult run)
    {
        var place = result.Findings.Select(finding => finding.Location).FirstOrDefault() ?? result.Location;
        yield return $"{result.Verdict.Word().ToUpperInvariant(),-5} {result.Id}{(place is { } at ? $"    {at.File}:{at.Line}" : "")}";

        var rules = result.BrokenRules();
        foreach (var id in rules)
        {
            yield return run.Rules.FirstOrDefault(rule => rule.Id == id) is { } rule
                ? $"      {id}  {rule.Text.TrimEnd('.')} ({rule.Citation()})"
                : $"      {id}";
        }

        if (result.Title.Length > 0)
        {
            yield return Row("case", result.Title);
        }

        if (result.Explanation() is { Length: > 0 } reason)
        {
            yield return Row("reason", reason);
        }

        foreach (var line in Evidence(result, run.Target).Concat(result.Notes.Select(note => Row("note", note))))
        {
            yield return line;
        }
    }

    private static IEnumerable<string> Evidence(CaseResult result, string target)
    {
        if (result is { Verdict: Verdict.Error, Findings: [], Exchanges: [.., var last] })
        {
            return [.. Sent("sent", last.Command), Row("got", last.Outcome), Row("repeat", SgRaw.Line(last.Command, target))];
        }

        var lines = result.Findings.Take(MostFindings)
            .GroupBy(finding => finding.Exchange)
            .SelectMany(findings => Evidence(result, findings.Key, findings, target));
        return result.Findings.Count > MostFindings
            ? lines.Append(Row("and", $"{result.Findings.Count - MostFindings} more, which --json and --html hold"))
            : lines;
    }

    private static List<string> Evidence(CaseResult result, Exchange? exchange, IEnumerable<Finding> findings, string target)
    {
        var leadUp = exchange is null ? [] : result.LeadUp(exchange);
        List<string> lines =
        [
            .. leadUp.SelectMany(earlier => Sent("after", earlier.Command, $" -> {earlier.Outcome}")),
            .. exchange is null ? [] : Sent("sent", exchange.Command),
        ];
        foreach (var finding in findings)
        {
            lines.Add(Row("expected", finding.Expected));
            lines.Add(Row("got", finding.Actual));
            if (exchange is { Data.IsEmpty: false } && finding.Offset is { } offset)
            {
                lines.Add(Row("data in", Around(exchange.Data.Span, offset)));
            }
        }

        if (exchange is not null)
        {
            lines.AddRange(leadUp.Append(exchange)
                .Select((step, index) => Row(index == 0 ? "repeat" : "", SgRaw.Line(step.Command, target))));
        }

        return lines;
    }

    private static IEnumerable<string> Sent(string label, ScsiCommand command, string outcome = "")
    {
        var sender = command.Initiator > 0 ? $" from initiator {command.Initiator}" : "";
        yield return Row(label, $"{Hex.Format(command.Cdb.Span)}    {Cdb.Describe(command.Cdb.Span)}{sender}{outcome}");
        if (command.DataOut is { IsEmpty: false } data)
        {
            yield return Row(
                "data out",
                data.Length > MostBytes ? $"{Hex.Format(data.Span[..MostBytes])} ... ({data.Length} bytes)" : Hex.Format(data.Span));
        }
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

    private static string Row(string label, string text) => $"      {label,-9} {text}";
}
