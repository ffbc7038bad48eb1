using System.Diagnostics;
using ScsiConform.Judging;
using ScsiConform.Scsi;
using ScsiConform.Specs;

namespace ScsiConform.Execution;

/// <summary>A whole run on one target. Another thread can take its results at any moment, even while a command hangs.</summary>
internal sealed class DeviceRun(string target, RunOptions options, Suite suite, CaseFilter filter)
{
    // Chosen at once, so that a filter that selects nothing is refused before the device is opened.
    private CaseDefinition[] chosen = filter.Choose(suite.For(options.LoadedProfile));
    private readonly List<CaseResult> results = [];
    private readonly Stopwatch clock = new();
    private readonly Lock guard = new();
    private RunResult state = new(target, options.LoadedProfile?.Name ?? "", DeviceIdentity.Unknown, [])
    {
        Allowed = options.Allow,
        Started = DateTimeOffset.UtcNow,
    };
    private volatile NoticeList? notices;

    // Null once the run is over, since it holds the whole transcript, which a rack would keep until the last drive is done.
    private volatile DeviceSession? running;

    public bool IsOver { get; private set; }

    /// <summary>True from the first change to the device until all has been put back that can be.</summary>
    public bool IsRestoreDue => running is { Device.Restore.HasChanges: true };

    /// <summary>The results so far. A run that is not over counts as interrupted.</summary>
    public RunResult Result
    {
        get
        {
            lock (guard)
            {
                var now = Summary;
                string[] unrestored = running?.Device.Restore is { HasChanges: true } restore
                    ? [$"test values may be left in the drive{(restore.Command is { } command ? $"; to remove them: {command}" : "")}"]
                    : [];
                return now with
                {
                    Cases = results.ToArray(),
                    Duration = clock.Elapsed,
                    Notices = [.. now.Notices, .. notices?.All ?? [], .. unrestored],
                    Stopped = IsOver ? now.Stopped : "interrupted while a command was in flight",
                };
            }
        }
    }

    private RunResult Summary =>
        running is { } session ? session.Summary with { Started = state.Started, Notices = [.. session.OwnNotices] } : state;

    /// <summary>Ends the run early, because its device cannot be reached.</summary>
    public void Abandon(string why) => End(Summary with { Stopped = why });

    /// <param name="transport">The device.</param>
    /// <param name="interruption">Stops the run.</param>
    /// <param name="progress">Told of each result, with how many of the chosen cases are done and how many there are.</param>
    public RunResult Execute(IScsiTransport transport, Interruption interruption = default, Action<int, int, CaseResult>? progress = null)
    {
        clock.Start();
        var link = new GuardedTransport(transport, options) { Interruption = interruption };
        notices = link.Notices;
        DeviceSession session;
        try
        {
            session = new DeviceSession(link, options, suite, target);
        }
        catch (Exception error) when (error is TransportException or OperationCanceledException)
        {
            var why = error is TransportException ? error.Message : "interrupted";
            End(state with { Device = link.Transcript.Device, Commands = link.Commands, Stopped = why });
            return Result;
        }

        using (session)
        {
            chosen = filter.Choose(session.Suite);
            running = session;
            RunCases(session, isWhole: link.CaseTracker is { IsWholeRun: true }, progress);
        }

        clock.Stop();
        End(Summary);
        if (options is { Profile: null, LoadedProfile: null, IsProbing: false } && SimilarDrive.Advice(Result) is { } advice)
        {
            link.Notices.Add(advice);
        }

        return Result;
    }

    /// <summary>A recording of a whole run is played whole, and only the chosen results are kept.</summary>
    private void RunCases(DeviceSession session, bool isWhole, Action<int, int, CaseResult>? progress)
    {
        var all = isWhole ? session.Suite.Cases : chosen;
        for (var index = 0; index < all.Length; index++)
        {
            var definition = all[index];
            session.Run(definition, isWhole ? CaseFilter.All : filter, result =>
            {
                if (!isWhole || (chosen.Contains(definition) && (result.Id == definition.Id || filter.Selects(result.Id, session.Suite))))
                {
                    lock (guard)
                    {
                        results.Add(result);
                    }

                    progress?.Invoke(index + 1, all.Length, result);
                }
            });
        }
    }

    private void End(RunResult summary)
    {
        lock (guard)
        {
            (state, running, IsOver) = (summary, null, true);
        }
    }
}
