using ScsiConform.Scsi;

namespace ScsiConform.Transcripts;

/// <summary>Something that a case's steps did not ask, and that judging them turns out to need.</summary>
internal readonly record struct FollowUp(FollowUpKind Kind, PageId Page = default);

internal enum FollowUpKind
{
    /// <summary>The whole page, to compare a part with or to take codes from.</summary>
    WholePage,

    /// <summary>The page once more, which shows whether its parameters come and go.</summary>
    PageAgain,

    /// <summary>The page many times in a row, which shows the counters that move by themselves.</summary>
    Drift,

    /// <summary>The page with PC=11b.</summary>
    DefaultCounts,

    /// <summary>The page with PC=10b.</summary>
    DefaultThresholds,

    /// <summary>An INQUIRY with room to spare, which shows whether the path reports true transfer lengths.</summary>
    LongInquiry,
}
