using ScsiConform.Transports.Iscsi;

namespace ScsiConform.Transports;

/// <summary>Finds drives. It sends nothing but INQUIRY and REPORT LUNS.</summary>
internal static class DriveScan
{
    /// <exception cref="InputException">This system has no device targets.</exception>
    public static IEnumerable<FoundDrive> Host(TimeSpan timeout) =>
        OperatingSystem.IsLinux()
            ? LinuxScan.Drives(LinuxHost.Local, node => Ask(node, () => SgIoTransport.Open(node, writable: false), timeout).Device)
        : OperatingSystem.IsWindows()
            ? WindowsHost.Local.Drives(Kernel32.DeviceNames(), name => Ask(name, () => WindowsTransport.Open(name, false), timeout))
        : throw new InputException("scan: drives can be listed on Linux and Windows; on this system give a portal, iscsi://HOST");

    /// <exception cref="InputException">The text is not a portal's address.</exception>
    /// <exception cref="TransportException">The portal does not tell its targets.</exception>
    public static IEnumerable<FoundDrive> Portal(string url, TimeSpan timeout) => PortalScan.List(url, timeout, CancellationToken.None)
        .Select(unit => new FoundDrive(unit.Address, unit.Drive, unit.Trouble is null ? "unknown" : $"unknown: {unit.Trouble}"));

    /// <summary>A drive that cannot be asked is listed with the cause, and the scan goes on.</summary>
    private static FoundDrive Ask(string target, Func<IScsiTransport> open, TimeSpan timeout)
    {
        try
        {
            using var path = new DevicePath(open, timeout);
            return new FoundDrive(target, path.Identify(CancellationToken.None), "unknown");
        }
        catch (Exception error) when (error is InputException or TransportException)
        {
            return new FoundDrive(target, null, $"unknown: {error.Message.Replace($"{target}: ", "", StringComparison.Ordinal)}");
        }
    }
}
