using System.CommandLine;
using ScsiConform.Cli.Explaining;
using ScsiConform.Cli.Output;

namespace ScsiConform.Cli.Commands;

/// <summary><c>list</c>: shows what the tool knows.</summary>
internal static class ListCommand
{
    public static Command Create()
    {
        var topic = new Argument<string?>("TOPIC")
        {
            Description = "profiles, cases, coverage (the rules), quirks, pages or faults. With none, profiles and cases.",
            Arity = ArgumentArity.ZeroOrOne,
        };
        var suites = new SuiteOptions();
        var profiles = Flag.Many("--profile", "NAME|FILE", "Only what concerns this profile.");
        var filters = Flag.Many("--filter", "GLOB", "Only the entries whose name matches, or that belong with this rule or case.");
        var command = new Command(
            "list", "List the profiles, cases, rules, quirks, log pages or emulator faults.") { topic, profiles, filters };
        suites.All.ToList().ForEach(command.Add);
        command.SetAction(parsed =>
        {
            var known = KnowledgeOptions.Read(parsed, suites, parsed.GetValue(profiles));
            var (word, patterns) = (parsed.GetValue(topic), parsed.GetValue(filters) ?? []);
            List<string> Lines(Listing listing) => word is not null
                ? listing.Of(word)
                : [.. Headed("Profiles:", listing.Of("profiles")).Concat(Headed("Cases:", listing.Of("cases"))).Skip(1)];
            if (Array.Find(patterns, pattern => Lines(new Listing(known, [pattern])).Count == 0) is { } idle)
            {
                throw new InputException($"--filter: nothing in {word ?? "profiles or cases"} matches '{idle}'; * stands for any text");
            }

            Terminal.Write(parsed.InvocationConfiguration.Output, terminal => Lines(new Listing(known, patterns)).ForEach(terminal.Line));
            return ExitStatus.Success;
        });
        return command;
    }

    private static List<string> Headed(string heading, List<string> lines) => lines.Count == 0 ? [] : ["", heading, .. lines];
}
