namespace ScsiConform.Execution;

/// <summary>A case cannot go on, through no fault of the device: it is skipped, or inconclusive.</summary>
internal sealed class CaseEndedException(string reason, Verdict verdict = Verdict.Skip) : Exception(reason)
{
    public Verdict Verdict => verdict;

    /// <summary>The words that <c>--allow</c> lacks, if that is why.</summary>
    public Allow Lacks { get; init; }

    public bool LacksFixture { get; init; }

    /// <summary>The case applies, but a command that it needs cannot be sent or answered.</summary>
    public bool IsUnavailable { get; init; }
}
