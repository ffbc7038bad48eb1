using System.Diagnostics;
using System.Runtime.InteropServices;
using ScsiConform.Transports;

namespace ScsiConform.Benchmarks;

/// <summary>
/// Times SgIoTransport against the C loop of bare.c, without and with safeguards, in alternate batches. It prints each round in
/// microseconds a command.
/// </summary>
internal static partial class Program
{
    private const int Rounds = 41;
    private const int Batch = 500;

    private static int Main(string[] args)
    {
        if (args is not [var path, var hex, var length])
        {
            Console.Error.WriteLine("usage: ScsiConform.Benchmarks NODE CDB DATA_IN_LENGTH");
            return 2;
        }

        var cdb = Convert.FromHexString(hex);
        var command = new ScsiCommand(cdb) { DataInLength = int.Parse(length) };
        using var transport = SgIoTransport.Open(path, writable: false);

        // A real run can be cancelled, and that has a cost for each command.
        using var cancellation = new CancellationTokenSource();
        for (var round = 0; round < Rounds; round++)
        {
            var bare = Time(() => BareLoop(path, cdb, cdb.Length, command.DataInLength, Batch, safeguards: 0));
            var careful = Time(() => BareLoop(path, cdb, cdb.Length, command.DataInLength, Batch, safeguards: 1));
            var ours = Time(() => TransportLoop(transport, command, cancellation.Token));
            if (bare.Bytes <= 0 || bare.Bytes != ours.Bytes || careful.Bytes != ours.Bytes)
            {
                Console.Error.WriteLine($"the loops did not do the same work: {bare.Bytes}, {careful.Bytes} and {ours.Bytes} bytes");
                return 1;
            }

            Console.WriteLine($"{bare.Microseconds:F2} {careful.Microseconds:F2} {ours.Microseconds:F2}");
        }

        return 0;
    }

    private static long TransportLoop(SgIoTransport transport, ScsiCommand command, CancellationToken cancellation)
    {
        var total = 0L;
        for (var sent = 0; sent < Batch; sent++)
        {
            total += transport.Send(command, cancellation).DataIn.Length;
        }

        return total;
    }

    private static (long Bytes, double Microseconds) Time(Func<long> loop)
    {
        var started = Stopwatch.GetTimestamp();
        return (loop(), Stopwatch.GetElapsedTime(started).TotalMicroseconds / Batch);
    }

    [LibraryImport("bare", EntryPoint = "bare_loop", StringMarshalling = StringMarshalling.Utf8)]
    private static partial long BareLoop(string path, byte[] cdb, int cdbLength, int dataLength, int count, int safeguards);
}
