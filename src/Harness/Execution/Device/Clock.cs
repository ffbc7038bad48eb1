using System.Diagnostics;

namespace ScsiConform.Execution;

/// <summary>The time that passes while a run waits for its device.</summary>
internal class Clock
{
    public virtual TimeSpan Now => Stopwatch.GetElapsedTime(0);

    /// <summary>Returns early, without throwing, if the wait is cancelled.</summary>
    public virtual void Wait(TimeSpan delay, CancellationToken cancellation) =>
        cancellation.WaitHandle.WaitOne((int)Math.Ceiling(delay.TotalMilliseconds));
}
