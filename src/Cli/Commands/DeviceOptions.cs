using System.CommandLine;
using ScsiConform.Scsi;
using ScsiConform.Specs;
using ScsiConform.Text;
using ScsiConform.Transports;
using ScsiConform.Transports.Emulator;

namespace ScsiConform.Cli.Commands;

/// <summary>The options that say which devices to use and what may be done to them, for <c>run</c> and <c>probe</c>.</summary>
internal sealed class DeviceOptions
{
    private readonly Option<string[]> targets = Flag.Many(
        "--target", "T", "A device node, emulator, emulator:NAME, exec:COMMAND or replay:FILE.");
    private readonly Option<string[]> allow = Flag.Many(
        "--allow", "LIST", "The harm that may be done: unlisted, clear, save, other or all. Without it a drive is only read.");
    private readonly Option<string[]> confirm = Flag.Many(
        "--confirm", "SERIAL", "The serial number of a drive that may be changed, or its path if it has none.");
    private readonly Option<string> timeout = Flag.One("--timeout", "SECONDS", "How long to wait for each command; 30 by default.");
    private readonly Option<string[]> secondPaths = Flag.Many(
        "--second-path", "NODE", "Another path to the same drive, as a second initiator; one for each target, in order.");
    private readonly Option<string> exercise = Flag.One("--exercise-command", "COMMAND", "Makes the drive's counters rise.");
    private readonly Option<string> powerCycle = Flag.One("--power-cycle-command", "COMMAND", "Turns the drive off and on.");
    private readonly Option<string> backups = Flag.One(
        "--backup-dir", "FOLDER", "Where the log pages are saved before the first harmful command; the current folder by default.");
    private readonly Option<string[]> faults = Flag.Many(
        "--fault", "ID", "Switches on a firmware fault in the emulator; 'list faults' names them.");

    public IEnumerable<Option> All => [targets, allow, confirm, timeout, secondPaths, exercise, powerCycle, backups, faults];

    public IReadOnlyList<string> TargetNames(ParseResult parsed) => parsed.GetValue(targets) ?? [];

    /// <exception cref="InputException">A value is wrong.</exception>
    public TargetSettings Settings(ParseResult parsed, Catalogue catalogue) => new(catalogue)
    {
        Allow = parsed.GetValue(allow) is [_, ..] words ? AllowWords.Parse(string.Join(',', words)) : null,
        Timeout = parsed.GetValue(timeout) is { } seconds ? TargetSettings.ParseTimeout(seconds) : null,
        BackupFolder = parsed.GetValue(backups),
        ExerciseCommand = parsed.GetValue(exercise),
        PowerCycleCommand = parsed.GetValue(powerCycle),
        Faults = [.. (parsed.GetValue(faults) ?? []).Select(id => FaultCatalogue.Get(id))],
    };

    /// <exception cref="InputException">A target is wrong.</exception>
    public IReadOnlyList<Target> Targets(ParseResult parsed, TargetSettings settings)
    {
        List<Target> all = [.. TargetNames(parsed).DefaultIfEmpty("emulator").SelectMany(text => Target.Parse(text, settings))];
        if (settings.Faults.Count > 0 && !all.Exists(target => target.Kind == TargetKind.Emulator))
        {
            throw new InputException("--fault: only the emulator has faults to switch on");
        }

        return parsed.GetValue(secondPaths) is not [_, ..] paths ? all
            : paths.Length == all.Count ? [.. all.Zip(paths, (target, path) => target.WithSecondPath(path))]
            : throw new InputException($"--second-path: give one for each of the {all.Count} targets, in the same order");
    }

    public Consent Consent(ParseResult parsed) => new(parsed.GetValue(confirm) ?? [], question =>
    {
        var error = parsed.InvocationConfiguration.Error;
        if (Console.IsInputRedirected || !ReferenceEquals(error, Console.Error))
        {
            return null;
        }

        error.Write(Printable.Escape(question));
        return Console.ReadLine();
    });
}
