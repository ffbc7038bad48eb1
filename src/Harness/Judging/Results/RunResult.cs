using ScsiConform.Scsi;
using ScsiConform.Specs;

namespace ScsiConform.Judging;

/// <summary>Everything that one run on one target showed.</summary>
/// <param name="Target">The target as the user wrote it.</param>
/// <param name="Profile">The name of the profile that judged it; empty if the run stopped before one was chosen.</param>
/// <param name="Device">Who answered.</param>
/// <param name="Cases">The results, in the order of the suite.</param>
internal sealed record RunResult(string Target, string Profile, DeviceIdentity Device, CaseResult[] Cases)
{
    /// <summary>Why this profile, for example "INQUIRY matches vendor IBM, product DDYS-T*".</summary>
    public string ProfileReason { get; init; } = "";

    /// <summary>The report that the run was read from, where several reports are set side by side.</summary>
    public string? Origin { get; init; }

    public Allow Allowed { get; init; }

    /// <summary>The rules that bind the profile or that its cases name.</summary>
    public IReadOnlyList<BoundRule> Rules { get; init; } = [];

    /// <summary>Things to tell the user once: where the backup is, what could not be put back, a useless resid.</summary>
    public IReadOnlyList<string> Notices { get; init; } = [];

    /// <summary>Each way in which the profile lets the drive differ from its standard, in a sentence.</summary>
    public IReadOnlyList<string> Departures { get; init; } = [];

    /// <summary>The arguments of <c>run</c> that reach this device again in the same way; empty for a caller of the library.</summary>
    public string[] Arguments { get; init; } = [];

    /// <summary>Why the run ended early, if it did.</summary>
    public string? Stopped { get; init; }

    /// <summary>Each listed page as the run first read it, or null where it was not read whole.</summary>
    public IReadOnlyList<(PageId Id, LogPage? Page)> Pages { get; init; } = [];

    /// <summary>The pages that turned out to clear when read.</summary>
    public IReadOnlyList<PageId> ClearedPages { get; init; } = [];

    /// <summary>How many commands were sent.</summary>
    public int Commands { get; init; }

    /// <summary>How many of them had SP=1, each of which writes to the drive's non-volatile memory.</summary>
    public int Saves { get; init; }

    public DateTimeOffset Started { get; init; }

    public TimeSpan Duration { get; init; }
}

/// <summary>A rule, and how strong its evidence is for one profile.</summary>
/// <param name="Id">For example STD-9.</param>
/// <param name="Text">The rule in one sentence.</param>
/// <param name="Source">The manual or standard.</param>
/// <param name="Section">Where in it.</param>
/// <param name="Evidence">Null if the rule does not bind the profile.</param>
internal sealed record BoundRule(string Id, string Text, string Source, string Section, Evidence? Evidence);
