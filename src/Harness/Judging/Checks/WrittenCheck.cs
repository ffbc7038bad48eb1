using ScsiConform.Execution;
using ScsiConform.Scsi;
using ScsiConform.Transcripts;

namespace ScsiConform.Judging;

internal enum WriteResult
{
    /// <summary>The parameter has the value that the list gave it.</summary>
    Yes,

    /// <summary>It has the value that it had before the list.</summary>
    No,

    /// <summary>It has any value but the list's.</summary>
    Gone,

    /// <summary>It has its default.</summary>
    Default,
}

/// <summary>What became of each value in the case's latest list.</summary>
internal sealed record WrittenCheck(WriteResult Result, Selection Selection) : Check
{
    public override IEnumerable<Miss> Judge(Observation seen, CaseContext context) =>
        from write in seen.Writes
        let reading = seen.Readings.FirstOrDefault(reading => reading.Id == write.Page)
        where reading?.Exchange.Completed ?? Result is WriteResult.Yes or WriteResult.Default
        let miss = reading is null ? new Unproven("the device does not show its thresholds, so they cannot be read back")
            : reading.Page is { } page ? Judge(write, reading, page, context)
            : Miss.WrongPage(reading)
        where miss is not null
        select miss;

    private Miss? Judge(Write write, Reading reading, LogPage page, CaseContext context)
    {
        var now = page.Find(write.Before.Code);
        if (Selection.Kind == ParameterKind.Savable && !Selection.IsSavable(page, write.Before))
        {
            return new Unproven("the parameter that a list can write has DS=1, so it is not savable");
        }

        var counts = page.IsCounter(write.Before);
        var change = new ParameterChange(reading, write.Before, now, context.Transport.Log.Count);
        var hasIt = change.Is == write.Value
            || (counts
                && change.Is > write.Value
                && change.Is < write.Value + write.Distance
                && change.Is <= write.Value + context.Counters.Slack(change));
        var holds = Result switch
        {
            WriteResult.Yes => hasIt,

            // A temperature changes by itself.
            WriteResult.No when page.Id.Code is 0x0D or 0x2F => !hasIt,
            WriteResult.No => change.Is == change.Was
                || (counts && change.Is > change.Was && !hasIt && change.Is < change.Was + write.Distance + context.Counters.Slack(change)),
            WriteResult.Gone => !hasIt,
            _ => !hasIt && IsDefault(change, page, context),
        };
        if (holds)
        {
            return null;
        }

        var value = write.Before.Value.Length > 16 ? "the list's bytes" : $"the list's {write.Value}";
        return Selection.Excuses(write.Before)
            ? new Unproven("the parameter has TSD=0, so the device may save it when it likes")
            : change.Broken($"written: not {Result}", Result switch
            {
                WriteResult.Yes => $"has {value}",
                WriteResult.No => "is as it was before the list",
                WriteResult.Gone => $"has lost {value}",
                _ => "is back at its default",
            }).Doubted(counts && !hasIt && (change.Is != change.Was || Result == WriteResult.Default));
    }

    private static bool IsDefault(ParameterChange change, LogPage page, CaseContext context) => change.Reading.Cdb.Control switch
    {
        PageControl.Thresholds => context.PageCache.Read(page.Id, PageControl.DefaultThresholds).Page?.Find(change.Before.Code) is not { } initial
            || initial.Number == change.Is,
        _ => !page.IsCounter(change.Before) || ClearedCheck.IsCleared(change, ClearedTo.Default, context),
    };
}
