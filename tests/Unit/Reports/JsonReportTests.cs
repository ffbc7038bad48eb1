using System.Text;
using System.Text.Json.Nodes;
using CsCheck;
using ScsiConform.Reports;
using ScsiConform.Specs;

namespace ScsiConform.Tests.Reports;

internal sealed class JsonReportTests : FolderTests
{
    private const string Minimal = """
        {"format": 1,
         "runs": [{"target": "/dev/sg3", "profile": "spc-4",
                   "device": {"vendor": "", "product": "", "revision": "", "serial": ""},
                   "cases": [{"id": "a", "verdict": "pass", "covers": ["STD-8"], "reason": "", "later": {"x": [null]}}]}]}
        """;

    [Test]
    public void Every_field_survives_a_round_trip()
    {
        var json = Made.Text(JsonReport.Write, Made.Filled("caf\u00E9 \"x\"\e\0: 1"));

        var read = JsonReport.Read(Save("r.json", json));

        Assert.That(Made.Text(JsonReport.Write, read), Is.EqualTo(json));
        Assert.That(read.Runs[0].Device.Vendor, Is.EqualTo("caf\u00E9 \"x\"\e\0: 1"));
        Assert.That(read.Runs[0].Cases[0].Findings[0].Exchange, Is.SameAs(read.Runs[0].Cases[0].Exchanges[1]));
    }

    [Test]
    public void A_finding_keeps_an_exchange_from_before_its_case()
    {
        var read = JsonReport.Read(Save("r.json", Made.Text(JsonReport.Write, Made.Report(Made.Failure("a") with { Exchanges = [] }))));

        Assert.That(read.Cases.Single().Findings[0].Exchange?.Outcome, Is.EqualTo("GOOD, 16 bytes"));
    }

    [Test]
    public void The_fixed_keys_and_verdict_words_are_there()
    {
        var json = JsonNode.Parse(Made.Text(JsonReport.Write, Made.EveryVerdict()))!;

        var run = json["runs"]![0]!;
        Assert.That((int?)json["format"], Is.EqualTo(1));
        Assert.That((string?)run["device"]!["serial"], Is.EqualTo("SN123456"));
        Assert.That(
            run["cases"]!.AsArray().Select(result => (string?)result!["verdict"]),
            Is.EqualTo(new[] { "pass", "fail", "warn", "inconclusive", "skip", "waived", "error" }));
        Assert.That((string?)run["cases"]![1]!["exchanges"]![0]!["cdb"], Is.EqualTo("4d004d0000ffff010000"));
    }

    [Test]
    public void Defects_come_worst_first_with_their_cases()
    {
        var report = Made.Report(Made.Failure("w", rule: "STD-7") with { Verdict = Verdict.Warn }, Made.Failure("a"), Made.Failure("b"));

        Assert.That(
            JsonNode.Parse(Made.Text(JsonReport.Write, report))!["runs"]![0]!["defects"]!.AsArray()
                .Select(defect => $"{defect!["severity"]} {defect["rule"]} {string.Join(',', defect["cases"]!.AsArray())}"),
            Is.EqualTo(new[] { "fail STD-9 a,b", "warn STD-7 w" }));
    }

    [Test]
    public void An_oversized_file_is_refused_with_the_limit()
    {
        using (var file = File.Create(PathOf("r.json")))
        {
            file.SetLength(JsonFile.MostBytes + 1);
        }

        Assert.That(() => JsonReport.Read(PathOf("r.json")), Throws.TypeOf<InputException>().With.Message.Contains("256 MiB"));
    }

    [Test]
    public void The_schema_accepts_reports_and_describes_every_field()
    {
        var gate = new GateOutcome
        {
            Baseline = "b",
            Objections = ["o"],
            Notices = ["n"],
            Changes = [.. Enum.GetValues<DifferenceKind>()
                .Select(kind => new BaselineDifference(0, "a", kind, Verdict.Pass, Verdict.Fail))],
        };
        var json = Made.Text(JsonReport.Write, Made.Filled("text") with { Gate = gate, Options = new Dictionary<string, string>() });

        Assert.That(Fits("report", json) && Fits("report", Minimal) && Fits("report", Made.Text(JsonReport.Write, Made.EveryVerdict())));
        Assert.That(Fits("report", Minimal.Replace("pass", "passed", StringComparison.Ordinal)), Is.False);
        Assert.That(
            Keys(JsonNode.Parse(json)).Distinct(),
            Is.SubsetOf(Keys(JsonNode.Parse(File.ReadAllText(Repository.PathOf("schemas/report.schema.json"))))));
    }

    [Test]
    public void Hostile_text_gives_valid_JSON_with_no_raw_control_character()
    {
        var json = Made.Text(JsonReport.Write, Made.Filled(Made.Hostile));

        Assert.That((string?)JsonNode.Parse(json)!["runs"]![0]!["target"], Does.StartWith("<script>alert(1)</script>\"'&]]>\e[2J\0"));
        Assert.That(json.Where(char.IsControl).Distinct(), Is.EqualTo("\n"));
    }

    [TestCase("utf-8")]
    [TestCase("utf-16")]
    public void A_minimal_report_opens_with_a_byte_order_mark_and_CRLF(string encoding)
    {
        File.WriteAllText(PathOf("r.json"), Minimal.ReplaceLineEndings("\r\n"), Encoding.GetEncoding(encoding));

        Assert.That(
            JsonReport.Read(PathOf("r.json")).Cases.Select(result => (result.Id, result.Verdict)),
            Is.EqualTo(new[] { ("a", Verdict.Pass) }));
    }

    [TestCase("", ": the file is empty")]
    [TestCase("<testsuites/>", ":1:1: this is not valid JSON")]
    [TestCase("{\"format\": 1,\n \"runs\": [", ":2:11: this is not valid JSON")]
    [TestCase("{\"format\": 1, \"runs\": []} {}", ":1:27: this is not valid JSON")]
    [TestCase("[]", ":1:1: this is not a report")]
    [TestCase("{\"format\": 2, \"runs\": []}", ":1:12: this release reads format 1, not '2'")]
    [TestCase("{\"format\": 1, \"runs\": [{\"cases\": []}]}", ":1:24: a run needs 'profile'")]
    [TestCase("{\"format\": 1, \"runs\": [{\"profile\": \"p\", \"cases\": [\n{\"id\": \"a\", \"verdict\": \"pas\"}]}]}",
        ":2:24: unknown verdict 'pas'; did you mean 'pass'?")]
    [TestCase("{\"format\": 1, \"runs\": [{\"profile\": \"p\", \"cases\": [{\"id\": \"a\", \"verdict\": \"pass\"},\n{\"id\": \"a\", \"verdict\": \"fail\"}]}]}", ":2:1: case 'a' is in this run twice")]
    public void A_bad_file_is_named_with_the_place(string text, string message) =>
        Assert.That(
            () => JsonReport.Read(Save("r.json", text)),
            Throws.TypeOf<InputException>().With.Message.StartsWith(PathOf("r.json") + message));

    [Test]
    public void A_report_with_any_value_replaced_is_refused_or_can_be_shown()
    {
        var json = Made.Text(JsonReport.Write, Made.Filled("text"));
        var places = Values(JsonNode.Parse(json)).Count();
        Gen.Select(Gen.Int[1, places - 1], Gen.OneOf("null", "\"\"", "-1", "2147483647", "1e999", "[]", "{}", "[[1]]", "\"zz\"")).Sample(
            (place, value) =>
            {
                var root = JsonNode.Parse(json)!;
                var node = Values(root).ElementAt(place);
                _ = node.Parent is JsonArray array
                    ? array[node.GetElementIndex()] = JsonNode.Parse(value)
                    : node.Parent![node.GetPropertyName()] = JsonNode.Parse(value);
                var problems = new Problems();
                var report = JsonReport.Read(Save("r.json", root.ToJsonString()), problems);
                return problems.Count > 0 || Made.Text(HtmlReport.Write, report).EndsWith("</html>\n", StringComparison.Ordinal);
            },
            seed: "0000000000aa",
            iter: 300,
            threads: 1);
    }

    private static IEnumerable<JsonNode> Values(JsonNode? node) => node switch
    {
        null => [],
        JsonObject fields => fields.SelectMany(field => Values(field.Value)).Prepend(node),
        JsonArray items => items.SelectMany(Values).Prepend(node),
        _ => [node],
    };

    private static IEnumerable<string> Keys(JsonNode? node) =>
        Values(node).OfType<JsonObject>().SelectMany(fields => fields.Select(field => field.Key));
}
