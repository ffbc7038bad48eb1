using System.Diagnostics;
using System.Runtime.InteropServices;
using ScsiConform;
using ScsiConform.Transports;

// Times a command through IscsiTransport and through libiscsi, in turns, on one logical unit. Prints a table row for each command.
const int Rounds = 101, Batch = 100;
const double Goal = 1.2;
using var transport = IscsiTransport.Open(args[0]);
if (Peer.Open(args[0]) != 0)
{
    throw new InvalidOperationException("libiscsi could not log in");
}

// Takes the unit attention that a new session starts with.
transport.Send(new ScsiCommand(new byte[6]), CancellationToken.None);

// tgt has no LOG SENSE. These two replies are as long as a short log page and a long one.
foreach (var (name, hex, length) in new[] { ("INQUIRY", "120000002400", 36), ("READ of 4 KiB", "28000000000000000800", 4096) })
{
    var cdb = Convert.FromHexString(hex);
    var command = new ScsiCommand(cdb) { DataInLength = length };
    Func<long>[] sides =
    [
        () => Enumerable.Range(0, Batch).Sum(_ => transport.Send(command, CancellationToken.None) is { Status: ScsiStatus.Good } reply
            ? reply.DataIn.Length
            : 0),
        () => Peer.Send(cdb, cdb.Length, length, Batch).Value,
    ];
    List<double>[] times = [[], []];
    for (var turn = 0; turn < 2 * Rounds; turn++)
    {
        // Each side goes first in every other round.
        var (side, started) = ((turn + (turn / 2)) % 2, Stopwatch.GetTimestamp());
        times[side].Add(sides[side]() == Batch * length
            ? Stopwatch.GetElapsedTime(started).TotalMicroseconds / Batch
            : throw new InvalidOperationException($"{name} failed"));
    }

    var (ours, theirs) = (times[0].Order().ElementAt(Rounds / 2), times[1].Order().ElementAt(Rounds / 2));
    Console.WriteLine(
        $"| iSCSI cost against libiscsi, {name} | {ours / theirs:0.00} times | at most {Goal} | {(ours / theirs <= Goal ? "met" : "**missed**")} "
        + $"| {ours:0.0} and {theirs:0.0} µs a command, to tgt on loopback |");
}

internal static partial class Peer
{
    [LibraryImport("peer", EntryPoint = "peer_open", StringMarshalling = StringMarshalling.Utf8)]
    public static partial int Open(string address);

    [LibraryImport("peer", EntryPoint = "peer_send")]
    public static partial CLong Send(byte[] cdb, int cdbLength, int length, int times);
}
