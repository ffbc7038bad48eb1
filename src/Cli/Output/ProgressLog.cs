using ScsiConform.Judging;
using ScsiConform.Reports;
using ScsiConform.Text;

namespace ScsiConform.Cli.Output;

/// <summary>Progress for a log: a line now and then for each target, so that a CI job is seen to be alive.</summary>
internal sealed class ProgressLog(IReadOnlyList<string> targets, TextWriter writer, TimeProvider clock) : IProgressSink
{
    public static readonly TimeSpan Interval = TimeSpan.FromSeconds(10);

    private readonly Lock writing = new();
    private readonly Terminal terminal = new(writer, hasColour: false);
    private readonly long[] lastLine = [.. targets.Select(_ => clock.GetTimestamp())];
    private readonly int[] failures = new int[targets.Count];

    public void Advance(int target, int done, int total, CaseResult latest)
    {
        lock (writing)
        {
            failures[target] += latest.Verdict == Verdict.Fail ? 1 : 0;
            if (clock.GetElapsedTime(lastLine[target]) >= Interval && !DriveTable.IsEmulator(targets[target]))
            {
                lastLine[target] = clock.GetTimestamp();
                terminal.Line($"{targets[target]}: {100L * done / total}% done, {failures[target].Counted("case")} failed");
            }
        }
    }

    public void Finish(int target, RunResult run)
    {
        // A lone target's report follows at once, and nobody waits for an emulator.
        if (targets.Count > 1 && !DriveTable.IsEmulator(targets[target]))
        {
            lock (writing)
            {
                terminal.Line($"{targets[target]}: {(run.Stopped is null ? "finished" : "stopped")}, {run.Cases.Totals()}");
            }
        }
    }
}
