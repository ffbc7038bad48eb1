using System.Buffers.Binary;
using System.Numerics;

namespace ScsiConform.Transports.Iscsi;

/// <summary>How PDUs lie in the TCP stream: padded to 4 bytes, with the digests that the login agreed on (RFC 7143 11.2.3).</summary>
internal readonly record struct PduFormat(bool HeaderDigest, bool DataDigest)
{
    /// <summary>Our MaxRecvDataSegmentLength.</summary>
    public const int LongestSegment = 256 * 1024;

    private const int DigestSize = 4;

    public byte[] Write(Pdu pdu)
    {
        var (dataStart, padded, size) = Layout(pdu.Header.Length, pdu.Data.Length);
        var bytes = new byte[size];
        pdu.Header.CopyTo(bytes, 0);
        pdu.Data.Span.CopyTo(bytes.AsSpan(dataStart));
        if (HeaderDigest)
        {
            BinaryPrimitives.WriteUInt32LittleEndian(bytes.AsSpan(pdu.Header.Length), Crc32C(pdu.Header));
        }

        if (DataDigest && padded > 0)
        {
            BinaryPrimitives.WriteUInt32LittleEndian(bytes.AsSpan(dataStart + padded), Crc32C(bytes.AsSpan(dataStart, padded)));
        }

        return bytes;
    }

    /// <summary>The first PDU in the bytes, or null if more must come.</summary>
    /// <param name="bytes">What has arrived.</param>
    /// <param name="size">How many bytes the PDU took, or how many must be there before it is worth asking again.</param>
    /// <exception cref="IscsiException">It is no target's PDU, is too long, or has a wrong digest.</exception>
    public Pdu? Read(ReadOnlySpan<byte> bytes, out int size)
    {
        // Checked on the first byte, since another kind of server may send less than a header and then wait.
        if (bytes is [var first, ..] && (first & 0x3F) is not ((>= 0x20 and <= 0x26) or 0x31 or 0x32 or 0x3F))
        {
            throw new IscsiException(
                $"the target sent a malformed PDU: opcode {first & 0x3F:X2}h is none that an iSCSI target sends");
        }

        size = Pdu.HeaderSize;
        if (bytes.Length < size)
        {
            return null;
        }

        var (headerSize, length) = (Pdu.HeaderSize + (4 * bytes[4]), BinaryPrimitives.ReadInt32BigEndian(bytes[4..]) & 0xFFFFFF);
        var (dataStart, padded, whole) = Layout(headerSize, length);
        if (HeaderDigest && bytes.Length >= dataStart)
        {
            Verify("header", bytes[..dataStart]);
        }

        if (length > LongestSegment)
        {
            throw new IscsiException(
                $"the target sent an oversized PDU: a data segment of {length} bytes, where MaxRecvDataSegmentLength is {LongestSegment}");
        }

        size = bytes.Length < dataStart ? dataStart : whole;
        if (bytes.Length < size)
        {
            return null;
        }

        if (DataDigest && padded > 0)
        {
            Verify("data", bytes[dataStart..size]);
        }

        return new Pdu(bytes[..headerSize].ToArray(), bytes.Slice(dataStart, length).ToArray());
    }

    private static void Verify(string part, ReadOnlySpan<byte> withDigest)
    {
        var (sent, right) = (BinaryPrimitives.ReadUInt32LittleEndian(withDigest[^DigestSize..]), Crc32C(withDigest[..^DigestSize]));
        if (sent != right)
        {
            throw new IscsiException($"the target sent a PDU with a wrong {part} digest: {sent:X8}h, where the CRC32C is {right:X8}h");
        }
    }

    private static uint Crc32C(ReadOnlySpan<byte> words)
    {
        var crc = uint.MaxValue;
        for (; !words.IsEmpty; words = words[4..])
        {
            crc = BitOperations.Crc32C(crc, BinaryPrimitives.ReadUInt32LittleEndian(words));
        }

        return ~crc;
    }

    private (int DataStart, int Padded, int Size) Layout(int headerSize, int length)
    {
        var (dataStart, padded) = (headerSize + (HeaderDigest ? DigestSize : 0), (length + 3) & ~3);
        return (dataStart, padded, dataStart + padded + (DataDigest && padded > 0 ? DigestSize : 0));
    }
}
