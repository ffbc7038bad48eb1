using System.Globalization;
using ScsiConform.Scsi;
using ScsiConform.Specs;
using ScsiConform.Transports.Emulator;

namespace ScsiConform.Transports;

/// <summary>What the user said about the devices of a run. Null leaves a matter to the kind of target.</summary>
internal sealed record DeviceSettings(Catalogue Catalogue)
{
    private const int MostSeconds = 86_400;

    /// <summary>Each row is an option of the command line and a setting of <c>dotnet test</c>.</summary>
    public static IReadOnlyList<DeviceOption> Options { get; } =
    [
        new("target", "T", $"{TargetKinds.Forms}.", (to, all) => to with { Targets = all }, IsList: true),
        new("allow", "LIST",
            "What may be sent beyond plain reads: unlisted, clear, save, other, all or none. A real drive's default is none.",
            (to, all) => to with { Allow = AllowWords.Parse(string.Join(',', all)) }, IsList: true),
        new("confirm", "SERIAL", "The serial number of a drive that may be changed, or of a tape drive in use; its path if it has none.",
            (to, all) => to with { Confirmations = all }, IsList: true),
        new("timeout", "SECONDS", "How long to wait for each command; 30 by default.", (to, one) => to with { Timeout = Seconds(one[0]) }),
        new("second-path", "NODE", "Another path to the same drive, as a second initiator; one for each target, in order.",
            (to, all) => to with { SecondPaths = all }, IsList: true),
        new("exercise-command", "COMMAND", "Makes the drive's counters rise.", (to, one) => to with { ExerciseCommand = one[0] }),
        new("power-cycle-command", "COMMAND", "Turns the drive off and on.", (to, one) => to with { PowerCycleCommand = one[0] }),
        new("backup-dir", "FOLDER", "Where the log pages are saved before anything changes them; the current folder by default.",
            (to, one) => to with { BackupFolder = Path.Combine(to.WorkingFolder, one[0]) }),
        new("fault", "ID", "Switches on a firmware fault in the emulator; 'list faults' names them.",
            (to, all) => to with { Faults = [.. all.Select(id => FaultCatalogue.Get(id))] }, IsList: true),
    ];

    public IReadOnlyList<string> Targets { get; init; } = ["emulator"];

    public Allow? Allow { get; init; }

    public IReadOnlyList<string> Confirmations { get; init; } = [];

    public TimeSpan? Timeout { get; init; }

    public IReadOnlyList<string> SecondPaths { get; init; } = [];

    public string? ExerciseCommand { get; init; }

    public string? PowerCycleCommand { get; init; }

    public string? BackupFolder { get; init; }

    public IReadOnlyList<Fault> Faults { get; init; } = [];

    public Profile? Profile { get; init; }

    public IReadOnlyList<string> Filters { get; init; } = [];

    public bool IsDryRun { get; init; }

    /// <summary>What relative paths start from, if not from the current folder.</summary>
    public string WorkingFolder { get; init; } = "";

    /// <summary>The options of a run on real hardware: nothing harmful unasked, and a backup first.</summary>
    public RunOptions RunOptions => new()
    {
        LoadedProfile = Profile,
        Allow = Allow ?? ScsiConform.Allow.None,
        Timeout = Timeout ?? RunOptions.UsualTimeout,
        BackupFolder = BackupFolder ?? (WorkingFolder.Length > 0 ? WorkingFolder : "."),
        IsDryRun = IsDryRun,
    };

    /// <param name="given">The values of the option of a name; none if it was not given.</param>
    /// <exception cref="InputException">A value is wrong.</exception>
    public DeviceSettings With(Func<string, string[]> given) =>
        Options.Aggregate(this, (settings, option) => given(option.Name) is [_, ..] values ? option.Apply(settings, values) : settings);

    private static TimeSpan Seconds(string text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var seconds) && seconds is >= 0.001 and <= MostSeconds
            ? TimeSpan.FromSeconds(seconds)
            : throw new InputException($"--timeout: '{text}' is not a number of seconds from 0.001 to {MostSeconds}");
}

/// <summary>One option: its name without dashes, a word for its value, its help, and what it sets.</summary>
internal sealed record DeviceOption(
    string Name, string ValueName, string Help, Func<DeviceSettings, string[], DeviceSettings> Apply, bool IsList = false);
