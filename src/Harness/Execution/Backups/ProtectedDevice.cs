using ScsiConform.Scsi;
using ScsiConform.Specs;

namespace ScsiConform.Execution;

/// <summary>One identified device under one profile, which is backed up before it is changed.</summary>
internal sealed class ProtectedDevice
{
    /// <param name="link">The way to the device.</param>
    /// <param name="identity">Who it is.</param>
    /// <param name="profile">The profile that judges it.</param>
    /// <param name="backupFolder">Null to write no file.</param>
    /// <param name="target">The target as the user would give it to <c>restore</c>.</param>
    public ProtectedDevice(GuardedTransport link, DeviceIdentity identity, Profile profile, string? backupFolder, string target)
    {
        BackupFile? File(string kind) => backupFolder is null ? null : new BackupFile(backupFolder, identity, kind);
        (Transport, Profile) = (link, profile);
        (link.Transcript.Device, link.Transcript.HasExactLengths) = (identity, link.HasExactLengths);
        PageCache = new PageCache(link, profile, identity);
        Writer = new ListWriter(link, PageCache, profile);
        ModePages = new ModePages(link, identity);
        Readiness = new Readiness(identity, link.Notices);
        var clearing = new ClearingPages(link, File("cleared"));
        Backup = new Backup(link, PageCache, ModePages, clearing, profile, File("backup"));
        Restore = new Restore(link, PageCache, ModePages, Writer.Journal, Backup, target);
        link.Guard = link.Guard with
        {
            DeviceType = identity.DeviceType,
            Profiles = [profile, .. ShippedProfiles.AllFor(identity)],
            IsListed = page => PageCache.Listed.Contains(page),
        };
        link.SendsPackets = new[] { profile, ShippedProfiles.ForDrive(identity) }.Any(
            known => known?.States(Quirk.CdbLength, CdbLength.Twelve) == true);
        link.BeforeChange = Backup.BeforeChange;
        link.Answered += Readiness.Note;
        link.Answered += clearing.Note;
    }

    public GuardedTransport Transport { get; }

    public Profile Profile { get; }

    public PageCache PageCache { get; }

    public ListWriter Writer { get; }

    public ModePages ModePages { get; }

    public Readiness Readiness { get; }

    public Backup Backup { get; }

    public Restore Restore { get; }
}
