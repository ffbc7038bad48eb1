using System.CommandLine;
using ScsiConform.Cli.Output;
using ScsiConform.Reports;
using ScsiConform.Specs;
using ScsiConform.Text;

namespace ScsiConform.Cli.Commands;

/// <summary><c>validate</c>: names every mistake in a set of files, and sends no command.</summary>
internal static class ValidateCommand
{
    private enum Kind
    {
        Cases,
        Profile,
        Waivers,
    }

    public static Command Create()
    {
        var paths = new Argument<string[]>("PATH")
        {
            Description = "Files of cases, profiles or waivers, or folders of them. With none, the shipped files.",
        };
        var suites = new SuiteOptions();
        var profiles = Flag.Many("--profile", "NAME|FILE", "A profile.");
        var waivers = Flag.Many("--waivers", "FILE", "A file of waivers.");
        var command = new Command("validate", "Check cases, profiles and waivers without a device.") { paths, profiles, waivers };
        suites.All.ToList().ForEach(command.Add);
        command.SetAction(parsed =>
        {
            var problems = new Problems();
            var found = YamlFolder.Files(parsed.GetValue(paths) ?? [], problems).ToLookup(KindOf);
            string[] Of(Kind kind, IEnumerable<string>? given) => [.. found[kind], .. given ?? []];
            var summary = Check(
                Of(Kind.Cases, suites.Replacing(parsed)),
                suites.Adding(parsed),
                Of(Kind.Profile, parsed.GetValue(profiles)),
                Of(Kind.Waivers, parsed.GetValue(waivers)),
                problems);
            Terminal.Write(parsed.InvocationConfiguration.Output, terminal => terminal.Line(summary));
            return ExitStatus.Success;
        });
        return command;
    }

    private static string Check(string[] suites, string[] added, string[] profiles, string[] waiverFiles, Problems problems)
    {
        var isShipped = suites.Length + added.Length + profiles.Length + waiverFiles.Length == 0;

        // Only cases that will join the shipped ones must keep clear of their ids.
        var isJoined = isShipped || (added.Length > 0 && suites.Length == 0);
        var suite = isJoined ? Suite.Load([], added, null, problems).Suite : Suite.Load([.. suites, .. added], problems);
        var loaded = (isShipped ? ShippedProfiles.Names : profiles)
            .Select(name => ProfileLoader.Load(name, suite.Catalogue, "--profile", problems)).OfType<Profile>().ToList();
        var all = loaded.Select(profile => suite.For(profile, problems)).Append(suite).ToList();
        var waivers = waiverFiles.SelectMany(path => Waiver.Read(path, problems)).ToList();
        waivers.FindAll(waiver => !all.Exists(each => Matches(waiver, each))).ForEach(waiver => waiver.Check(Suite.Shipped, problems));
        problems.ThrowIfAny();
        var cases = all.SelectMany(each => each.CaseIds).Distinct().Count() - (isJoined && !isShipped ? Suite.Shipped.Cases.Length : 0);
        return $"No mistakes in {cases.Counted("case")}, {loaded.Count.Counted("profile")} and {waivers.Count.Counted("waiver")}.";
    }

    private static bool Matches(Waiver waiver, Suite suite)
    {
        var problems = new Problems();
        waiver.Check(suite, problems);
        return problems.Count == 0;
    }

    // A file that cannot be parsed counts as cases, and reading it as such reports why.
    private static Kind KindOf(string path)
    {
        var entries = (YamlFile.Read(path, new Problems()) as Mapping)?.Entries ?? [];
        bool Has(params string[] keys) => entries.Any(entry => keys.Any(key => Keyword.Same(key, entry.Key.Text)));
        return Has("waivers") ? Kind.Waivers
            : Has([.. ProfileReader.Keys.Except(CaseReader.FileKeys)])
                || entries.Any(entry => Keyword.Same(entry.Key.Text, "quirks") && entry.Value is Mapping)
                ? Kind.Profile
            : Kind.Cases;
    }
}
