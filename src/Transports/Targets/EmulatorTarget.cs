using ScsiConform.Specs;

namespace ScsiConform.Transports;

/// <summary>
/// <c>emulator:NAME</c>. It has nothing to lose, so everything is allowed and no backup is made unless the user says otherwise.
/// </summary>
internal sealed record EmulatorTarget : Target
{
    private readonly Profile device;

    private EmulatorTarget(string name, Profile device, DeviceSettings settings)
        : base(name, settings)
    {
        this.device = device;
        Options = Options with
        {
            LoadedProfile = settings.Profile ?? device,
            Allow = settings.Allow ?? Allow.All,
            BackupFolder = settings.BackupFolder,
        };
    }

    public override bool NeedsConfirmation => false;

    public override bool MayBeShared => false;

    /// <summary>A bare <c>emulator</c> is one target for each shipped profile, unless a profile is named.</summary>
    public static IEnumerable<Target>? Parse(string text, DeviceSettings settings) => text.Split(':', 2) switch
    {
        ["emulator"] when settings.Profile is { } profile => [new EmulatorTarget(text, profile, settings)],
        ["emulator"] => ShippedProfiles.Names.SelectMany(name => Parse($"emulator:{name}", settings)!),
        ["emulator", var name] => [new EmulatorTarget(text, Profile.Load(name, settings.Catalogue, $"--target {text}"), settings)],
        _ => null,
    };

    protected override IScsiTransport Connect(bool writable, CancellationToken cancellation) => new EmulatedDevice(device, Settings.Faults);
}
