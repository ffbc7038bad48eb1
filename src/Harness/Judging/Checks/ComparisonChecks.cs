using ScsiConform.Scsi;
using ScsiConform.Specs;
using ScsiConform.Transcripts;

namespace ScsiConform.Judging;

/// <summary>Compares the parameters that a step read with a reading that an earlier step saved.</summary>
internal sealed class ComparisonChecks(ComparisonCheck check, StepRecord seen, CaseFacts facts)
{
    private const string ImplicitSave = "the parameters have TSD=0, so the device may save them when it likes";

    private readonly StepRecord saved = facts.Saved(check.Since);
    private List<ParameterChange> changes = [];

    private Unproven Nothing => new(changes.Count == 0
        ? "the device has no parameter of the kind that this case is about"
        : "the values were at their defaults already, so there was nothing to lose");

    /// <summary>A device saves a parameter with TSD=0 when it likes, so what a power cycle does to one proves nothing against it.</summary>
    public static bool Excuses(Selection selection, LogParameter parameter) =>
        selection.ExcuseImplicitSave && !parameter.Control.HasFlag(ParameterControl.Tsd);

    public IEnumerable<Miss> Misses()
    {
        var answered = seen.Readings.Where(reading => reading.Exchange.Completed && saved.PageOf(reading.Id) is not null).ToList();
        if (answered.Find(reading => reading.Page is null) is { } wrong)
        {
            return [Broken.WrongPage(wrong)];
        }

        changes =
        [
            .. from reading in answered
               let earlier = saved.ReadingOf(reading.Id)!
               from before in facts.Choose(check.Selection, earlier.Page!)
               select new ParameterChange(reading, before, earlier.Position),
        ];
        return check.Comparison switch
        {
            Comparison.Cleared => Cleared(check.To),
            Comparison.PartlyCleared => PartlyCleared(),
            Comparison.SomeCleared => SomeCleared(),
            Comparison.Kept or Comparison.Untouched => Kept(),
            Comparison.Dropped => Dropped(),
            Comparison.Risen => Risen(),
            Comparison.Same => Same(),
            Comparison.Below => Below(),
            _ => answered.SelectMany(ChangedOnly),
        };
    }

    private static string Scope(List<ParameterChange> some) => some switch
    {
        [var only] => $"parameter {only.Code:X4}h of page {only.Page}",
        [var first, ..] when some.TrueForAll(change => change.Page == first.Page) => $"page {first.Page}",
        _ => "the counters",
    };

    private List<Miss> Cleared(ClearedTo to) => ClearedChecks.Missed(changes, to, facts) is { Count: > 0 } missed ? [.. missed]
        : changes.Exists(change => change.Is < change.Was) || EarlierLossesOf(changes).Count > 0 ? []
        : [Nothing];

    private IEnumerable<Miss> PartlyCleared() => Cleared(ClearedTo.Default) switch
    {
        [Unproven unproven] => [unproven],
        [_, ..] when changes.Exists(facts.Counters.Fell) => [],

        // The counters that the drive clears may be just those that stood at their defaults.
        [_, ..] when !changes.TrueForAll(facts.Counters.HadSomethingToLose) => [Nothing],
        var missed =>
        [
            Broken.Of(
                changes[0],
                "is like the rest",
                "and the others are partly cleared",
                $"clears {(missed is [] ? "all" : "none")} of {Scope(changes)}"),
        ],
    };

    private IEnumerable<Miss> SomeCleared() =>
        changes.Exists(change => change.Is < change.Was
            && (change.Is.IsZero || change.OnlyRises || change.Is == facts.Counters.DefaultOf(change.Page, change.Code))) ? []
        : changes.Find(facts.Counters.HadSomethingToLose) is { } kept
            ? [Broken.Of(kept, "is not cleared", "or another counter is cleared", "clears no counter").Doubted(!kept.OnlyRises)]
        : [Nothing];

    private IEnumerable<Miss> Kept()
    {
        var fallen = changes.FindAll(facts.Counters.Fell);
        if (fallen.FindAll(change => !Excuses(check.Selection, change.Before)) is { Count: > 0 } blamed)
        {
            return blamed.Select(change => Lost(change, blamed).Doubted(change.MayBeGauge || change.MayHaveWrapped));
        }

        if (changes.Find(change => seen.Writes.Any(write => IsStray(write, change))) is { } overwritten)
        {
            return [Broken.Of(
                overwritten,
                "was overwritten",
                "is kept, since the list does not name it",
                $"overwrites {Scope([overwritten])}").Doubted()];
        }

        if (EarlierLossesOf(changes).FindAll(loss => !Excuses(check.Selection, loss.Before)) is { Count: > 0 } losses)
        {
            return losses.Select(loss => WithLeadUp(Lost(loss, losses), loss));
        }

        return changes.Exists(change => change.Is >= change.Was && facts.Counters.HadSomethingToLose(change))
            ? []
            : [(fallen.Count > 0 ? new Unproven(ImplicitSave) : Nothing) with { IsMinor = check.Comparison == Comparison.Untouched }];
    }

    private static Broken Lost(ParameterChange change, List<ParameterChange> all) =>
        Broken.Of(change, "fell", "is kept", $"{(change.Is.IsZero ? "clears" : "lowers")} {Scope(all)}");

    private Broken WithLeadUp(Broken broken, ParameterChange change) => changes.Contains(change) ? broken : broken with
    {
        Finding = broken.Finding with
        {
            LeadUp =
            [
                .. facts.Run.Between(change.Since - 1, change.Reading.Position)
                    .Where(entry => entry.MayLowerCounts || entry.LogCdb?.Page == change.Page)
                    .Select(entry => entry.Exchange)
                    .OfType<Exchange>(),
            ],
        },
    };

    private static bool IsStray(Write write, ParameterChange change) =>
        change.Is == write.Value && change.Is - change.Was > write.Distance
            && (write.Page, write.Before.Code) != (change.Page, change.Code);

    // A comparison with the start of the run spans every command, and so has no earlier time to look back to.
    private List<ParameterChange> EarlierLossesOf(List<ParameterChange> some) => check.Since == Step.FirstSeen
        ? []
        : [.. some.Where(change => change.Is == change.Was).Select(change => EarlierLosses.Of(change, facts)).OfType<ParameterChange>()];

    private IEnumerable<Miss> Dropped()
    {
        var risen = changes.FindAll(change => change.Was > (check.RisenFrom is null
            ? facts.Run.LowestOf(change.Page, change.Code)
            : facts.Saved(check.RisenFrom).PageOf(change.Page)?.Find(change.Code)?.Number));
        var blamed = risen.FindAll(change =>
            change.Is >= change.Was && !Excuses(check.Selection, change.Before) && facts.Counters.Slack(change).IsZero);
        return blamed.Count > 0
            ? blamed.Select(change => Broken.Of(change, "did not fall", "is lower", $"does not lower {Scope(blamed)}").Doubted())
            : risen.Exists(change => change.Is < change.Was) ? []
            : [risen.Count > 0 ? new Unproven(ImplicitSave) : Nothing];
    }

    // Exercise can miss a counter by chance.
    private IEnumerable<Miss> Risen() => changes.Exists(change => change.Is > change.Was) ? []
        : changes.Count == 0 ? [Nothing]
        : [Broken.Of(changes[0], "did not rise", "or another counter is higher", $"stops {Scope(changes)} from counting").Doubted()];

    private IEnumerable<Miss> Same()
    {
        var changed = changes.FindAll(change => change.After is null || change.Is != change.Was);
        changed = changed.Count > 0 ? changed : EarlierLossesOf(changes);

        // Thresholds and defaults stand still whatever their values, so there even a 0 that stays 0 shows something.
        bool Proves(ParameterChange change) =>
            (change.Reading.Cdb.Control != PageControl.Cumulative && !change.Before.IsList) || facts.Counters.HadSomethingToLose(change);
        return changed.Count > 0
            ? changed.Select(change =>
                WithLeadUp(Broken.Of(change, "changed", "is unchanged", $"changes {Scope(changed)}"), change).Doubted(change.Before.IsList))
            : changes.Exists(Proves) ? [] : [Nothing];
    }

    private IEnumerable<Miss> Below() => changes.FindAll(change => change.Is > change.Was) is { Count: > 0 } higher
        ? higher.Select(change => Broken.Of(change, "is higher", "is no higher", "returns values above the current counts"))
        : changes.Exists(change => change.Is < change.Was) ? [] : [Nothing];

    private IEnumerable<Miss> ChangedOnly(Reading reading) =>
        from parameter in reading.Page!.Parameters
        where saved.PageOf(reading.Id)?.Find(parameter.Code)?.Number == parameter.Number
        select Broken.At(
            reading,
            parameter.Offset,
            "unchanged parameter",
            "only the parameters that changed",
            $"parameter {parameter.Code:X4}h, which did not")
            .Doing("unchanged parameter", "returns parameters that have not changed");
}
