using System.Text.Json;
using System.Text.Json.Nodes;
using Json.Schema;
using ScsiConform.Specs;

namespace ScsiConform.Tests;

/// <summary>A base for tests that each need an empty folder.</summary>
internal abstract class FolderTests
{
    private static readonly Dictionary<string, JsonSchema> Schemas = [];

    protected string Folder { get; private set; } = "";

    [SetUp]
    public void MakeFolder() => Folder = Directory.CreateTempSubdirectory("scsi-conform-").FullName;

    [TearDown]
    public void RemoveFolder() => Directory.Delete(Folder, recursive: true);

    protected static string Sample(string name) => Repository.PathOf($"tests/Unit/Surface/Samples/{name}");

    /// <summary>The path of a program. Without it the test is ignored, except in CI.</summary>
    protected static string Program(string name)
    {
        var path = (Environment.GetEnvironmentVariable("PATH") ?? "")
            .Split(Path.PathSeparator)
            .Select(folder => Path.Join(folder, name))
            .FirstOrDefault(File.Exists);
        if (path is null && Environment.GetEnvironmentVariable("CI") is null)
        {
            Assert.Ignore($"{name} is not installed");
        }

        return path ?? throw new FileNotFoundException($"{name} is not installed");
    }

    protected static bool Fits(string schema, string json)
    {
        lock (Schemas)
        {
            Schemas[schema] = Schemas.GetValueOrDefault(schema)
                ?? JsonSchema.FromFile(Repository.PathOf($"schemas/{schema}.schema.json"), new BuildOptions { SchemaRegistry = new() });
            using var document = JsonDocument.Parse(json);
            return Schemas[schema].Evaluate(document.RootElement).IsValid;
        }
    }

    /// <summary>A YAML file as an editor would give it to a schema.</summary>
    protected static string JsonOf(string path)
    {
        static JsonNode? Convert(Node node) => node switch
        {
            Mapping mapping => new JsonObject(mapping.Entries.Select(entry => KeyValuePair.Create(entry.Key.Text, Convert(entry.Value)))),
            Sequence sequence => new JsonArray([.. sequence.Items.Select(Convert)]),
            Scalar { Text: [_, ..] text } => int.TryParse(text, out var number) ? JsonValue.Create(number) : JsonValue.Create(text),
            _ => null,
        };
        return Convert(YamlFile.Read(path, new Problems())!)!.ToJsonString();
    }

    protected string PathOf(string name) => Path.Join(Folder, name);

    protected string Save(string name, string text)
    {
        File.WriteAllText(PathOf(name), text);
        return PathOf(name);
    }
}
