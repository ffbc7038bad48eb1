using ScsiConform.Scsi;

namespace ScsiConform.Transports;

/// <summary>A device with the user's fixtures added: a second path, and commands that exercise it and cycle its power.</summary>
internal sealed class DeviceWithFixtures : IScsiTransport, IDisposable
{
    private readonly List<(DevicePath Path, DeviceIdentity Drive)> paths = [];
    private readonly FixtureCommand? exercise;
    private readonly FixtureCommand? powerCycle;
    private readonly TimeSpan timeout;

    private DeviceWithFixtures(FixtureCommand? exercise, FixtureCommand? powerCycle, TimeSpan timeout) =>
        (this.exercise, this.powerCycle, this.timeout) = (exercise, powerCycle, timeout);

    public int Initiators => Math.Max(First.Transport.Initiators, paths.Count);

    public DeviceControls Controls =>
        First.Transport.Controls | (exercise is null ? 0 : DeviceControls.Exercise) | (powerCycle is null ? 0 : DeviceControls.PowerCycle);

    public bool HasExactLengths => First.Transport.HasExactLengths;

    ICaseTracker? IScsiTransport.CaseTracker => First.Transport.CaseTracker;

    /// <summary>The transport of the first path.</summary>
    public IScsiTransport Transport => First.Transport;

    private DevicePath First => paths[0].Path;

    /// <summary>Opens the device, and owns what it opens. With no fixture it sends nothing of its own.</summary>
    /// <param name="open">Opens the device. It is called again for a device node after each fixture command.</param>
    /// <param name="openSecondPath">The same for another path to the logical unit, which becomes initiator 1.</param>
    /// <param name="exerciseCommand">Makes the drive's counters rise.</param>
    /// <param name="powerCycleCommand">Turns the drive off and on.</param>
    /// <param name="timeout">The limit for each fixture command, and for the drive's return after it.</param>
    /// <param name="cancellation">Gives up identifying the drive.</param>
    /// <exception cref="InputException">
    /// A command cannot be started, or the second path is not shown to lead to the same logical unit.
    /// </exception>
    public static DeviceWithFixtures Open(
        Func<IScsiTransport> open,
        Func<IScsiTransport>? openSecondPath,
        string? exerciseCommand,
        string? powerCycleCommand,
        TimeSpan timeout,
        CancellationToken cancellation = default)
    {
        var device = new DeviceWithFixtures(
            FixtureCommand.Parse("--exercise-command", exerciseCommand),
            FixtureCommand.Parse("--power-cycle-command", powerCycleCommand), timeout);
        try
        {
            device.Add(
                open, identify: openSecondPath is not null || exerciseCommand is not null || powerCycleCommand is not null, cancellation);
            if (openSecondPath is not null)
            {
                device.Add(openSecondPath, identify: true, cancellation);
                RequireSameUnit(device.paths[0].Drive, device.paths[1].Drive);
            }

            return device;
        }
        catch
        {
            device.Dispose();
            throw;
        }
    }

    public DeviceIdentity Identify(CancellationToken cancellation) =>
        paths[0].Drive == DeviceIdentity.Unknown ? First.Identify(cancellation) : paths[0].Drive;

    public ScsiReply Send(ScsiCommand command, CancellationToken cancellation) => command.Initiator == 1 && paths is [_, var second]
        ? second.Path.Resume(cancellation).Send(command with { Initiator = 0 }, cancellation)
        : First.Resume(cancellation).Send(command, cancellation);

    public void Apply(DeviceControls control, CancellationToken cancellation)
    {
        var transport = First.Resume(cancellation);
        if (control switch { DeviceControls.Exercise => exercise, DeviceControls.PowerCycle => powerCycle, _ => null } is not { } command)
        {
            transport.Apply(control, cancellation);
            return;
        }

        // If the command fails, the next Send takes the paths up again, so that the drive can still be put back.
        paths.ForEach(each => each.Path.Release(each.Drive));
        command.Run(
            [("SCSI_CONFORM_NODE", (transport as IDeviceNode)?.Path ?? ""), ("SCSI_CONFORM_SERIAL", paths[0].Drive.Serial)],
            timeout,
            cancellation);
        paths.ForEach(each => each.Path.Resume(cancellation));
    }

    public string? WhyUndeliverable(ReadOnlySpan<byte> cdb) =>
        First.Transport.WhyUndeliverable(cdb) ?? (paths is [_, var second] ? second.Path.Transport.WhyUndeliverable(cdb) : null);

    public void Dispose() => paths.ForEach(each => each.Path.Dispose());

    private static void RequireSameUnit(DeviceIdentity first, DeviceIdentity second)
    {
        if (!first.IsSameUnit(second))
        {
            throw new InputException(first == second
                ? "--second-path: the drive has no serial number or name, so the path cannot be shown to lead to the same logical unit"
                : $"--second-path leads to another logical unit: the target is {DevicePath.Describe(first)}, and the path leads to {DevicePath.Describe(second)}");
        }
    }

    private void Add(Func<IScsiTransport> open, bool identify, CancellationToken cancellation)
    {
        // Listed before it is asked anything, so that it is closed if it does not answer.
        var path = new DevicePath(open, timeout);
        paths.Add((path, DeviceIdentity.Unknown));
        if (identify)
        {
            paths[^1] = (path, path.Identify(cancellation));
        }
    }
}
