namespace ScsiConform.Judging;

/// <summary>The device's replies, read as if its quirks had these values.</summary>
/// <param name="Values">A value for each of the case's quirks.</param>
/// <param name="ValueGrade">The worst that the profile says of those values.</param>
internal sealed record QuirkHypothesis(Dictionary<string, string> Values, Grade ValueGrade)
{
    /// <summary>For a case that has no quirks.</summary>
    public static readonly QuirkHypothesis None = new([], Grade.Allowed);

    /// <summary>The replies that these values do not explain.</summary>
    public GradedFinding[] Findings { get; init; } = [];

    /// <summary>Why the hypothesis, though nothing contradicts it, is not shown to be true.</summary>
    public string? Unproven { get; init; }

    /// <summary>The earlier case whose failure explains a miss in a step that only prepares this one.</summary>
    public CaseResult? BlockedBy { get; init; }

    public Grade Grade => GradedFinding.Worst(Findings, ValueGrade);

    public bool Fits => BlockedBy is null && Array.TrueForAll(Findings, finding => finding.Miss.IsAdvisory);

    /// <summary>Lower for a better explanation: by grade, then by the grade of the values, then by how much it proves.</summary>
    public int Rank => ((int)Grade << 4) | ((int)ValueGrade << 2) | (BlockedBy is null ? 0 : 2) | (Unproven is null ? 0 : 1);

    /// <summary>An untested hypothesis, with this value for one more quirk.</summary>
    public QuirkHypothesis With(string quirk, string value, Grade grade) =>
        new(new(Values) { [quirk] = value }, grade > ValueGrade ? grade : ValueGrade);
}
