using System.Collections.Concurrent;
using ScsiConform.Execution;
using ScsiConform.Specs;
using ScsiConform.Transports;

namespace ScsiConform.Cli.Runs;

/// <summary>One target's part in a run: opens it, waits for its turn at the drive, and runs the cases.</summary>
internal sealed class Job(Target target, Suite suite, bool isRecording) : IDisposable
{
    private DeviceWithFixtures? device;

    public Target Target { get; set; } = target;

    public DeviceRun Run { get; } = new(target.Name, target.Options, suite, new CaseFilter(target.Filters));

    public Recorder? Recorder { get; private set; }

    /// <summary>What the kind of target has to say about the run.</summary>
    public IReadOnlyList<string> Notices { get; private set; } = [];

    /// <summary>Why the target could not be opened, if the fault lies with the command line or the host.</summary>
    public InputException? Refusal { get; private set; }

    /// <summary>Does something with the device. If it cannot be reached, this job ends and the others go on.</summary>
    public void Attempt(Action work)
    {
        try
        {
            work();
        }
        catch (Exception error) when (error is InputException or TransportException or OperationCanceledException)
        {
            Refusal = error as InputException;
            Run.Abandon(error is OperationCanceledException ? "interrupted" : error.Message);
        }
    }

    /// <param name="turns">A lock for each drive that several jobs could lead to; null if this job is alone.</param>
    /// <param name="interruption">Stops the run.</param>
    /// <param name="progress">Told of each result.</param>
    public void Execute(
        ConcurrentDictionary<string, Lock>? turns, Interruption interruption, Action<int, int, CaseResult> progress) => Attempt(() =>
    {
        Lock Turn(Func<string?> key) =>
            turns is not null && Target.MayBeShared && key() is { } drive ? turns.GetOrAdd(drive, _ => new Lock()) : new Lock();

        // Two nodes of one path cannot even be open together. Two paths show themselves only by INQUIRY.
        lock (Turn(() => Target.PathKey))
        {
            var open = device = Target.Open(interruption.Forced);
            lock (Turn(() => open.Identify(interruption.Forced).UnitKey))
            {
                Recorder = isRecording ? new Recorder(open) : null;
                Run.Execute(Recorder ?? (IScsiTransport)open, interruption, progress);
                Notices = [.. Target.Notices(open.Transport)];
                Dispose();
            }
        }
    });

    public void Dispose() => Interlocked.Exchange(ref device, null)?.Dispose();
}
