using System.Numerics;
using ScsiConform.Scsi;
using ScsiConform.Specs;

namespace ScsiConform.Transcripts;

/// <summary>What one step saw.</summary>
internal sealed record Observation(IReadOnlyList<Exchange> Exchanges)
{
    /// <summary>The exchanges that were LOG SENSE, as pages.</summary>
    public IReadOnlyList<Reading> Readings { get; init; } = [];

    /// <summary>How many commands the case had sent by the end of the step.</summary>
    public int Position { get; init; }

    /// <summary>The values in the case's latest list.</summary>
    public IReadOnlyList<Write> Writes { get; init; } = [];

    /// <summary>How the case's latest LOG SELECT ended.</summary>
    public Ending? LastSelect { get; init; }

    public LogPage? PageOf(PageId id) => Readings.FirstOrDefault(reading => reading.Id == id)?.Page;
}

/// <summary>One LOG SENSE and its reply.</summary>
internal sealed record Reading(Exchange Exchange, LogCdb Cdb)
{
    /// <summary>The page that was asked for.</summary>
    public PageId Id => Cdb.Page;

    /// <summary>Null unless that page came back.</summary>
    public LogPage? Page { get; } = Exchange.Completed && LogPage.Parse(Exchange.Data) is { } page && page.Id == Cdb.Page ? page : null;
}

/// <summary>One parameter of a list: as the device had it, and the value that was sent.</summary>
internal sealed record Write(PageId Page, PageControl View, LogParameter Before, BigInteger Value)
{
    /// <summary>The parameter as PC=01b gave it, whichever view the list is for.</summary>
    public LogParameter? Count { get; init; }

    /// <summary>A new value is at least this far from the old, so that a counter that moves is not taken for one that was written.</summary>
    public BigInteger Distance => DistanceFor(Before);

    public static BigInteger DistanceFor(LogParameter parameter) => (parameter.Maximum + 1) / 16;
}
