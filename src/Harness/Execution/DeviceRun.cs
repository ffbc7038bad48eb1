using System.Diagnostics;
using ScsiConform.Judging;
using ScsiConform.Scsi;
using ScsiConform.Specs;

namespace ScsiConform.Execution;

/// <summary>A whole run on one target. Another thread can take its results at any moment, even while a command hangs.</summary>
internal sealed class DeviceRun(string target, RunOptions options, Suite suite, CaseFilter filter)
{
    private readonly IReadOnlyList<CaseDefinition> chosen = filter.Choose(suite);
    private readonly List<CaseResult> results = [];
    private readonly Stopwatch clock = new();
    private readonly Lock guard = new();
    private RunResult state = new(target, options.LoadedProfile?.Name ?? "", DeviceIdentity.Unknown, [])
    {
        Allowed = options.Allow,
        Started = DateTimeOffset.UtcNow,
    };
    private volatile Func<int>? restored;

    public bool IsOver { get; private set; }

    /// <summary>How many commands have been answered since the last case, to put the device right.</summary>
    public int CommandsToRestore => restored?.Invoke() ?? 0;

    /// <summary>The results so far. A run that is not over counts as interrupted.</summary>
    public RunResult Result
    {
        get
        {
            lock (guard)
            {
                var result = state with { Cases = [.. results], Duration = clock.Elapsed };
                string[] unrestored = (options.Allow & AllowWords.Changing) == Allow.None
                    ? []
                    : ["what the run had overwritten may not have been put back"];
                return IsOver
                    ? result
                    : result with { Stopped = "interrupted while a command was in flight", Notices = [.. result.Notices, .. unrestored] };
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
        Session session;
        try
        {
            session = new Session(transport, options, suite, interruption);
        }
        catch (Exception error) when (error is TransportException or OperationCanceledException)
        {
            Abandon(error is TransportException ? error.Message : "interrupted");
            return Result;
        }

        using (session)
        {
            Update(Summarise(session));
            foreach (var (index, definition) in chosen.Index())
            {
                foreach (var result in session.Run(definition, filter))
                {
                    Update(Summarise(session), result);
                    progress?.Invoke(index + 1, chosen.Count, result);
                }
            }

            var sent = session.Bench.Transport.Commands;
            restored = () => Math.Max(0, session.Bench.Transport.Commands - sent - 1);
        }

        clock.Stop();
        Update(Summarise(session), isOver: true);
        return Result;
    }

    private RunResult Summarise(Session session) =>
        session.Summary with
        {
            Target = target,
            Started = state.Started,
            Notices = session.Notices,
            Stopped = session.Stopped,
            Commands = session.Bench.Transport.Commands,
        };

    private void Update(RunResult summary, CaseResult? latest = null, bool isOver = false)
    {
        lock (guard)
        {
            (state, IsOver) = (summary, isOver);
            results.AddRange(latest is null ? [] : [latest]);
        }
    }
}
