using ScsiConform.Judging;
using ScsiConform.Reports;
using ScsiConform.Scsi;
using ScsiConform.Text;

namespace ScsiConform.Cli.Output;

/// <summary>The report for a terminal or a CI log. It ends with the verdict, since the end is what stays on the screen.</summary>
internal sealed class ConsoleReport(Report report, Terminal terminal, bool verbose)
{
    private const int MostListed = 12;

    /// <param name="report">The results.</param>
    /// <param name="writer">Where they go.</param>
    /// <param name="verbose">Whether to name every case, and to show known and waived failures in full.</param>
    public static void Write(Report report, TextWriter writer, bool verbose) =>
        Terminal.Write(writer, terminal => new ConsoleReport(report, terminal, verbose).Write());

    public void Write()
    {
        foreach (var (index, run) in report.Runs.Index())
        {
            var changes = report.Gate.Changes.Where(change => change.Run == index).ToList();
            WriteHeading(run);
            WriteStories(run, changes);
            WriteUnproven(run);
            WriteChanges(changes);
            if (run.Stopped is { } why)
            {
                terminal.Line(Verdict.Error, "STOPPED", $"  {why}");
            }

            terminal.Line($"{run.Cases.Totals()} ({run.Commands.Counted("command")} in {run.Duration.TotalSeconds:0.00} s)");
            terminal.Line();
        }

        WriteVerdict();
    }

    private void WriteHeading(RunResult run)
    {
        terminal.Line($"{run.Target}: {run.Device.Describe()}");
        if (run.Profile.Length > 0)
        {
            terminal.Line($"profile   {run.Profile}{(run.ProfileReason.Length > 0 ? $" ({run.ProfileReason})" : "")}");
            terminal.Line($"allowed   {(run.Allowed == Allow.None ? "only commands that read" : AllowWords.Format(run.Allowed))}");
        }

        foreach (var notice in run.Notices)
        {
            terminal.Line(Verdict.Warn, "notice", $"    {notice}");
        }

        terminal.Line();
    }

    private void WriteStories(RunResult run, List<BaselineDifference> changes)
    {
        var known = changes.Where(change => change.Kind == DifferenceKind.KnownFailure).Select(change => change.Id).ToHashSet();
        foreach (var result in run.Cases.Where(result =>
            result.HasStory() && (verbose || (result.Verdict != Verdict.Waived && !known.Contains(result.Id)))))
        {
            var lines = FailureText.Format(result, run).Split('\n');
            var word = result.Verdict.Word().Length;
            terminal.Line(result.Verdict, lines[0][..word], lines[0][word..]);
            Array.ForEach(lines[1..], terminal.Line);
            terminal.Line();
        }

        foreach (var result in run.Cases.Where(result => verbose && result.Verdict == Verdict.Pass))
        {
            terminal.Line(
                Verdict.Pass,
                "pass",
                $"  {result.Id}  {string.Join("; ", result.Notes.Prepend(result.Reason).Where(text => text.Length > 0))}");
        }
    }

    private void WriteUnproven(RunResult run)
    {
        foreach (var verdict in (Verdict[])[Verdict.Waived, Verdict.Error, Verdict.Inconclusive, Verdict.Skip])
        {
            // What --allow held back is summed up below, by the words that would let it run.
            var reasons = run.Cases.Where(result =>
                result.Verdict == verdict && (verdict == Verdict.Waived || !result.HasStory()) && (verbose || result.Lacks == Allow.None))
                .ByReason();
            WriteList(reasons, $"{verdict.Word()} reasons", group =>
            {
                terminal.Line(
                    verdict,
                    $"{verdict.Word(),-12}",
                    group.Count() == 1 ? $" {group.First().Id}: {group.Key}" : $" {group.Count()} cases: {group.Key}");
                foreach (var result in verbose && group.Count() > 1 ? group : Enumerable.Empty<CaseResult>())
                {
                    terminal.Line($"{"",15}{result.Id}");
                }
            });
        }

        foreach (var (allow, cases) in run.AllowGains())
        {
            terminal.Line(Verdict.Skip, "not allowed ", $" --allow {allow} would add {cases.Counted("case")}");
        }
    }

    private void WriteChanges(List<BaselineDifference> changes)
    {
        foreach (var kind in changes.GroupBy(change => change.Kind).OrderByDescending(kind => kind.Key))
        {
            WriteList([.. kind], $"of the kind '{kind.First().Label}'", change => terminal.Line(
                change.IsRegression ? Verdict.Fail : change.Kind == DifferenceKind.Fixed ? Verdict.Pass : Verdict.Skip,
                $"{(change.IsRegression ? change.Label.ToUpperInvariant() : change.Label),-12}",
                $" {change.Id} ({change.Movement})"));
        }
    }

    private void WriteList<T>(IReadOnlyList<T> items, string what, Action<T> write)
    {
        var shown = verbose || items.Count <= MostListed + 1 ? items.Count : MostListed;
        items.Take(shown).ToList().ForEach(write);
        if (shown < items.Count)
        {
            terminal.Line($"{"",13}and {items.Count - shown} more {what}; --verbose lists them all");
        }
    }

    private void WriteVerdict()
    {
        if (report.Runs.Count > 1)
        {
            var width = report.Runs.Max(run => run.Target.Length);
            foreach (var (index, run) in report.Runs.Index())
            {
                var verdict = report.VerdictOf(index);
                terminal.Line(verdict, $"{verdict.Word(),-12}", $" {run.Target.PadRight(width)}  {run.Profile}: {run.Cases.Totals()}");
            }
        }

        foreach (var notice in report.Gate.Notices)
        {
            terminal.Line(Verdict.Warn, "notice", $"  {notice}");
        }

        foreach (var objection in report.Gate.Objections)
        {
            terminal.Line(Verdict.Fail, "GATE", $"    {objection}");
        }

        terminal.Line(report.Verdict, report.Verdict.Word().ToUpperInvariant(), $": {report.Summary()}");
    }
}
