namespace ScsiConform.Judging;

/// <summary>The device's replies, read as if its quirks had these values.</summary>
/// <param name="Values">A value for each of the case's quirks, in their order.</param>
/// <param name="ValueGrade">The worst that the profile says of those values.</param>
/// <param name="Outcome">That of the expectations which those values choose.</param>
internal sealed record QuirkHypothesis(string[] Values, Grade ValueGrade, Outcome Outcome)
{
    public Grade Grade { get; } = GradedFinding.Worst(Outcome.Findings, ValueGrade);

    public bool Fits => Outcome.BlockedBy is null && Array.TrueForAll(Outcome.Findings, finding => finding.Miss.IsAdvisory);

    /// <summary>Lower for a better explanation: by grade, then by the grade of the values, then by how much it proves.</summary>
    public int Rank =>
        ((int)Grade << 4) | ((int)ValueGrade << 2) | (Outcome.BlockedBy is null ? 0 : 2) | (Outcome.WhyUnproven is null ? 0 : 1);
}
