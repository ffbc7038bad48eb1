namespace ScsiConform.Transports;

/// <summary>A Linux SCSI device, reached through the SG_IO ioctl. It sends whatever it is given, one command at a time.</summary>
public sealed class SgIoTransport : IScsiTransport, IDeviceNode, IDisposable
{
    /// <summary>The longest sense data that SPC allows.</summary>
    private const int SenseCapacity = 252;

    private readonly string path;
    private readonly DeviceNumber number;
    private readonly SgIoCall call;
    private readonly ReplyReader replies;
    private readonly byte[] senseBuffer = new byte[SenseCapacity];
    private byte[] dataBuffer = [];

    private SgIoTransport(string path, bool writable)
    {
        (this.path, replies) = (path, new ReplyReader(path));
        var node = DeviceNode.Open(path, writable, out number);
        call = new SgIoCall(node, number.IsGeneric, LinuxHost.Local.IsBsg(number));
    }

    string IDeviceNode.Path => path;

    /// <summary>Opens an sg, bsg, sd or nst node, or a link to one. It does not check whether the drive is in use.</summary>
    /// <param name="path">For example /dev/sg3.</param>
    /// <param name="writable">LOG SELECT needs this. It also keeps other users of an sg node off that node.</param>
    /// <exception cref="InputException">The path is no SCSI device, is a tape node that rewinds, or cannot be opened.</exception>
    public static SgIoTransport Open(string path, bool writable) => new(path, writable);

    /// <inheritdoc/>
    /// <remarks>
    /// If the adapter miscounts the bytes that it moved, the data is the whole buffer, with zeros after what the device sent.
    /// </remarks>
    public unsafe ScsiReply Send(ScsiCommand command, CancellationToken cancellation)
    {
        ArgumentNullException.ThrowIfNull(command);
        ArgumentOutOfRangeException.ThrowIfNotEqual(command.Initiator, 0);
        if (SgIoLimits.WhyUnsendable(command.Cdb.Length) is { } reason)
        {
            throw Failure(reason);
        }

        if (command.DataInLength > 0 && !command.DataOut.IsEmpty)
        {
            throw Failure("SG_IO cannot move data both ways in one command");
        }

        var dataIn = ZeroedBuffer(ReplyReader.BufferLength(command.DataInLength));
        var data = dataIn.IsEmpty ? command.DataOut.Span : dataIn;
        fixed (byte* cdb = command.Cdb.Span, bytes = data, sense = senseBuffer)
        {
            call.Header = new SgIoHeader
            {
                Direction = data.IsEmpty ? SgIoHeader.NoTransfer : dataIn.IsEmpty ? SgIoHeader.ToDevice : SgIoHeader.FromDevice,
                Cdb = (nint)cdb,
                CdbLength = (byte)command.Cdb.Length,
                Data = (nint)bytes,
                DataLength = data.Length,
                Sense = (nint)sense,
                SenseCapacity = SenseCapacity,

                // To the kernel, 0 means its own default.
                TimeoutMilliseconds = (uint)Math.Clamp(command.Timeout.Ticks / TimeSpan.TicksPerMillisecond, 1, int.MaxValue),
            };
            if (call.Run(command.Cdb.Span, cancellation) is not Errno.None and var error)
            {
                throw Failure(DeviceNode.ExplainIoctl(error, number, LinuxHost.Local));
            }
        }

        var senseLength = Math.Min((int)call.Header.SenseLength, SenseCapacity);
        return replies.Read(command, SgIoResult.Of(path, call.Header), dataIn, senseBuffer.AsSpan(0, senseLength));
    }

    /// <inheritdoc/>
    public string? WhyUndeliverable(ReadOnlySpan<byte> cdb) => SgIoLimits.WhyUndeliverable(cdb);

    /// <summary>Closes the node.</summary>
    public void Dispose() => call.Dispose();

    private Span<byte> ZeroedBuffer(int length)
    {
        dataBuffer = dataBuffer.Length < length ? new byte[length] : dataBuffer;
        Array.Clear(dataBuffer, 0, length);
        return dataBuffer.AsSpan(0, length);
    }

    private TransportException Failure(string reason) => new($"{path}: {reason}");
}
