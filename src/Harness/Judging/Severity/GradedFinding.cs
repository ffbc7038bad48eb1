using ScsiConform.Specs;

namespace ScsiConform.Judging;

/// <summary>A miss that has been charged to a rule. Most belong to a hypothesis that is dropped, so it has no title yet.</summary>
/// <param name="Miss">The miss.</param>
/// <param name="Rule">The rule that it breaks, if it names one.</param>
/// <param name="Basis">What its grade rests on; null for the word of the case's author.</param>
/// <param name="Grade">Warn or fail.</param>
internal sealed record GradedFinding(Broken Miss, string? Rule, Source? Basis, Grade Grade)
{
    /// <summary>The index of its step; above all steps for one that no step asked about.</summary>
    public int Step { get; init; } = int.MaxValue;

    /// <summary>Null for one that no step asked about.</summary>
    public Expectation? Expectation { get; init; }

    /// <summary>The worst of their grades and one more.</summary>
    public static Grade Worst(ReadOnlySpan<GradedFinding> findings, Grade worst)
    {
        foreach (var finding in findings)
        {
            worst = finding.Grade > worst ? finding.Grade : worst;
        }

        return worst;
    }
}
