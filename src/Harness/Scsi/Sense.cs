using System.Buffers.Binary;

namespace ScsiConform.Scsi;

/// <summary>Sense data, fixed or descriptor, current or deferred (SPC-4 4.5).</summary>
internal sealed record Sense(SenseCode Code, bool IsDescriptor, bool IsDeferred)
{
    private const int HeaderSize = 8;

    public FieldPointer? Field { get; private init; }

    /// <summary>The buffer ends before the additional length says. Adapters do this, so it is no defect of the device.</summary>
    public bool IsCutShort { get; private init; }

    /// <summary>False if the buffer ends before the additional sense code, which then reads as 00/00.</summary>
    public bool HasAsc { get; private init; } = true;

    public Malformation? Malformation { get; private init; }

    /// <summary>Null if the bytes are not sense data at all.</summary>
    public static Sense? Parse(ReadOnlySpan<byte> bytes)
    {
        var response = bytes.IsEmpty ? 0 : bytes[0] & 0x7F;
        if (response is < 0x70 or > 0x73 || bytes.Length < (response < 0x72 ? 3 : 4))
        {
            return null;
        }

        var declared = HeaderSize + (bytes.Length >= HeaderSize ? bytes[7] : 0);
        var sense = response < 0x72 ? Fixed(bytes, declared) : Descriptor(bytes, declared);
        return sense with { IsDeferred = (response & 1) != 0, IsCutShort = bytes.Length < declared };
    }

    private static Sense Fixed(ReadOnlySpan<byte> bytes, int declared)
    {
        var hasAsc = bytes.Length >= 14;
        return new Sense(
            new SenseCode((SenseKey)(bytes[2] & 0x0F), hasAsc ? bytes[12] : default, hasAsc ? bytes[13] : default), false, false)
        {
            HasAsc = hasAsc,
            Field = Math.Min(bytes.Length, declared) >= 18 && (SenseKey)(bytes[2] & 0x0F) == SenseKey.IllegalRequest
                ? Pointer(bytes[15..])
                : null,
            Malformation = bytes.Length >= HeaderSize && declared < 14
                ? new Malformation(7, $"additional sense length {bytes[7]} ends before the additional sense code")
                : null,
        };
    }

    private static Sense Descriptor(ReadOnlySpan<byte> bytes, int declared)
    {
        var sense = new Sense(new SenseCode((SenseKey)(bytes[1] & 0x0F), bytes[2], bytes[3]), true, false);
        var end = Math.Min(bytes.Length, declared);
        for (var at = HeaderSize; at + 2 <= end; at += 2 + bytes[at + 1])
        {
            if (at + 2 + bytes[at + 1] > declared)
            {
                return sense with
                {
                    Malformation = new Malformation(at + 1, $"descriptor {bytes[at]:X2}h runs past the additional sense length"),
                };
            }

            if (bytes[at] == 0x02 && bytes[at + 1] >= 5 && at + 7 <= end && sense.Code.Key == SenseKey.IllegalRequest)
            {
                sense = sense with { Field = Pointer(bytes[(at + 4)..]) };
            }
        }

        return sense;
    }

    private static FieldPointer? Pointer(ReadOnlySpan<byte> field) => (field[0] & 0x80) == 0
        ? null
        : new FieldPointer(
            (field[0] & 0x40) != 0, BinaryPrimitives.ReadUInt16BigEndian(field[1..]), (field[0] & 0x08) != 0 ? field[0] & 7 : null);
}

/// <summary>The byte, and perhaps the bit, that an ILLEGAL REQUEST blames.</summary>
internal readonly record struct FieldPointer(bool InCdb, int Byte, int? Bit)
{
    public override string ToString() => $"{(InCdb ? "CDB" : "parameter list")} byte {Byte}{(Bit is null ? "" : $" bit {Bit}")}";
}

/// <summary>Something wrong with the structure of a reply, and where.</summary>
internal sealed record Malformation(int Offset, string Message)
{
    /// <summary>Only zeros follow, where the data should have ended.</summary>
    public bool IsPadding { get; init; }
}
