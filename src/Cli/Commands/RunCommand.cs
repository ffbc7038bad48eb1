using System.CommandLine;
using ScsiConform.Cli.Output;
using ScsiConform.Cli.Runs;
using ScsiConform.Reports;
using ScsiConform.Specs;

namespace ScsiConform.Cli.Commands;

/// <summary><c>run</c>: runs the cases on each target, and reports.</summary>
internal sealed class RunCommand
{
    private readonly DeviceOptions devices = new();
    private readonly Option<string> profile = Flag.One(
        "--profile", "NAME|FILE", "The profile that judges the device; chosen by INQUIRY by default.");
    private readonly Option<string[]> suites = Flag.Many("--suite", "PATH", "A file or a folder of cases, in place of the shipped ones.");
    private readonly Option<string[]> filters = Flag.Many("--filter", "GLOB", "Only the cases whose id matches, or that cover this rule.");
    private readonly Option<bool> dryRun = Flag.Switch("--dry-run", "Print the plan, and send nothing harmful.");
    private readonly Option<string> json = Flag.One("--json", "FILE", "Write the whole report as JSON.");
    private readonly Option<string> junit = Flag.One("--junit", "FILE", "Write a JUnit report.");
    private readonly Option<string> html = Flag.One("--html", "FILE", "Write a report for people to read and sign.");
    private readonly Option<string> record = Flag.One("--record", "FILE", "Save every command and reply, for --target replay:FILE.");
    private readonly Option<string> baseline = Flag.One(
        "--baseline", "FILE", "Fail only for a regression against this earlier JSON report.");
    private readonly Option<string[]> waivers = Flag.Many("--waivers", "FILE", "Excuse the failures that this file names.");
    private readonly Option<bool> maskSerial = Flag.Switch("--mask-serial", "Hide serial numbers in reports and recordings.");
    private readonly Option<bool> verbose = Flag.Switch("--verbose", "Name every case.");

    public static Command Create()
    {
        var run = new RunCommand();
        var command = new Command("run", "Run the cases on one or more devices; on the emulator by default.");
        Option[] own =
        [
            run.profile,
            run.suites,
            run.filters,
            run.dryRun,
            run.json,
            run.junit,
            run.html,
            run.record,
            run.baseline,
            run.waivers,
            run.maskSerial,
            run.verbose,
        ];
        run.devices.All.Concat(own).ToList().ForEach(command.Add);
        command.SetAction(run.Run);
        return command;
    }

    private int Run(ParseResult parsed)
    {
        var (output, error) = (parsed.InvocationConfiguration.Output, parsed.InvocationConfiguration.Error);
        var (suite, named, gate) = ReadFiles(parsed);
        var settings = devices.Settings(parsed, suite.Catalogue) with
        {
            Profile = named,
            Filters = parsed.GetValue(filters) ?? [],
            IsDryRun = parsed.GetValue(dryRun),
        };
        var targets = devices.Targets(parsed, settings);
        var files = new ReportFiles(
            parsed.GetValue(json), parsed.GetValue(junit), parsed.GetValue(html), parsed.GetValue(record), targets.Count);
        files.Check(parsed.GetValue(baseline), [.. Inputs(parsed)]);

        using var rack = new Rack(targets, suite, isRecording: parsed.GetValue(record) is not null);
        rack.Admit(devices.Consent(parsed));
        var report = new Report(rack.Run(error)) { SuiteVersion = suite.Version, Options = Flag.Given(parsed) };
        if (!report.HasError && !report.Cases.Any())
        {
            throw new InputException("--filter: no case selected: the device has no page that the filter names");
        }

        var filter = new CaseFilter(targets[0].Filters);
        report = settings.IsDryRun ? report : gate.Apply(report, id => filter.Selects(id, suite));
        report = parsed.GetValue(maskSerial) ? report.MaskSerials() : report;
        var isSaved = files.Write(report, rack.Jobs, parsed.GetValue(maskSerial), error);
        output = files.TakesStandardOutput ? error : output;
        if (settings.IsDryRun)
        {
            PlanText.Write(report, output, parsed.GetValue(verbose));
        }

        ConsoleReport.Write(report, output, parsed.GetValue(verbose) && !settings.IsDryRun);
        return report.HasError ? ExitStatus.Stopped
            : !isSaved ? ExitStatus.BadInput
            : report.HasFailure ? ExitStatus.Failure : ExitStatus.Success;
    }

    private (Suite Suite, Profile? Profile, RegressionGate Gate) ReadFiles(ParseResult parsed)
    {
        var problems = new Problems();
        var suite = parsed.GetValue(suites) is [_, ..] paths ? Suite.Load(paths, problems) : Suite.Shipped;
        var named = parsed.GetValue(profile) is { } name ? ProfileLoader.Load(name, suite.Catalogue, profile.Name, problems) : null;
        var gate = RegressionGate.Load(parsed.GetValue(baseline), parsed.GetValue(waivers) ?? [], problems);
        problems.ThrowIfAny();
        return (suite, named, gate);
    }

    private IEnumerable<string> Inputs(ParseResult parsed) =>
    [
        .. YamlFolder.Files(parsed.GetValue(suites) ?? [], new Problems()),
        .. parsed.GetValue(waivers) ?? [],
        .. devices.TargetNames(parsed).Select(target => target.Split(':', 2)[^1]).Append(parsed.GetValue(profile) ?? "").Where(File.Exists),
    ];
}
