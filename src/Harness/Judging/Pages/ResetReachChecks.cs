using ScsiConform.Scsi;
using ScsiConform.Specs;
using ScsiConform.Text;
using ScsiConform.Transcripts;

namespace ScsiConform.Judging;

/// <summary>Whether a reset reached the parameters that the catalogue says it can reset, and no others.</summary>
internal static class ResetReachChecks
{
    /// <summary>A count this small may be a default, or come from stray events.</summary>
    private const int Stray = 16;

    public static IEnumerable<Miss> Cleared(StepRecord before, StepRecord seen, CaseFacts facts, PageContext context)
    {
        // An earlier reset has left a log of events with nothing more to lose, so entries are compared with the start of the run.
        var counters = Changes(before, seen, context)
            .Where(item => item.Value.Row is { IsCounter: true, Reset: not (null or ResetRule.Never) }
                && item.Change.Was > Stray
                && !facts.Profile.FactsOn(Quirk.ResetPage.Name, item.Change.Page).Any(fact => fact.Source.Evidence != Evidence.Assumed));
        var entries = Changes(facts.Saved(Step.FirstSeen), seen, context).Where(item =>
            item.Value is { Row: { Kind: ValueKind.Entry, Reset: not (null or ResetRule.Never) }, Value.IsUnused: false }
                && KeepingList(item.Change.Page) != Grade.Allowed);
        var all = counters.Concat(entries).ToList();
        return all.Count == 0 ? facts.NotApplicable<Miss[]>("the device has no other parameter that a reset must clear", []) :
            from item in all
            where item.Value.Row.IsCounter
                ? item.Change.Is >= item.Change.Was && item.Change.Was > facts.Counters.Slack(item.Change)
                : item.Change.Is == item.Change.Was
            let miss = Miss(item, "is not cleared", "is reset", $"A reset does not clear page {item.Change.Page}")
            // An event that is logged just after the reset may read the same as the one that was cleared.
            select miss.Doubted() with { IsAdvisory = !item.Value.Row.IsCounter && KeepingList(item.Change.Page) == Grade.Warn };

        Grade KeepingList(PageId page) => facts.Profile.PolicyFor(Quirk.ResetLists, page).GradeOf(Keyword.Of(ListReset.Kept));
    }

    public static IEnumerable<Miss> Kept(StepRecord before, StepRecord seen, CaseFacts facts, PageContext context)
    {
        // A tape's readings belong to its volume, and a small reading can go to 0 by itself.
        var all = Changes(before, seen, context).Where(item => item.Value.Row.Reset == ResetRule.Never && item.Value.Row.Kind switch
        {
            ValueKind.Counter or ValueKind.Constant => !item.Change.Was.IsZero,
            ValueKind.Reading => context.DeviceType != DeviceIdentity.Tape
                && item.Value.Value.AllFields.Any(field => field is { Unit.Length: > 0, Meaning: null } && field.Number > 0),
            _ => false,
        }).ToList();
        return all.Count == 0 ? facts.NotApplicable<Miss[]>("the device has no other parameter that is never reset", []) :
            from item in all
            where item.Value.Row.Kind switch
            {
                ValueKind.Constant => item.Change.Is != item.Change.Was,
                ValueKind.Counter => item.Change.Is < item.Change.Was && !item.Change.MayHaveWrapped,
                _ => item.Change is { After: not null, Is.IsZero: true },
            }
            select Miss(item, "was reset", "is never reset", $"Page {item.Change.Page} loses {item.Value.Name}, which is never reset");
    }

    private static IEnumerable<(JudgedValue Value, ParameterChange Change)> Changes(
        StepRecord before, StepRecord seen, PageContext context) =>
        from reading in seen.Readings
        let earlier = before.ReadingOf(reading.Id)
        where reading.Page is { IsCutShort: false } && earlier?.Page is not null && context.Find(reading.Id) is { ClearsWhenRead: false }
        from value in JudgedValue.Of(earlier.Page!, context)
        select (value, new ParameterChange(reading, value.Parameter, earlier.Position));

    private static Broken Miss((JudgedValue Value, ParameterChange Change) item, string kind, string expected, string summary) =>
        Broken.Of(item.Change, kind, $"{expected} ({item.Value.Basis.Source})", "")
            .Titled($"{kind} on {item.Change.Page.Code:X2}h", summary)
            with
        { Basis = item.Value.Basis.IsSpc ? null : item.Value.Basis.Source };
}
