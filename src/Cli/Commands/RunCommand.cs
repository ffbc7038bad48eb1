using System.CommandLine;
using ScsiConform.Cli.Output;
using ScsiConform.Cli.Runs;
using ScsiConform.Judging;
using ScsiConform.Reports;
using ScsiConform.Specs;
using ScsiConform.Text;
using ScsiConform.Transports;

namespace ScsiConform.Cli.Commands;

/// <summary><c>run</c>: runs the cases on each target, and reports.</summary>
internal sealed class RunCommand
{
    private readonly DeviceOptions devices = new();
    private readonly SuiteOptions suites = new();
    private readonly Option<string> profile = Flag.One(
        "--profile", "NAME|FILE", "The standard or drive family to judge by ('list profiles'); chosen from INQUIRY by default.");
    private readonly Option<string[]> filters =
        Flag.Many("--filter", "GLOB", "Run only the cases whose id matches, or that test this rule.");
    private readonly Option<bool> dryRun = Flag.Switch("--dry-run", "Print what would be sent, and send only commands that read.");
    private readonly Option<string> json = Flag.One("--json", "FILE", "Write the whole report as JSON.");
    private readonly Option<string> junit = Flag.One("--junit", "FILE", "Write a JUnit report, with one failure for each defect.");
    private readonly Option<string> html = Flag.One("--html", "FILE", "Write a report for people to read and sign.");
    private readonly Option<string> record = Flag.One("--record", "FILE", "Save every command and reply, for --target replay:FILE.");
    private readonly Option<string> baseline = Flag.One(
        "--baseline", "FILE", "Fail only for what got worse since this file, from --save-baseline or --json.");
    private readonly Option<string> saveBaseline = Flag.One(
        "--save-baseline", "FILE", "Write the verdicts as a small file that can be committed, for --baseline.");
    private readonly Option<string[]> waivers = Flag.Many("--waivers", "FILE", "Accept the failing cases or rules that this file names.");
    private readonly Option<string[]> failOn = Flag.Many(
        "--fail-on", "warn|untested", "Also exit 1 for a warning, or for a rule that applies and was not fully tested.");
    private readonly Option<bool> maskSerial = Flag.Switch("--mask-serial", "Hide serial numbers in reports and recordings.");
    private readonly Option<bool> verbose = Flag.Switch("--verbose", "List every case, and show known defects in full.");

    public static Command Create()
    {
        var run = new RunCommand();
        var command = new Command("run", "Test one or more devices; with no --target, the emulator of every profile.");
        Option[] options =
        [
            .. run.devices.All, run.profile, .. run.suites.All, run.filters, run.dryRun, run.json, run.junit, run.html, run.record,
            run.baseline, run.saveBaseline, run.waivers, run.failOn, run.maskSerial, run.verbose,
        ];
        Array.ForEach(options, command.Add);
        command.SetAction(run.Run);
        return command;
    }

    /// <summary>The profile that judged a run; null if it stopped before one was chosen.</summary>
    private static Profile? ProfileOf(RunResult run, Target target) =>
        run.Profile.Length == 0 ? null : ProfileSelection.For(run.Device, target.Options.LoadedProfile).Profile;

    private static IEnumerable<string> UnseenFaults(RunResult run, Profile judge, DeviceSettings settings) =>
        from fault in settings.Faults
        let canShow = fault.AppliesTo(judge)
        where !canShow || !run.Cases.Any(result => result.HasStory())
        select canShow && (settings.Filters.Count > 0 || run.Allowed != Allow.All || settings.IsDryRun)
            ? $"--fault {fault.Id} did not show in the cases that ran"
            : $"--fault {fault.Id} cannot show under this profile: its drive lacks what the fault breaks, or is allowed that behaviour";

    private int Run(ParseResult parsed)
    {
        var (output, error) = (parsed.InvocationConfiguration.Output, parsed.InvocationConfiguration.Error);
        var problems = new Problems();
        var (suite, named) = suites.Read(parsed, parsed.GetValue(profile), problems);
        var gate = RegressionGate.Load(parsed.GetValue(baseline), parsed.GetValue(waivers) ?? [], problems);
        problems.ThrowIfAny();
        var settings = devices.Settings(parsed, suite.Catalogue) with
        {
            Profile = named,
            Filters = parsed.GetValue(filters) ?? [],
            IsDryRun = parsed.GetValue(dryRun),
        };
        var (failsOn, targets) = (FailsOn(parsed), TargetKinds.Parse(settings));
        var files = Files(parsed, targets.Count);

        using var rack = new Rack(targets, suite, isRecording: parsed.GetValue(record) is not null);
        rack.Admit(devices.Consent(parsed));
        var report = new Report([.. rack.Run(error).Zip(targets, (run, target) => Complete(run, target, parsed))])
        {
            SuiteVersion = suite.Version,
            Options = Flag.Given(parsed),
        };
        if (!report.HasError && !report.Cases.Any())
        {
            throw new InputException("--filter: no case selected: the device has no page that the filter names");
        }

        var (filter, runs) = (new CaseFilter(targets[0].Filters), report.Runs.Zip(targets).ToList());
        report = settings.IsDryRun ? report : gate.Apply(report, new GateSettings
        {
            Suite = suite,
            Selects = id => filter.Selects(id, suite),
            ProfileOf = run => ProfileOf(run, runs.Find(other => other.First.Target == run.Target).Second),
            FailOn = failsOn,
        });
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

    private List<FailOn> FailsOn(ParseResult parsed) =>
    [
        .. from list in parsed.GetValue(failOn) ?? []
           from word in list.Split(',', StringSplitOptions.TrimEntries)
           select Keyword.Parse<FailOn>(word)
               ?? throw new InputException($"--fail-on: {Keyword.Unknown("word", word, Keyword.All<FailOn>())}"),
    ];

    private ReportFiles Files(ParseResult parsed, int targets)
    {
        if (parsed.GetValue(dryRun) && parsed.GetValue(saveBaseline) is not null)
        {
            throw new InputException("--save-baseline: a dry run has no verdicts to save");
        }

        var files = new ReportFiles(
            parsed.GetValue(json), parsed.GetValue(junit), parsed.GetValue(html), parsed.GetValue(saveBaseline),
            parsed.GetValue(record), targets);
        files.Check(parsed.GetValue(baseline), () =>
        {
            var named = devices.TargetNames(parsed).Select(target => target.Split(':', 2)[^1]).Append(parsed.GetValue(profile) ?? "");
            return [.. suites.Files(parsed), .. parsed.GetValue(waivers) ?? [], .. named.Where(File.Exists)];
        });
        return files;
    }

    /// <summary>Adds what only the command line knows.</summary>
    private RunResult Complete(RunResult run, Target target, ParseResult parsed)
    {
        // The targets go by their names, which hold no secret.
        var given = devices.All.Concat([profile, .. suites.All])
            .Where(option => option.Name is not ("--target" or "--second-path") && (option.Name != "--fault" || target is EmulatorTarget))
            .SelectMany(option =>
                (parsed.GetResult(option)?.Tokens ?? []).SelectMany(token => new[] { option.Name, Secrets.Hide(token.Value) }));
        string[] secondPath = target.SecondPath is { } second ? ["--second-path", second.Name] : [];
        var judge = ProfileOf(run, target);
        return run with
        {
            Arguments = ["--target", target.Name, .. secondPath, .. given],
            Departures = judge is null ? [] : Departures.Of(judge, run.Device),
            Notices = [.. run.Notices, .. judge is not null && target is EmulatorTarget ? UnseenFaults(run, judge, target.Settings) : []],
        };
    }
}
