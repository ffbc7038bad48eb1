using Microsoft.Win32.SafeHandles;

namespace ScsiConform.Transports;

/// <summary>
/// Opens a path only once it is known to be a SCSI device: another driver may act on an open, or read SG_IO as something else.
/// </summary>
internal static class DeviceNode
{
    /// <exception cref="InputException">The path is no usable SCSI device.</exception>
    public static SafeFileHandle Open(string path, bool writable, out DeviceNumber opened)
    {
        if (!OperatingSystem.IsLinux())
        {
            var others = OperatingSystem.IsWindows() ? @"a name such as \\.\PhysicalDrive2 or \\.\Tape0" : "an iscsi:// or exec: target";
            throw new InputException($"{path}: device nodes need Linux and its SG_IO; on this system use {others}");
        }

        var number = Libc.Stat(path, out var error);
        if ((error == Errno.None ? WhyUnfit(number, LinuxHost.Local) : Explain(error, writable)) is { } reason)
        {
            throw new InputException($"{path}: {reason}");
        }

        // On sg, O_EXCL needs O_RDWR, and keeps out only other sg users, such as a second run.
        opened = number!.Value;
        var flags = !writable ? Libc.ReadOnly : opened.IsGeneric ? Libc.ReadWrite | Libc.Exclusive : Libc.ReadWrite;
        return Libc.OpenNode(path, flags, out error) ?? throw new InputException($"{path}: {Explain(error, writable)}");
    }

    /// <summary>Why a file with this device number, or with none, must not be opened; null if it may be.</summary>
    public static string? WhyUnfit(DeviceNumber? number, LinuxHost host) => number switch
    {
        { RewindsOnClose: true } => "closing this node would rewind the tape; use the drive's /dev/nst or /dev/sg node",
        { IsBlock: true } block when host.IsPartition(block) => "is a partition, not a SCSI device; use the whole disk or its /dev/sg node",
        { IsGeneric: true } or { IsTape: true } or { IsDisk: true } => null,
        { IsBlock: true } block when host.UnitOf(block) is not null => null,
        { } other when host.IsBsg(other) => null,
        _ => "is not a SCSI device; use a node such as /dev/sg3, /dev/sdb or /dev/nst0",
    };

    public static string ExplainIoctl(Errno error, DeviceNumber number, LinuxHost host) => error switch
    {
        Errno.NoDevice or Errno.NoDeviceOrAddress => "the device has been removed or is offline",
        Errno.NotPermitted or Errno.AccessDenied =>
            "permission denied to send this command through this node; run as root, or use a writable /dev/sg node",
        Errno.InputOutput when number.IsTape =>
            "the tape driver answers EIO, as it does from a reset until the tape is positioned; use "
            + (host.UnitOf(number) is { } unit && LinuxHost.PassThroughNodes(unit).FirstOrDefault() is { } node
                ? $"{node}, which is the same drive"
                : "the drive's /dev/sg node"),
        _ => $"SG_IO failed: {error.Text()}",
    };

    private static string Explain(Errno error, bool writable) => error switch
    {
        Errno.NoEntry => "no such device node",
        Errno.NoDevice or Errno.NoDeviceOrAddress => "no device is behind this node, or it is offline",
        Errno.AccessDenied or Errno.NotPermitted =>
            $"permission denied to open it for {(writable ? "writing" : "reading")}; run as root or join the node's group",
        Errno.Busy => "is in use by another program",
        _ => $"cannot be opened: {error.Text()}",
    };
}
