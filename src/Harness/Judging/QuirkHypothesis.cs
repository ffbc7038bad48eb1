namespace ScsiConform.Judging;

/// <summary>The device's replies, read as if its quirks had these values.</summary>
/// <param name="Values">A value for each of the case's quirks.</param>
/// <param name="ValueGrade">The worst that the profile says of those values.</param>
internal sealed record QuirkHypothesis(IReadOnlyDictionary<string, string> Values, Grade ValueGrade)
{
    /// <summary>The replies that these values do not explain.</summary>
    public IReadOnlyList<GradedFinding> Findings { get; init; } = [];

    /// <summary>Why the hypothesis, though nothing contradicts it, is not shown to be true.</summary>
    public string? Unproven { get; init; }

    /// <summary>The earlier case whose failure explains a miss in a step that only prepares this one.</summary>
    public CaseResult? BlockedBy { get; init; }

    public Grade Grade => Findings.Count == 0 ? ValueGrade : Findings.Select(finding => finding.Grade).Append(ValueGrade).Max();

    public bool Fits => BlockedBy is null && Findings.All(finding => finding.Miss.IsAdvisory);
}
