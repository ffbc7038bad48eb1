using ScsiConform.Execution;

namespace ScsiConform.Transports;

/// <summary>A Linux device node.</summary>
internal sealed record LinuxTarget(string Name, DeviceSettings Settings) : Target(Name, Settings)
{
    public override string? PathKey => OperatingSystem.IsLinux() ? LinuxHost.Local.AddressOf(Name) : null;

    public static IEnumerable<Target>? Parse(string text, DeviceSettings settings) =>
        Path.Exists(text) || Path.IsPathRooted(text) || text.StartsWith('.') ? [new LinuxTarget(text, settings)] : null;

    protected override IScsiTransport Connect(bool writable, CancellationToken cancellation) => SgIoTransport.Open(Name, writable);

    protected override DriveUse? FindUse() =>
        OperatingSystem.IsLinux() ? new DeviceUse(LinuxHost.Local).Find(Name, onlyTapes: Options.Allow == Allow.None) : null;
}
