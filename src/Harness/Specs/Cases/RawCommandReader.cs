using ScsiConform.Scsi;

namespace ScsiConform.Specs;

/// <summary>Reads a <c>cdb</c> step, and checks its lengths against each other.</summary>
internal static class RawCommandReader
{
    private const int MostData = 1 << 20;

    public static RawCommand? Read(Fields step, Problems problems)
    {
        var node = step["cdb"]!;
        var cdb = node.Bytes(problems);
        var dataOut = step["data-out"] is { } data ? data.Bytes(problems) : [];
        var dataIn = step["data-in"]?.Number(MostData, problems);
        var meant = step["length-mismatch"]?.Flag(problems) ?? false;
        if (cdb is null || !HasRightLength(cdb, node.Location, problems) || dataOut is null)
        {
            return null;
        }

        var transfer = Cdb.Transfer(cdb);
        if (transfer is { Out: var length } && length != dataOut.Length && !meant)
        {
            problems.Add(
                (step["data-out"] ?? node).Location,
                $"the CDB's parameter list length is {length}, but data-out has {dataOut.Length} bytes; if that is the point, add 'length-mismatch: true'");
        }

        var command = new ScsiCommand(cdb) { DataOut = dataOut, DataInLength = dataIn ?? (dataOut.Length > 0 ? 0 : transfer?.In ?? 0) };
        if (command.DataInLength > 0 && dataOut.Length > 0)
        {
            problems.Add(step["data-in"]!.Location, "a command moves data one way: give data-in or data-out, not both");
        }

        return new RawCommand(command);
    }

    private static bool HasRightLength(byte[] cdb, SourceLocation place, Problems problems)
    {
        // Any shorter command can be padded to an ATAPI packet.
        var length = cdb.Length == 0 ? null : Cdb.LengthOf(cdb[0]);
        if (length is null
            ? cdb.Length is 6 or 10 or 12 or 16
            : cdb.Length == length || (cdb.Length == LogCdb.PacketSize && length < cdb.Length))
        {
            return true;
        }

        problems.Add(place, length is null
            ? $"a CDB has 6, 10, 12 or 16 bytes, and this has {cdb.Length}"
            : $"a CDB with operation code {cdb[0]:X2}h has {length} bytes{(length < LogCdb.PacketSize ? " (12 as an ATAPI packet)" : "")}, and this has {cdb.Length}");
        return false;
    }
}
