using System.Numerics;
using ScsiConform.Scsi;
using ScsiConform.Transcripts;

namespace ScsiConform.Judging;

/// <summary>One parameter, as an earlier reading had it and as a later one has it. A parameter that has gone reads as 0.</summary>
/// <param name="Reading">The later reading.</param>
/// <param name="Before">The parameter in the earlier one.</param>
/// <param name="Since">Where the earlier one stands in the run's transcript.</param>
internal sealed record ParameterChange(Reading Reading, LogParameter Before, int Since)
{
    public LogParameter? After { get; } = Reading.Page?.Find(Before.Code);

    public PageId Page => Reading.Id;

    public int Code => Before.Code;

    public BigInteger Was { get; } = Before.Number;

    public BigInteger Is => After?.Number ?? 0;

    /// <summary>A standard error counter only rises. Any other may be a gauge, which can sink a little by itself.</summary>
    public bool OnlyRises => Page.IsErrorCounters && Code < LogParameter.FirstVendorCode;

    public bool MayBeGauge => !OnlyRises && !Page.HoldsLists;

    /// <summary>Total bytes processed, which can include the drive's own traffic.</summary>
    public bool CountsBytes => OnlyRises && Code == 0x0005;

    /// <summary>It was in the upper half of its range, and is either narrow enough to wrap within a run or has moved on from 0.</summary>
    public bool MayHaveWrapped => Was * 2 > Before.Maximum && (Before.Value.Length <= 2 || !Is.IsZero);
}
