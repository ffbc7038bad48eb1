using System.Diagnostics;
using ScsiConform.Judging;
using ScsiConform.Scsi;
using ScsiConform.Specs;

namespace ScsiConform.Execution;

/// <summary>A whole run on one target. Another thread can take its results at any moment, even while a command hangs.</summary>
internal sealed class DeviceRun(string target, RunOptions options, Suite suite, CaseFilter filter)
{
    // Chosen at once, so that a filter that selects nothing is refused before the device is opened.
    private IReadOnlyList<CaseDefinition> chosen = filter.Choose(suite.For(options.LoadedProfile));
    private readonly List<CaseResult> results = [];
    private readonly Stopwatch clock = new();
    private readonly Lock guard = new();
    private RunResult state = new(target, options.LoadedProfile?.Name ?? "", DeviceIdentity.Unknown, [])
    {
        Allowed = options.Allow,
        Started = DateTimeOffset.UtcNow,
    };
    private volatile NoticeList? notices;
    private volatile Restore? restore;

    public bool IsOver { get; private set; }

    /// <summary>True from the first change to the device until all has been put back that can be.</summary>
    public bool IsRestoreDue => !IsOver && restore is { HasChanges: true };

    /// <summary>The results so far. A run that is not over counts as interrupted.</summary>
    public RunResult Result
    {
        get
        {
            lock (guard)
            {
                string[] unrestored = IsRestoreDue
                    ? [$"test values may be left in the drive{(restore!.Command is { } command ? $"; to remove them: {command}" : "")}"]
                    : [];
                return state with
                {
                    Cases = results.ToArray(),
                    Duration = clock.Elapsed,
                    Notices = [.. state.Notices, .. notices?.All ?? [], .. unrestored],
                    Stopped = IsOver ? state.Stopped : "interrupted while a command was in flight",
                };
            }
        }
    }

    /// <summary>Ends the run early, because its device cannot be reached.</summary>
    public void Abandon(string why) => Update(state with { Stopped = why }, isOver: true);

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
            Update(state with { Device = link.Transcript.Device, Commands = link.Commands, Stopped = why }, isOver: true);
            return Result;
        }

        using (session)
        {
            (restore, chosen) = (session.Device.Restore, filter.Choose(session.Suite));
            Update(Summarise(session));
            var isWhole = link.CaseTracker is { IsWholeRun: true };
            var all = isWhole ? session.Suite.Cases : chosen;
            for (var index = 0; index < all.Count; index++)
            {
                var definition = all[index];
                foreach (var result in session.Run(definition, isWhole ? CaseFilter.All : filter))
                {
                    if (!isWhole
                        || (chosen.Contains(definition) && (result.Id == definition.Id || filter.Selects(result.Id, session.Suite))))
                    {
                        Update(link.Commands == state.Commands ? state : Summarise(session), result);
                        progress?.Invoke(index + 1, all.Count, result);
                    }
                }
            }
        }

        clock.Stop();
        Update(Summarise(session), isOver: true);

        // It holds the whole transcript, which a rack would otherwise keep for every drive until the last is done.
        restore = null;
        if (options is { Profile: null, LoadedProfile: null, IsProbing: false } && SimilarDrive.Advice(Result) is { } advice)
        {
            link.Notices.Add(advice);
        }

        return Result;
    }

    private RunResult Summarise(DeviceSession session) =>
        session.Summary with { Started = state.Started, Notices = session.OwnNotices };

    private void Update(RunResult summary, CaseResult? latest = null, bool isOver = false)
    {
        lock (guard)
        {
            (state, IsOver) = (summary, isOver);
            if (latest is not null)
            {
                results.Add(latest);
            }
        }
    }
}
