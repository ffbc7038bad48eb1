using System.CommandLine;
using ScsiConform.Cli.Output;
using ScsiConform.Specs;
using ScsiConform.Text;
using ScsiConform.Transports.Emulator;

namespace ScsiConform.Cli.Commands;

/// <summary><c>list</c>: shows what the tool knows.</summary>
internal static class ListCommand
{
    private static readonly string[] Topics = ["profiles", "cases", "coverage", "quirks", "faults"];

    public static Command Create()
    {
        var topic = new Argument<string?>("TOPIC")
        {
            Description = "profiles, cases, coverage, quirks or faults. With none, profiles and cases.",
            Arity = ArgumentArity.ZeroOrOne,
        };
        var suites = Flag.Many("--suite", "PATH", "A file or a folder of cases, in place of the shipped ones.");
        var profiles = Flag.Many("--profile", "NAME|FILE", "Only what concerns this profile.");
        var filters = Flag.Many("--filter", "GLOB", "Only the cases whose id matches, or that cover this rule.");
        var command = new Command("list", "Show the profiles, cases, coverage of rules, quirks or faults.") { topic, suites, profiles, filters };
        command.SetAction(parsed =>
        {
            var suite = parsed.GetValue(suites) is [_, ..] paths ? Suite.Load(paths) : Suite.Shipped;
            var named = parsed.GetValue(profiles) is [_, ..] names
                ? names.Select(name => Profile.Load(name, suite.Catalogue)).ToList()
                : null;
            var listing = new Listing(suite, new CaseFilter(parsed.GetValue(filters) ?? []).Choose(suite), named);
            string[] lines = parsed.GetValue(topic) is { } word
                ? [.. listing.Of(word)]
                : ["Profiles:", .. listing.Of("profiles"), "", "Cases:", .. listing.Of("cases")];
            Terminal.Write(parsed.InvocationConfiguration.Output, terminal => Array.ForEach(lines, terminal.Line));
            return ExitStatus.Success;
        });
        return command;
    }

    private sealed class Listing(Suite suite, IReadOnlyList<CaseDefinition> cases, IReadOnlyList<Profile>? named)
    {
        private IEnumerable<Profile> Profiles => named ?? ShippedProfiles.All;

        public IEnumerable<string> Of(string topic) => Keyword.Fold(topic) switch
        {
            "profiles" => Columns(Profiles.Select(profile =>
                (profile.Name, profile.Title + (profile.Parent is { } parent ? $" (extends {parent.Name})" : "")))),
            "cases" => Columns(cases.Where(definition => named?.Any(profile => definition.WhyNotFor(profile) is null) ?? true)
                .Select(definition => (definition.Id, $"{definition.Title}{Rules(definition.Covers)}"))),
            "coverage" or "rules" => suite.Catalogue.Rules.Values.Where(rule => Binds(rule.Id)).SelectMany(Coverage),
            "quirks" => suite.Catalogue.Quirks.Values.SelectMany(quirk =>
                Columns(quirk.Values.Zip(quirk.Meanings)).Select(line => $"    {line}").Prepend($"{quirk.Name}: {quirk.About}")),
            "faults" => Columns(FaultCatalogue.All.Where(fault => named?.Any(fault.AppliesTo) ?? true)
                .Select(fault => (fault.Id, $"{fault.Description}{Rules(fault.Breaks)}"))),
            _ => throw new InputException($"list: {Keyword.Unknown("topic", topic, Topics)}"),
        };

        private static IEnumerable<string> Columns(IEnumerable<(string Name, string Text)> lazy)
        {
            var rows = lazy.ToList();
            var width = rows.Select(row => row.Name.Length).DefaultIfEmpty().Max();
            return rows.Select(row => $"{row.Name.PadRight(width)}  {row.Text}");
        }

        private static string Listed(IEnumerable<string> names) => string.Join(", ", names.DefaultIfEmpty("none"));

        private bool Binds(string rule) => named?.Any(profile => profile.Rules.ContainsKey(rule)) ?? true;

        private string Rules(IEnumerable<string> rules) => rules.Any(Binds) ? $" [{Listed(rules.Where(Binds))}]" : "";

        private IEnumerable<string> Coverage(Rule rule)
        {
            var bound = Profiles.Where(profile => profile.Rules.ContainsKey(rule.Id))
                .ToLookup(profile => profile.Rules[rule.Id].IsFirm, profile => profile.Name);
            return
            [
                $"{rule.Id}  {rule.Text}",
                $"    source      {rule.Source} {rule.Section}",
                $"    cases       {Listed(cases.Where(definition => definition.Covers.Contains(rule.Id)).Select(definition => definition.Id))}",
                $"    can fail    {Listed(bound[true])}",
                $"    only warns  {Listed(bound[false])}",
            ];
        }
    }
}
