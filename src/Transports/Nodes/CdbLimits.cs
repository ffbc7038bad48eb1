using ScsiConform.Scsi;

namespace ScsiConform.Transports;

/// <summary>The CDBs that operating systems do not pass on as they were written.</summary>
internal static class CdbLimits
{
    /// <summary>Null if the CDB would reach the device unchanged.</summary>
    public static string? WhyChanged(ReadOnlySpan<byte> cdb, string system) => cdb switch
    {
        [_, >= 0x20, ..] => $"{system} or the adapter may rewrite the LUN bits in CDB byte 1",

        // A CDB padded to an ATAPI packet has no control byte.
        [var opcode, .., var control] when (Cdb.LengthOf(opcode) ?? cdb.Length) == cdb.Length && (control & 1) != 0 =>
            $"{system} sends no linked commands, and the CDB sets the Link bit",
        _ => null,
    };
}
