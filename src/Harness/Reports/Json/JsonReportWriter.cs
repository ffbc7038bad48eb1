using System.Text.Encodings.Web;
using System.Text.Json;
using ScsiConform.Judging;
using ScsiConform.Scsi;
using ScsiConform.Text;
using ScsiConform.Transcripts;

namespace ScsiConform.Reports;

/// <summary>Writes the JSON report.</summary>
internal sealed partial class JsonReportWriter(Utf8JsonWriter json)
{
    /// <summary>The relaxed encoder still escapes every control character; it spares only what matters inside HTML.</summary>
    public static JavaScriptEncoder Encoder => JavaScriptEncoder.UnsafeRelaxedJsonEscaping;

    public static void Write(Report report, Stream stream)
    {
        using (var json = new Utf8JsonWriter(stream, new JsonWriterOptions { Indented = true, NewLine = "\n", Encoder = Encoder }))
        {
            new JsonReportWriter(json).Write(report);
        }

        stream.WriteByte((byte)'\n');
    }

    private void Write(Report report)
    {
        json.WriteStartObject();
        json.WriteNumber("format", JsonReport.Format);
        json.WriteString("toolVersion", report.ToolVersion);
        json.WriteString("suiteVersion", report.SuiteVersion);
        json.WriteString("verdict", report.Verdict.Word());
        Object("options", () => report.Options.ToList().ForEach(option => json.WriteString(option.Key, option.Value)));
        if (!report.Gate.IsEmpty)
        {
            Object("gate", () => Write(report.Gate));
        }

        Objects("runs", new ReportSummary(report).Runs, Write, always: true);
        json.WriteEndObject();
    }

    private void Write(GateOutcome gate)
    {
        Text("baseline", gate.Baseline);
        Texts("objections", gate.Objections);
        Texts("notices", gate.Notices);
        Objects("changes", gate.Changes, change =>
        {
            json.WriteNumber("run", change.Run);
            json.WriteString("id", change.Id);
            json.WriteString("kind", Keyword.Of(change.Kind));
            json.WriteBoolean("regression", change.IsRegression);
            Text("before", change.Before?.Word());
            Text("after", change.After?.Word());
        });
    }

    private void Write(RunSummary summary)
    {
        var run = summary.Run;
        json.WriteString("target", run.Target);
        json.WriteString("profile", run.Profile);
        Text("profileReason", run.ProfileReason);
        Object("device", () =>
        {
            json.WriteString("vendor", run.Device.Vendor);
            json.WriteString("product", run.Device.Product);
            json.WriteString("revision", run.Device.Revision);
            json.WriteString("serial", run.Device.Serial);
            Text("unitName", run.Device.UnitName);
            json.WriteNumber("type", run.Device.DeviceType);
            json.WriteNumber("version", run.Device.Version);
        });
        Texts("allowed", [.. AllowWords.Each(run.Allowed)], always: true);
        json.WriteString("started", run.Started);
        Seconds(run.Duration);
        json.WriteNumber("commands", run.Commands);
        json.WriteNumber("saves", run.Saves);
        Text("stopped", run.Stopped);
        Texts("notices", run.Notices);
        Texts("departures", run.Departures);
        Texts("arguments", run.Arguments);
        Texts("tested", [.. summary.Commands.Where(command => command.IsTested).Select(command => command.Name)], always: true);
        Objects("defects", summary.Defects, defect => Write(defect, run), always: true);
        Object(
            "totals",
            () => Array.ForEach(
                Enum.GetValues<Verdict>(),
                verdict => json.WriteNumber(verdict.Word(), run.Cases.Count(result => result.Verdict == verdict))));
        Objects("rules", [.. summary.Rules.IntersectBy(run.Rules, outcome => outcome.Rule)], outcome =>
        {
            var rule = outcome.Rule;
            json.WriteString("id", rule.Id);
            json.WriteString("status", Keyword.Of(outcome.Status));
            Text("command", outcome.Command);
            Text("text", rule.Text);
            Text("source", rule.Source);
            Text("section", rule.Section);
            Text("evidence", rule.Evidence is { } evidence ? Keyword.Of(evidence) : null);
        });
        Objects("cases", run.Cases, Write, always: true);
    }

    private void Write(ReportedDefect defect, RunResult run)
    {
        json.WriteString("rule", defect.Rule);
        json.WriteString("severity", defect.Severity.Word());
        json.WriteString("summary", defect.Summary);
        Text("source", defect.SourceIn(run).Source);
        Flag("regression", defect.IsRegression);
        Flag("known", defect.IsKnown);
        Texts("pages", [.. defect.Pages.Select(page => page.ToString())]);
        json.WriteString("example", defect.Example.Id);
        Texts("repeat", defect.Proof is { } proof ? Repeat.Lines(defect.Example, proof.Exchange, run) : []);
        Texts("cases", [.. defect.Cases.Select(result => result.Id)], always: true);
    }

    private void Write(CaseResult result)
    {
        // A finding can rest on a reading from before its case began.
        var earlier = result.Findings.Select(finding => finding.Exchange)
            .OfType<Exchange>()
            .Where(exchange => result.IndexOf(exchange) is null);
        result = result with { Exchanges = [.. earlier.Distinct(), .. result.Exchanges] };
        json.WriteString("id", result.Id);
        json.WriteString("verdict", result.Verdict.Word());
        Texts("covers", result.Covers, always: true);
        json.WriteString("reason", result.Reason);
        Text("title", result.Title);
        Text("place", result.Location?.ToString());
        Seconds(result.Duration);
        Texts("lacks", [.. AllowWords.Each(result.Lacks)]);
        Flag("lacksFixture", result.LacksFixture);
        Flag("unavailable", result.IsUnavailable);
        Text("blockedBy", result.BlockedBy);
        Flag("sendsLogSelect", result.SendsLogSelect);
        Number("revision", result.Revision > 1 ? result.Revision : null);
        Texts("notes", result.Notes);
        Objects("findings", result.Findings, finding =>
        {
            json.WriteString("signature", finding.Signature);
            json.WriteString("expected", finding.Expected);
            json.WriteString("actual", finding.Actual);
            Text("summary", finding.Summary);
            Flag("warning", finding.IsWarning);
            Flag("spoilsPage", finding.SpoilsPage);
            Texts("rules", finding.Rules);
            Text("page", finding.Page?.ToString());
            Texts("causes", finding.Causes);
            if (finding.Basis is { } basis)
            {
                Object("basis", () =>
                {
                    json.WriteString("evidence", Keyword.Of(basis.Evidence));
                    Text("source", basis.Title);
                    Text("section", basis.At);
                });
            }

            Text("place", finding.Location?.ToString());
            Number("exchange", result.IndexOf(finding.Exchange));
            Number("offset", finding.Offset);
        });
        Objects("exchanges", result.Exchanges, Write);

        // Without this the writer would hold the whole report in memory.
        if (json.BytesPending > ushort.MaxValue)
        {
            json.Flush();
        }
    }

    private void Write(Exchange exchange)
    {
        var command = exchange.Command;
        json.WriteString("cdb", Convert.ToHexStringLower(command.Cdb.Span));
        json.WriteString("command", Cdb.Describe(command.Cdb.Span));
        json.WriteNumber("initiator", command.Initiator);
        Text("dataOut", Convert.ToHexStringLower(command.DataOut.Span));
        json.WriteNumber("dataInLength", command.DataInLength);
        json.WriteString("outcome", exchange.Outcome);
        if (exchange.Reply is { } reply)
        {
            json.WriteNumber("status", (int)reply.Status);
            Text("dataIn", Convert.ToHexStringLower(reply.DataIn.Span));
            Text("sense", Convert.ToHexStringLower(reply.Sense.Span));
            Text("remark", reply.Remark);
        }

        Text("error", exchange.Error);
        Seconds(exchange.Duration);
    }
}
