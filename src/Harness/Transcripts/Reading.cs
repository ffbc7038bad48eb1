using ScsiConform.Scsi;

namespace ScsiConform.Transcripts;

/// <summary>One LOG SENSE and its reply.</summary>
internal sealed record Reading(Exchange Exchange, LogCdb Cdb)
{
    /// <summary>The page that was asked for.</summary>
    public PageId Id => Cdb.Page;

    /// <summary>Null unless that page came back.</summary>
    public LogPage? Page { get; } = Exchange.Completed && LogPage.Parse(Exchange.Data) is { } page && page.Id == Cdb.Page ? page : null;

    /// <summary>How many entries the run's transcript had once the reply was in it.</summary>
    public int Position { get; init; }
}
