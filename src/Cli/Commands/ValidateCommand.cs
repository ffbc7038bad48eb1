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
        var suites = Flag.Many("--suite", "PATH", "A file or a folder that holds cases.");
        var profiles = Flag.Many("--profile", "NAME|FILE", "A profile.");
        var waivers = Flag.Many("--waivers", "FILE", "A file of waivers.");
        var command = new Command("validate", "Check cases, profiles and waivers without a device.") { paths, suites, profiles, waivers };
        command.SetAction(parsed =>
        {
            var problems = new Problems();
            var found = YamlFolder.Files(parsed.GetValue(paths) ?? [], problems).ToLookup(KindOf);
            string[] Of(Kind kind, Option<string[]> option) => [.. found[kind], .. parsed.GetValue(option) ?? []];
            var summary = Check(Of(Kind.Cases, suites), Of(Kind.Profile, profiles), Of(Kind.Waivers, waivers), problems);
            Terminal.Write(parsed.InvocationConfiguration.Output, terminal => terminal.Line(summary));
            return ExitStatus.Success;
        });
        return command;
    }

    private static string Check(string[] suites, string[] profiles, string[] waivers, Problems problems)
    {
        var isShipped = suites.Length + profiles.Length + waivers.Length == 0;
        var suite = isShipped ? Suite.Shipped : Suite.Load(suites, problems);
        var profileCount = (isShipped ? ShippedProfiles.Names : profiles)
            .Count(name => ProfileLoader.Load(name, suite.Catalogue, "--profile", problems) is not null);
        var waiverCount = waivers.Sum(path => Waiver.Read(path, problems).Count);
        problems.ThrowIfAny();
        return $"No mistakes in {suite.Cases.Count.Counted("case")}, {profileCount.Counted("profile")} and {waiverCount.Counted("waiver")}.";
    }

    // A file that cannot be parsed counts as cases, and reading it as such reports why.
    private static Kind KindOf(string path)
    {
        var entries = (YamlFile.Read(path, new Problems()) as Mapping)?.Entries ?? [];
        bool Has(params string[] keys) => entries.Any(entry => keys.Any(key => Keyword.Same(key, entry.Key.Text)));
        return Has("waivers") ? Kind.Waivers
            : Has("cases", "manuals") ? Kind.Cases
            : Has([.. ProfileReader.Keys.Except(["format", "quirks"])])
                || entries.Any(entry => Keyword.Same(entry.Key.Text, "quirks") && entry.Value is Mapping)
                ? Kind.Profile
            : Kind.Cases;
    }
}
