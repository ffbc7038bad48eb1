using ScsiConform.Judging;

namespace ScsiConform.Specs;

/// <summary>One thing that a case does, and what it expects of the outcome.</summary>
internal sealed record Step(StepAction Action, SourceLocation Location)
{
    /// <summary>A reading that no step saves: every page as it was before the run's first harmful command.</summary>
    public const string FirstSeen = "first-seen";

    public int Initiator { get; init; }

    /// <summary>The name under which later steps find the pages that this one read.</summary>
    public string? SaveAs { get; init; }

    /// <summary>Alternatives: the first whose conditions hold applies.</summary>
    public IReadOnlyList<Expectation> Expect { get; init; } = [];

    /// <summary>Each of these applies whenever its conditions hold.</summary>
    public IReadOnlyList<Expectation> Also { get; init; } = [];

    /// <summary>If this is not met, the case is skipped for the reason that it gives.</summary>
    public Expectation? SkipUnless { get; init; }

    public IEnumerable<Check> Checks => Expect.Concat(Also).SelectMany(expectation => expectation.Checks);

    public IEnumerable<string> Quirks => Expect.Concat(Also).SelectMany(expectation => expectation.When.Terms).Select(term => term.Quirk);
}

/// <summary>Checks that apply together.</summary>
internal sealed record Expectation(IReadOnlyList<Check> Checks, SourceLocation Location)
{
    public Condition When { get; init; } = Condition.Always;

    /// <summary>Applies only if the case's latest LOG SELECT ended this way.</summary>
    public Ending? After { get; init; }

    /// <summary>If given, these rules alone decide whether the checks apply and how severe a miss is.</summary>
    public IReadOnlyList<string> Rules { get; init; } = [];

    /// <summary>The checks are recommendations, so a miss only warns.</summary>
    public bool Advisory { get; init; }

    public string Because { get; init; } = "";
}

internal enum Ending
{
    Accepted,
    Refused,
}
