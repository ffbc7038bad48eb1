using ScsiConform.Execution;

namespace ScsiConform.Transports;

/// <summary>A Windows drive, such as <c>\\.\PhysicalDrive2</c>.</summary>
internal sealed record WindowsTarget(string Name, WindowsDevice Device, DeviceSettings Settings) : Target(Name, Settings)
{
    public override string? PathKey => $"{Device}";

    public static IEnumerable<Target>? Parse(string text, DeviceSettings settings) =>
        WindowsDevice.LooksLikeOne(text) ? [new WindowsTarget(text, WindowsDevice.Parse(text), settings)] : null;

    protected override IScsiTransport Connect(bool writable, CancellationToken cancellation) => WindowsTransport.Open(Name, writable);

    // A tape in use needs no check before a run that only reads: it cannot be opened.
    protected override DriveUse? FindUse() =>
        Options.Allow != Allow.None && WindowsHost.Local.WhyInUse(Device) is { } why ? new(why) : null;
}
