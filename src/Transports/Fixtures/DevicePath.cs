using System.Diagnostics;
using ScsiConform.Scsi;

namespace ScsiConform.Transports;

/// <summary>One way to a drive, which can be let go of while a fixture works, and taken up again if it still leads to that drive.</summary>
internal sealed class DevicePath(Func<IScsiTransport> open, TimeSpan timeout) : IDisposable
{
    private const int InquiryTries = 5;

    private static readonly TimeSpan Pause = TimeSpan.FromMilliseconds(100);

    /// <summary>Who must answer before any other command is sent; null while the path is known to be right.</summary>
    private DeviceIdentity? awaited;

    /// <summary>Why the path is given up.</summary>
    private string? lost;

    /// <summary>The transport, which is closed between <see cref="Release"/> and <see cref="Resume"/> if it is a node.</summary>
    public IScsiTransport Transport { get; private set; } = open();

    public string Name => (Transport as IDeviceNode)?.Path ?? "the device";

    public DeviceIdentity Identify(CancellationToken cancellation) => Inquiry.Identify(command =>
    {
        for (var tries = 1; ; tries++)
        {
            var reply = Transport.Send(
                command with { Timeout = TimeSpan.FromTicks(Math.Min(timeout.Ticks, RunOptions.UsualTimeout.Ticks)) }, cancellation);
            var key = Sense.Parse(reply.Sense.Span)?.Code.Key;
            var isPassing = reply.Status is ScsiStatus.Busy or ScsiStatus.TaskSetFull || key == SenseKey.UnitAttention;
            if (!isPassing || tries == InquiryTries)
            {
                return reply.Status == ScsiStatus.Good || key == SenseKey.RecoveredError ? reply.DataIn : default;
            }

            cancellation.WaitHandle.WaitOne(Pause);
        }
    });

    /// <summary>Closes a node: st admits one user at a time, and a drive that returns while its old node is open gets a new name.</summary>
    public void Release(DeviceIdentity drive)
    {
        awaited = drive;
        (Transport as IDeviceNode)?.Dispose();
    }

    /// <summary>The transport, after waiting for the drive if the path was released.</summary>
    /// <exception cref="TransportException">The drive did not come back, or another did. Nothing is sent on this path again.</exception>
    public IScsiTransport Resume(CancellationToken cancellation)
    {
        if (lost is null && awaited is { } drive)
        {
            lost = WhyNotBack(drive, cancellation);
            awaited = null;
        }

        return lost is null ? Transport : throw new TransportException(lost);
    }

    public void Dispose() => (Transport as IDisposable)?.Dispose();

    public static string Describe(DeviceIdentity drive) =>
        $"{drive.Vendor} {drive.Product} {drive.Revision}, {(drive.Serial.Length > 0 ? $"serial number {drive.Serial}" : "no serial number")}"
        + (drive.UnitName.Length > 0 ? $", name {drive.UnitName}" : "");

    private string? WhyNotBack(DeviceIdentity drive, CancellationToken cancellation)
    {
        for (var started = Stopwatch.GetTimestamp(); ; cancellation.WaitHandle.WaitOne(Pause))
        {
            cancellation.ThrowIfCancellationRequested();
            string trouble;
            try
            {
                var found = Reopen(cancellation);
                if (found == drive)
                {
                    return null;
                }

                // A disk that is spinning up may leave blank what it keeps on its platters; another serial number is final.
                trouble = $"it was {Describe(drive)}, and is now {Describe(found)}";
                if (found.Serial.Length > 0 && found.Serial != drive.Serial)
                {
                    return $"{Name} came back as another drive: {trouble}";
                }
            }
            catch (Exception error) when (error is TransportException or InputException)
            {
                trouble = error.Message;
            }

            if (Stopwatch.GetElapsedTime(started) >= timeout)
            {
                return $"{Name} did not come back in {timeout.TotalSeconds:0.###} s: {trouble}";
            }
        }
    }

    private DeviceIdentity Reopen(CancellationToken cancellation)
    {
        if (Transport is IDeviceNode node)
        {
            node.Dispose();
            Transport = open();
        }

        return Identify(cancellation);
    }
}
