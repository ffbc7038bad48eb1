using System.Buffers;
using System.Diagnostics;
using ScsiConform.Reports;

namespace ScsiConform.Transports;

/// <summary>Lines to and from a child's pipes. No call blocks for longer than it is told to, and a flood fills no memory.</summary>
internal sealed class LineChannel
{
    public const int LongestLine = 16 << 20;

    /// <summary>One line is an answer, and a second is already proof that the child is out of step.</summary>
    private const int MostWaiting = 2;

    private readonly object gate = new();
    private readonly Queue<byte[]> toChild = new();
    private readonly Queue<byte[]> fromChild = new();
    private bool closed;
    private bool ended;

    public LineChannel(Stream input, Stream output)
    {
        ChildProcess.Serve(input, () => WriteAll(input));
        ChildProcess.Serve(output, () =>
        {
            try
            {
                ReadAll(output);
            }
            finally
            {
                BaselineDifference(() => ended = true);
            }
        });
    }

    /// <summary>True once the child's output is closed and every line of it has been taken.</summary>
    public bool HasEnded
    {
        get
        {
            lock (gate)
            {
                return ended && fromChild.Count == 0;
            }
        }
    }

    public void Write(byte[] line) => BaselineDifference(() => toChild.Enqueue([.. line, (byte)'\n']));

    /// <summary>
    /// The next line that is not blank; null if none comes in time. A line past <see cref="LongestLine"/> is the last, and is cut there.
    /// </summary>
    public byte[]? Read(TimeSpan limit)
    {
        var started = Stopwatch.GetTimestamp();
        lock (gate)
        {
            while (fromChild.Count == 0 && !ended && limit - Stopwatch.GetElapsedTime(started) is { Ticks: > 0 } left)
            {
                Monitor.Wait(gate, left);
            }

            if (fromChild.Count == MostWaiting)
            {
                Monitor.PulseAll(gate);
            }

            return fromChild.TryDequeue(out var line) ? line : null;
        }
    }

    /// <summary>Closes the child's input, and drops whatever it says from now on.</summary>
    public void Close() => BaselineDifference(() => closed = true);

    private void WriteAll(Stream input)
    {
        byte[]? line = null;
        while (WhenReady(() => toChild.Count > 0, () => line = toChild.Dequeue()))
        {
            input.Write(line);
            input.Flush();
        }
    }

    private void ReadAll(Stream output)
    {
        var buffer = new byte[16384];
        var line = new ArrayBufferWriter<byte>();
        for (int count; line.WrittenCount <= LongestLine && (count = output.Read(buffer)) > 0;)
        {
            var rest = buffer.AsSpan(0, count);

            // Lines that came together are shown together, so that a surplus one is seen before the next request.
            lock (gate)
            {
                for (int end; (end = rest.IndexOf((byte)'\n')) >= 0; rest = rest[(end + 1)..])
                {
                    line.Write(rest[..end]);
                    Deliver(line);
                }
            }

            line.Write(rest);
        }

        Deliver(line);
    }

    private void Deliver(ArrayBufferWriter<byte> line)
    {
        if (line.WrittenCount > LongestLine || line.WrittenSpan.ContainsAnyExcept(" \t\r"u8))
        {
            WhenReady(() => fromChild.Count < MostWaiting, () => fromChild.Enqueue(line.WrittenSpan.ToArray()));
        }

        line.ResetWrittenCount();
    }

    /// <summary>Waits until the change can be made, and makes it. False if the channel was closed first.</summary>
    private bool WhenReady(Func<bool> isReady, Action change)
    {
        lock (gate)
        {
            while (!closed && !isReady())
            {
                Monitor.Wait(gate);
            }

            if (!closed)
            {
                BaselineDifference(change);
            }

            return !closed;
        }
    }

    private void BaselineDifference(Action change)
    {
        lock (gate)
        {
            change();
            Monitor.PulseAll(gate);
        }
    }
}
