using ScsiConform.Execution;
using ScsiConform.Text;

namespace ScsiConform.Transports;

/// <summary>A Windows drive, such as <c>\\.\PhysicalDrive2</c>.</summary>
internal sealed record WindowsTarget(string Name, WindowsDevice Device, DeviceSettings Settings) : Target(Name, Settings)
{
    public override string? PathKey => $"{Device}";

    public static IEnumerable<Target>? Parse(string text, DeviceSettings settings) =>
        WindowsDevice.LooksLikeOne(text) ? [new WindowsTarget(text, WindowsDevice.Parse(text), settings)] : null;

    /// <summary>For sg3_utils on Windows. A command with data out needs PowerShell, since its pipes carry no bytes before version 7.4.</summary>
    public override string Repeat(ScsiCommand command, string name)
    {
        const string List = @"""$env:TEMP/list.bin""";
        var bytes = string.Join(',', command.DataOut.ToArray().Select(value => $"0x{value:x2}"));
        var (write, send) = command.DataOut.IsEmpty
            ? ("", "")
            : ($"[IO.File]::WriteAllBytes({List}, [byte[]]({bytes})); ", $"-s {command.DataOut.Length} -i {List} ");
        var receive = command.DataInLength == 0 ? "" : $"-r {command.DataInLength} ";
        var device = command.Initiator > 0 && SecondPath is WindowsTarget second ? second.Device : Device;
        return $"{write}sg_raw {send}{receive}{device} {Hex.Format(command.Cdb.Span).ToLowerInvariant()}";
    }

    protected override IScsiTransport Connect(bool writable, CancellationToken cancellation) => WindowsTransport.Open(Name, writable);

    // A tape in use needs no check before a run that only reads: it cannot be opened.
    protected override DriveUse? FindUse() => Options.Allow != Allow.None && WindowsHost.Local.WhyInUse(Device) is { } why ? new(why) : null;
}
