using System.Text;
using System.Text.Json;
using ScsiConform.Judging;
using ScsiConform.Scsi;
using ScsiConform.Text;

namespace ScsiConform.Reports;

/// <summary>
/// Writes the part of a JSON report that a baseline needs, for review in a pull request: nothing that differs between two runs of one
/// drive, and one line for each case, which holds all the pages that have the same result.
/// </summary>
internal static class BaselineWriter
{
    private static readonly string[] KeptOptions = ["filter", "add-suite", "exercise-command", "power-cycle-command", "second-path"];

    public static void Write(Report report, Stream stream)
    {
        var options = report.Options.Where(option => KeptOptions.Contains(option.Key))
            .OrderBy(option => option.Key, StringComparer.Ordinal);
        stream.Write(Encoding.UTF8.GetBytes($$"""
            {
              "format": {{JsonReport.Format}},
              {{Text("toolVersion", report.ToolVersion)}},
              {{Text("suiteVersion", report.SuiteVersion)}},
              "options": {{Object(options.Select(option => Text(option.Key, option.Value)))}},
              "runs": [{{string.Join(", ", report.Runs.Select(Run))}}]
            }

            """.ReplaceLineEndings("\n")));
    }

    private static string Run(RunResult run)
    {
        var device = run.Device;
        var rules = run.Rules.Where(rule => rule.Evidence is not null)
            .Select(rule => Object(Text("id", rule.Id), Text("evidence", Keyword.Of(rule.Evidence!.Value))));
        var defects = DefectFinder.Find(run.Cases)
            .Select(defect => Object(Text("severity", defect.Severity.Word()), Text("rule", defect.Rule), Text("summary", defect.Summary)));
        return $$"""
            {
                {{Text("target", run.Target)}},
                {{Text("profile", run.Profile)}},
                "device": {{Object(
                    Text("vendor", device.Vendor), Text("product", device.Product), Text("revision", device.Revision),
                        Text("serial", device.Serial))}},
                {{List("allowed", AllowWords.Each(run.Allowed).Select(Quoted))}},
                "defects": {{Lines(defects.Order(StringComparer.Ordinal))}},
                "cases": {{Lines(Cases(run))}},
                "rules": {{Lines(rules)}}
              }
            """;
    }

    private static IEnumerable<string> Cases(RunResult run) =>
        from result in run.Cases
        let id = ResultViews.SplitId(result.Id)
        let isRow = id.Page is { } page && result.Id == $"{id.Definition}{ResultViews.PageMark}{page.ToString("-")}"
        group id.Page by (Id: isRow ? id.Definition : result.Id, isRow, Outcome: Outcome(result)) into rows
        orderby rows.Key.Id, rows.Min()
        select Object(
            Text("id", rows.Key.Id), rows.Key.Outcome, rows.Key.isRow ? Text("pages", string.Join(' ', rows.Order())) : "");

    private static string Outcome(CaseResult result) => Fields(
    [
        Text("verdict", result.Verdict.Word()),
        result.Revision > 1 ? $"\"revision\": {result.Revision}" : "",
        result.Lacks == Allow.None ? "" : List("lacks", AllowWords.Each(result.Lacks).Select(Quoted)),
        result.ShowsDefect() ? List("findings", result.Findings.Select(finding => Object(Text("signature", finding.Signature)))) : "",
    ]);

    private static string Quoted(string text) => $"\"{JsonEncodedText.Encode(Whole(text), JsonReportWriter.Encoder)}\"";

    // Half a surrogate pair cannot be written as JSON.
    private static string Whole(string text) => Encoding.UTF8.GetString(Encoding.UTF8.GetBytes(text));

    private static string Text(string name, string value) => $"{Quoted(name)}: {Quoted(value)}";

    private static string Fields(IEnumerable<string> fields) => string.Join(", ", fields.Where(field => field.Length > 0));

    private static string Object(params IEnumerable<string> fields) => $"{{{Fields(fields)}}}";

    private static string List(string name, IEnumerable<string> items) => $"{Quoted(name)}: [{Fields(items)}]";

    private static string Lines(IEnumerable<string> items) =>
        string.Join(",\n      ", items) is { Length: > 0 } lines ? $"[\n      {lines}\n    ]" : "[]";
}
