using System.Text.Encodings.Web;
using System.Text.Json;
using ScsiConform.Judging;
using ScsiConform.Scsi;
using ScsiConform.Text;
using ScsiConform.Transcripts;

namespace ScsiConform.Reports;

/// <summary>Writes the JSON report. Optional fields that have nothing to say are left out.</summary>
internal sealed class JsonReportWriter(Utf8JsonWriter json)
{
    public static void Write(Report report, Stream stream)
    {
        // The relaxed encoder still escapes every control character; it spares only what matters inside HTML.
        using (var json = new Utf8JsonWriter(
            stream, new JsonWriterOptions { Indented = true, NewLine = "\n", Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping }))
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

        Objects("runs", report.Runs, Write, always: true);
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

    private void Write(RunResult run)
    {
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
        Text("stopped", run.Stopped);
        Texts("notices", run.Notices);
        Object(
            "totals",
            () => Array.ForEach(
                Enum.GetValues<Verdict>(),
                verdict => json.WriteNumber(verdict.Word(), run.Cases.Count(result => result.Verdict == verdict))));
        Objects("rules", run.Rules, rule =>
        {
            json.WriteString("id", rule.Id);
            Text("text", rule.Text);
            Text("source", rule.Source);
            Text("section", rule.Section);
            Text("evidence", rule.Evidence is { } evidence ? Keyword.Of(evidence) : null);
        });
        Objects("cases", run.Cases, Write, always: true);
    }

    private void Write(CaseResult result)
    {
        // A finding can rest on a reading from before its case began.
        var earlier = result.Findings.Select(finding => finding.Exchange)
            .OfType<Exchange>()
            .Where(exchange => result.IndexOf(exchange) is null);
        result = result with { Exchanges = [.. earlier.Distinct<Exchange>(ReferenceEqualityComparer.Instance), .. result.Exchanges] };
        json.WriteString("id", result.Id);
        json.WriteString("verdict", result.Verdict.Word());
        Texts("covers", result.Covers, always: true);
        json.WriteString("reason", result.Reason);
        Text("title", result.Title);
        Text("place", result.Location?.ToString());
        Seconds(result.Duration);
        Texts("lacks", [.. AllowWords.Each(result.Lacks)]);
        Texts("notes", result.Notes);
        Objects("findings", result.Findings, finding =>
        {
            json.WriteString("signature", finding.Signature);
            json.WriteString("expected", finding.Expected);
            json.WriteString("actual", finding.Actual);
            Texts("rules", finding.Rules);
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

    private void Seconds(TimeSpan duration) => json.WriteNumber("seconds", Math.Round((decimal)duration.TotalSeconds, 6));

    private void Number(string name, int? number)
    {
        if (number is not null)
        {
            json.WriteNumber(name, number.Value);
        }
    }

    private void Text(string name, string? text)
    {
        if (!string.IsNullOrEmpty(text))
        {
            json.WriteString(name, text);
        }
    }

    private void Object(string? name, Action writeFields)
    {
        if (name is not null)
        {
            json.WritePropertyName(name);
        }

        json.WriteStartObject();
        writeFields();
        json.WriteEndObject();
    }

    private void Texts(string name, IReadOnlyList<string> texts, bool always = false) => List(name, texts, json.WriteStringValue, always);

    private void Objects<T>(string name, IReadOnlyList<T> items, Action<T> writeFields, bool always = false) =>
        List(name, items, item => Object(null, () => writeFields(item)), always);

    private void List<T>(string name, IReadOnlyList<T> items, Action<T> write, bool always)
    {
        if (items.Count == 0 && !always)
        {
            return;
        }

        json.WriteStartArray(name);
        foreach (var item in items)
        {
            write(item);
        }

        json.WriteEndArray();
    }
}
