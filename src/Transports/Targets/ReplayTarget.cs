using ScsiConform.Specs;

namespace ScsiConform.Transports;

/// <summary><c>replay:FILE</c>. What the user does not say is as it was in the recorded run.</summary>
internal sealed record ReplayTarget : Target
{
    private readonly Recording recording;

    private ReplayTarget(string name, string file, DeviceSettings settings)
        : base(name, settings)
    {
        recording = RecordingReader.Read(file);
        var header = recording.Header;
        var profile = settings.Profile ?? (header.Profile.Length == 0 ? null : ShippedProfiles.Names.Contains(header.Profile)
            ? Profile.Load(header.Profile, settings.Catalogue)
            : throw new InputException(
                $"{file}: the run was recorded with profile '{header.Profile}', which is not a shipped one; give its file with --profile"));
        Options = Options with { LoadedProfile = profile, Allow = settings.Allow ?? header.Allow, BackupFolder = null };
        Filters = settings.Filters.Count > 0 ? settings.Filters : header.Filters;
    }

    public override bool NeedsConfirmation => false;

    public override bool MayBeShared => false;

    public override bool IsLive => false;

    public static IEnumerable<Target>? Parse(string text, DeviceSettings settings) =>
        text.Split(':', 2) is ["replay", var file] ? [new ReplayTarget(text, Path.Combine(settings.WorkingFolder, file), settings)] : null;

    protected override IScsiTransport Connect(bool writable, CancellationToken cancellation) => new ReplayTransport(recording);
}
