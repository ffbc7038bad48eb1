using System.Runtime.InteropServices;
using ScsiConform.Execution;

namespace ScsiConform.Cli.Runs;

/// <summary>Turns Ctrl-C, SIGTERM and a closed terminal into an orderly stop.</summary>
internal sealed class StopSignal : IDisposable
{
    /// <summary>How long a command in flight gets to finish.</summary>
    private static readonly TimeSpan Grace = TimeSpan.FromMilliseconds(250);

    /// <summary>How long a run that has changed nothing gets to end by itself.</summary>
    private static readonly TimeSpan Patience = TimeSpan.FromMilliseconds(550);

    // Never disposed of, since a thread that is stuck in the kernel can outlive the run.
    private readonly CancellationTokenSource asked = new();
    private readonly CancellationTokenSource forced = new();
    private readonly PosixSignalRegistration[] registrations;
    private int signals;

    public StopSignal() =>
        registrations =
        [
            .. new[] { PosixSignal.SIGINT, PosixSignal.SIGTERM, PosixSignal.SIGHUP }.Select(signal =>
                PosixSignalRegistration.Create(signal, Stop)),
        ];

    public Interruption Interruption => new(asked.Token, forced.Token);

    /// <summary>Waits for the work. After a signal it waits only while a drive has yet to be restored, and until a second signal.</summary>
    public void Await(Task[] work, Func<bool> isRestoreDue)
    {
        var all = Task.WhenAll(work);
        WaitHandle.WaitAny([((IAsyncResult)all).AsyncWaitHandle, asked.Token.WaitHandle]);
        for (var waits = 0; !all.Wait(Patience) && Volatile.Read(ref signals) < 2 && isRestoreDue(); waits++)
        {
            try
            {
                Console.Error.Write(waits > 0 ? "" : $"Putting back what was changed. A second Ctrl-C gives that up.{Environment.NewLine}");
            }
            catch (IOException)
            {
                // The terminal has been closed, which is no reason to leave test values in the drive.
            }
        }
    }

    public void Dispose() => Array.ForEach(registrations, registration => registration.Dispose());

    private void Stop(PosixSignalContext context)
    {
        context.Cancel = true;
        if (Interlocked.Increment(ref signals) == 1)
        {
            forced.CancelAfter(Grace);
            asked.Cancel();
        }
    }
}
