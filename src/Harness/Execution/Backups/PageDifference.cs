using System.Numerics;
using ScsiConform.Scsi;
using ScsiConform.Specs;
using ScsiConform.Transcripts;

namespace ScsiConform.Execution;

/// <summary>What a value in a backup is, which decides whether a different one now is a loss.</summary>
internal enum ValueRole
{
    /// <summary>A threshold, the accounting date or application data: only a host changes it.</summary>
    Setting,

    /// <summary>It rises by itself.</summary>
    Count,

    /// <summary>A temperature, a test result or a flag: the drive keeps it, and no list is meant to write it.</summary>
    Record,
}

/// <summary>Compares the counts or the thresholds of one page with its backup.</summary>
/// <param name="backup">The backup.</param>
/// <param name="saved">The page in it.</param>
/// <param name="view">Which values those are.</param>
internal sealed class PageDifference(BackupContents backup, LogPage saved, PageControl view)
{
    private const ParameterControl TestedBits = ParameterControl.Du | ParameterControl.Etc | ParameterControl.Tmc;

    /// <summary>
    /// False if PC=00b gave the counts, as it does on a device that ignores PC. Those can move between two readings, so it goes by
    /// whether most values are far from their counts.
    /// </summary>
    public bool HoldsThresholds { get; } = view == PageControl.Thresholds && saved.Parameters.Where(saved.IsCounter).Sum(threshold =>
        backup.Find(saved.Id, PageControl.Cumulative)?.Find(threshold.Code)?.Number is not { } count
            || (count == threshold.Number && (count.IsZero || count == threshold.Maximum)) ? 0
        : BigInteger.Abs(count - threshold.Number) > BigInteger.Max(count, threshold.Number) / 8 ? 1
        : -1) > 0;

    /// <summary>With PC=00b a page repeats its list parameters, which are no thresholds.</summary>
    public IEnumerable<LogParameter> Parameters =>
        saved.Parameters.Where(parameter => view == PageControl.Cumulative || saved.IsCounter(parameter))
            .DistinctBy(parameter => parameter.Code);

    public ValueRole KindOf(LogParameter original) =>
        HoldsThresholds || ListWriter.IsHostData(saved.Id, original.Code) ? ValueRole.Setting
        : saved.IsCounter(original) && !IsMeasured(original) ? ValueRole.Count
        : ValueRole.Record;

    /// <summary>True if the drive no longer has the value. Outside the error counter pages a "count" may also go down by itself.</summary>
    public bool IsLost(LogParameter original, LogParameter? now) => KindOf(original) switch
    {
        ValueRole.Setting => now is null || !ListWriter.Same(original, now),
        ValueRole.Count => view == PageControl.Cumulative && (now?.Number ?? 0) * (saved.Id.IsErrorCounters ? 1 : 2) < original.Number,
        _ => !original.Number.IsZero && (now?.Number ?? 0).IsZero && !IsMeasured(original),
    };

    /// <summary>True if a parameter that a list has named still holds what use alone does not explain.</summary>
    public bool IsTestValue(LogParameter original, LogParameter? now)
    {
        var distance = Write.DistanceFor(original);
        return now is not null && KindOf(original) switch
        {
            ValueRole.Setting => !ListWriter.Same(original, now),
            ValueRole.Count => (BigInteger.Abs(now.Number - original.Number) >= distance && now.Number >= distance)
                || ((original.Control ^ now.Control) & now.Control & TestedBits) != 0,
            _ => !saved.Id.HoldsLists && !ListWriter.Same(original, now),
        };
    }

    /// <summary>True for a temperature or a remaining capacity, which is no history whatever its format.</summary>
    private bool IsMeasured(LogParameter parameter) =>
        PageCatalogue.Find(backup.DeviceType, saved.Id, parameter.Code, null)?.Kind == ValueKind.Reading;
}
