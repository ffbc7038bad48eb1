using ScsiConform.Scsi;
using ScsiConform.Specs;

namespace ScsiConform.Transports;

internal enum TargetKind
{
    Emulator,
    Node,
    Exec,
    Replay,
}

/// <summary>One <c>--target</c>: how to reach its device, and the options that its run gets.</summary>
internal sealed record Target(
    string Name, TargetKind Kind, TargetSettings Settings, Func<Target, CancellationToken, IScsiTransport> Connect)
{
    // A disk can take minutes to spin up, and a user's exercise can move a tape.
    private static readonly TimeSpan FixtureTimeout = TimeSpan.FromMinutes(5);

    public RunOptions Options { get; init; } = Settings.Options;

    public IReadOnlyList<string> Filters { get; init; } = Settings.Filters;

    /// <summary>Another way to the same logical unit, which becomes the second initiator.</summary>
    public Target? SecondPath { get; init; }

    /// <summary>The drive on which the user agreed to harm.</summary>
    public DeviceIdentity? Confirmed { get; init; }

    /// <summary>True if another target could lead to the same drive.</summary>
    public bool MayBeShared => Kind is TargetKind.Node or TargetKind.Exec;

    public bool ChangesDevice => (Options.Allow & AllowWords.Changing) != Allow.None && !Options.IsDryRun;

    /// <summary>One target, or one for each shipped profile if the text is <c>emulator</c> and no profile is named.</summary>
    /// <exception cref="InputException">The text names no target, or a file that cannot be read.</exception>
    public static IReadOnlyList<Target> Parse(string text, TargetSettings settings) => text.Split(':', 2) switch
    {
        ["emulator"] when settings.Profile is { } profile => [Emulator(text, profile, settings)],
        ["emulator"] => [.. ShippedProfiles.Names.SelectMany(name => Parse($"emulator:{name}", settings))],
        ["emulator", var name] => [Emulator(text, Profile.Load(name, settings.Catalogue, $"--target {text}"), settings)],
        ["exec", var command] =>
        [
            new(
                text,
                TargetKind.Exec,
                settings,
                (target, cancellation) => ExecTransport.Start(command, target.Options.Timeout, cancellation)),
        ],
        ["replay", var file] => [Replay(text, file, settings)],
        _ when Path.Exists(text) || Path.IsPathRooted(text) || text.StartsWith('.') =>
            [new(text, TargetKind.Node, settings, (target, _) => SgIoTransport.Open(text, target.ChangesDevice))],
        _ => throw new InputException(
            $"--target: '{text}' is no file; give a device node, emulator, emulator:NAME, exec:COMMAND or replay:FILE"),
    };

    /// <exception cref="InputException">The text is not one more path to a device.</exception>
    public Target WithSecondPath(string text)
    {
        if (Parse(text, Settings) is not [{ MayBeShared: true } second] || !MayBeShared)
        {
            throw new InputException($"--second-path {text}: both paths must be device nodes or exec commands");
        }

        return second.Kind == TargetKind.Node && DeviceUse.UnitKey(text) is { } unit && unit == DeviceUse.UnitKey(Name)
            ? throw new InputException($"--second-path {text}: this is the same path as {Name}, and so the same initiator")
            : this with { SecondPath = second };
    }

    /// <exception cref="InputException">The device cannot be opened, or a fixture does not fit it.</exception>
    /// <exception cref="TransportException">It does not answer, or is not the drive that was confirmed.</exception>
    public DeviceWithFixtures Open(CancellationToken cancellation = default)
    {
        var device = DeviceWithFixtures.Open(
            () => Connect(this, cancellation),
            SecondPath is { } second ? () => second.Connect(this, cancellation) : null,
            Kind == TargetKind.Replay ? null : Settings.ExerciseCommand,
            Kind == TargetKind.Replay ? null : Settings.PowerCycleCommand,
            Settings.Timeout ?? FixtureTimeout,
            cancellation);
        try
        {
            return Confirmed is null || device.Identify(cancellation) == Confirmed
                ? device
                : throw new TransportException($"{Name} is no longer the drive that was confirmed");
        }
        catch
        {
            device.Dispose();
            throw;
        }
    }

    private static Target Emulator(string name, Profile device, TargetSettings settings) =>
        new(name, TargetKind.Emulator, settings, (_, _) => new EmulatedDevice(device, settings.Faults))
        {
            Options = settings.Options with
            {
                LoadedProfile = settings.Profile ?? device,
                Allow = settings.Allow ?? Allow.All,
                BackupFolder = settings.BackupFolder,
            },
        };

    private static Target Replay(string name, string file, TargetSettings settings)
    {
        var replay = ReplayTransport.Open(file);
        var header = replay.Header;
        var profile = settings.Profile ?? (header.Profile.Length == 0 ? null : ShippedProfiles.Names.Contains(header.Profile)
            ? ShippedProfiles.Get(header.Profile)
            : throw new InputException($"{file}: the run was recorded with profile '{header.Profile}', which is not a shipped one; give its file with --profile"));
        return new Target(name, TargetKind.Replay, settings, (_, _) => replay)
        {
            Options = settings.Options with { LoadedProfile = profile, Allow = settings.Allow ?? header.Allow, BackupFolder = null },
            Filters = settings.Filters.Count > 0 ? settings.Filters : header.Filters,
        };
    }
}
