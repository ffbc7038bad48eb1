using ScsiConform.Scsi;
using ScsiConform.Text;

namespace ScsiConform.Decoding;

/// <summary>Names the fields of a CDB.</summary>
internal static class CdbDecoder
{
    /// <summary>Decodes the CDB that the bytes start with.</summary>
    public static Decoded Decode(ReadOnlyMemory<byte> bytes, string? cut)
    {
        var length = Cdb.LengthOf(bytes.Span[0]) ?? bytes.Length;
        var isPacket = bytes.Length == LogCdb.PacketSize && length < bytes.Length && !bytes.Span[length..].ContainsAnyExcept((byte)0);
        var cdb = isPacket ? bytes : bytes[..Math.Min(length, bytes.Length)];
        var name = LogCdb.Parse(cdb.Span) is null ? NameOf(cdb.Span) : Cdb.Describe(cdb.Span);
        var item = new Decoded(Structure.Cdb, $"CDB {Hex.Format(cdb.Span[..Math.Min(cdb.Length, 32)])}: {name}", cdb)
        {
            Fields = Fields(cdb.Span),
            Notes = isPacket ? ["12 bytes, as an ATAPI packet is"] : [],
        };
        return cdb.Length < length ? item.CutShort($"a CDB with operation code {cdb.Span[0]:X2}h has {length} bytes", cut) : item;
    }

    /// <summary>The command without its fields. hdparm and smartctl send ATA PASS-THROUGH, which the harness never does.</summary>
    public static string NameOf(ReadOnlySpan<byte> cdb) => cdb[0] is 0x85 or 0xA1 ? "ATA PASS-THROUGH" : Cdb.Describe(cdb[..1]);

    /// <summary>Every field of the two log commands, with any reserved bits that are set; for other commands, what they transfer.</summary>
    public static IReadOnlyList<Field> Fields(ReadOnlySpan<byte> cdb)
    {
        if (LogCdb.Parse(cdb) is not { } log)
        {
            return !cdb.IsEmpty && cdb.Length >= Cdb.LengthOf(cdb[0]) && Cdb.Transfer(cdb) is var (dataIn, dataOut)
                ? [new("bytes in", $"{dataIn}"), new("bytes out", $"{dataOut}")]
                : [];
        }

        var isSense = log.Opcode == Opcode.LogSense;
        List<Field> fields =
        [
            new(isSense ? "PPC" : "PCR", log.PcrOrPpc ? "1" : "0"),
            new("SP", log.Save ? "1" : "0"),
            new("PC", $"{(int)log.Control:B2}b {Keyword.Of(log.Control).Replace('-', ' ')}"),
            new("page", $"{log.Page.Code:X2}h"),
            new("subpage", $"{log.Page.Subpage:X2}h"),
            .. isSense ? [new("parameter pointer", $"{log.Pointer:X4}h")] : Array.Empty<Field>(),
            new(isSense ? "allocation length" : "parameter list length", $"{log.Length}"),
            new("control", $"{cdb[9]:X2}h"),
        ];
        for (var at = 1; at < cdb.Length; at++)
        {
            var reserved = at switch
            {
                1 => cdb[at] & 0xFC,
                4 or >= LogCdb.Size => cdb[at],
                5 or 6 when !isSense => cdb[at],
                _ => 0,
            };
            if (reserved != 0)
            {
                fields.Add(new($"reserved bits of byte {at}", $"{reserved:X2}h"));
            }
        }

        return fields;
    }
}
