namespace ScsiConform;

/// <summary>
/// Carries commands to one logical unit. Implement <see cref="Send"/> to run the suites against your own target.
/// A transport neither retries nor judges: it returns what the device said.
/// </summary>
public interface IScsiTransport
{
    /// <summary>How many separate I_T nexuses lead to the logical unit.</summary>
    int Initiators => 1;

    /// <summary>The fixtures that <see cref="Apply"/> offers.</summary>
    DeviceControls Controls => DeviceControls.None;

    /// <summary>True if a reply holds exactly the bytes that the device sent, with no adapter in between to pad or cut them.</summary>
    bool HasExactLengths => false;

    /// <summary>Set by a transport that writes or plays a recording. One that wraps another passes it on.</summary>
    internal Scsi.ICaseTracker? CaseTracker => null;

    /// <summary>Sends one command and waits for its status.</summary>
    /// <exception cref="TransportException">No SCSI status came back.</exception>
    ScsiReply Send(ScsiCommand command, CancellationToken cancellation);

    /// <summary>Works one of the fixtures in <see cref="Controls"/>.</summary>
    /// <exception cref="TransportException">The fixture did not work.</exception>
    void Apply(DeviceControls control, CancellationToken cancellation) =>
        throw new TransportException($"the transport has no {control} control");

    /// <summary>Says why this CDB would not reach the device as written, or null if it would.</summary>
    string? WhyUndeliverable(ReadOnlySpan<byte> cdb) => null;
}
