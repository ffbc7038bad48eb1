using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;
using ScsiConform.Scsi;
using ScsiConform.Specs;
using ScsiConform.Text;

namespace ScsiConform.Tests.Surface;

/// <summary>Builds a JSON Schema from the keys and words that the readers take, with the descriptions that the manual gives.</summary>
internal sealed class EditorSchemas(string guide)
{
    private static readonly JsonSerializerOptions Layout = new() { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };

    private readonly string[] tables = File.ReadAllText(Repository.PathOf(guide)).ReplaceLineEndings("\n").Split("\n\n");
    private readonly JsonObject definitions = new()
    {
        ["value"] = new JsonObject { ["type"] = new JsonArray("string", "number", "boolean") },
        ["values"] = new JsonObject
        {
            ["anyOf"] = new JsonArray(Ref("value"), new JsonObject { ["type"] = "array", ["items"] = Ref("value") }),
        },
        ["column"] = new JsonObject { ["type"] = "string", ["pattern"] = @"\$" },
    };

    public static string Cases() => new EditorSchemas("docs/cases.md").DefineCases();

    public static string Profile() => new EditorSchemas("docs/profiles.md").DefineProfile();

    private static JsonObject Ref(string name) => new() { ["$ref"] = $"#/$defs/{name}" };

    private static JsonObject Enumeration(IEnumerable<string> words) =>
        new() { ["enum"] = new JsonArray([.. words.Select(word => (JsonNode)word)]) };

    private static JsonObject AnyOf(params JsonNode[] choices) => new() { ["anyOf"] = new JsonArray(choices) };

    private static JsonObject Many(JsonNode item) => AnyOf(item, new JsonObject { ["type"] = "array", ["items"] = item.DeepClone() });

    private static JsonObject Word<T>()
        where T : struct, Enum => AnyOf(Enumeration(Keyword.All<T>()), Ref("column"));

    private static JsonObject Suggest(IEnumerable<string> words) => AnyOf(Enumeration(words), Ref("value"));

    private static JsonObject MapOf(JsonNode value) => new() { ["type"] = "object", ["additionalProperties"] = value };

    private static JsonObject Quirks(Func<QuirkDefinition, JsonObject> value)
    {
        var properties = Catalogue.Shipped.Quirks.Values.Select(quirk =>
            KeyValuePair.Create(quirk.Name, (JsonNode?)Described(value(quirk), quirk.About)));
        return new JsonObject { ["type"] = "object", ["properties"] = new JsonObject(properties) };
    }

    private static JsonObject Described(JsonObject schema, string? description)
    {
        if (description is not null)
        {
            schema["description"] = description;
        }

        return schema;
    }

    private string DefineCases()
    {
        definitions["rules"] = Many(Suggest(Catalogue.Shipped.Rules.Keys));
        definitions["pages"] = AnyOf(Many(Suggest(Keyword.All<PageSet>())), Record(PageChoice.Keys, ["set"], [], []));
        definitions["needs"] = Many(AnyOf(Word<Need>(), Ref("when")));
        definitions["pc"] = Suggest(Keyword.All<PageControl>());
        definitions["when"] = AnyOf(Conditions(), Ref("column"));
        Define("layout-row", CheckReader.LayoutKeys, ["codes"], [], new() { ["format"] = Word<LayoutFormat>() });
        Define("expectation", StepReader.ExpectationKeys, [], ["Condition", "Check"], new()
        {
            ["when"] = Ref("when"),
            ["rules"] = Ref("rules"),
            ["after"] = Word<Ending>(),
            ["status"] = Many(Suggest(Keyword.All<ScsiStatus>())),
            ["sense"] = Many(Suggest(SenseCode.Names)),
            ["parameters"] = AnyOf(MapOf(Suggest(CheckReader.ValueWords)), Ref("column")),
            ["well-formed"] = Many(Suggest(Keyword.All<Aspects>())),
            ["directory"] = Word<DirectoryRule>(),
            ["layout"] = AnyOf(Enumeration(["described"]), Many(Ref("layout-row"))),
            ["control"] = MapOf(Ref("value")),
            ["written"] = Suggest(Keyword.All<WriteResult>()),
            ["only"] = Word<ParameterKind>(),
            ["to"] = Word<ClearedTo>(),
        });
        Define("log-sense", LogStepReader.SenseKeys, ["page"], [], new() { ["page"] = Ref("pages"), ["pc"] = Ref("pc") });
        Define("parameter", LogStepReader.ParameterKeys, ["code"], [], new() { ["value"] = Suggest(LogStepReader.ValueWords) });
        Define("list-page", LogStepReader.PageKeys, ["page"], [], new() { ["parameters"] = Many(Ref("parameter")) });
        Define("bit", LogStepReader.BitKeys, LogStepReader.BitKeys, [], []);
        Define(
            "log-select",
            LogStepReader.SelectKeys,
            [],
            [],
            new() { ["pc"] = Ref("pc"), ["list"] = Many(Ref("list-page")), ["set-bit"] = Ref("bit") });
        Define("step", StepReader.Keys, [], ["Action", "With any action"], new()
        {
            ["log-sense"] = Ref("log-sense"),
            ["log-select"] = Ref("log-select"),
            ["attention"] = Enumeration(["gather"]),
            ["fixture"] = Word<Fixture>(),
            ["find"] = Word<Subject>(),
            ["expect"] = Many(Ref("expectation")),
            ["also"] = Many(Ref("expectation")),
            ["skip-unless"] = Ref("expectation"),
        });
        Define("case", CaseReader.Keys, ["id", "steps"], ["Key"], new()
        {
            ["covers"] = Ref("rules"),
            ["when"] = Ref("when"),
            ["needs"] = Ref("needs"),
            ["for-each-page"] = Ref("pages"),
            ["table"] = new JsonObject { ["type"] = new JsonArray("array", "object") },
            ["steps"] = Many(Ref("step")),
        });
        Define("rule", Catalogue.RuleKeys, ["id", "text"], [], []);
        Define("manual", Catalogue.ManualKeys, Catalogue.ManualKeys, [], new() { ["rules"] = Many(Ref("rule")) });
        Define("quirk", Catalogue.QuirkKeys, ["name", "about", "values", "assumed"],
            [], new() { ["values"] = MapOf(Ref("value")), ["defects"] = MapOf(Ref("value")) });
        return Text("scsi-conform cases", Record(CaseReader.FileKeys, [], [], new()
        {
            ["needs"] = Ref("needs"),
            ["cases"] = Many(Ref("case")),
            ["manuals"] = Many(Ref("manual")),
            ["quirks"] = Many(Ref("quirk")),
        }));
    }

    private string DefineProfile()
    {
        definitions["rules"] = Many(Suggest(Catalogue.Shipped.Rules.Keys));
        definitions["source"] = Suggest(Keyword.All<Evidence>());
        definitions["fact"] = Record(ProfileReader.FactKeys, ["value", "source"], ["Key of a fact"], new() { ["source"] = Ref("source") });
        definitions["match"] = Record(ProfileReader.MatchKeys, [], [], []);
        definitions["parameter"] = Record(PageDefinitionReader.ParameterKeys, ["codes"], [], new()
        {
            ["source"] = Ref("source"),
            ["fields"] = Many(AnyMapping),
            ["values"] = AnyMapping,
        });
        var page = Record(
            PageDefinitionReader.PageKeys, [], ["Key of a page"],
            new() { ["parameters"] = Many(Ref("parameter")), ["source"] = Ref("source") });
        return Text("scsi-conform profile", Record(ProfileReader.Keys, [], ["Key | "], new()
        {
            ["extends"] = Suggest(ShippedProfiles.Names),
            ["inherited"] = Enumeration(["unread"]),
            ["match"] = Many(Ref("match")),
            ["family"] = Many(Ref("match")),
            ["manuals"] = Many(AnyMapping),
            ["new-quirks"] = Many(AnyMapping),
            ["cases"] = Many(AnyMapping),
            ["set-aside"] = MapOf(Record(OwnKnowledge.ReasonKeys, ["source", "note"], [], [])),
            ["sources"] = MapOf(Record(SourceReader.Keys, ["evidence"], [], new() { ["evidence"] = Enumeration(Keyword.All<Evidence>()) })),
            ["rules"] = MapOf(AnyOf(Ref("rules"), MapOf(Ref("value")))),
            ["overrides"] = Ref("rules"),
            ["barred"] = MapOf(Record(ProfileReader.BarKeys, [], [], [])),
            ["quirks"] = Quirks(quirk => Many(new JsonObject
            {
                ["$ref"] = "#/$defs/fact",
                ["properties"] = new JsonObject { ["value"] = Many(Enumeration(quirk.Values)) },
            })),
            ["pages"] = MapOf(AnyOf(page, new JsonObject { ["type"] = "null" }, Ref("values"))),
            ["emulator"] = Record(ProfileReader.EmulatorKeys, [], [], new() { ["device-type"] = Suggest(["disk", "tape", "changer"]) }),
        }));
    }

    private static JsonObject AnyMapping => new() { ["type"] = "object" };

    // A column of a table can be part of a quirk's name, as in select.$name.
    private static JsonObject Conditions()
    {
        var conditions = Quirks(quirk => Many(AnyOf(Enumeration(quirk.Values), Ref("column"))));
        conditions["properties"]![Condition.LogSelectKey] = Word<Ending>();
        conditions["patternProperties"] = new JsonObject { [@"\$"] = true };
        return conditions;
    }

    // In a case, a column of its table can stand for any part, and for a key.
    private void Define(string name, string[] keys, string[] required, string[] headings, Dictionary<string, JsonObject> shapes)
    {
        var record = Record(keys, required, headings, shapes);
        record["patternProperties"] = new JsonObject { [@"^\$"] = true };
        definitions[name] = AnyOf(record, Ref("column"));
    }

    private JsonObject Record(string[] keys, string[] required, string[] headings, Dictionary<string, JsonObject> shapes)
    {
        Assert.That(shapes.Keys.Concat(required), Is.All.AnyOf(keys));
        var rows = tables.Where(table => headings.Any(heading => table.StartsWith($"| {heading}", StringComparison.Ordinal)))
            .SelectMany(table => table.Split('\n')).Select(row => row.Split('|', StringSplitOptions.TrimEntries)).ToList();
        string? Meaning(string key) =>
            rows.Find(cells => cells[1].Contains($"`{key}`", StringComparison.Ordinal)) is { } row ? $"{row[1]}: {row[2]}" : null;
        return new JsonObject
        {
            ["type"] = "object",
            ["required"] = new JsonArray([.. required.Select(key => (JsonNode)key)]),
            ["additionalProperties"] = false,
            ["properties"] = new JsonObject(keys.Select(key =>
                KeyValuePair.Create(key, (JsonNode?)Described(shapes.GetValueOrDefault(key) ?? Ref("values"), Meaning(key))))),
        };
    }

    // Small parts stay on one line, which keeps the file short and its diffs readable.
    private string Text(string title, JsonObject root)
    {
        root.Insert(0, "$schema", "https://json-schema.org/draft/2020-12/schema");
        root.Insert(1, "title", title);
        root["$defs"] = definitions;
        return Write(root, "") + "\n";

        static string Write(JsonNode? node, string indent)
        {
            var (line, inner) = (node!.ToJsonString(Layout), indent + "  ");
            return line.Length <= 400 ? line : node switch
            {
                JsonObject map =>
                    $"{{\n{string.Join(",\n", map.Select(entry => $"{inner}\"{entry.Key}\": {Write(entry.Value, inner)}"))}\n{indent}}}",
                JsonArray list when list[0] is JsonObject =>
                    $"[\n{string.Join(",\n", list.Select(item => inner + Write(item, inner)))}\n{indent}]",
                _ => line,
            };
        }
    }
}
