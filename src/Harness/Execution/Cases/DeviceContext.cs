using ScsiConform.Specs;

namespace ScsiConform.Execution;

/// <summary>The tools that all cases on one device share.</summary>
internal sealed class DeviceContext
{
    private readonly ProtectedDevice device;

    public DeviceContext(ProtectedDevice device)
    {
        this.device = device;
        PageSets = new PageSets(PageCache, Transport, Profile);
        Fixtures = new Fixtures(Transport, PageCache.Device, ModePages, device.Restore.CleanUps);
        Finder = new Finder(PageCache, PageSets, Writer, Fixtures);
    }

    public GuardedTransport Transport => device.Transport;

    public Profile Profile => device.Profile;

    public PageCache PageCache => device.PageCache;

    public ListWriter Writer => device.Writer;

    public ModePages ModePages => device.ModePages;

    public Restore Restore => device.Restore;

    public PageSets PageSets { get; }

    public Fixtures Fixtures { get; }

    public Finder Finder { get; }

    /// <summary>Drops what was read and what there is to undo, since a replay has moved to another state of the drive.</summary>
    public void Forget()
    {
        Restore.Forget();
        Transport.Transcript.ForgetReadings();
    }
}
