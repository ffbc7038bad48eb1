using ScsiConform.Judging;
using ScsiConform.Specs;
using ScsiConform.Transcripts;

namespace ScsiConform;

/// <summary>The outcome of one case on one device.</summary>
public sealed record CaseResult
{
    internal CaseResult(string id, Verdict verdict, string reason = "") => (Id, Verdict, Reason) = (id, verdict, reason);

    /// <summary>Unique in its run and stable between runs.</summary>
    public string Id { get; }

    /// <summary>What the case showed.</summary>
    public Verdict Verdict { get; internal init; }

    /// <summary>One line on why; for a skip, what would enable the case.</summary>
    public string Reason { get; internal init; }

    /// <summary>The ids of the rules that the case tests on this profile.</summary>
    public IReadOnlyList<string> Covers { get => RuleIds; internal init => RuleIds = [.. value]; }

    /// <summary>The same as <see cref="Covers"/>.</summary>
    internal string[] RuleIds { get; set; } = [];

    /// <summary>The id of its case, which lacks the page.</summary>
    internal string CaseId { get; set; } = "";

    internal string Title { get; set; } = "";

    /// <summary>Where the case is written.</summary>
    internal SourceLocation? Location { get; set; }

    /// <summary>Each expectation that was not met.</summary>
    internal Finding[] Findings { get; init; } = [];

    /// <summary>Every command of the case, in order. Empty for a pass, so that a long run stays small.</summary>
    internal Exchange[] Exchanges { get; set; } = [];

    /// <summary>Retries, repeats and other things that a reader should know about.</summary>
    internal string[] Notes { get; set; } = [];

    /// <summary>For a case that was skipped as not allowed, the words that <c>--allow</c> lacks.</summary>
    internal Allow Lacks { get; init; }

    /// <summary>True for a case that was skipped for want of a fixture.</summary>
    internal bool LacksFixture { get; init; }

    /// <summary>True for a case that applies but was skipped: its page is barred or hangs, or a recording lacks an answer.</summary>
    internal bool IsUnavailable { get; init; }

    /// <summary>For a case that was inconclusive because a step that prepares it went wrong, the case that tests that step.</summary>
    internal string? BlockedBy { get; init; }

    /// <summary>True if the case sends LOG SELECT.</summary>
    internal bool SendsLogSelect { get; set; }

    /// <summary>Rises when a case becomes stricter and keeps its id.</summary>
    internal int Revision { get; set; } = 1;

    /// <summary>In a dry run, the harm that the case would do; null if it would not run.</summary>
    internal Allow? PlannedHarm { get; init; }

    /// <summary>Set when probing: the values of the case's quirks that fit what the device did.</summary>
    internal QuirkObservation? QuirkObservation { get; init; }

    internal TimeSpan Duration { get; set; }
}
