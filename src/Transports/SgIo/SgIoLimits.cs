namespace ScsiConform.Transports;

/// <summary>The CDBs that Linux does not pass on as they were written.</summary>
internal static class SgIoLimits
{
    private const int ShortestCdb = 6;
    private const int LongestCdb = 32;

    /// <summary>Null if the CDB would reach the device unchanged.</summary>
    public static string? WhyUndeliverable(ReadOnlySpan<byte> cdb) => WhyUnsendable(cdb.Length) ?? CdbLimits.WhyChanged(cdb, "Linux");

    /// <summary>Null if the kernel would take a CDB of this length at all.</summary>
    public static string? WhyUnsendable(int cdbLength) => cdbLength is < ShortestCdb or > LongestCdb ? WrongLength(cdbLength) : null;

    private static string WrongLength(int cdbLength) => $"SG_IO takes a CDB of {ShortestCdb} to {LongestCdb} bytes, not {cdbLength}";
}
