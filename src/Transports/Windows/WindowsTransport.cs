using System.Diagnostics;
using System.Runtime.InteropServices;
using Microsoft.Win32.SafeHandles;

namespace ScsiConform.Transports;

/// <summary>A Windows drive, reached through SCSI pass-through. It sends whatever it is given, one command at a time.</summary>
public sealed class WindowsTransport : IScsiTransport, IDeviceNode, IDisposable
{
    /// <summary>
    /// The adapter works in our buffer. A page boundary meets any alignment that it asks for, and spans the fewest pages.
    /// </summary>
    private const int Alignment = 4096;

    private readonly string name;
    private readonly SafeFileHandle handle;
    private readonly ReplyReader replies;

    private WindowsTransport(string name, SafeFileHandle handle) => (this.name, this.handle, replies) = (name, handle, new(name));

    string IDeviceNode.Path => name;

    /// <summary>Opens a drive, which takes an administrator. It does not check whether a volume on the drive is mounted.</summary>
    /// <param name="name">For example \\.\PhysicalDrive2 or \\.\Tape0.</param>
    /// <param name="exclusive">Fails if another program has the drive open, and keeps others out. A tape is always opened so.</param>
    /// <exception cref="InputException">The name is not that of a drive, or the drive cannot be opened.</exception>
    public static WindowsTransport Open(string name, bool exclusive) => new(name, WindowsDevice.Parse(name).Open(exclusive));

    /// <inheritdoc/>
    public unsafe ScsiReply Send(ScsiCommand command, CancellationToken cancellation)
    {
        ArgumentNullException.ThrowIfNull(command);
        ArgumentOutOfRangeException.ThrowIfNotEqual(command.Initiator, 0);
        if (WhyUnsendable(command.Cdb.Length) is not null || (command.DataInLength > 0 && !command.DataOut.IsEmpty))
        {
            throw new TransportException(
                $"{name}: {WhyUnsendable(command.Cdb.Length) ?? "Windows cannot move data both ways in one command"}");
        }

        var length = Math.Max(ReplyReader.BufferLength(command.DataInLength), command.DataOut.Length);
        var memory = NativeMemory.AlignedAlloc((nuint)length, Alignment);
        try
        {
            var data = new Span<byte>(memory, length);
            data.Clear();
            command.DataOut.Span.CopyTo(data);
            var request = new PassThroughRequest(command, (nint)memory, length);
            Execute(ref request, cancellation);
            return replies.Read(command, new Completion(request.ScsiStatus, request.DataTransferLength), data, request.SenseData());
        }
        finally
        {
            NativeMemory.AlignedFree(memory);
        }
    }

    /// <inheritdoc/>
    public string? WhyUndeliverable(ReadOnlySpan<byte> cdb) => WhyUnsendable(cdb.Length) ?? CdbLimits.WhyChanged(cdb, "Windows");

    /// <summary>Closes the drive.</summary>
    public void Dispose() => handle.Dispose();

    /// <summary>Null if the device gave a status.</summary>
    /// <param name="name">The drive.</param>
    /// <param name="error">What Windows says.</param>
    /// <param name="request">The request as it came back.</param>
    /// <param name="elapsed">How long it took. A command that the driver aborted can come back as GOOD.</param>
    internal static TransportException? Trouble(string name, Win32Error error, in PassThroughRequest request, TimeSpan elapsed)
    {
        var limit = TimeSpan.FromSeconds(request.TimeOutValue);
        return error switch
        {
            Win32Error.SemaphoreTimeout or Win32Error.Timeout => ReplyReader.TimedOut(name, limit),
            _ when elapsed >= limit && (error != Win32Error.None || request.ScsiStatus == 0) => ReplyReader.TimedOut(name, limit),
            Win32Error.None => null,
            Win32Error.DeviceDoesNotExist or Win32Error.NoSuchDevice or Win32Error.DeviceNotConnected =>
                new($"{name}: the device has been removed or is offline"),
            Win32Error.InvalidFunction or Win32Error.NotSupported => new($"{name}: its driver does not pass this SCSI command through"),
            _ => new($"{name}: SCSI pass-through failed: {error.Text()}"),
        };
    }

    private static string? WhyUnsendable(int cdbLength) => cdbLength is < 6 or > PassThroughRequest.LongestCdb
        ? $"Windows takes a CDB of 6 to {PassThroughRequest.LongestCdb} bytes, not {cdbLength}"
        : null;

    private void Execute(ref PassThroughRequest request, CancellationToken cancellation)
    {
        using var watch = cancellation.Register(() => Kernel32.CancelIoEx(handle, 0));
        cancellation.ThrowIfCancellationRequested();
        var bytes = MemoryMarshal.AsBytes(new Span<PassThroughRequest>(ref request));
        var started = Stopwatch.GetTimestamp();
        var error = Kernel32.Control(handle, PassThroughRequest.ControlCode, bytes, bytes);
        if (Trouble(name, error, request, Stopwatch.GetElapsedTime(started)) is { } trouble)
        {
            cancellation.ThrowIfCancellationRequested();
            throw trouble;
        }
    }
}
