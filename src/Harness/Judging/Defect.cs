using ScsiConform.Scsi;

namespace ScsiConform.Judging;

/// <summary>One cause, with every case that shows it.</summary>
/// <param name="Example">The case that proves it with the fewest commands.</param>
/// <param name="Proof">The finding of that case; null in a report that was trimmed by hand.</param>
/// <param name="Cases">The cases that show it, in the order of the run.</param>
internal sealed record Defect(CaseResult Example, Finding? Proof, IReadOnlyList<CaseResult> Cases)
{
    /// <summary>The rule that is broken; empty if the case names none.</summary>
    public string Rule => (Proof?.Rules ?? Example.Covers) is [var rule, ..] ? rule : "";

    /// <summary>Fail, warn or waived.</summary>
    public Verdict Severity => Example.Verdict;

    /// <summary>What is wrong, as the title of a bug would put it.</summary>
    public string Summary => Proof is { Summary.Length: > 0 } ? Proof.Summary : Example.Title.Length > 0 ? Example.Title : Example.Id;

    /// <summary>The pages on which it shows, in ascending order.</summary>
    public IReadOnlyList<PageId> Pages =>
        [.. Cases.SelectMany(result => result.Findings).Select(finding => finding.Page).OfType<PageId>().Distinct().Order()];
}
