using System.Diagnostics;

namespace ScsiConform.Transports.Iscsi;

/// <summary>The time limit of a whole exchange, however many PDUs the target makes of it.</summary>
internal readonly struct Deadline(TimeSpan limit, CancellationToken cancellation)
{
    private static readonly TimeSpan LongestWait = TimeSpan.FromMilliseconds(100);

    private readonly long started = Stopwatch.GetTimestamp();

    public CancellationToken Cancellation => cancellation;

    /// <summary>How long to wait before asking again; short, so that cancellation is noticed.</summary>
    /// <exception cref="TimeoutException">The time is up.</exception>
    public TimeSpan NextWait()
    {
        cancellation.ThrowIfCancellationRequested();
        var left = limit == Timeout.InfiniteTimeSpan ? LongestWait : limit - Stopwatch.GetElapsedTime(started);
        return left <= TimeSpan.Zero ? throw new TimeoutException($"no answer in {limit.TotalSeconds:0.###} s")
            : left < LongestWait ? left : LongestWait;
    }
}
