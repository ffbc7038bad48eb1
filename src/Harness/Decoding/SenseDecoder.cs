using System.Buffers.Binary;
using ScsiConform.Scsi;
using ScsiConform.Text;

namespace ScsiConform.Decoding;

/// <summary>Names the fields of sense data (SPC-4 4.5).</summary>
internal static class SenseDecoder
{
    private const int HeaderSize = 8;
    private const string Empty = "the tool's sense buffer holds only zeros, so the device or the adapter returned none";

    /// <summary>Decodes the sense data that the bytes start with.</summary>
    public static Decoded Decode(ReadOnlyMemory<byte> bytes)
    {
        if ((bytes.Span[0] & 0x7F) is < 0x70 or > 0x73)
        {
            var other = new Decoded(Structure.Sense, "Not sense data", bytes);
            return bytes.Span.ContainsAnyExcept((byte)0)
                ? other with
                {
                    Malformations = [new Malformation(0, $"the response code is {bytes.Span[0] & 0x7F:X2}h, and not one of 70h to 73h")],
                }
                : other.WithNote(Empty) with { Title = "No sense data" };
        }

        var declared = HeaderSize + (bytes.Length >= HeaderSize ? bytes.Span[7] : 0);
        var own = bytes[..Math.Min(declared, bytes.Length)];
        var size = $"the sense data has {(own.Length < HeaderSize ? "at least " : "")}{declared} bytes";
        if (Sense.Parse(own.Span) is not { } sense)
        {
            return new Decoded(Structure.Sense, "Sense data", own).CutShort(size, null);
        }

        // With too small an additional length, what follows is the rest of this sense data and not another.
        var code = sense.HasAsc ? sense.Code : new SensePattern(sense.Code.Key, null, null);
        var item = new Decoded(
            Structure.Sense,
            $"Sense data, {(sense.IsDescriptor ? "descriptor" : "fixed")} format, {(sense.IsDeferred ? "deferred" : "current")}",
            sense.Malformation is null ? own : bytes)
        {
            Sense = code,
            Fields = [.. CodeFields(code, sense.Field), .. sense.IsDescriptor ? Descriptors(own.Span) : FixedFields(own.Span)],
            Malformations = sense.Malformation is { } defect ? [defect] : [],
        };
        return sense.IsCutShort ? item.CutShort(size, "adapters and tools keep only as much as their buffer holds") : item;
    }

    public static Decoded Decode(WordedSense sense) => sense.IsEmpty
        ? new Decoded(Structure.Sense, "No sense data", default) { Notes = [Empty] }
        : new Decoded(Structure.Sense, "Sense, as its tool put it in words", default)
        {
            Sense = sense.Code,
            Fields = [.. CodeFields(sense.Code, sense.Field)],
        };

    private static IEnumerable<Field> CodeFields(SensePattern code, FieldPointer? pointer)
    {
        if (code.Key is { } key)
        {
            yield return new("sense key", $"{(int)key:X}h {SenseCode.NameOf(key)}");
        }

        if (code is { Asc: { } asc, Ascq: { } ascq })
        {
            var name = AdditionalSense.NameOf(asc, ascq)
                ?? (AdditionalSense.IsVendorSpecific(asc, ascq) ? "vendor specific" : "not assigned");
            yield return new("additional sense", $"{code} {name}");
        }
        else if (code.Asc is not null)
        {
            yield return new("additional sense", $"{code}");
        }

        if (pointer is not null)
        {
            yield return new("field pointer", $"{pointer}");
        }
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
                0x04 => " stream commands",
                0x05 => " block commands",
                0x09 => " ATA status return",
                0x0A => " progress",
                >= 0x80 => " vendor specific",
                _ => "",
            };
            fields.Add(new(
                $"descriptor {bytes[at]:X2}h{name}", Hex.Format(bytes[(at + 2)..Math.Min(bytes.Length, at + 2 + bytes[at + 1])])));
        }

        return fields;
    }
}
