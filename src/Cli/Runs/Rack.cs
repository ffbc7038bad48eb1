using System.Collections.Concurrent;
using ScsiConform.Cli.Output;
using ScsiConform.Judging;
using ScsiConform.Scsi;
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
        var harmful = Jobs.Where(job => Consent.IsNeededFor(job.Target)).ToList();
        harmful.ForEach(job => Consent.RequireIdle(job.Target));
        var drives = new DeviceIdentity?[harmful.Count];
        Task.WaitAll(harmful.Select((job, index) => Start(() => job.Attempt(() => drives[index] = Consent.Identify(job.Target)))));
        foreach (var (job, drive) in harmful.Zip(drives))
        {
            job.Target = drive is null ? job.Target : consent.Obtain(job.Target, drive);
        }
    }

    /// <exception cref="InputException">No target could be opened. If only some could not, their runs count as stopped.</exception>
    public IReadOnlyList<RunResult> Run(TextWriter error)
    {
        using var stop = new StopSignal();
        var turns = Jobs.Count > 1 ? new ConcurrentDictionary<string, Lock>() : null;
        ProgressView.Show([.. Jobs.Select(job => job.Target.Name)], progress => stop.Await(
            [
                .. Jobs.Index().Where(entry => !entry.Item.Run.IsOver).Select(entry => Start(() =>
                {
                    var (index, job) = entry;
                    job.Execute(turns, stop.Interruption, (done, total, latest) => progress.Advance(index, done, total, latest));
                    if (job.Refusal is null)
                    {
                        progress.Finish(index, job.Run.Result);
                    }
                })),
            ],
            () => Jobs.Sum(job => job.Run.CommandsToRestore)), error);
        if (Jobs.All(job => job.Refusal is not null))
        {
            throw new InputException(string.Join('\n', Jobs.Select(job => job.Refusal!.Message).Distinct()));
        }

        List<RunResult> runs = [.. Jobs.Select(job => job.Run.Result)];
        return [.. runs.Select((run, index) => run with { Notices = [.. run.Notices, .. Twins(runs, index)] })];
    }

    public void Dispose()
    {
        foreach (var job in Jobs)
        {
            job.Dispose();
        }
    }

    private static Task Start(Action work) =>
        Task.Factory.StartNew(work, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);

    private IEnumerable<string> Twins(List<RunResult> runs, int index) => runs
        .Where((run, other) =>
            other != index && Jobs[index].Target.MayBeShared && Jobs[other].Target.MayBeShared && run.Device.IsSameUnit(runs[index].Device))
        .Take(1)
        .Select(run => $"{run.Target} leads to the same drive, so the two took turns; --second-path would use it as a second initiator");
}
