using System.Runtime.CompilerServices;
using ScsiConform.Execution;
using ScsiConform.Scsi;
using ScsiConform.Transports.Iscsi;

namespace ScsiConform.Transports;

/// <summary><c>iscsi://[USER[%SECRET]@]HOST[:PORT]/IQN/LUN</c>.</summary>
internal sealed record IscsiTarget(IscsiAddress Address, DeviceSettings Settings) : Target($"{Address}", Settings)
{
    private const string Unseen = "other hosts' use of an iSCSI logical unit cannot be seen, unless they have reserved it";

    /// <summary>The session that looked for a reservation. The run takes it over, since some targets serve one login only.</summary>
    private readonly StrongBox<IscsiTransport?> inspected = new();

    /// <summary>Warnings that the look for a reservation took from the device, and that the run would otherwise have met.</summary>
    private readonly List<string> taken = [];

    public override string PathKey =>
        $"{Address.InitiatorName(0)} {Address.Portal.Host}:{Address.Portal.Port}/{Address.TargetName}/{Address.Lun}";

    protected override string Caution => Unseen;

    public static IEnumerable<Target>? Parse(string text, DeviceSettings settings) =>
        text.StartsWith("iscsi:", StringComparison.OrdinalIgnoreCase) ? [new IscsiTarget(IscsiAddress.Parse(text), settings)] : null;

    public override IEnumerable<string> Notices(IScsiTransport transport) =>
        SecondPath is null && transport is IscsiTransport { WhyOneInitiator: { } cause }
            ? [Unseen, .. taken, $"the run had no second initiator: {cause}"]
            : [Unseen, .. taken];

    public override void Release()
    {
        Interlocked.Exchange(ref inspected.Value, null)?.Dispose();
        base.Release();
    }

    protected override DeviceIdentity Identify() => Inspected().Drive;

    protected override IScsiTransport Connect(bool writable, CancellationToken cancellation) =>
        Interlocked.Exchange(ref inspected.Value, null) ?? IscsiTransport.Open(Address, Options.Timeout, cancellation);

    protected override DriveUse? FindUse()
    {
        ScsiReply Send(ScsiCommand command)
        {
            var reply = Inspected().Send(command with { Timeout = Options.Timeout }, CancellationToken.None);
            if (Sense.Parse(reply.Sense.Span) is { } sense
                && (sense.IsDeferred || sense.Code is { Key: SenseKey.UnitAttention, Asc: not 0x29 }))
            {
                taken.Add($"before the run, the device reported {sense.Code}{(sense.IsDeferred ? ", as a deferred error" : "")}");
            }

            return reply;
        }

        return Options.Allow != Allow.None && !Options.IsDryRun && LogicalUnits.Reservation(Send) is { } reason ? new(reason) : null;
    }

    private IscsiTransport Inspected() => inspected.Value ??= IscsiTransport.Open(Address, Options.Timeout, CancellationToken.None);
}
