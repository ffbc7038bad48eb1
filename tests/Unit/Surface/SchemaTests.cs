using ScsiConform.Specs;
using ScsiConform.Text;

namespace ScsiConform.Tests.Surface;

internal sealed class SchemaTests : FolderTests
{
    [OneTimeSetUp]
    public void The_schemas_are_current()
    {
        Repository.AssertCurrent("schemas/cases.schema.json", EditorSchemas.Cases());
        Repository.AssertCurrent("schemas/profile.schema.json", EditorSchemas.Profile());
    }

    [TestCase("cases", "suites")]
    [TestCase("profile", "profiles")]
    public void Every_shipped_file_fits(string schema, string folder)
    {
        var files = Directory.GetFiles(Repository.PathOf(folder), "*.yaml", SearchOption.AllDirectories);
        Assert.That(files, Is.Not.Empty);
        Assert.That(files.Where(file => !Fits(schema, JsonOf(file))), Is.Empty);
    }

    [TestCase("cases", "cases: [{id: a, steps: [{cdb: 00, expcet: {status: good}}]}]")]
    [TestCase("cases", "cases: [{id: a}]")]
    [TestCase("cases", "cases: [{id: a, steps: [{fixture: shake}]}]")]
    [TestCase("cases", "cases: [{id: a, when: {sense.pointer: sometimes}, steps: [{fixture: exercise}]}]")]
    [TestCase("profile", "quirks: {sense.pointer: {value: ignored}}")]
    [TestCase("profile", "quirks: {sense.pointer: {value: sometimes, source: manual}}")]
    [TestCase("profile", "extend: spc-4")]
    public void What_the_tool_refuses_does_not_fit(string schema, string text)
    {
        var file = Save("file.yaml", text);
        Assert.That(Fits(schema, JsonOf(file)), Is.False);
        Assert.That(() => schema == "cases" ? Suite.Load(file) : (object)Profile.Load(file), Throws.TypeOf<InputException>());
    }

    [Test]
    public void The_manual_names_every_key_and_word()
    {
        string[] cases =
        [
            .. CaseReader.Keys, .. StepReader.Keys, .. StepReader.ExpectationKeys, .. LogStepReader.SenseKeys, .. LogStepReader.SelectKeys,
            .. LogStepReader.PageKeys,
            .. LogStepReader.ParameterKeys, .. CheckReader.LayoutKeys, .. Keyword.All<Need>(), .. Keyword.All<Fixture>(),
            .. Keyword.All<Subject>(), .. Keyword.All<PageSet>(),
            .. Keyword.All<Variable>().Select(name => "$" + name),
        ];
        Assert.That(Unnamed("docs/cases.md", cases), Is.Empty);
        Assert.That(
            Unnamed(
                "docs/profiles.md",
                [.. ProfileReader.Keys, .. ProfileReader.FactKeys, .. ProfileReader.EmulatorKeys, .. ShippedProfiles.Names]),
            Is.Empty);
        Assert.That(Unnamed("docs/pages.md", [.. PageDefinitionReader.PageKeys, .. PageDefinitionReader.ParameterKeys]), Is.Empty);
    }

    private static IEnumerable<string> Unnamed(string guide, string[] words)
    {
        var text = File.ReadAllText(Repository.PathOf(guide));
        return words.Where(word =>
            !text.Contains($"`{word}`", StringComparison.Ordinal) && !text.Contains($"`{word}:", StringComparison.Ordinal));
    }
}
