using ScsiConform.Reports;
using ScsiConform.Scsi;
using ScsiConform.Text;

namespace ScsiConform.Cli.Output;

/// <summary>The report for a terminal or a CI log. It ends with the verdict, since the end is what stays on the screen.</summary>
internal sealed class ConsoleReport(ReportSummary summary, Terminal terminal, bool verbose)
{
    private const int MostErrors = 3;
    private const int MostGaps = 3;
    private const int MostDepartures = 30;
    private const int MostDeparturesBesideDefects = 12;
    private const int MostNames = 3;
    private const int MostRules = 12;

    private bool IsRack => summary.Runs.Count > 1;

    /// <param name="report">The results.</param>
    /// <param name="writer">Where they go.</param>
    /// <param name="verbose">Whether to name every case, and to show known and waived defects in full.</param>
    public static void Write(Report report, TextWriter writer, bool verbose) =>
        Terminal.Write(writer, terminal => new ConsoleReport(new ReportSummary(report), terminal, verbose).Write());

    public void Write()
    {
        foreach (var run in summary.Runs.Where(_ => verbose || !IsRack))
        {
            WriteHeading(run);
            if (verbose)
            {
                CaseList.Write(run, terminal);
            }
        }

        WriteDefects();
        if (summary.Report.HasError)
        {
            WriteErrors();
        }

        WriteDepartures();
        WriteShared(Verdict.Warn, "notice", run => run.Run.Notices);
        if (summary.Report.Gate.Changes.Count > 0)
        {
            WriteChanges();
        }

        foreach (var notice in summary.Report.Gate.Notices)
        {
            Row(Verdict.Warn, "notice", notice);
        }

        WriteShared(Verdict.Error, "STOPPED", run => run.Run.Stopped is { } why ? [why] : []);
        if (summary.Runs is [var only])
        {
            WriteCoverage(only);
        }
        else
        {
            DriveTable.Write(summary.Runs, terminal);
            WriteShared(Verdict.Skip, "test more", run => MoreTests.Options(run).Select(option => option.Split(" would ")[0]));
        }

        foreach (var objection in summary.Report.Gate.Objections.Where(_ => summary.Report.Gate.Objections.Count > 1))
        {
            Row(Verdict.Fail, "CI GATE", objection);
        }

        terminal.Line(summary.Shown, summary.Word, $": {summary.Grounds}");
    }

    private void WriteHeading(RunSummary summed)
    {
        var run = summed.Run;
        terminal.Line($"{run.Target}: {run.Device.Describe()}");
        if (run.Profile.Length > 0)
        {
            Row(null, "profile", $"{run.Profile}{(run.ProfileReason.Length > 0 ? $" ({run.ProfileReason})" : "")}");
            Row(null, "allowed", run.Allowed == Allow.None ? "only commands that read" : AllowWords.Format(run.Allowed));
        }

        terminal.Line();
    }

    private void WriteDefects()
    {
        foreach (var drives in summary.Defects)
        {
            var (run, defect) = drives[0];
            var lines = FailureText.Format(defect, run.Run).Split('\n');
            var word = defect.Severity.Word().Length;
            terminal.Line(defect.Severity, lines[0][..word], lines[0][word..]);
            var shown = lines[1..].Take(defect.IsKnown && !verbose ? 2 : lines.Length).ToList();
            shown.InsertRange(1, IsRack ? [$"      drives    {Names(drives.Select(drive => drive.Run))}"] : []);
            shown.ForEach(terminal.Line);
            foreach (var result in defect.Cases.Where(_ => verbose))
            {
                terminal.Line($"      case      {result.Id}{(result.Findings.Length > 0 ? $": got {result.Findings[0].Actual}" : "")}");
            }

            terminal.Line();
        }
    }

    private void WriteErrors()
    {
        var errors = summary.Runs.SelectMany(run => run.Errors.Select(cases => (run.Run, Cases: cases))).ToList();
        foreach (var (run, cases) in verbose ? errors : errors.DistinctBy(error => error.Cases.Key).Take(MostErrors))
        {
            var lines = FailureText.Format(cases.First(), run).Split('\n');
            terminal.Line(Verdict.Error, lines[0][.."ERROR".Length], lines[0]["ERROR".Length..]);
            Array.ForEach(lines[1..], terminal.Line);
            terminal.Lines(cases.Count() > 1 ? $"      and       {(cases.Count() - 1).Counted("more case")} with the same error\n" : "");
        }
    }

    // The table of the emulators has a count for each profile, which is enough: nobody is qualifying those.
    private void WriteDepartures()
    {
        var runs = summary.Runs.Where(run =>
            run.Run.Departures.Count > 0 && (verbose || !IsRack || !DriveTable.IsEmulator(run.Run.Target)));
        foreach (var run in runs.Select(run => run.Run).DistinctBy(run => run.Profile))
        {
            terminal.Line($"Profile {run.Profile} accepts {run.Departures.Count.Counted("departure")} from the standard:");
            var most = summary.Defects.Count > 0 ? MostDeparturesBesideDefects : MostDepartures;
            WriteSome(run.Departures, most, departure => terminal.Line($"  - {departure}"), "");
            terminal.Line();
        }
    }

    private void WriteChanges()
    {
        var shown = summary.Runs.SelectMany(run => run.Defects.SelectMany(defect => defect.Cases).Select(result => (run.Index, result.Id)))
            .ToHashSet();
        var changes = summary.Report.Gate.Changes
            .Where(change => verbose || change.Kind > DifferenceKind.KnownFailure || !shown.Contains((change.Run, change.Id)));
        foreach (var kind in changes.GroupBy(change => change.Kind).OrderBy(kind => kind.Key))
        {
            var (first, colour) =
                (kind.First(), kind.First().IsRegression ? Verdict.Fail : kind.Key == DifferenceKind.Fixed ? Verdict.Pass : Verdict.Skip);
            Row(colour, "baseline",
                $"{first.Label}: {kind.Count().Counted("case")}{(verbose ? "" : $", such as {first.Id} ({first.Movement})")}");
            foreach (var change in kind.Where(_ => verbose))
            {
                Row(null, "", $"  {change.Id} ({change.Movement}){(IsRack ? $" on {summary.Runs[change.Run].Run.Target}" : "")}");
            }
        }
    }

    private void WriteCoverage(RunSummary run)
    {
        Row(null, "ran", $"{run.CaseTotals}; {run.Cost}");
        WriteSome(
            MoreTests.Gaps(run),
            MostGaps,
            cases => Row(Verdict.Inconclusive, "not shown",
                $"{(cases.Count() == 1 ? cases.First().Id : $"{cases.Count()} cases")}: {cases.Key}"),
            " reasons");
        foreach (var option in MoreTests.Options(run))
        {
            Row(Verdict.Skip, "test more", option);
        }

        terminal.Line();
        foreach (var command in run.Commands)
        {
            Row(null, command.Name, command.Text);
        }

        if (run.RulesNotRun is { } others)
        {
            Row(null, "", others);
        }

        // One defect can break several rules, and its heading names only one.
        var broken = Array.FindAll(run.Rules, rule => rule.Status == RuleStatus.Broken);
        if (broken.Any(rule => !run.Defects.Any(defect => defect.Rule == rule.Rule.Id)))
        {
            Row(Verdict.Fail, "broken", Array.ConvertAll(broken, rule => rule.Rule.Id).Listed(verbose ? int.MaxValue : MostRules));
        }
    }

    private void WriteShared(Verdict colour, string label, Func<RunSummary, IEnumerable<string>> texts)
    {
        foreach (var runs in summary.Shared(texts))
        {
            Row(colour, label, IsRack ? $"{Names(runs)}: {runs.Key}" : runs.Key);
        }
    }

    private void WriteSome<T>(IReadOnlyList<T> items, int most, Action<T> write, string noun)
    {
        var shown = verbose || items.Count <= most + 1 ? items.Count : most;
        items.Take(shown).ToList().ForEach(write);
        if (shown < items.Count)
        {
            Row(null, "", $"and {items.Count - shown} more{noun}; --verbose lists them");
        }
    }

    private string Names(IEnumerable<RunSummary> runs) =>
        runs.Select(run => run.Run.Target).ToList().Listed(verbose ? int.MaxValue : MostNames);

    private void Row(Verdict? colour, string label, string text) => terminal.Line([($"{label,-12}", colour), (text, null)]);
}
