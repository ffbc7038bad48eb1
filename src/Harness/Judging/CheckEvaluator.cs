using ScsiConform.Scsi;
using ScsiConform.Specs;
using ScsiConform.Transcripts;

namespace ScsiConform.Judging;

/// <summary>Puts a check to what a step saw.</summary>
internal static class CheckEvaluator
{
    /// <summary>Nothing if the check holds and proves what it is meant to.</summary>
    public static Miss[] Misses(Check check, StepRecord seen, CaseFacts facts) => check switch
    {
        StatusCheck status => ReplyChecks.Status(status, seen, facts),
        TransferCheck => TransferChecks.Lesser(seen, facts),
        HeaderCheck header => StructureChecks.Header(header, seen, facts),
        FieldPointerCheck pointer => [.. ReplyChecks.FieldPointer(pointer, seen)],
        LengthCheck length => [.. TransferChecks.Length(length, seen, facts)],
        DataCheck data => [.. ReplyChecks.Data(data, seen)],
        SupportedCheck supported => [.. SupportChecks.Supported(supported, seen)],
        AttentionCheck attention => [.. AttentionChecks.Raised(attention, seen, facts)],
        ReportedCheck reported => [.. AttentionChecks.Reported(reported, seen, facts)],
        ComparisonCheck comparison => [.. new ComparisonChecks(comparison, seen, facts).Misses()],
        CatalogueCheck catalogue => [.. CatalogueChecks.Misses(catalogue, seen, facts)],
        WrittenCheck written => [.. WrittenChecks.Misses(written, seen, facts)],
        _ => OnEachPage(check, seen, facts),
    };

    private static Miss[] OnEachPage(Check check, StepRecord seen, CaseFacts facts)
    {
        List<Miss> misses = [];
        foreach (var reading in seen.Readings)
        {
            misses.AddRange(reading.Page is { } page ? Misses(check, page, reading, facts)
                : reading.Exchange.Completed ? [Broken.WrongPage(reading)]
                : []);
        }

        return [.. misses];
    }

    private static Miss[] Misses(Check check, LogPage page, Reading reading, CaseFacts facts) => check switch
    {
        WellFormedCheck wellFormed => StructureChecks.WellFormed(wellFormed, page, reading, facts),
        StartsAtCheck startsAt => StructureChecks.StartsAt(startsAt, page, reading, facts) is { } miss ? [miss] : [],
        DirectoryCheck directory => [.. DirectoryChecks.Misses(directory, page, reading, facts)],
        ValueCheck value => [.. ValueChecks.Value(value, page, reading, facts)],
        WarningCheck warning => [.. ValueChecks.Warning(warning, page, reading)],
        TapeAlertCheck flags => [.. TapeAlertChecks.Flags(flags, page, reading, facts)],
        FitsAllocationCheck => [.. SupportChecks.FitsAllocation(page, reading)],
        NotEmptyCheck => [.. ValueChecks.NotEmpty(page, reading)],
        NotCountsCheck => [.. PageControlChecks.NotCounts(page, reading, facts)],
        ControlCheck control => [.. LayoutChecks.Control(control, page, reading, facts)],
        LayoutCheck layout => [.. LayoutChecks.Rows(layout, page, reading, facts)],
        DescribedLayoutCheck => [.. LayoutChecks.Described(page, reading, facts)],
        _ => throw new ArgumentException($"{check.GetType().Name} has no evaluator", nameof(check)),
    };
}
