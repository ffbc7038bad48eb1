using System.Globalization;
using ScsiConform.Judging;
using ScsiConform.Scsi;
using ScsiConform.Specs;
using ScsiConform.Text;
using ScsiConform.Transcripts;

namespace ScsiConform.Reports;

/// <summary>Turns a JSON report back into results. It ignores unknown fields, so that a later release may add some.</summary>
internal sealed class JsonReportReader(Problems problems)
{
    public Report Read(Node root)
    {
        if (Field(root, "format") is not { } format || Field(root, "runs") is not Sequence runs)
        {
            problems.Add(root.Location, "this is not a report from --json: it needs 'format' and a list of 'runs'");
            return new Report([]);
        }

        if (format.Text(problems) is { } number && number != $"{JsonReport.Format}")
        {
            problems.Add(
                format.Location, $"this release reads format {JsonReport.Format}, not '{Printable.Escape(number)}'; install a later one");
            return new Report([]);
        }

        return new Report([.. runs.Items.Select(ReadRun)])
        {
            ToolVersion = Text(root, "toolVersion"),
            SuiteVersion = Text(root, "suiteVersion"),
            HasDefects = runs.Items.All(run => Field(run, "defects") is not null),
            Options = Field(root, "options")
                .Entries("'options'", problems)
                .DistinctBy(option => option.Key.Text)
                .ToDictionary(option => option.Key.Text, option => Text(option.Value)),
        };
    }

    private RunResult ReadRun(Node run)
    {
        Require(run, "a run", "profile", "cases");
        var device = Field(run, "device");
        var identity = new DeviceIdentity(Text(device, "vendor"), Text(device, "product"), Text(device, "revision"), Text(device, "serial"))
        {
            UnitName = Text(device, "unitName"),
            DeviceType = Number(device, "type") ?? DeviceIdentity.Unknown.DeviceType,
            Version = Number(device, "version") ?? 0,
        };
        var ids = new HashSet<string>();
        return new RunResult(
            Text(run, "target"), Text(run, "profile"), identity,
                [.. Field(run, "cases").Items().SelectMany(result => ReadCases(result, ids))])
        {
            ProfileReason = Text(run, "profileReason"),
            Allowed = Words(run, "allowed"),
            Started = DateTimeOffset.TryParse(Text(run, "started"), CultureInfo.InvariantCulture, out var started) ? started : default,
            Duration = Seconds(run),
            Commands = Number(run, "commands") ?? 0,
            Saves = Number(run, "saves") ?? 0,
            Departures = Texts(run, "departures"),
            Arguments = Texts(run, "arguments"),
            Stopped = Optional(run, "stopped"),
            Notices = Texts(run, "notices"),
            Rules =
            [
                .. Field(run, "rules").Items().Select(rule =>
                    new BoundRule(
                        Text(rule, "id"),
                        Text(rule, "text"),
                        Text(rule, "source"),
                        Text(rule, "section"),
                        Keyword.Parse<Evidence>(Text(rule, "evidence")))),
            ],
        };
    }

    /// <summary>One case, or in a file from --save-baseline one for each of its pages.</summary>
    private IEnumerable<CaseResult> ReadCases(Node result, HashSet<string> ids)
    {
        Require(result, "a case", "id", "verdict");
        var id = Field(result, "id")?.Text(problems);
        return Text(result, "pages").Split(' ', StringSplitOptions.RemoveEmptyEntries)
            .Select(page => $"{id}{ResultViews.PageMark}{page.Replace('/', '-')}")
            .DefaultIfEmpty(id)
            .Select(row => ReadCase(result, row, ids));
    }

    private CaseResult ReadCase(Node result, string? id, HashSet<string> ids)
    {
        if (id is not null && !ids.Add(id))
        {
            problems.Add(result.Location, $"case '{Printable.Escape(id)}' is in this run twice");
        }

        var exchanges = Field(result, "exchanges").Items().Select(ReadExchange).ToArray();
        return new CaseResult(
            id ?? "", Field(result, "verdict")?.Word<Verdict>("verdict", problems) ?? Verdict.Error, Text(result, "reason"))
        {
            CaseId = ResultViews.SplitId(id ?? "").Definition,
            Covers = Texts(result, "covers"),
            Title = Text(result, "title"),
            Location = PlaceIn(result),
            Duration = Seconds(result),
            Lacks = Words(result, "lacks"),
            LacksFixture = Flag(result, "lacksFixture"),
            IsUnavailable = Flag(result, "unavailable"),
            BlockedBy = Optional(result, "blockedBy"),
            SendsLogSelect = Flag(result, "sendsLogSelect"),
            Revision = Number(result, "revision") ?? 1,
            Notes = Texts(result, "notes"),
            Exchanges = exchanges,
            Findings = [.. Field(result, "findings").Items().Select(finding => ReadFinding(finding, exchanges))],
        };
    }

    private Finding ReadFinding(Node finding, Exchange[] exchanges) =>
        new(Text(finding, "signature"), Text(finding, "expected"), Text(finding, "actual"))
        {
            Summary = Text(finding, "summary"),
            IsWarning = Flag(finding, "warning"),
            SpoilsPage = Flag(finding, "spoilsPage"),
            Rules = Texts(finding, "rules"),
            Page = ResultViews.PageOf(Text(finding, "page")),
            Causes = Texts(finding, "causes"),
            Basis = Field(finding, "basis") is { } basis && Keyword.Parse<Evidence>(Text(basis, "evidence")) is { } evidence
                ? new Source(evidence, Text(basis, "source"), Text(basis, "section"))
                : null,
            Location = PlaceIn(finding),
            Exchange = exchanges.ElementAtOrDefault(Number(finding, "exchange") ?? -1),
            Offset = Number(finding, "offset"),
        };

    private Exchange ReadExchange(Node exchange)
    {
        var command = new ScsiCommand(Bytes(exchange, "cdb"))
        {
            DataOut = Bytes(exchange, "dataOut"),
            DataInLength = Number(exchange, "dataInLength") ?? 0,
            Initiator = Number(exchange, "initiator") ?? 0,
        };
        var reply = Number(exchange, "status") is { } status
            ? new ScsiReply((ScsiStatus)status, Bytes(exchange, "dataIn"), Bytes(exchange, "sense"))
            {
                Remark = Optional(exchange, "remark"),
            }
            : null;
        return new Exchange(command, reply) { Error = Optional(exchange, "error"), Duration = Seconds(exchange) };
    }

    private void Require(Node node, string what, params string[] keys)
    {
        foreach (var key in keys.Where(key => Field(node, key) is null))
        {
            problems.Add(node.Location, $"{what} needs '{key}'");
        }
    }

    private static Node? Field(Node? node, string key) => (node as Mapping)?.Entries.LastOrDefault(entry => entry.Key.Text == key).Value;

    private string Text(Node? node) => node is null or Scalar { Text: "" } ? "" : node.Text(problems) ?? "";

    private string Text(Node? node, string key) => Text(Field(node, key));

    private string? Optional(Node node, string key) => Text(node, key) is { Length: > 0 } text ? text : null;

    private bool Flag(Node node, string key) => Text(node, key) == "true";

    private string[] Texts(Node node, string key) => [.. Field(node, key).Items().Select(Text)];

    private int? Number(Node? node, string key) =>
        Field(node, key) is { } number and not Scalar { Text: "" } ? number.Number(int.MaxValue, problems) : null;

    private byte[] Bytes(Node node, string key) => Field(node, key)?.Bytes(problems) ?? [];

    private Allow Words(Node node, string key) =>
        Texts(node, key).Aggregate(Allow.None, (all, word) => all | (Keyword.Parse<Allow>(word) ?? Allow.None));

    private TimeSpan Seconds(Node node) =>
        double.TryParse(Text(node, "seconds"), CultureInfo.InvariantCulture, out var seconds) && seconds is >= 0 and < int.MaxValue
            ? TimeSpan.FromTicks((long)Math.Round(seconds * TimeSpan.TicksPerSecond))
            : default;

    private SourceLocation? PlaceIn(Node node) =>
        Text(node, "place").Split(':') is [.. var file, var line, var column]
            && int.TryParse(line, out var lineNumber)
            && int.TryParse(column, out var columnNumber)
            ? new SourceLocation(string.Join(':', file), lineNumber, columnNumber)
            : null;
}
