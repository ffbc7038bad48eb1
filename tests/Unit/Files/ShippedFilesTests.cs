using System.Collections;
using System.Reflection;
using ScsiConform.Specs;

namespace ScsiConform.Tests.Files;

/// <summary>The build turns the shipped YAML into C#. These tests read the same files as a user's, and compare every value.</summary>
internal sealed class ShippedFilesTests
{
    [Test]
    public void Each_file_is_there_to_be_shown([Values("suites", "profiles", "pages")] string folder)
    {
        Assert.That(NamesIn(folder), Is.Not.Empty);
        Assert.That(NamesIn(folder).Select(ShippedFiles.Text), Is.EqualTo(NamesIn(folder).Select(TextOf)));
    }

    [Test]
    public void The_compiled_cases_rules_and_quirks_are_those_of_the_files()
    {
        var problems = new Problems();
        Fields[] files = [.. NamesIn("suites").Select(name => new Fields(Parse(name), "a suite file", CaseReader.FileKeys, problems))];
        var catalogue = new Catalogue([], []).With(files, problems);
        var reader = new CaseReader(catalogue, problems, isShipped: true);
        Array.ForEach(files, reader.Read);
        problems.ThrowIfAny();

        AssertSame(Suite.Shipped.Cases, reader.Cases);
        AssertSame(Catalogue.Shipped.Rules, catalogue.Rules);
        AssertSame(Catalogue.Shipped.Quirks, catalogue.Quirks);
    }

    [Test]
    public void The_compiled_profiles_are_those_of_the_files()
    {
        Assert.That(ShippedProfiles.Names.Select(name => $"profiles/{name}.yaml"), Is.EqualTo(NamesIn("profiles")));
        foreach (var entry in ShippedData.Profiles)
        {
            var read = ProfileLoader.Parse(entry.Name, TextOf($"profiles/{entry.Name}.yaml"));
            AssertSame(entry.Profile.Value, read);
            AssertSame(entry.Matches, read.Matches);
            AssertSame(entry.Family, read.Family);
        }
    }

    [Test]
    public void The_compiled_pages_are_those_of_the_files()
    {
        Assert.That(PageFile.Names.Select(name => $"pages/{name}.yaml"), Is.EqualTo(NamesIn("pages")));
        foreach (var file in ShippedData.PageFiles)
        {
            var problems = new Problems();
            var entries = Parse($"pages/{file.Name}.yaml").Entries(file.Name, problems).ToLookup(entry => entry.Key.Text == "sources");
            var reader = new PageDefinitionReader(new SourceReader(entries[true].Single().Value, problems), problems);
            var read = entries[false].Select((entry, index) =>
                reader.Read(
                    file.Entries[index].Pages, new Fields(entry.Value, "a page", PageDefinitionReader.PageKeys, problems), file.Find));
            AssertSame(file.All, read);
        }
    }

    [Test]
    public void What_was_one_object_stays_one()
    {
        Assert.That(ShippedProfiles.Get("seagate-sas").Parent, Is.SameAs(ShippedProfiles.Get("spc-4")));
        Assert.That(ShippedProfiles.Get("spc-4").Catalogue, Is.SameAs(Catalogue.Shipped));
        var expectations = Suite.Shipped.Cases.SelectMany(one => one.Steps).SelectMany(step => step.Expectations);
        Assert.That(expectations.SelectMany(expectation => expectation.Checks), Has.Some.SameAs(StatusCheck.Good));
    }

    private static string[] NamesIn(string folder) =>
    [
        .. Directory.GetFiles(Repository.PathOf(folder), "*.yaml", SearchOption.AllDirectories)
            .Select(path => $"{folder}/{Path.GetRelativePath(Repository.PathOf(folder), path).Replace('\\', '/')}")
            .Order(StringComparer.Ordinal),
    ];

    private static string TextOf(string name) => File.ReadAllText(Repository.PathOf(name));

    private static Node Parse(string name) => YamlFile.Parse(name, TextOf(name), new Problems())!;

    private static void AssertSame(object compiled, object read) =>
        Assert.That(Leaves(compiled, "").ToList(), Is.EqualTo(Leaves(read, "").ToList()));

    /// <summary>Each plain value in an object, with its path. It goes by the private fields, of which the build knows nothing.</summary>
    private static IEnumerable<string> Leaves(object? value, string path) => value switch
    {
        null or string or bool or IFormattable or Catalogue => [$"{path} = {value}"],
        ReadOnlyMemory<byte> bytes => Leaves(bytes.ToArray(), path),
        Lazy<Step[]> steps => Leaves(steps.Value, path),
        IEnumerable items => items.Cast<object>().SelectMany((item, index) => Leaves(item, $"{path}[{index}]")),
        _ => FieldsOf(value.GetType()).SelectMany(field => Leaves(field.GetValue(value), $"{path}.{field.Name}"))
            .Prepend($"{path} is {value.GetType().Name}"),
    };

    private static IEnumerable<FieldInfo> FieldsOf(Type? type) => type is null
        ? []
        : type.GetFields(BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.DeclaredOnly)
            .Concat(FieldsOf(type.BaseType));
}
