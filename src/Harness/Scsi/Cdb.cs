using System.Buffers.Binary;
using ScsiConform.Text;

namespace ScsiConform.Scsi;

/// <summary>What can be read from any CDB.</summary>
internal static class Cdb
{
    /// <summary>The length that the operation code's group calls for; null for the reserved and vendor groups.</summary>
    public static int? LengthOf(byte opcode) => (opcode >> 5) switch
    {
        0 => 6,
        1 or 2 => 10,
        4 => 16,
        5 => 12,
        _ => null,
    };

    /// <summary>The bytes that a whole CDB moves each way; null for a command whose transfer the CDB does not tell.</summary>
    public static (int In, int Out)? Transfer(ReadOnlySpan<byte> cdb) => (Opcode)cdb[0] switch
    {
        Opcode.TestUnitReady => (0, 0),
        Opcode.RequestSense or Opcode.ModeSense6 => (cdb[4], 0),
        Opcode.Inquiry => (BinaryPrimitives.ReadUInt16BigEndian(cdb[3..]), 0),
        Opcode.ModeSelect6 => (0, cdb[4]),
        Opcode.ReadCapacity10 => (8, 0),
        Opcode.LogSense or Opcode.ModeSense10 => (BinaryPrimitives.ReadUInt16BigEndian(cdb[7..]), 0),
        Opcode.LogSelect or Opcode.ModeSelect10 => (0, BinaryPrimitives.ReadUInt16BigEndian(cdb[7..])),
        Opcode.ReportLuns => ((int)Math.Min(BinaryPrimitives.ReadUInt32BigEndian(cdb[6..]), ushort.MaxValue), 0),
        _ => null,
    };

    /// <summary>For example "LOG SENSE page=0Dh pc=cumulative pointer=FFFFh length=256".</summary>
    public static string Describe(ReadOnlySpan<byte> cdb)
    {
        if (cdb.IsEmpty)
        {
            return "an empty CDB";
        }

        var name = Enum.IsDefined((Opcode)cdb[0])
            ? Keyword.Of((Opcode)cdb[0]).Replace('-', ' ').ToUpperInvariant()
            : $"operation {cdb[0]:X2}h";
        if (LogCdb.Parse(cdb) is not { } log)
        {
            return name;
        }

        var isSense = log.Opcode == Opcode.LogSense;
        string?[] fields =
        [
            name,
            isSense || log.Page != default ? $"page={log.Page}" : null,
            $"pc={Keyword.Of(log.Control)}",
            log.PcrOrPpc ? (isSense ? "ppc=1" : "pcr=1") : null,
            log.Save ? "sp=1" : null,
            isSense && log.Pointer != 0 ? $"pointer={log.Pointer:X4}h" : null,
            $"length={log.Length}",
        ];
        return string.Join(' ', fields.OfType<string>());
    }

    /// <summary>The status as the standard writes it, for example CHECK CONDITION.</summary>
    public static string Name(this ScsiStatus status) => status switch
    {
        ScsiStatus.Good => "GOOD",
        ScsiStatus.CheckCondition => "CHECK CONDITION",
        _ => Enum.IsDefined(status) ? Keyword.Of(status).Replace('-', ' ').ToUpperInvariant() : $"status {(int)status:X2}h",
    };
}
