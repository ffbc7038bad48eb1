using System.Text.RegularExpressions;
using ScsiConform.Specs;
using ScsiConform.Tests.CommandLine;

namespace ScsiConform.Tests.Surface;

/// <summary>The manual is true: its examples run, its links lead somewhere, and its generated parts are current.</summary>
internal sealed partial class ManualTests : ToolTests
{
    private static IEnumerable<string> Pages =>
    [
        "README.md",
        "lab/README.md",
        .. Directory.GetFiles(Repository.PathOf("docs"), "*.md").Select(file => $"docs/{Path.GetFileName(file)}"),
    ];

    private static IEnumerable<string> PagesWithCommands => Pages.Where(page => Command().IsMatch(Text(page)));

    /// <summary>A YAML example that starts with a file name is saved under it. The example device stands in for every drive.</summary>
    [Category("sweep")]
    [TestCaseSource(nameof(PagesWithCommands))]
    public void The_examples_run(string page)
    {
        foreach (Match file in NamedFile().Matches(Text(page)))
        {
            Save(file.Groups["name"].Value, file.Groups["text"].Value);
        }

        Run("run", "--target", Device(), "--json", PathOf("old.json")).With(0);
        File.Copy(PathOf("old.json"), PathOf("new.json"));
        foreach (Match command in Command().Matches(Text(page)))
        {
            var words = command.Groups["word"].Captures.Select(word => word.Value.Trim('\'')).Select(word =>
                word.StartsWith("/dev/", StringComparison.Ordinal) ? Device(serial: Path.GetFileName(word))
                    : word.StartsWith("exec:", StringComparison.Ordinal) ? Device()
                    : word);
            using var tool = Start(words);
            var ending = Finish(tool);
            Assert.That(
                ending.Status, Is.EqualTo(command.Groups["fails"].Success ? 1 : 0), $"{command.Value}\n{ending.Error}{ending.Output}");
        }
    }

    [TestCaseSource(nameof(Pages))]
    public void The_links_lead_somewhere(string page)
    {
        bool Leads(Match link)
        {
            var target = link.Groups["file"].Length == 0 ? page : Path.Join(Path.GetDirectoryName(page), link.Groups["file"].Value);
            return Path.Exists(Repository.PathOf(target))
                && (!link.Groups["heading"].Success || Headings(target).Contains(link.Groups["heading"].Value));
        }

        Assert.That(Link().Matches(Text(page)).Where(link => !Leads(link)).Select(link => link.Value), Is.Empty);
    }

    [Test]
    public void The_failure_that_the_manual_shows_is_what_the_tool_prints()
    {
        // The counts and the time depend on the emulator's pages and on the machine.
        static string Shape(string text) => string.Concat(text.Where(letter => !char.IsAsciiDigit(letter)));
        var shown = Text("docs/reports.md").Split("```text\n")[1].Split("\n\n")[1];
        Assert.That(Shape(Run("run", "--profile", "spc-4", "--fault", "pointer.ignored").With(1)), Does.Contain(Shape(shown)));
    }

    [Test]
    public void The_table_of_quirks_is_current()
    {
        var groups = ShippedProfiles.All.GroupBy(profile => !profile.Matches.Any(match => match.NamesDrive) ? "Standards"
            : profile.Emulator.DeviceType == 0 ? "Disks"
            : "Tapes");
        Repository.AssertCurrent("docs/quirks.md", $"""
            # Drives against quirks

            This page is generated from [the profiles](profiles.md). Italics mark evidence that can only warn, and an empty cell
            means that every source is silent. [suites/quirks.yaml](../suites/quirks.yaml) says what each value means.

            {string.Join('\n', groups.OrderBy(group => group.Key).Select(group => $"## {group.Key}\n\n{Profiles.QuirkMarkdown.Table([.. group])}"))}
            """);
    }

    private static string Text(string page) => File.ReadAllText(Repository.PathOf(page)).ReplaceLineEndings("\n");

    private static IEnumerable<string> Headings(string page) => Text(page).Split('\n').Where(line => line.StartsWith('#'))
        .Select(line => string.Concat(line.TrimStart('#', ' ')
        .ToLowerInvariant()
        .Replace(' ', '-')
        .Where(letter => char.IsLetterOrDigit(letter) || letter is '-' or '_')));

    [GeneratedRegex(@"^(?: +- (?:run: )?)?scsi-conform(?: (?<word>'[^']*'|[^ \n#']+))+(?<fails> +# exits 1)?", RegexOptions.Multiline)]
    private static partial Regex Command();

    [GeneratedRegex(@"```yaml\n# (?<name>\S+\.yaml)\n(?<text>.*?)```", RegexOptions.Singleline)]
    private static partial Regex NamedFile();

    [GeneratedRegex(@"\]\((?!https:)(?<file>[^)#]*)(?:#(?<heading>[^)]+))?\)")]
    private static partial Regex Link();
}
