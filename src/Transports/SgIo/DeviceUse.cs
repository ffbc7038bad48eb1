using ScsiConform.Execution;
using static ScsiConform.Transports.LinuxHost;

namespace ScsiConform.Transports;

/// <summary>Finds out whether the system is using a drive, by any of its nodes and over any path to it.</summary>
internal sealed class DeviceUse(LinuxHost host)
{
    private readonly Lazy<List<OpenNode>> openNodes = new(() => [.. OpenNode.All(host)]);

    /// <summary>Null if nothing uses the drive, or the path is no device.</summary>
    /// <param name="path">A node.</param>
    /// <param name="onlyTapes">True to leave disks alone, for a run that only reads.</param>
    public DriveUse? Find(string path, bool onlyTapes = false)
    {
        if (host.NumberOf(path) is not { } number || DeviceNode.WhyUnfit(number, host) is not null)
        {
            return null;
        }

        return host.UnitOf(number) is not { } unit ? new($"/sys does not show {path}, so it cannot be told whether the drive is in use")
            : onlyTapes && !IsTape(unit) ? null
            : FindForUnit(unit);
    }

    /// <param name="unit">The folder of a SCSI device in sysfs.</param>
    public DriveUse? FindForUnit(string unit) =>
        host.PathsTo(unit).Select(each => IsTape(each) ? WhyTapeInUse(each) : WhyDiskInUse(each)).OfType<string>()
            .Select(reason => new DriveUse(reason, IsTape(unit) ? IdentityOf(unit).Serial : null))
            .FirstOrDefault();

    private static bool IsTape(string unit) => Read($"{unit}/type") == "1";

    private static IEnumerable<string[]> Table(string path) =>
        Read(path).Split('\n').Select(line => line.Split([' ', '\t'], StringSplitOptions.RemoveEmptyEntries));

    private string? WhyDiskInUse(string unit)
    {
        var disk = List($"{unit}/block").FirstOrDefault();
        string[] volumes = disk is null ? [] : [disk, .. List(disk).Where(entry => File.Exists($"{entry}/partition"))];

        // The kernel also knows users that /proc does not show here: other mount namespaces, ZFS, a member of a Btrfs.
        return volumes.Select(WhyVolumeInUse).FirstOrDefault(reason => reason is not null)
            ?? UsersOf(unit, volumes.Select(volume => NumberIn(volume, isBlock: true)))
                .FirstOrDefault(user => !user.IsOurs && user.IsForWriting(host))?.Describe("open for writing", host)
            ?? (disk is null ? null : WhyClaimed(disk, isBlock: true));
    }

    private string? WhyVolumeInUse(string volume)
    {
        var number = NumberIn(volume, isBlock: true);
        bool Names(string source) =>
            source == NodeOf(volume) || (source.StartsWith("/dev/", StringComparison.Ordinal) && host.NumberOf(source) == number);

        // proc(5): the device number is field 3, the mount point field 5, and the source the last but one.
        var mount = Table($"{host.Root}/proc/self/mountinfo")
            .FirstOrDefault(row => row.Length >= 10 && (row[2] == $"{number}" || Names(row[^2])));
        if (mount is not null)
        {
            return $"{NodeOf(volume)} is mounted on {mount[4].Replace(@"\040", " ", StringComparison.Ordinal)}";
        }

        if (Table($"{host.Root}/proc/swaps").Any(row => row.Length > 0 && Names(row[0])))
        {
            return $"{NodeOf(volume)} is in use as swap";
        }

        if (List($"{volume}/holders") is [var holder, ..])
        {
            var name = Read($"{holder}/dm/name");
            return $"{NodeOf(volume)} is held by {Path.GetFileName(holder)}{(name.Length > 0 ? $" ({name})" : "")}";
        }

        // A loop device neither holds nor claims what is under it.
        return List($"{host.Root}/sys/block").FirstOrDefault(loop => Read($"{loop}/loop/backing_file") is [_, ..] file
            && (Names(file) || (host.NumberOf(file) is { } backing && backing == number))) is { } user
            ? $"{NodeOf(volume)} backs the loop device {NodeOf(user)}"
            : null;
    }

    private string? WhyTapeInUse(string unit)
    {
        var tapes = List($"{unit}/scsi_tape");
        var users = UsersOf(unit, tapes.Select(node => NumberIn(node, isBlock: false)));
        if (users.Find(user => !user.IsOurs) is { } other)
        {
            return other.Describe("open", host);
        }

        // Only root sees the files of other users, but st admits one user at a time, so an open that works is proof too.
        // That open sends commands, so it is left out if the driver has no user at all.
        var noRewind = tapes.FirstOrDefault(node => NumberIn(node, isBlock: false) is { RewindsOnClose: false });
        return noRewind is null || users.Exists(own => own.Number.IsTape) || Read($"{host.Root}/sys/module/st/refcnt") == "0"
            ? null
            : WhyClaimed(noRewind, isBlock: false);
    }

    /// <summary>Who has one of these nodes open, or one of the unit's pass-through nodes.</summary>
    private List<OpenNode> UsersOf(string unit, IEnumerable<DeviceNumber?> nodes)
    {
        HashSet<DeviceNumber?> numbers =
            [.. nodes, .. List($"{unit}/scsi_generic").Concat(List($"{unit}/bsg")).Select(node => NumberIn(node, isBlock: false))];
        return openNodes.Value.FindAll(open => numbers.Contains(open.Number));
    }

    /// <summary>Opens the node only if /dev has it under the kernel's name, which a container need not.</summary>
    private string? WhyClaimed(string folder, bool isBlock) =>
        NumberIn(folder, isBlock) is { } number && host.NumberOf(NodeOf(folder)) == number && host.IsClaimed(NodeOf(folder))
            ? $"{NodeOf(folder)} is in use by the kernel or by another program"
            : null;
}
