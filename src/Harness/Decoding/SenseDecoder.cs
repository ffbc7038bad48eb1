using System.Buffers.Binary;
using ScsiConform.Scsi;
using ScsiConform.Text;

namespace ScsiConform.Decoding;

/// <summary>Names the fields of sense data (SPC-4 4.5).</summary>
internal static class SenseDecoder
{
    private const int HeaderSize = 8;

    /// <summary>Decodes the sense data that the bytes start with.</summary>
    public static Decoded Decode(ReadOnlySpan<byte> bytes)
    {
        if ((bytes[0] & 0x7F) is < 0x70 or > 0x73)
        {
            return new Decoded("Not sense data", bytes.Length)
            {
                Malformations = [new Malformation(0, $"the response code is {bytes[0] & 0x7F:X2}h, and not one of 70h to 73h")],
            };
        }

        var declared = HeaderSize + (bytes.Length >= HeaderSize ? bytes[7] : 0);
        var own = bytes[..Math.Min(declared, bytes.Length)];
        Malformation[] cut = own.Length < declared
            ? [new Malformation(
                own.Length,
                $"cut short: the sense data has {(own.Length < HeaderSize ? "at least " : "")}{declared} bytes, but only {own.Length} are here")]
            : [];
        if (Sense.Parse(own) is not { } sense)
        {
            return new Decoded("Sense data", own.Length) { Malformations = cut };
        }

        List<Field> fields =
            [new("sense key", $"{(int)sense.Code.Key:X}h {Keyword.Of(sense.Code.Key).Replace('-', ' ').ToUpperInvariant()}")];
        if (sense.HasAsc)
        {
            fields.Add(new("additional sense", sense.Code.Describe()));
        }

        if (sense.Field is { } pointer)
        {
            fields.Add(new("field pointer", pointer.ToString()));
        }

        // With too small an additional length, what follows is the rest of this sense data and not another.
        return new Decoded(
            $"Sense data, {(sense.IsDescriptor ? "descriptor" : "fixed")} format, {(sense.IsDeferred ? "deferred" : "current")}",
            sense.Malformation is null ? own.Length : bytes.Length)
        {
            Fields = [.. fields, .. sense.IsDescriptor ? Descriptors(own) : FixedFields(own)],
            Malformations = sense.Malformation is { } defect ? [defect, .. cut] : cut,
        };
    }

    private static List<Field> FixedFields(ReadOnlySpan<byte> bytes)
    {
        List<Field> fields = [];
        if (bytes.Length >= 7 && (bytes[0] & 0x80) != 0)
        {
            fields.Add(new("information", $"{BinaryPrimitives.ReadUInt32BigEndian(bytes[3..]):X8}h"));
        }

        foreach (var (bit, name) in (ReadOnlySpan<(int, string)>)[(0x80, "FILEMARK"), (0x40, "EOM"), (0x20, "ILI")])
        {
            if ((bytes[2] & bit) != 0)
            {
                fields.Add(new(name, "1"));
            }
        }

        foreach (var (start, end, name) in (ReadOnlySpan<(int, int, string)>)
        [
            (8, 12, "command-specific"),
            (14, 15, "replaceable unit"),
            (15, 18, "sense-key specific"),
            (18, bytes.Length, "further bytes"),
        ])
        {
            if (start < end && end <= bytes.Length && bytes[start..end].ContainsAnyExcept((byte)0))
            {
                fields.Add(new(name, Hex.Format(bytes[start..end])));
            }
        }

        return fields;
    }

    private static List<Field> Descriptors(ReadOnlySpan<byte> bytes)
    {
        List<Field> fields = [];
        for (var at = HeaderSize; at + 2 <= bytes.Length; at += 2 + bytes[at + 1])
        {
            var name = bytes[at] switch
            {
                0x00 => " information",
                0x01 => " command-specific",
                0x02 => " sense-key specific",
                0x03 => " replaceable unit",
                >= 0x80 => " vendor specific",
                _ => "",
            };
            fields.Add(new(
                $"descriptor {bytes[at]:X2}h{name}", Hex.Format(bytes[(at + 2)..Math.Min(bytes.Length, at + 2 + bytes[at + 1])])));
        }

        return fields;
    }
}
