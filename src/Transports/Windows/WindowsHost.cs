using System.Text;
using static System.Buffers.Binary.BinaryPrimitives;

namespace ScsiConform.Transports;

/// <summary>What Windows knows of its drives and volumes. A test gives answers of its own.</summary>
/// <param name="Volumes">The names of all volumes; null if they cannot be listed.</param>
/// <param name="MountPoint">A volume's drive letter or folder, or null.</param>
/// <param name="Query">The answer of a device to a control code and its input; null if it gives none.</param>
/// <param name="IsOpenElsewhere">Whether another program keeps us from having a drive alone.</param>
internal sealed record WindowsHost(
    Func<IEnumerable<string>?> Volumes,
    Func<string, string?> MountPoint,
    Func<string, uint, byte[], byte[]?> Query,
    Func<WindowsDevice, bool> IsOpenElsewhere)
{
    public const uint GetVolumeDiskExtents = 0x56_0000;
    public const uint GetDeviceNumber = 0x2D_1080;
    public const uint QueryProperty = 0x2D_1400;

    private static readonly Lock Probing = new();

    public static readonly WindowsHost Local = new(Kernel32.Volumes, Kernel32.MountPoint, Ask, RefusesExclusiveOpen);

    /// <summary>This host's drives.</summary>
    /// <param name="names">Every name that can follow \\.\.</param>
    /// <param name="identify">Asks a drive by INQUIRY.</param>
    public IEnumerable<FoundDrive> Drives(IEnumerable<string> names, Func<string, FoundDrive> identify) =>
        from device in names.Select(name => WindowsDevice.Find(WindowsDevice.Prefix + name)).OfType<WindowsDevice>()
        orderby !device.IsDisk, device.Class, device.Number
        let use = WhyInUse(device)
        let found = identify($"{device}")
        select use is not null || found.Device is not null ? found with { State = FoundDrive.StateOf(use) } : found;

    /// <summary>Windows mounts a volume when anything touches it, so each volume of a disk that is online counts as mounted.</summary>
    public string? WhyInUse(WindowsDevice device)
    {
        if (device.IsDisk)
        {
            if (Volumes() is not { } volumes)
            {
                return "the volumes cannot be listed, so it cannot be told whether the drive is in use";
            }

            // Without multipath software, each path to a disk is a disk of its own.
            var name = NameOf(device.Number);
            bool IsOurs(int disk) => disk == device.Number || (name is not null && NameOf(disk) == name);
            if (volumes.Where(volume => DisksOf(volume).Any(IsOurs)).ToList() is [var first, ..] mounted)
            {
                var shown = mounted.Select(MountPoint).FirstOrDefault(point => point is not null) ?? first;
                return $"the volume {shown} is mounted on it (a disk that is offline has none)";
            }
        }

        return IsOpenElsewhere(device) ? "another program has it open" : null;
    }

    private static byte[]? Ask(string device, uint code, byte[] input)
    {
        using var handle = Kernel32.Open(device, forCommands: false, alone: false, out _);
        var output = new byte[16_384];
        return handle is not null && Kernel32.Control(handle, code, input, output) == Win32Error.None ? output : null;
    }

    private static bool RefusesExclusiveOpen(WindowsDevice device)
    {
        lock (Probing)
        {
            using var handle = Kernel32.Open($"{device}", forCommands: true, alone: true, out var error);
            return error is Win32Error.SharingViolation or Win32Error.Busy;
        }
    }

    private IEnumerable<int> DisksOf(string volume)
    {
        const int FileDeviceDisk = 7;

        // With its backslash, the name would open the root folder. VOLUME_DISK_EXTENTS is a count, then 24 bytes an extent from byte 8.
        var device = volume.TrimEnd('\\');
        return Query(device, GetVolumeDiskExtents, []) is { } extents && ReadInt32LittleEndian(extents) is > 0 and var count
            ? extents.Skip(8).Chunk(24).Take(count).Select(extent => ReadInt32LittleEndian(extent))
            : Query(device, GetDeviceNumber, []) is { } number && ReadInt32LittleEndian(number) == FileDeviceDisk
                ? [ReadInt32LittleEndian(number.AsSpan(4))]
                : [];
    }

    /// <summary>
    /// The product and serial number of STORAGE_DEVICE_DESCRIPTOR, whose offsets are at bytes 16 and 24; null with no serial number.
    /// </summary>
    private string? NameOf(int disk)
    {
        var descriptor = Query($"{WindowsDevice.Prefix}PhysicalDrive{disk}", QueryProperty, new byte[12]);
        string Field(int at) => descriptor is not null && ReadInt32LittleEndian(descriptor.AsSpan(at)) is > 0 and var start
            ? Encoding.Latin1.GetString([.. descriptor.Skip(start).TakeWhile(letter => letter != 0)]).Trim()
            : "";
        return Field(24) is [_, ..] serial ? $"{Field(16)}\n{serial}" : null;
    }
}
