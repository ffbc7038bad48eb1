namespace ScsiConform.Transports;

/// <summary>What a finished sg_io_hdr means. That the ioctl returned 0 says only that the kernel took the command.</summary>
internal static class SgIoResult
{
    private const int HostTimeout = 0x03;
    private const int DriverTimeout = 0x06;

    /// <summary>The driver status without bit 3, which says only that sense is present, and the old "suggestions" above it.</summary>
    private const int DriverErrorMask = 0x07;

    private static readonly string[] HostStatusNames =
    [
        "OK", "NO_CONNECT", "BUS_BUSY", "TIME_OUT", "BAD_TARGET", "ABORT", "PARITY", "ERROR", "RESET", "BAD_INTR", "PASSTHROUGH",
        "SOFT_ERROR", "IMM_RETRY", "REQUEUE", "TRANSPORT_DISRUPTED", "TRANSPORT_FAILFAST", "TARGET_FAILURE", "NEXUS_FAILURE",
        "ALLOC_FAILURE", "MEDIUM_ERROR", "TRANSPORT_MARGINAL",
    ];

    /// <exception cref="TransportException">The command timed out.</exception>
    public static Completion Of(string path, in SgIoHeader header) =>
        header.HostStatus == HostTimeout || (header.DriverStatus & DriverErrorMask) == DriverTimeout
            ? throw ReplyReader.TimedOut(path, TimeSpan.FromMilliseconds(header.TimeoutMilliseconds))
            : new Completion(header.Status, (long)header.DataLength - header.Resid, PathError(header));

    private static string? PathError(in SgIoHeader header)
    {
        if (header.HostStatus == 0 && (header.DriverStatus & DriverErrorMask) == 0)
        {
            return null;
        }

        var name = header.HostStatus < HostStatusNames.Length ? $" (DID_{HostStatusNames[header.HostStatus]})" : "";
        return $"host status {header.HostStatus:X2}h{name}, driver status {header.DriverStatus:X2}h";
    }
}
