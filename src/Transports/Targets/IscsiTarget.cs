using System.Runtime.CompilerServices;
using ScsiConform.Execution;
using ScsiConform.Transports.Iscsi;

namespace ScsiConform.Transports;

/// <summary><c>iscsi://[USER[%SECRET]@]HOST[:PORT]/IQN/LUN</c>.</summary>
internal sealed record IscsiTarget(IscsiAddress Address, DeviceSettings Settings) : Target($"{Address}", Settings)
{
    private const string Unseen = "other hosts' use of an iSCSI logical unit cannot be seen, unless they have reserved it";

    /// <summary>The session that looked for a reservation. The run takes it over, since some targets serve one login only.</summary>
    private readonly StrongBox<IscsiTransport?> inspected = new();

    public override string PathKey => $"{Address.InitiatorName(0)} {Address.Portal.Host}:{Address.Portal.Port}/{Address.TargetName}/{Address.Lun}";

    public static IEnumerable<Target>? Parse(string text, DeviceSettings settings) =>
        text.StartsWith("iscsi:", StringComparison.OrdinalIgnoreCase) ? [new IscsiTarget(IscsiAddress.Parse(text), settings)] : null;

    public override IEnumerable<string> Notices(IScsiTransport transport) =>
        SecondPath is null && transport is IscsiTransport { WhyOneInitiator: { } cause }
            ? [Unseen, $"the run had no second initiator: {cause}"]
            : [Unseen];

    protected override IScsiTransport Connect(bool writable, CancellationToken cancellation) =>
        Interlocked.Exchange(ref inspected.Value, null) ?? IscsiTransport.Open(Address, Options.Timeout, cancellation);

    protected override DriveUse? FindUse()
    {
        if (Options.Allow == Allow.None || Options.IsDryRun)
        {
            return null;
        }

        var transport = inspected.Value ??= IscsiTransport.Open(Address, Options.Timeout, CancellationToken.None);
        return LogicalUnits.Reservation(command => transport.Send(command with { Timeout = Options.Timeout }, CancellationToken.None))
            is { } reason ? new DriveUse(reason) : null;
    }
}
