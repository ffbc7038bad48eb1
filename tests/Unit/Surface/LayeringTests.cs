using System.Text.RegularExpressions;

namespace ScsiConform.Tests.Surface;

/// <summary>Data flows one way. The sources are read as text, so that the test sees folders, which the compiler does not.</summary>
internal sealed partial class LayeringTests
{
    private static readonly string[] Layers =
        ["Text", "Scsi", "Specs", "Transcripts", "Judging", "Execution", "Reports", "Decoding", "Probing"];

    private static readonly Lazy<SourceFile[]> Sources = new(() =>
    [
        .. from path in Directory.EnumerateFiles(Repository.PathOf("src"), "*.cs", SearchOption.AllDirectories)
           let name = Path.GetRelativePath(Repository.PathOf("src"), path).Replace('\\', '/')
           where !name.Contains("/obj/", StringComparison.Ordinal)
           select new SourceFile(name, Prose().Replace(File.ReadAllText(path), "")),
    ]);

    [Test]
    public void A_folder_of_the_harness_uses_only_those_before_it()
    {
        int LayerOf(SourceFile file) =>
            file.Name.Split('/') is ["Harness", var folder, _, ..] ? Array.IndexOf(Layers, folder) : Layers.Length;
        var harness = Sources.Value.Where(file => file.Name.StartsWith("Harness/", StringComparison.Ordinal)).ToList();
        Assert.That(harness.Where(file => LayerOf(file) < 0).Select(file => file.Name), Is.Empty, "a new folder needs its place");
        Assert.That(Uses(harness).Where(use => LayerOf(use.Of) > LayerOf(use.By)).Select(use => use.ToString()), Is.Empty);
    }

    [Test]
    public void No_folders_use_each_other([Values("Harness", "Transports", "Cli")] string project)
    {
        var uses = Uses([.. Sources.Value.Where(file => file.Name.StartsWith(project + "/", StringComparison.Ordinal))])
            .Where(use => use.By.Folder != use.Of.Folder)
            .DistinctBy(use => (use.By.Folder, use.Of.Folder))
            .ToList();
        Assert.That(uses, Is.Not.Empty);

        // What is left after taking away, again and again, the folders that nothing uses or that use nothing is a circle.
        while (uses.RemoveAll(use =>
            !uses.Exists(other => other.By.Folder == use.Of.Folder) || !uses.Exists(other => other.Of.Folder == use.By.Folder)) > 0)
        {
        }

        Assert.That(uses.Select(use => use.ToString()), Is.Empty);
    }

    [Test]
    public void Judging_does_no_input_or_output()
    {
        var judging = Sources.Value.Where(file => file.Name.Split('/')[1] is "Judging" or "Transcripts").ToList();
        Assert.That(judging, Is.Not.Empty);
        Assert.That(judging.SelectMany(file => Outside().Matches(file.Code).Select(match => $"{file.Name}: {match}")), Is.Empty);
    }

    [Test]
    public void Only_the_severity_policy_says_whether_a_finding_can_fail_a_drive() => Assert.That(
        Sources.Value.Where(file =>
            file.Name.Split('/')[1] is "Judging" or "Execution" && SetsSeverity().IsMatch(file.Code)).Select(file => file.Name),
        Is.EqualTo(["Harness/Judging/Severity/SeverityPolicy.cs"]));

    private static IEnumerable<Use> Uses(List<SourceFile> files)
    {
        var homes = files.SelectMany(file => Declaration().Matches(file.Code).Select(match => (Type: match.Groups[1].Value, File: file)))
            .ToLookup(entry => entry.Type, entry => entry.File);
        return from file in files
               from type in Reference().Matches(file.Code).Select(match => match.Value).Distinct()
               from home in homes[type]
               where !homes[type].Any(other => other.Folder == file.Folder)
               where file.Sees(home)
                   && !Regex.IsMatch(file.Code, $@"\b(class|record|struct|enum) {type}\b|[\w>?\]] {type}\b(?! \w)\s*[({{=,)]")
               select new Use(file, home, type);
    }

    [GeneratedRegex("""//.*|(?<!\$)"(?:[^"\\\n]|\\.)*(?<!')"|(?<=\$"|\})[^{}"\n;]*(?=\{\w|")""")]
    private static partial Regex Prose();

    [GeneratedRegex(@"^(?:internal|public) (?:[a-z]+ )*(?:class|record|struct|enum|interface) ([A-Z]\w+)", RegexOptions.Multiline)]
    private static partial Regex Declaration();

    // A name after a dot, before "=" or alone on a line is a member's.
    [GeneratedRegex(@"(?<![\w.])[A-Z]\w+\b(?! =[ \n]|:|,\n)")]
    private static partial Regex Reference();

    [GeneratedRegex(
        @"\b(IScsiTransport|File|Directory|Stream|Console|Process|Environment|Thread|Stopwatch|Random)\.[A-Z]|\bIScsiTransport\b|\.(Utc)?Now\b")]
    private static partial Regex Outside();

    [GeneratedRegex(@"\bIsWarning = ")]
    private static partial Regex SetsSeverity();

    private sealed record SourceFile(string Name, string Code)
    {
        public string Folder { get; } = Name[..Name.LastIndexOf('/')];

        private string Namespace { get; } = Code.Split('\n').FirstOrDefault(line =>
            line.StartsWith("namespace ", StringComparison.Ordinal))?[10..^1] ?? "";

        public bool Sees(SourceFile other) =>
            $"{Namespace}.".StartsWith($"{other.Namespace}.", StringComparison.Ordinal)
                || Code.Contains($"using {other.Namespace};", StringComparison.Ordinal);
    }

    private sealed record Use(SourceFile By, SourceFile Of, string Type)
    {
        public override string ToString() => $"{By.Name} uses {Type} of {Of.Folder}";
    }
}
