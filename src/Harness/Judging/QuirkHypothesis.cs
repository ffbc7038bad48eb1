using ScsiConform.Specs;

namespace ScsiConform.Judging;

/// <summary>The device's replies, read as if its quirks had these values.</summary>
/// <param name="Values">A value for each of the case's quirks.</param>
/// <param name="ValueGrade">The worst that the profile says of those values.</param>
internal sealed record QuirkHypothesis(IReadOnlyDictionary<string, string> Values, Grade ValueGrade)
{
    public IReadOnlyList<Charge> Charges { get; init; } = [];

    /// <summary>Why the account, though nothing contradicts it, is not shown to be true.</summary>
    public string? Unproven { get; init; }

    public Grade Grade => Charges.Select(charge => charge.Grade).Append(ValueGrade).Max();

    public bool Fits => Charges.All(charge => charge.Advisory);
}

/// <summary>A finding, and how much it counts.</summary>
internal sealed record Charge(Finding Finding, Grade Grade, bool Advisory, bool InDoubt = false, int Step = int.MaxValue);
