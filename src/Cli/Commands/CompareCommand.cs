using System.CommandLine;
using ScsiConform.Cli.Output;
using ScsiConform.Reports;
using ScsiConform.Specs;
using ScsiConform.Text;

namespace ScsiConform.Cli.Commands;

/// <summary><c>compare</c>: sets JSON reports, or profiles, side by side.</summary>
internal static class CompareCommand
{
    public static Command Create()
    {
        var inputs = new Argument<string[]>("INPUT")
        {
            Description = "Reports from --json, or profiles by name or file.",
            Arity = ArgumentArity.OneOrMore,
        };
        var html = new Option<string>("--html")
        {
            Description = "Also write the reports as one HTML file with a matrix.",
            HelpName = "FILE",
        };
        var all = new Option<bool>("--all") { Description = "Also show the rules and cases in which the drives agree." };
        var mask = new Option<bool>("--mask-serial") { Description = "Hide the drives' serial numbers." };
        var command = new Command(
            "compare", "Show where the drives of some reports differ, or where profiles do.") { inputs, html, all, mask };
        var suites = new SuiteOptions();
        suites.All.ToList().ForEach(command.Add);
        command.SetAction(parsed =>
        {
            var (names, output) = (parsed.GetRequiredValue(inputs), parsed.InvocationConfiguration.Output);
            if (names.Any(IsProfile))
            {
                CheckProfiles(names, parsed.GetValue(html));
                var profiles = KnowledgeOptions.Read(parsed, suites, names, asked: "compare").Named;

                // The table takes its quirks from the first profile's catalogue, and a file may bring quirks of its own.
                var widest = profiles.MaxBy(profile => profile.Catalogue.Quirks.Count)!.Catalogue;
                var table = QuirkTable.Compare([.. profiles.Select(profile => profile with { Catalogue = widest })]);
                Terminal.Write(output, terminal => terminal.Lines(table.TrimEnd()));
            }
            else
            {
                CompareReports(names, parsed.GetValue(html), parsed.GetValue(all), parsed.GetValue(mask), output);
            }

            return ExitStatus.Success;
        });
        return command;
    }

    private static bool IsProfile(string name) =>
        ShippedProfiles.Names.Any(shipped => Keyword.Same(shipped, name))
            || Path.GetExtension(name).ToLowerInvariant() is ".yaml" or ".yml";

    private static void CheckProfiles(string[] names, string? html)
    {
        if (names.FirstOrDefault(name => !IsProfile(name)) is { } other)
        {
            throw new InputException(Path.Exists(other)
                ? $"{other}: compare takes reports or profiles, but not both at once; a profile's file ends in .yaml"
                : $"compare: {Keyword.Unknown("profile", other, ShippedProfiles.Names)}");
        }

        if (names.Length == 1 || html is not null)
        {
            throw new InputException(html is null
                ? "compare: name two or more profiles"
                : "--html: only reports can be compared as HTML, not profiles");
        }
    }

    private static void CompareReports(string[] paths, string? html, bool all, bool maskSerials, TextWriter output)
    {
        var report = Merge(paths);
        report = maskSerials ? report.MaskSerials() : report;
        if (html is not null)
        {
            if (paths.Any(path => OutputFile.IsSame(path, html)))
            {
                throw new InputException($"--html: {html} is one of the reports to compare");
            }

            OutputFile.Write(html, stream => HtmlReport.Write(report, stream));
        }

        Terminal.Write(output, terminal => MatrixText.Write(new Matrix(report.Runs), terminal, all || report.Runs.Count == 1));
    }

    /// <summary>One report with every run. Hosts name their targets alike, so each run also gets its file's name.</summary>
    private static Report Merge(string[] paths)
    {
        var reports = Problems.Checked(problems => paths.Select(path => (Path: path, Report: JsonReport.Read(path, problems))).ToList());
        string Versions(Func<Report, string> version) =>
            string.Join(", ", reports.Select(file => version(file.Report)).Where(text => text.Length > 0).Distinct());
        return reports.Count == 1
            ? reports[0].Report
            : new Report([.. reports.SelectMany(file => file.Report.Runs.Select(run => run with { Origin = file.Path }))])
            {
                ToolVersion = Versions(report => report.ToolVersion),
                SuiteVersion = Versions(report => report.SuiteVersion),
            };
    }
}
