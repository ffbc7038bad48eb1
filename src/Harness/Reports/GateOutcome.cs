namespace ScsiConform.Reports;

/// <summary>What the CI gate made of a report: the baseline, the waivers and <c>--fail-on</c>.</summary>
internal sealed record GateOutcome
{
    /// <summary>The baseline's path, if there is one. Then regressions fail the run, and not failures as such.</summary>
    public string? Baseline { get; init; }

    /// <summary>Each case that differs from the baseline, and each known failure.</summary>
    public IReadOnlyList<BaselineDifference> Changes { get; init; } = [];

    /// <summary>
    /// What fails the run besides single cases: a stale waiver, a part of the baseline that did not run, <c>--fail-on</c>.
    /// </summary>
    public IReadOnlyList<string> Objections { get; init; } = [];

    /// <summary>What a reader should know, though it fails nothing.</summary>
    public IReadOnlyList<string> Notices { get; init; } = [];

    public bool IsEmpty => Baseline is null && Objections.Count == 0 && Notices.Count == 0;
}
