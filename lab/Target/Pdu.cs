using System.Buffers.Binary;

namespace ScsiConform.Lab;

/// <summary>The iSCSI operation codes in use (RFC 7143 11.2.1.2).</summary>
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

/// <summary>A 48-byte header and its data, with no digests.</summary>
internal sealed record Pdu(byte[] Header, byte[] Data)
{
    public const byte Final = 0x80;
    public const uint NoTag = uint.MaxValue;

    // Where the fields are. From byte 20 on, that depends on the kind.
    public const int TaskTag = 16;
    public const int TransferTag = 20;
    public const int ExpectedLength = 20;
    public const int CommandNumber = 24;
    public const int StatusNumber = 24;
    public const int ExpectedCommandNumber = 28;
    public const int MaxCommandNumber = 32;
    public const int Cdb = 32;
    public const int LoginStatus = 36;
    public const int DataNumber = 36;
    public const int BufferOffset = 40;
    public const int ResidualCount = 44;
    public const int DesiredLength = 44;

    private const int HeaderSize = 48;

    public byte[] ExtraHeaders { get; private init; } = [];

    public PduKind Kind => (PduKind)(Header[0] & 0x3F);

    public bool IsImmediate => (Header[0] & 0x40) != 0;

    public byte Flags => Header[1];

    public uint this[int field]
    {
        get => BinaryPrimitives.ReadUInt32BigEndian(Header.AsSpan(field));
        set => BinaryPrimitives.WriteUInt32BigEndian(Header.AsSpan(field), value);
    }

    /// <exception cref="IOException">The initiator has gone.</exception>
    public static Pdu Read(Stream stream)
    {
        var header = new byte[HeaderSize];
        stream.ReadExactly(header);
        var (extraHeaders, length) = (4 * header[4], BinaryPrimitives.ReadInt32BigEndian(header.AsSpan(4)) & 0xFFFFFF);
        var rest = new byte[extraHeaders + length + Padding(length)];
        stream.ReadExactly(rest);
        return new Pdu(header, rest[extraHeaders..(extraHeaders + length)]) { ExtraHeaders = rest[..extraHeaders] };
    }

    /// <summary>A PDU for the same task.</summary>
    public Pdu Answer(PduKind kind, int flags = Final, byte[]? data = null)
    {
        byte[] header = [(byte)kind, (byte)flags, .. new byte[HeaderSize - 2]];
        return new Pdu(header, data ?? []) { [4] = (uint)(data?.Length ?? 0), [TaskTag] = this[TaskTag] };
    }

    public byte[] ToBytes() => [.. Header, .. Data, .. new byte[Padding(Data.Length)]];

    private static int Padding(int length) => -length & 3;
}
