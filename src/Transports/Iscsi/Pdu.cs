using System.Buffers.Binary;

namespace ScsiConform.Transports.Iscsi;

/// <summary>The iSCSI operation codes (RFC 7143 11.2.1.2).</summary>
internal enum PduKind : byte
{
    NopOut = 0x00,
    Command = 0x01,
    TaskRequest = 0x02,
    LoginRequest = 0x03,
    TextRequest = 0x04,
    DataOut = 0x05,
    LogoutRequest = 0x06,
    NopIn = 0x20,
    Response = 0x21,
    TaskResponse = 0x22,
    LoginResponse = 0x23,
    TextResponse = 0x24,
    DataIn = 0x25,
    LogoutResponse = 0x26,
    ReadyToTransfer = 0x31,
    AsyncMessage = 0x32,
    Reject = 0x3F,
}

/// <summary>A header, with any additional header segments, and a data segment (RFC 7143 11.2). The indexer reads 32-bit fields.</summary>
internal sealed class Pdu(byte[] header, ReadOnlyMemory<byte> data)
{
    public const int HeaderSize = 48;
    public const byte Immediate = 0x40;
    public const byte Final = 0x80;
    public const byte Continues = 0x40;
    public const uint NoTag = uint.MaxValue;

    // The offsets of fields that several kinds have.
    public const int Lun = 8;
    public const int TaskTag = 16;
    public const int TransferTag = 20;
    public const int CmdSN = 24;
    public const int StatSN = 24;
    public const int ExpStatSN = 28;
    public const int ExpCmdSN = 28;
    public const int MaxCmdSN = 32;
    public const int DataSN = 36;
    public const int BufferOffset = 40;

    public Pdu(PduKind kind, int flags, ReadOnlyMemory<byte> data = default, int extraHeaderSize = 0)
        : this(new byte[HeaderSize + extraHeaderSize], data)
    {
        // Only SCSI commands wait their turn in the command window. In Data-Out the bit is reserved.
        Header[0] = (byte)((byte)kind | (kind is PduKind.Command or PduKind.DataOut ? 0 : Immediate));
        Header[1] = (byte)flags;
        this[4] = (uint)(((extraHeaderSize / 4) << 24) | data.Length);
    }

    public byte[] Header => header;

    public ReadOnlyMemory<byte> Data => data;

    public PduKind Kind => (PduKind)(header[0] & 0x3F);

    public uint this[int offset]
    {
        get => BinaryPrimitives.ReadUInt32BigEndian(header.AsSpan(offset));
        set => BinaryPrimitives.WriteUInt32BigEndian(header.AsSpan(offset), value);
    }

    public bool Has(int flags) => (header[1] & flags) == flags;

    public override string ToString() => Kind switch
    {
        PduKind.Response => "SCSI Response",
        PduKind.LoginResponse => "Login Response",
        PduKind.TextResponse => "Text Response",
        PduKind.DataIn => "Data-In PDU",
        PduKind.ReadyToTransfer => "R2T",
        _ => $"PDU with opcode {(int)Kind:X2}h",
    };
}
