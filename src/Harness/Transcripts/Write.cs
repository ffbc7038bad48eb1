using System.Numerics;
using ScsiConform.Scsi;

namespace ScsiConform.Transcripts;

/// <summary>One parameter of a list: as the device had it, and the value that was sent.</summary>
internal sealed record Write(PageId Page, PageControl View, LogParameter Before, BigInteger Value)
{
    /// <summary>The parameter as PC=01b gave it, whichever page control the list has.</summary>
    public LogParameter? Count { get; init; }

    /// <summary>The list gave the parameter DS=1, whatever the device has.</summary>
    public bool DisablesSave { get; init; }

    /// <summary>
    /// A new value is at least this far from the old, so that a counter that moves is not taken for one that was written.
    /// </summary>
    public BigInteger Distance => DistanceFor(Before);

    public static BigInteger DistanceFor(LogParameter parameter) => (parameter.Maximum + 1) / 16;
}
