using System.Diagnostics;
using ScsiConform.Scsi;
using ScsiConform.Transports.Iscsi;

namespace ScsiConform.Transports;

/// <summary>A logical unit of an iSCSI target, reached from this process with no kernel initiator. It sends whatever it is given.</summary>
public sealed class IscsiTransport : IScsiTransport, IDisposable
{
    private const int LongestCdb = 260;

    private readonly IscsiAddress address;
    private readonly TimeSpan timeout;
    private readonly Nexus first;
    private readonly Lazy<Nexus?> second;
    private Nexus? secondIfOpen;
    private DeviceIdentity? drive;
    private TimeSpan loginTime;

    private IscsiTransport(IscsiAddress address, TimeSpan timeout)
    {
        (this.address, this.timeout, second) = (address, timeout, new(OpenSecond));
        first = new Nexus(address, 0)
        {
            AfterLogin = send =>
            {
                RequireSameDrive(send);

                // What ended one session, such as a restart of the target, may have ended the other without a sign.
                secondIfOpen?.LogOut();
            },
        };
    }

    /// <summary>2 if the target takes a second login, which is tried when this is first read.</summary>
    public int Initiators => second.Value is null ? 1 : 2;

    /// <summary>A logical unit reset, until the target has refused one.</summary>
    public DeviceControls Controls { get; private set; } = DeviceControls.LogicalUnitReset;

    /// <inheritdoc/>
    public bool HasExactLengths => true;

    /// <summary>Who answered after the first login.</summary>
    internal DeviceIdentity Drive => drive!;

    /// <summary>Why the second login failed, if it was tried and did.</summary>
    internal string? WhyOneInitiator { get; private set; }

    /// <summary>Logs in, and asks the logical unit who it is. After a lost connection, the next command logs in again.</summary>
    /// <param name="address">
    /// <c>iscsi://[USER[%SECRET]@]HOST[:PORT]/IQN/LUN</c>. The secret may be in LIBISCSI_CHAP_PASSWORD instead.
    /// </param>
    /// <param name="timeout">How long a login or a reset may take; 30 seconds by default.</param>
    /// <param name="cancellation">Gives up the login.</param>
    /// <exception cref="InputException">The address is malformed.</exception>
    /// <exception cref="TransportException">The login failed, or the target has no such logical unit.</exception>
    public static IscsiTransport Open(string address, TimeSpan? timeout = null, CancellationToken cancellation = default) =>
        Open(IscsiAddress.Parse(address), timeout ?? RunOptions.UsualTimeout, cancellation);

    /// <inheritdoc/>
    public ScsiReply Send(ScsiCommand command, CancellationToken cancellation)
    {
        ArgumentNullException.ThrowIfNull(command);
        ArgumentOutOfRangeException.ThrowIfNegative(command.DataInLength);
        if ((command.DataInLength > 0 && !command.DataOut.IsEmpty
            ? "a command cannot move data both ways"
            : WhyUndeliverable(command.Cdb.Span))
            is { } reason)
        {
            throw new TransportException($"{address}: {reason}");
        }

        var nexus = command.Initiator switch { 0 => first, 1 => second.Value, _ => null };
        return nexus?.Send(address.Lun, command, cancellation)
            ?? throw new TransportException($"{address}: there is no initiator {command.Initiator}");
    }

    /// <inheritdoc/>
    public void Apply(DeviceControls control, CancellationToken cancellation)
    {
        if (control != DeviceControls.LogicalUnitReset)
        {
            throw new TransportException($"{address}: iSCSI has no {control} control");
        }

        var response = first.Use(timeout, (session, deadline) => TaskManagement.Reset(session, address.Lun, deadline), cancellation);
        if (response != TaskResponse.Complete)
        {
            Controls = DeviceControls.None;
            throw new TransportException($"{address}: the target refuses LOGICAL UNIT RESET, with response {(int)response}");
        }
    }

    /// <inheritdoc/>
    public string? WhyUndeliverable(ReadOnlySpan<byte> cdb) =>
        cdb.Length is 0 or > LongestCdb ? $"a CDB has 1 to {LongestCdb} bytes" : null;

    /// <summary>Logs out.</summary>
    public void Dispose()
    {
        secondIfOpen?.Dispose();
        first.Dispose();
    }

    internal static IscsiTransport Open(IscsiAddress address, TimeSpan timeout, CancellationToken cancellation)
    {
        var (transport, started) = (new IscsiTransport(address, timeout), Stopwatch.GetTimestamp());
        try
        {
            transport.first.Use(timeout, (session, _) => session, cancellation);
            transport.loginTime = Stopwatch.GetElapsedTime(started);
            return transport;
        }
        catch
        {
            transport.Dispose();
            throw;
        }
    }

    // A LUN is only a number: after a restart, or for another initiator name, it can be another drive than the one that was confirmed.
    private void RequireSameDrive(Func<ScsiCommand, ScsiReply> send)
    {
        var found = LogicalUnits.Identify(send)
            ?? throw new IscsiException($"the target has no LUN {address.Lun}; 'scan' lists those that it has");
        drive ??= found;
        if ((found.Vendor, found.Product, found.UnitKey) != (drive.Vendor, drive.Product, drive.UnitKey))
        {
            throw new IscsiException(
                $"after a new login, LUN {address.Lun} is another drive: {found.Vendor} {found.Product} {found.Serial}");
        }
    }

    private Nexus? OpenSecond()
    {
        // A target that serves one connection at a time leaves the next unanswered, so this does not wait for the whole timeout.
        var patience = TimeSpan.FromTicks(Math.Min(timeout.Ticks, (TimeSpan.FromSeconds(2) + (4 * loginTime)).Ticks));
        var nexus = new Nexus(address, 1) { AfterLogin = RequireSameDrive };
        var stage = "";
        try
        {
            nexus.Use(patience, (session, _) => session, CancellationToken.None);
            stage = "the second login ended the first session: ";
            first.Send(address.Lun, Inquiry.Standard(Inquiry.ShortLength) with { Timeout = timeout }, CancellationToken.None);
            return secondIfOpen = nexus;
        }
        catch (TransportException error)
        {
            WhyOneInitiator = stage + error.Message.Replace($"{address}: ", "", StringComparison.Ordinal);
            nexus.Dispose();
            return null;
        }
    }
}
