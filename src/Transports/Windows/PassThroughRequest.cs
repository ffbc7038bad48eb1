using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace ScsiConform.Transports;

/// <summary>SCSI_PASS_THROUGH_DIRECT of ntddscsi.h, followed by room for the sense data.</summary>
[StructLayout(LayoutKind.Sequential)]
internal struct PassThroughRequest
{
    public const uint ControlCode = 0x4D014;
    public const int LongestCdb = 16;

    /// <summary>The longest sense data that SPC allows.</summary>
    private const int SenseCapacity = 252;

    public ushort Length;
    public byte ScsiStatus;
    public byte PathId;
    public byte TargetId;
    public byte Lun;
    public byte CdbLength;
    public byte SenseInfoLength;
    public byte DataIn;
    public uint DataTransferLength;
    public uint TimeOutValue;
    public nint DataBuffer;
    public uint SenseInfoOffset;
    public CdbBytes Cdb;
    public SenseBytes Sense;

    public PassThroughRequest(ScsiCommand command, nint data, int dataLength)
    {
        const byte Out = 0, In = 1, Unspecified = 2;

        // The size of the C struct, which is padded to a multiple of the pointer's. The sense data starts there.
        Length = (ushort)(Environment.Is64BitProcess ? 56 : 44);
        (SenseInfoOffset, SenseInfoLength) = (Length, SenseCapacity);
        CdbLength = (byte)command.Cdb.Length;
        command.Cdb.Span.CopyTo(Cdb);
        DataIn = dataLength == 0 ? Unspecified : command.DataInLength > 0 ? In : Out;
        (DataBuffer, DataTransferLength) = (dataLength == 0 ? 0 : data, (uint)dataLength);
        TimeOutValue = (uint)Math.Clamp(Math.Ceiling(command.Timeout.TotalSeconds), 1, 86_400);
    }

    /// <summary>Some drivers leave the length as it was given, so the data's own length is used too.</summary>
    public readonly byte[] SenseData()
    {
        var sense = MemoryMarshal.AsBytes(new ReadOnlySpan<PassThroughRequest>(in this))[(int)SenseInfoOffset..];
        return sense[0] == 0 ? [] : sense[..Math.Min(Math.Min((int)SenseInfoLength, SenseCapacity), 8 + sense[7])].ToArray();
    }

    [InlineArray(LongestCdb)]
    public struct CdbBytes
    {
        private byte first;
    }

    [InlineArray(SenseCapacity + 4)]
    public struct SenseBytes
    {
        private byte first;
    }
}
