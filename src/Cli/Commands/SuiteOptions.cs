using System.CommandLine;
using ScsiConform.Specs;

namespace ScsiConform.Cli.Commands;

/// <summary><c>--suite</c> and <c>--add-suite</c>, for every command that reads cases or profiles.</summary>
internal sealed class SuiteOptions
{
    private readonly Option<string[]> replacing =
        Flag.Many("--suite", "PATH", "A file or a folder of cases, in place of the shipped ones.");
    private readonly Option<string[]> adding = Flag.Many(
        "--add-suite", "PATH", "A file or a folder of cases, rules and quirks, to add to the shipped ones.");

    public IEnumerable<Option> All => [replacing, adding];

    public string[] Replacing(ParseResult parsed) => parsed.GetValue(replacing) ?? [];

    public string[] Adding(ParseResult parsed) => parsed.GetValue(adding) ?? [];

    /// <summary>The files that are read, which no output may overwrite.</summary>
    public IEnumerable<string> Files(ParseResult parsed) => YamlFolder.Files([.. Replacing(parsed), .. Adding(parsed)], new Problems());

    /// <summary>The cases, with those of the profile if one is named.</summary>
    public (Suite Suite, Profile? Profile) Read(ParseResult parsed, string? profile, Problems problems) =>
        Suite.Load(Replacing(parsed), Adding(parsed), profile, problems);
}
