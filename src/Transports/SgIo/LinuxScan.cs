using ScsiConform.Scsi;
using static ScsiConform.Transports.LinuxHost;

namespace ScsiConform.Transports;

/// <summary>Lists a Linux host's SCSI devices from sysfs.</summary>
internal static class LinuxScan
{
    /// <param name="host">The host.</param>
    /// <param name="identify">Asks the device behind a node by INQUIRY; null if it cannot be asked.</param>
    public static IEnumerable<FoundDrive> Drives(LinuxHost host, Func<string, DeviceIdentity?> identify)
    {
        // The drivers of tapes and of removable or write-protected disks send commands when their node is opened.
        bool OpensQuietly(string node) => $"{host.Root}/sys/block/{Path.GetFileName(node)}" is var disk
            && Read($"{disk}/removable") == "0" && Read($"{disk}/ro") == "0";
        var uses = new DeviceUse(host with { IsClaimed = node => OpensQuietly(node) && host.IsClaimed(node) });
        return
            from unit in List($"{host.Root}/sys/bus/scsi/devices").Where(folder => Directory.Exists($"{folder}/scsi_device"))
            let node = NodeToUse(unit, host)
            let use = uses.FindForUnit(unit)
            let known = IdentityOf(unit)

            // The kernel reads no serial number from a SCSI-2 drive or a USB bridge. One that is in use is not disturbed for it.
            let asked = known.Serial.Length == 0 && use is null && node is not null && IsPassThrough(node) ? identify(node) : null
            orderby node?.Length, node
            select new FoundDrive(node ?? $"{Path.GetFileName(unit)} (no node)", asked ?? known, FoundDrive.StateOf(use?.Reason));
    }

    private static bool IsPassThrough(string node) =>
        node.StartsWith("/dev/sg", StringComparison.Ordinal) || node.StartsWith("/dev/bsg/", StringComparison.Ordinal);

    private static string? NodeToUse(string unit, LinuxHost host) =>
        PassThroughNodes(unit)
            .Concat(List($"{unit}/block").Concat(List($"{unit}/scsi_tape")).Select(NodeOf))
            .FirstOrDefault(node => host.NumberOf(node) is { RewindsOnClose: false });
}
