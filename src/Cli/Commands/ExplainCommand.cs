using System.CommandLine;
using ScsiConform.Cli.Explaining;
using ScsiConform.Cli.Output;
using ScsiConform.Specs;

namespace ScsiConform.Cli.Commands;

/// <summary><c>explain</c>: all that the tool knows of one rule, case, quirk or page.</summary>
internal static class ExplainCommand
{
    public static Command Create()
    {
        var name = new Argument<string>("NAME")
        {
            Description = "A rule (STD-8), a case (log-sense.pointer.on-second), a quirk (sense.pointer) or a page (0Dh, 0Dh/01h).",
        };
        var suites = new SuiteOptions();
        var profiles = Flag.Many("--profile", "NAME|FILE", "Only what concerns this profile.");
        var command = new Command(
            "explain", "Show what a rule, case, quirk or page says, its source, and how drives differ.") { name, profiles };
        suites.All.ToList().ForEach(command.Add);
        command.SetAction(parsed =>
        {
            var lines = new Explainer(KnowledgeOptions.Read(parsed, suites, parsed.GetValue(profiles)))
                .Explain(parsed.GetRequiredValue(name));
            Terminal.Write(parsed.InvocationConfiguration.Output, terminal => lines.ForEach(terminal.Line));
            return ExitStatus.Success;
        });
        return command;
    }
}

/// <summary>Reads the cases and profiles that <c>list</c>, <c>explain</c> and <c>compare</c> are about.</summary>
internal static class KnowledgeOptions
{
    /// <exception cref="InputException">A file cannot be read or has mistakes.</exception>
    public static Knowledge Read(ParseResult parsed, SuiteOptions suites, string[]? names, string asked = "--profile")
    {
        var problems = new Problems();
        var (suite, _) = suites.Read(parsed, null, problems);
        List<Profile> profiles =
            [.. (names ?? []).Select(name => ProfileLoader.Load(name, suite.Catalogue, asked, problems)).OfType<Profile>()];
        problems.ThrowIfAny();
        return new Knowledge(suite, profiles);
    }
}
