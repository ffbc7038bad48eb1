using ScsiConform.Scsi;
using ScsiConform.Specs;
using ScsiConform.Transcripts;

namespace ScsiConform.Judging;

/// <summary>One expectation that a reply did not meet.</summary>
/// <param name="Signature">
/// What went wrong, without the values that differ from run to run, such as counts and temperatures. Two failures with
/// the same signatures are the same failure.
/// </param>
/// <param name="Expected">What the rule calls for.</param>
/// <param name="Actual">What the device did.</param>
internal sealed record Finding(string Signature, string Expected, string Actual)
{
    /// <summary>What is wrong, as the title of a bug would put it: "The parameter pointer is ignored".</summary>
    public string Summary { get; init; } = "";

    /// <summary>It could not fail the drive by itself.</summary>
    public bool IsWarning { get; init; }

    /// <summary>The page cannot be read or parsed, so nothing else can be shown on it.</summary>
    public bool SpoilsPage { get; init; }

    /// <summary>The page on which it shows, if it shows on one.</summary>
    public PageId? Page { get; init; }

    /// <summary>Two findings that share one of these keys have the same cause.</summary>
    public string[] Causes { get; init; } = [];

    /// <summary>The quirks in which the drive departs from its profile here, each with the values that fit its replies.</summary>
    public IReadOnlyList<(string Quirk, IReadOnlyList<string> Values)> Departures { get; init; } = [];

    /// <summary>What the verdict rests on; null for the word of the case's author.</summary>
    public Source? Basis { get; init; }

    /// <summary>The exchange that shows it. It is also among the case's exchanges.</summary>
    public Exchange? Exchange { get; init; }

    /// <summary>If it rests on an earlier part of the run, the exchanges from there, its own last.</summary>
    public Exchange[] LeadUp { get; init; } = [];

    /// <summary>The first faulty byte of the exchange's data in.</summary>
    public int? Offset { get; init; }

    /// <summary>Where the expectation is written.</summary>
    public SourceLocation? Location { get; init; }

    /// <summary>The rule that it breaks, if it names one. A report of an earlier release can give several.</summary>
    public string[] Rules { get; init; } = [];
}
