using ScsiConform.Execution;
using ScsiConform.Reports;
using ScsiConform.Scsi;

namespace ScsiConform.Transports;

/// <summary>
/// One <c>--target</c>. Each kind overrides what differs from a real drive, so that what it forgets errs on the safe side.
/// </summary>
/// <param name="Name">How messages and reports show the target. It holds no secret.</param>
/// <param name="Settings">What the user said.</param>
internal abstract record Target(string Name, DeviceSettings Settings)
{
    // A disk can take minutes to spin up, and a user's exercise can move a tape.
    private static readonly TimeSpan FixtureTimeout = TimeSpan.FromMinutes(5);

    /// <summary>The options of this target's run: its profile, what is allowed, and where the backup goes, if there is one.</summary>
    public RunOptions Options { get; init; } = Settings.RunOptions;

    public IReadOnlyList<string> Filters { get; init; } = Settings.Filters;

    /// <summary>Another way to the same logical unit, which becomes the second initiator.</summary>
    public Target? SecondPath { get; init; }

    /// <summary>The drive that the user agreed to change. The target opens on no other.</summary>
    public DeviceIdentity? Confirmed { get; init; }

    public bool ChangesDevice => (Options.Allow & AllowWords.Changing) != Allow.None && !Options.IsDryRun;

    /// <summary>Whether a change needs the drive's serial number in <c>--confirm</c>.</summary>
    public virtual bool NeedsConfirmation => true;

    /// <summary>Whether another target could lead to the same drive.</summary>
    public virtual bool MayBeShared => true;

    /// <summary>False if the answers were given earlier, so that no fixture can act and nothing new can be learnt.</summary>
    public virtual bool IsLive => true;

    /// <summary>Equal for two names of one I_T nexus, which cannot be open together; null if that is not known.</summary>
    public virtual string? PathKey => null;

    /// <summary>What the user should know before confirming, as a clause.</summary>
    protected virtual string? Caution => null;

    /// <summary>Things to tell the user once, given the transport that <see cref="Connect"/> made.</summary>
    public virtual IEnumerable<string> Notices(IScsiTransport transport) => [];

    /// <summary>
    /// Finds out what <see cref="Consent"/> needs to know. It changes nothing, and a drive in use is not asked who it is.
    /// </summary>
    /// <exception cref="InputException">The device cannot be opened.</exception>
    /// <exception cref="TransportException">It does not answer.</exception>
    public ConsentRequest Inspect()
    {
        var use = FindUse() ?? SecondPath?.FindUse();
        var drive = use is null && NeedsConfirmation && ChangesDevice ? Confirmed ?? Identify() : null;
        var description = $"{drive?.Describe()}{(Caution is null ? "" : $"; {Caution}")}";
        return new ConsentRequest(Name, Options.IsDryRun ? Allow.None : Options.Allow, use, drive, description);
    }

    /// <returns>The target, ready to be opened.</returns>
    /// <exception cref="InputException">The drive is in use, or was not confirmed.</exception>
    public Target Admit(Consent consent, ConsentRequest? inspected = null)
    {
        var request = inspected ?? Inspect();
        consent.Obtain(request);
        return this with { Confirmed = request.Drive ?? Confirmed };
    }

    /// <exception cref="InputException">The device cannot be opened, or a fixture does not fit it.</exception>
    /// <exception cref="TransportException">It does not answer, or is not the drive that was confirmed.</exception>
    public DeviceWithFixtures Open(CancellationToken cancellation = default)
    {
        var device = DeviceWithFixtures.Open(
            () => Connect(ChangesDevice, cancellation),
            SecondPath is { } second ? () => second.Connect(ChangesDevice, cancellation) : null,
            IsLive ? Settings.ExerciseCommand : null,
            IsLive ? Settings.PowerCycleCommand : null,
            Settings.Timeout ?? FixtureTimeout,
            cancellation);
        try
        {
            return Confirmed is null || device.Identify(cancellation) == Confirmed
                ? device
                : throw new TransportException($"{Name} is no longer the drive that was confirmed");
        }
        catch
        {
            device.Dispose();
            throw;
        }
    }

    /// <summary>Closes whatever <see cref="Inspect"/> kept open, if no run took it over.</summary>
    public virtual void Release() => SecondPath?.Release();

    /// <summary>Opens the transport. It is disposed of, if it can be, when the run is over.</summary>
    protected abstract IScsiTransport Connect(bool writable, CancellationToken cancellation);

    /// <summary>Who else is using the drive. It is asked before every run, and matters to a disk only if something is allowed.</summary>
    protected virtual DriveUse? FindUse() => null;

    /// <summary>Asks the drive who it is, for <c>--confirm</c>.</summary>
    protected virtual DeviceIdentity Identify()
    {
        using var path = new DevicePath(() => Connect(writable: false, CancellationToken.None), Options.Timeout);
        return path.Identify(CancellationToken.None);
    }
}
