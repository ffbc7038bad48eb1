using ScsiConform.Specs;

namespace ScsiConform.Tests.Files;

internal sealed class ShippedFilesTests
{
    [Test]
    public void What_the_build_compiled_is_what_the_files_say([Values("suites", "profiles")] string folder)
    {
        var names = Directory.GetFiles(Repository.PathOf(folder), "*.yaml", SearchOption.AllDirectories)
            .Select(path => $"{folder}/{Path.GetRelativePath(Repository.PathOf(folder), path).Replace('\\', '/')}");

        Assert.That(ShippedFiles.In(folder), Is.EqualTo(names.Order(StringComparer.Ordinal)));
        foreach (var name in names)
        {
            var text = File.ReadAllText(Repository.PathOf(name));
            Assert.That(ShippedFiles.Text(name), Is.EqualTo(text));
            Assert.That(Show(ShippedFiles.Read(name)), Is.EqualTo(Show(YamlFile.Parse(name, text, new Problems())!)));
        }
    }

    [Test]
    public void The_shipped_cases_have_no_mistakes_and_a_glance_tells_what_reading_them_does()
    {
        var problems = new Problems();
        var read = Suite.ReadShipped(problems);
        problems.ThrowIfAny();
        static string Outline(CaseDefinition one) =>
            $"{one.Id} {string.Join(',', one.Covers)} {string.Join(',', one.Quirks)} {one.SendsLogSelect} {one.Steps.Sum(step => step.Checks.Count())}";

        Assert.That(Suite.Shipped.Cases.Select(Outline), Is.EqualTo(read.Cases.Select(Outline)));
    }

    private static string Show(Node node) => $"{node.Location} " + node switch
    {
        Mapping mapping => $"{{{string.Join(',', mapping.Entries.Select(entry => $"{Show(entry.Key)}={Show(entry.Value)}"))}}}",
        Sequence sequence => $"[{string.Join(',', sequence.Items.Select(Show))}]",
        _ => ((Scalar)node).Text,
    };
}
