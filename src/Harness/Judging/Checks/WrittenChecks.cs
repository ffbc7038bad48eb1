using ScsiConform.Scsi;
using ScsiConform.Specs;
using ScsiConform.Transcripts;

namespace ScsiConform.Judging;

/// <summary>Checks what became of each value in a case's latest list.</summary>
internal static class WrittenChecks
{
    private const byte RoundedParameter = 0x37;

    public static IEnumerable<Miss> Misses(WrittenCheck check, StepRecord seen, CaseFacts facts) =>
        from write in seen.Writes
        let isList = seen.LastSelect is { Command.DataOut.IsEmpty: false }
        let reading = seen.ReadingOf(write.Page)
        where reading?.Exchange.Completed ?? check.Result is WriteResult.Yes or WriteResult.Default
        let miss = reading is null ? new Unproven("the device does not show its thresholds, so they cannot be read back")
            : reading.Page is { } page
                ? Judge(check, write, isList, new ParameterChange(reading, write.Before, facts.Attempt.Start), page, facts)
            : Broken.WrongPage(reading)
        where miss is not null
        select miss;

    private static Miss? Judge(WrittenCheck check, Write write, bool isList, ParameterChange change, LogPage page, CaseFacts facts)
    {
        if (check.Selection.Kind == ParameterKind.Savable && (write.DisablesSave || !CaseFacts.IsSavable(page, write.Before)))
        {
            return new Unproven("the parameter that a list can write has DS=1, so it is not savable");
        }

        if (facts.Attempt.Steps.Exists(step => step.LastSelect?.Sense?.Code is { Key: SenseKey.RecoveredError, Asc: RoundedParameter }))
        {
            return facts.NotApplicable<Miss?>("the device rounds the values of a list (1/37/00), so they cannot be recognised", null);
        }

        var counts = page.IsCounter(write.Before);
        var hasIt = change.Is == write.Value
            || (counts && change.Is > write.Value && change.Is < write.Value + write.Distance
                && change.Is <= write.Value + facts.Counters.Slack(change));
        if (check.Result == WriteResult.Gone && hasIt && change.Is != write.Value && write.Before.Value.Length == 1)
        {
            return new Unproven("the counter has only one byte, so an earlier count may by chance be close to the list's");
        }

        var holds = check.Result switch
        {
            WriteResult.Yes => hasIt,

            // A temperature changes by itself.
            WriteResult.No when page.Id.Code is 0x0D or 0x2F => !hasIt,
            WriteResult.No => change.Is == change.Was
                || (counts && change.Is > change.Was && !hasIt
                    && (change.Is < change.Was + write.Distance || change.Is < change.Was + write.Distance + facts.Counters.Slack(change))),
            WriteResult.Gone => !hasIt,
            _ => !hasIt && IsDefault(change, page, facts),
        };
        if (holds)
        {
            return null;
        }

        var value = write.Before.Value.Length > 16 ? "the list's bytes" : $"the list's {write.Value}";
        var what =
            (change.Reading.Cdb.Control == PageControl.Thresholds ? "the threshold of " : "")
            + $"parameter {change.Code:X4}h of page {page.Id}";
        var (expected, effect) = check.Result switch
        {
            WriteResult.Yes => ($"has {value}", isList ? $"does not set {what}" : $"resets {what}"),
            WriteResult.No => ("is as it was before the list", $"changes {what}"),
            WriteResult.Gone => ($"has lost {value}", isList ? $"sets {what}" : $"does not reset {what}"),
            _ => ("is back at its default", $"does not restore {what}"),
        };
        return ComparisonChecks.Excuses(check.Selection, write.Before)
            ? new Unproven("the parameter has TSD=0, so the device may save it when it likes")
            : Broken.Of(change, $"written: not {check.Result}", expected, effect)
                .Doubted(counts && !hasIt && (change.Is != change.Was || check.Result == WriteResult.Default));
    }

    private static bool IsDefault(ParameterChange change, LogPage page, CaseFacts facts) => change.Reading.Cdb.Control switch
    {
        PageControl.Thresholds => facts.Answer(FollowUpKind.DefaultThresholds, page.Id) is not [{ Page: { } defaults }]
            || (defaults.Find(change.Code)?.Number ?? change.Is) == change.Is,
        _ => !page.IsCounter(change.Before) || ClearedChecks.IsCleared(change, ClearedTo.Default, facts),
    };
}
