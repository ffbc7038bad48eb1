using ScsiConform.Specs;
using ScsiConform.Transports.Emulator;

namespace ScsiConform.Transports;

/// <summary>A device in memory that behaves as a profile says, with any firmware faults that are switched on.</summary>
public sealed class EmulatedDevice : IScsiTransport
{
    private readonly Lock turn = new();
    private readonly Variation variation;
    private readonly Firmware firmware;

    /// <summary>Builds the device of a shipped profile or a profile file.</summary>
    /// <param name="profile">The profile's name or path.</param>
    /// <param name="faults">The ids of the faults to switch on.</param>
    /// <exception cref="InputException">There is no such profile or fault, or the profile has mistakes.</exception>
    public EmulatedDevice(string profile, params IEnumerable<string> faults)
        : this(Profile.Load(profile), faults.Select(FaultCatalogue.Get))
    {
    }

    internal EmulatedDevice(Profile profile, IEnumerable<Fault>? faults = null, Variation? variation = null)
    {
        this.variation = variation ?? new Variation();
        firmware = new Firmware(profile, this.variation, [.. faults ?? []]);
        this.variation.AtStart?.Invoke(Drive);
    }

    /// <inheritdoc/>
    public int Initiators => variation.Initiators;

    /// <inheritdoc/>
    public DeviceControls Controls => variation.Controls;

    /// <inheritdoc/>
    public bool HasExactLengths => true;

    internal Drive Drive => firmware.Drive;

    /// <inheritdoc/>
    public ScsiReply Send(ScsiCommand command, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        if (command.Initiator < 0 || command.Initiator >= Initiators)
        {
            throw new TransportException($"the emulator has no initiator {command.Initiator}");
        }

        lock (turn)
        {
            variation.BeforeCommand?.Invoke(Drive);
            return firmware.Send(new Request(command.Cdb.ToArray(), command.DataOut, command.Initiator));
        }
    }

    /// <inheritdoc/>
    public void Apply(DeviceControls control, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        if (!int.IsPow2((int)control) || !Controls.HasFlag(control))
        {
            throw new TransportException($"the emulator has no {control} control");
        }

        lock (turn)
        {
            firmware.Apply(control);
        }
    }
}
