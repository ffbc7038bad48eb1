namespace ScsiConform.Judging;

/// <summary>What one or more expectations make of the replies.</summary>
/// <param name="Findings">The replies that they do not explain.</param>
/// <param name="Gaps">Their checks that could not have failed.</param>
/// <param name="BlockedBy">The earlier case whose failure explains a miss in a step that only prepares this one.</param>
/// <param name="Coverage">How much was put to the test.</param>
internal sealed record Outcome(GradedFinding[] Findings, Unproven[] Gaps, CaseResult? BlockedBy, Coverage Coverage)
{
    public static readonly Outcome None = new([], [], null, Coverage.None);

    /// <summary>Why the expectations, though nothing may contradict them, are not shown to be met.</summary>
    public string? WhyUnproven =>
        (Gaps is [] ? null : Array.Find(Gaps, gap => !gap.IsMinor || Coverage != Coverage.Proven)?.Reason)
        ?? (Coverage == Coverage.None ? "the case has nothing to check on a drive that answers in this way" : null);

    private bool HasMisses => Findings.Length + Gaps.Length > 0 || BlockedBy is not null;

    public Outcome And(Outcome later) =>
        !later.HasMisses && later.Coverage <= Coverage ? this
        : !HasMisses && Coverage <= later.Coverage ? later
        : new(
            [.. Findings, .. later.Findings],
            [.. Gaps, .. later.Gaps],
            BlockedBy ?? later.BlockedBy,
            later.Coverage > Coverage ? later.Coverage : Coverage);
}

internal enum Coverage
{
    /// <summary>No check was put to a reply.</summary>
    None,

    Checked,

    /// <summary>A check held that asks for more than a GOOD status.</summary>
    Proven,
}
