using ScsiConform.Scsi;
using ScsiConform.Specs;

namespace ScsiConform.Execution;

/// <summary>One identified device under one profile, with the tools that all its cases share.</summary>
internal sealed class DeviceContext
{
    public DeviceContext(GuardedTransport link, DeviceIdentity device, Profile profile, string? backupFolder)
    {
        var controlPage = new ControlPage(link, device);
        (Transport, Profile) = (link, profile);
        PageCache = new PageCache(link, profile, device);
        PageSets = new PageSets(PageCache, link, profile);
        (link.Transcript.Device, link.Transcript.HasExactLengths) = (device, link.HasExactLengths);
        Writer = new ListWriter(link, PageCache, profile);
        Fixtures = new Fixtures(link, device, controlPage);
        Finder = new Finder(PageCache, PageSets, Writer, Fixtures);
        Custodian = new Custodian(link, PageCache, Writer, controlPage, backupFolder is null ? null : new BackupFile(backupFolder, device));
        link.Guard = link.Guard with
        {
            IsDisk = device.DeviceType == DeviceIdentity.Disk,
            Profiles = ShippedProfiles.ForDrive(device) is { } own ? [profile, own] : [profile],
            IsListed = page => PageCache.Listed.Contains(page),
        };
        link.SendsPackets = link.Guard.Profiles.Any(known => known.States(Quirk.CdbLength, CdbLength.Twelve));
        link.BeforeHarm = Custodian.Secure;
    }

    public GuardedTransport Transport { get; }

    public Profile Profile { get; }

    public PageCache PageCache { get; }

    public PageSets PageSets { get; }

    public ListWriter Writer { get; }

    public Fixtures Fixtures { get; }

    public Finder Finder { get; }

    public Custodian Custodian { get; }
}
