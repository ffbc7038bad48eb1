namespace ScsiConform.Specs;

/// <summary>One thing that a case does, and what it expects of the outcome.</summary>
internal sealed record Step(StepAction Action, SourceLocation Location)
{
    /// <summary>A reading that no step saves: every page as it was before the run first changed anything.</summary>
    public const string FirstSeen = "first-seen";

    public int Initiator { get; init; }

    /// <summary>The name under which later steps find the pages that this one read.</summary>
    public string? SaveAs { get; init; }

    /// <summary>Alternatives: the first whose condition holds applies.</summary>
    public Expectation[] Expect { get; init; } = [];

    /// <summary>Each of these applies whenever its condition holds.</summary>
    public Expectation[] Also { get; init; } = [];

    /// <summary>If this is not met, the case is skipped for the reason that it gives.</summary>
    public Expectation? SkipUnless { get; init; }

    /// <summary>The rules that its expectations test, unless they name their own.</summary>
    public string[] Covers { get; init; } = [];

    /// <summary>
    /// Globs for the cases that test what this step takes for granted. A miss that one of them explains is not this case's.
    /// </summary>
    public string[] BuildsOn { get; init; } = [];

    /// <summary>The title of the defect that a miss in <see cref="Expect"/> shows; empty to have one made from the check.</summary>
    public string Defect { get; init; } = "";

    public IEnumerable<Expectation> Expectations => Expect.Concat(Also);

    /// <summary>The quirks on which its expectations depend.</summary>
    public string[] Quirks { get; init; } = [];

    public bool IsAlternative(Expectation expectation) => Array.Exists(Expect, other => ReferenceEquals(other, expectation));
}

/// <summary>Checks that apply together.</summary>
internal sealed record Expectation(Check[] Checks, SourceLocation Location)
{
    public Condition When { get; init; } = Condition.Always;

    /// <summary>If given, it tests these rules and not its step's, and is not judged on a device that none of them applies to.</summary>
    public string[] Rules { get; init; } = [];

    /// <summary>The checks are recommendations, so a miss only warns.</summary>
    public bool Advisory { get; init; }

    public string Because { get; init; } = "";
}
