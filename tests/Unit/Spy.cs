using ScsiConform.Scsi;
using ScsiConform.Specs;
using ScsiConform.Transcripts;
using ScsiConform.Transports;

namespace ScsiConform.Tests;

/// <summary>Stands in front of a device, keeps its own record of what reaches it, and can answer in its place.</summary>
internal sealed class Spy(IScsiTransport device) : IScsiTransport
{
    public List<Exchange> Exchanges { get; } = [];

    public List<DeviceControls> Applied { get; } = [];

    /// <summary>Gets each command and a way to pass it on.</summary>
    public Func<ScsiCommand, Func<ScsiReply>, ScsiReply> Answer { get; init; } = (_, pass) => pass();

    public int Initiators { get; init; } = device.Initiators;

    public DeviceControls Controls { get; init; } = device.Controls;

    public IEnumerable<byte[]> Cdbs => Exchanges.Select(exchange => exchange.Command.Cdb.ToArray());

    public static ScsiReply Refusal(int key, int asc, int ascq) =>
        new(
            ScsiStatus.CheckCondition,
            default,
            new byte[] { 0x70, 0, (byte)key, 0, 0, 0, 0, 10, 0, 0, 0, 0, (byte)asc, (byte)ascq, 0, 0, 0, 0 });

    public static bool IsSelect(ScsiCommand command) => command.Cdb.Span[0] == 0x4C;

    /// <summary>
    /// A digest of what an emulator says in a full run, stray unit attentions aside. Two with the same digest cannot be told apart by that
    /// run.
    /// </summary>
    public static int Replies(Profile device, Profile judge)
    {
        var (spy, digest) = (new Spy(new EmulatedDevice(device)), default(HashCode));
        Bench.Run(spy, judge);
        foreach (var exchange in spy.Exchanges.Where(exchange => exchange.Sense?.Code.Key != SenseKey.UnitAttention))
        {
            digest.AddBytes(exchange.Data.Span);
            digest.Add(exchange.Sense?.Code ?? default(SenseCode));
        }

        return digest.ToHashCode();
    }

    public ScsiReply Send(ScsiCommand command, CancellationToken cancellation)
    {
        Exchanges.Add(new Exchange(command, null));
        var reply = Answer(command, () => device.Send(command, cancellation));
        Exchanges[^1] = new Exchange(command, reply);
        return reply;
    }

    public void Apply(DeviceControls control, CancellationToken cancellation)
    {
        Applied.Add(control);
        device.Apply(control, cancellation);
    }
}
