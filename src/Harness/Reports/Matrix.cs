using ScsiConform.Judging;

namespace ScsiConform.Reports;

/// <summary>Rules and cases against drives.</summary>
internal sealed class Matrix
{
    public Matrix(IReadOnlyList<RunResult> runs)
    {
        Drives =
        [
            .. runs.Select((run, index) => new Drive(index, run))
                .OrderBy(drive => drive.Run.Device.Model(), StringComparer.Ordinal)
                .ThenBy(drive => drive.Run.Device.Revision, StringComparer.Ordinal),
        ];

        var rules = Drives.Select(drive => RuleOutcome.Of(drive.Run).ToDictionary(outcome => outcome.Rule.Id)).ToList();
        Rules = [.. rules.SelectMany(run => run.Values).Select(outcome => outcome.Rule).DistinctBy(rule => rule.Id)
            .Select(rule => RowOf(rule.Id, rule.Text, rules.Select(run => run.GetValueOrDefault(rule.Id)?.Verdict)))];

        var cases = Drives.Select(drive => drive.Run.Cases.ToLookup(result => result.Id)).ToList();
        Cases = [.. Drives.SelectMany(drive => drive.Run.Cases).DistinctBy(result => result.Id)
            .Select(result => RowOf(result.Id, result.Title, cases.Select(run => run[result.Id].FirstOrDefault()?.Verdict)))];
    }

    public enum Difference
    {
        None,

        /// <summary>Some drives disagree.</summary>
        Drives,

        /// <summary>Revisions of one model disagree, while the drives of each revision agree.</summary>
        Firmware,
    }

    /// <summary>The columns: by model and then by firmware revision, so that revisions stand side by side.</summary>
    public IReadOnlyList<Drive> Drives { get; }

    public IReadOnlyList<Row> Rules { get; }

    public IReadOnlyList<Row> Cases { get; }

    private Row RowOf(string id, string text, IEnumerable<Verdict?> verdicts)
    {
        var cells = Drives.Zip(verdicts, (drive, verdict) => (drive.Run, Verdict: verdict)).ToList();

        // A row that a profile lacks altogether is no difference, but one that only some of its drives lack is.
        var profiles = cells.Where(cell => cell.Verdict is not null).Select(cell => cell.Run.Profile).ToHashSet();
        var compared = cells.Where(cell => profiles.Contains(cell.Run.Profile)).ToList();
        static bool Disagree(IEnumerable<(RunResult Run, Verdict? Verdict)> cells) => cells.DistinctBy(cell => cell.Verdict).Count() > 1;
        var byFirmware = compared.GroupBy(cell => (cell.Run.Device.Model(), cell.Run.Profile, cell.Run.Allowed))
            .Any(model => Disagree(model) && !model.GroupBy(cell => cell.Run.Device.Revision).Any(Disagree));
        return new Row(
            id,
            text,
            [.. cells.Select(cell => cell.Verdict)],
            byFirmware ? Difference.Firmware : Disagree(compared) ? Difference.Drives : Difference.None);
    }

    /// <param name="Index">Its place in the report.</param>
    /// <param name="Run">Its results.</param>
    public sealed record Drive(int Index, RunResult Run)
    {
        public string Label => $"#{Index + 1}";
    }

    /// <param name="Id">The rule or the case.</param>
    /// <param name="Text">What it says.</param>
    /// <param name="Cells">A verdict for each drive; null where the drive's run lacks the row.</param>
    /// <param name="Difference">Whether the drives disagree.</param>
    public sealed record Row(string Id, string Text, IReadOnlyList<Verdict?> Cells, Difference Difference);
}
