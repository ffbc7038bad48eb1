using ScsiConform.Scsi;
using ScsiConform.Specs;

namespace ScsiConform.Transcripts;

/// <summary>What one step of a case sent, and what came back.</summary>
internal sealed record StepRecord(Exchange[] Exchanges)
{
    /// <summary>The exchanges that were LOG SENSE, as pages.</summary>
    public Reading[] Readings { get; init; } = [];

    /// <summary>How many entries the run's transcript had when the step began.</summary>
    public int Start { get; init; }

    /// <summary>How many it had when the step ended.</summary>
    public int End { get; init; }

    /// <summary>The values in the case's latest list.</summary>
    public IReadOnlyList<Write> Writes { get; init; } = [];

    /// <summary>The case's latest LOG SELECT, which may be this step's own.</summary>
    public Exchange? LastSelect { get; init; }

    public Ending? LastSelectEnding => LastSelect is null ? null : LastSelect.Completed ? Ending.Accepted : Ending.Refused;

    public static StepRecord Of(Reading[] readings) => new(Array.ConvertAll(readings, reading => reading.Exchange)) { Readings = readings };

    public Reading? ReadingOf(PageId id) => Array.Find(Readings, reading => reading.Id == id);

    public LogPage? PageOf(PageId id) => ReadingOf(id)?.Page;
}
