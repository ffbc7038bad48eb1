using ScsiConform.Scsi;

namespace ScsiConform.Judging;

/// <summary>One cause, with every case that shows it.</summary>
/// <param name="Example">The first case that shows it at its worst. The suite runs its simplest cases first.</param>
/// <param name="Proof">The finding of that case; null in a report that was trimmed by hand.</param>
/// <param name="Cases">The cases that show it, in the order of the run.</param>
internal sealed record Defect(CaseResult Example, Finding? Proof, IReadOnlyList<CaseResult> Cases)
{
    /// <summary>The rule that is broken; empty if the case names none.</summary>
    public string Rule => (Proof?.Rules ?? Example.Covers) is [var rule, ..] ? rule : "";

    /// <summary>Fail, warn or waived.</summary>
    public Verdict Severity => SeverityOf(Example, Proof);

    /// <summary>What is wrong, as the title of a bug would put it.</summary>
    public string Summary => Proof is { Summary.Length: > 0 } ? Proof.Summary : Example.Title.Length > 0 ? Example.Title : Example.Id;

    /// <summary>The pages on which it shows, in ascending order.</summary>
    public IReadOnlyList<PageId> Pages { get; init; } = [];

    /// <summary>A case that fails can have a finding that by itself would only warn.</summary>
    public static Verdict SeverityOf(CaseResult result, Finding? finding) =>
        result.Verdict == Verdict.Fail && finding is { IsWarning: true } ? Verdict.Warn : result.Verdict;
}
