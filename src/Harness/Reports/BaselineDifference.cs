using ScsiConform.Text;

namespace ScsiConform.Reports;

/// <summary>How one case stands against the baseline.</summary>
/// <param name="Run">The index of the run in the report.</param>
/// <param name="Id">The case.</param>
/// <param name="Kind">What happened to it.</param>
/// <param name="Before">Null if the baseline lacks the case.</param>
/// <param name="After">Null if the run lacks the case.</param>
internal sealed record BaselineDifference(int Run, string Id, DifferenceKind Kind, Verdict? Before, Verdict? After)
{
    public bool IsRegression => Kind <= DifferenceKind.Vanished;

    /// <summary>For example "lost pass".</summary>
    public string Label => Keyword.Of(Kind).Replace('-', ' ');

    /// <summary>For example "was pass, now skip".</summary>
    public string Movement =>
        Before == After ? $"still {After?.Word()}" : $"was {Before?.Word() ?? "absent"}, now {After?.Word() ?? "absent"}";

    public string Describe() => $"{Label} ({Movement})";
}

/// <summary>From the worst to the mildest. The first four are regressions.</summary>
internal enum DifferenceKind
{
    NewFailure,
    FailsDifferently,
    LostPass,
    Vanished,
    KnownFailure,

    /// <summary>The suite asks more than the baseline's did, and the drive falls short of that.</summary>
    Stricter,

    /// <summary>A pass of an older suite, which this one finds inconclusive or skips.</summary>
    NoLongerJudged,

    /// <summary>A case of an older suite, which this one lacks.</summary>
    Gone,
    Fixed,
    Changed,
    NewCase,
}
