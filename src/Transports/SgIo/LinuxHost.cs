using System.Text;
using ScsiConform.Scsi;

namespace ScsiConform.Transports;

/// <summary>What /dev, /sys and /proc say. A test puts a tree of its own under <paramref name="Root"/>.</summary>
/// <param name="Root">What goes before "/sys" and "/proc"; empty on a real machine.</param>
/// <param name="NumberOf">The device that a path leads to, or null.</param>
/// <param name="IsClaimed">Whether the kernel refuses this node, because it has a user, to a caller who wants it alone.</param>
internal sealed record LinuxHost(string Root, Func<string, DeviceNumber?> NumberOf, Func<string, bool> IsClaimed)
{
    private static readonly Lock Probing = new();

    public static readonly LinuxHost Local = new("", path => Libc.Stat(path, out _), RefusesExclusiveOpen);

    /// <summary>The folder of a node in sysfs, which may not exist.</summary>
    public string FolderOf(DeviceNumber number) => $"{Root}/sys/dev/{(number.IsBlock ? "block" : "char")}/{number}";

    public bool IsPartition(DeviceNumber number) => number.IsDiskPartition || File.Exists($"{FolderOf(number)}/partition");

    /// <summary>The folder of the SCSI device behind a node, which is named H:C:T:L; null if sysfs shows none.</summary>
    public string? UnitOf(DeviceNumber number) =>
        Libc.RealPath($"{FolderOf(number)}/device") is { } unit && Directory.Exists($"{unit}/scsi_device") ? unit : null;

    /// <summary>The H:C:T:L of a node, which all nodes of one SCSI device share; null if sysfs shows none.</summary>
    public string? AddressOf(string path) => NumberOf(path) is { } number ? Path.GetFileName(UnitOf(number)) : null;

    /// <summary>bsg has no fixed major number, and also has nodes for adapters and expanders, which take no CDB.</summary>
    public bool IsBsg(DeviceNumber number) => number is { IsBlock: false, IsGeneric: false, IsTape: false }
        && UnitOf(number) is { } unit && List($"{unit}/bsg").Any(node => NumberIn(node, isBlock: false) == number);

    /// <summary>This SCSI device, then every other that sysfs shows to be a path to the same logical unit.</summary>
    public IEnumerable<string> PathsTo(string unit)
    {
        string[] names = ["wwid", "vpd_pg80"];
        bool Same(string other, string name) => Read($"{other}/{name}") == Read($"{unit}/{name}");

        // VPD page 80h is a 4-byte header and a serial number, which some devices leave blank.
        var hasSerial = Read($"{unit}/vpd_pg80").Skip(4).Any(char.IsAsciiLetterOrDigit);
        var isNamed = hasSerial || Read($"{unit}/wwid").Length > 0;
        return List($"{Root}/sys/bus/scsi/devices")
            .Where(other => isNamed
                && Path.GetFileName(other) != Path.GetFileName(unit)
                && Same(other, "model")
                && names.All(name => Same(other, name)))
            .Prepend(unit);
    }

    /// <summary>Who a SCSI device said that it is when the kernel asked.</summary>
    public static DeviceIdentity IdentityOf(string unit)
    {
        byte[] Bytes(string name) => OrElse([], () => File.ReadAllBytes($"{unit}/{name}"));
        return DeviceIdentity.Parse(Bytes("inquiry"), Bytes("vpd_pg80"), Bytes("vpd_pg83"));
    }

    /// <summary>The sg node and the bsg node of a SCSI device, as far as their drivers are loaded.</summary>
    public static IEnumerable<string> PassThroughNodes(string unit) =>
        [.. List($"{unit}/scsi_generic").Select(NodeOf), .. List($"{unit}/bsg").Select(folder => $"/dev/bsg/{Path.GetFileName(folder)}")];

    public static DeviceNumber? NumberIn(string folder, bool isBlock) => DeviceNumber.Parse(Read($"{folder}/dev"), isBlock);

    public static string NodeOf(string folder) => $"/dev/{Path.GetFileName(folder)}";

    /// <summary>The text of a small file; empty if it cannot be read, as these files come and go.</summary>
    public static string Read(string path) => OrElse("", () => File.ReadAllText(path, Encoding.Latin1).Trim());

    /// <summary>The paths in a folder, in order; none if it cannot be read.</summary>
    public static string[] List(string folder) =>
        OrElse<string[]>([], () => [.. Directory.GetFileSystemEntries(folder).Order(StringComparer.Ordinal)]);

    /// <summary>Where a link points; null if it is no link or cannot be read.</summary>
    public static string? LinkTarget(string path) => OrElse(null, () => new FileInfo(path).LinkTarget);

    private static T OrElse<T>(T fallback, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return fallback;
        }
    }

    private static bool RefusesExclusiveOpen(string path)
    {
        // Two paths to one drive are inspected at once, and each would see the other's open.
        lock (Probing)
        {
            using var handle = Libc.OpenNode(path, Libc.ReadOnly | Libc.Exclusive, out var error);
            return error == Errno.Busy;
        }
    }
}
