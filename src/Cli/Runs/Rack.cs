using System.Collections.Concurrent;
using ScsiConform.Cli.Output;
using ScsiConform.Execution;
using ScsiConform.Judging;
using ScsiConform.Transports;

namespace ScsiConform.Cli.Runs;

/// <summary>Runs all targets at once, each on a thread of its own, since each spends its time waiting for its drive.</summary>
internal sealed class Rack(IReadOnlyList<Target> targets, Suite suite, bool isRecording = false) : IDisposable
{
    public IReadOnlyList<Job> Jobs { get; } = [.. targets.Select(target => new Job(target, suite, isRecording))];

    /// <summary>Gets consent for every drive before anything harmful is sent to any.</summary>
    /// <exception cref="InputException">A drive is in use, or was not confirmed.</exception>
    public void Admit(Consent consent)
    {
        var requests = new ConsentRequest?[Jobs.Count];
        void Inspect(int index) => Jobs[index].Attempt(() => requests[index] = Jobs[index].Target.Inspect());
        Task[] others = [.. Enumerable.Range(1, Jobs.Count - 1).Select(index => Start(() => Inspect(index)))];
        Inspect(0);
        Task.WaitAll(others);
        requests.OfType<ConsentRequest>().ToList().ForEach(Consent.RequireIdle);
        foreach (var (job, request) in Jobs.Zip(requests))
        {
            job.Target = request is null ? job.Target : job.Target.Admit(consent, request);
        }
    }

    /// <exception cref="InputException">No target could be opened. If only some could not, their runs count as stopped.</exception>
    public IReadOnlyList<RunResult> Run(TextWriter error)
    {
        using var stop = new StopSignal();
        var processors = Jobs.Count > Environment.ProcessorCount ? new SemaphoreSlim(Environment.ProcessorCount) : null;
        var turns = Jobs.Count > 1 ? new ConcurrentDictionary<string, Lock>() : null;
        ProgressView.Show([.. Jobs.Select(job => job.Target.Name)], progress => stop.Await(
            [
                .. Jobs.Index().Where(entry => !entry.Item.Run.IsOver).Select(entry => Start(() =>
                {
                    var (index, job) = entry;
                    Limited(job.Target is EmulatorTarget ? processors : null, () =>
                        job.Execute(turns, stop.Interruption, (done, total, latest) => progress.Advance(index, done, total, latest)));
                    if (job.Refusal is null)
                    {
                        progress.Finish(index, job.Run.Result);
                    }
                })),
            ],
            () => Jobs.Any(job => job.Run.IsRestoreDue)), error);
        if (Jobs.All(job => job.Refusal is not null))
        {
            throw new InputException(string.Join('\n', Jobs.Select(job => job.Refusal!.Message).Distinct()));
        }

        List<RunResult> runs = [.. Jobs.Select(job => job.Run.Result)];
        return [.. runs.Select((run, index) => run with { Notices = [.. run.Notices, .. Jobs[index].Notices, .. SameDrive(runs, index)] })];
    }

    public void Dispose()
    {
        foreach (var job in Jobs)
        {
            job.Dispose();
            job.Target.Release();
        }
    }

    private static Task Start(Action work) =>
        Task.Factory.StartNew(work, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);

    // An emulator never waits, so more of them at once than there are processors would only hold more transcripts in memory.
    private static void Limited(SemaphoreSlim? limit, Action work)
    {
        limit?.Wait();
        try
        {
            work();
        }
        finally
        {
            limit?.Release();
        }

        // A transcript lives long enough to reach the oldest generation, where the runtime would let those of all the runs pile up.
        if (limit is not null)
        {
            GC.Collect();
        }
    }

    private IEnumerable<string> SameDrive(List<RunResult> runs, int index) => runs
        .Where((run, other) =>
            other != index && Jobs[index].Target.MayBeShared && Jobs[other].Target.MayBeShared && run.Device.IsSameUnit(runs[index].Device))
        .Take(1)
        .Select(run => $"{run.Target} leads to the same drive, so the two took turns; --second-path would use it as a second initiator");
}
