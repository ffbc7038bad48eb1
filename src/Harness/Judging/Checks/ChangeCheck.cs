using System.Numerics;
using ScsiConform.Execution;
using ScsiConform.Scsi;
using ScsiConform.Transcripts;

namespace ScsiConform.Judging;

/// <summary>One parameter, as a saved reading had it and as it is now. A parameter that has gone reads as 0.</summary>
internal sealed record ParameterChange(Reading Reading, LogParameter Before, LogParameter? After, int CommandsBetween)
{
    public PageId Page => Reading.Id;

    public BigInteger Was { get; } = Before.Number;

    public BigInteger Is { get; } = After?.Number ?? 0;

    /// <summary>A standard error counter only rises. Any other may be a gauge, which can sink a little by itself.</summary>
    public bool OnlyRises => Page.IsErrorCounters && Before.Code < LogParameter.FirstVendorCode;

    public bool MayBeGauge => !OnlyRises && !Page.HoldsLists;

    /// <summary>Total bytes processed, which can include the drive's own traffic.</summary>
    public bool CountsBytes => OnlyRises && Before.Code == 0x0005;

    /// <summary>It can wrap within a run.</summary>
    public bool IsNarrow => Before.Value.Length <= 2;

    public Broken Broken(string what, string expected) => Judging.Broken.At(
        Reading,
        After?.Offset + LogParameter.HeaderSize,
        $"parameter {Before.Code:X4}h {what}",
        $"parameter {Before.Code:X4}h of page {Page} {expected}",
        After is null ? "a page without it" : Before.Value.Length > 16 ? "other bytes" : $"{Is}, and it was {Was}");
}

/// <summary>A check that compares parameters with a saved reading.</summary>
internal abstract record ChangeCheck(string Since, Selection Selection) : Check
{
    protected const string NothingToLose = "the counters were at their defaults already; --exercise-command can raise them";
    protected const string ImplicitSave = "the parameters have TSD=0, so the device may save them when it likes";

    public sealed override IEnumerable<Miss> Judge(Observation seen, CaseContext context)
    {
        var saved = context.Saved(Since);
        var answered = seen.Readings.Where(reading => reading.Exchange.Completed && saved.PageOf(reading.Id) is not null).ToList();
        if (answered.Find(reading => reading.Page is null) is { } wrong)
        {
            return [Miss.WrongPage(wrong)];
        }

        var changes =
            from reading in answered
            from before in Selection.From(saved.PageOf(reading.Id)!, context)
            select new ParameterChange(reading, before, reading.Page!.Find(before.Code), seen.Position - saved.Position + saved.Readings.Count);
        return Judge([.. changes], context);
    }

    protected abstract IEnumerable<Miss> Judge(IReadOnlyList<ParameterChange> changes, CaseContext context);

    protected static Unproven Nothing(IReadOnlyList<ParameterChange> changes) =>
        new(changes.Count == 0 ? "the device has no parameter of the kind that this case is about" : NothingToLose);

    /// <summary>True if the value fell by more than it could have by itself.</summary>
    protected static bool Fell(ParameterChange change, CaseContext context) => change.Is < change.Was
        && (change.Page.HoldsLists
            ? change.Is.IsZero
            : change.OnlyRises || change.Is * 2 <= change.Was || change.Is == context.Counters.DefaultOf(change.Page, change.Before.Code));
}

/// <summary>
/// No counter fell, or took a value that the latest list gave to another. With <paramref name="MustProve"/>, one of them
/// must also have had something to lose.
/// </summary>
internal sealed record KeptCheck(string Since, Selection Selection, bool MustProve) : ChangeCheck(Since, Selection)
{
    protected override IEnumerable<Miss> Judge(IReadOnlyList<ParameterChange> changes, CaseContext context)
    {
        var fallen = changes.Where(change => Fell(change, context)).ToList();
        var blamed = fallen.FindAll(change => !Selection.Excuses(change.Before));
        if (blamed.Count > 0)
        {
            // A gauge may have sunk by itself, and a counter in the upper half of its range may have wrapped.
            return blamed.Select(change => change.Broken("fell", "is kept")
                .Doubted(change.MayBeGauge || (change.Was * 2 > change.Before.Maximum && (change.IsNarrow || !change.Is.IsZero))));
        }

        if (changes.FirstOrDefault(change => context.Writes.Any(write => IsStray(write, change))) is { } overwritten)
        {
            return [overwritten.Broken("was overwritten", "is kept, since the list does not name it").Doubted()];
        }

        var proven = changes.Any(change =>
            change.Is >= change.Was && change.Was > context.Counters.RestingValueOf(change.Page, change.Before.Code));
        return proven || !MustProve ? [] : [fallen.Count > 0 ? new Unproven(ImplicitSave) : Nothing(changes)];
    }

    private static bool IsStray(Write write, ParameterChange change) =>
        change.Is == write.Value
            && change.Is - change.Was > write.Distance
            && (write.Page, write.Before.Code) != (change.Page, change.Before.Code);
}

/// <summary>Each counter that had risen, from the reading <paramref name="RisenFrom"/> or else at any time, is lower now.</summary>
internal sealed record DroppedCheck(string Since, Selection Selection, string? RisenFrom) : ChangeCheck(Since, Selection)
{
    protected override IEnumerable<Miss> Judge(IReadOnlyList<ParameterChange> changes, CaseContext context)
    {
        var risen = changes.Where(change => change.Was > (RisenFrom is null
            ? context.Counters.LowestOf(change.Page, change.Before.Code)
            : context.Saved(RisenFrom).PageOf(change.Page)?.Find(change.Before.Code)?.Number)).ToList();
        var blamed = risen.FindAll(change =>
            change.Is >= change.Was && !Selection.Excuses(change.Before) && context.Counters.Slack(change).IsZero);
        return blamed.Count > 0 ? blamed.Select(change => change.Broken("did not fall", "is lower").Doubted())
            : risen.Exists(change => change.Is < change.Was) ? []
            : [risen.Count > 0 ? new Unproven(ImplicitSave) : Nothing(changes)];
    }
}

/// <summary>At least one counter is higher. Exercise can miss a counter by chance.</summary>
internal sealed record RisenCheck(string Since, Selection Selection) : ChangeCheck(Since, Selection)
{
    protected override IEnumerable<Miss> Judge(IReadOnlyList<ParameterChange> changes, CaseContext context) =>
        changes.Any(change => change.Is > change.Was) ? []
            : changes.Count == 0 ? [Nothing(changes)]
            : [changes[0].Broken("did not rise", "or another counter is higher").Doubted()];
}

/// <summary>Every value is exactly as it was.</summary>
internal sealed record SameCheck(string Since, Selection Selection) : ChangeCheck(Since, Selection)
{
    protected override IEnumerable<Miss> Judge(IReadOnlyList<ParameterChange> changes, CaseContext context) => changes.Count == 0
        ? [Nothing(changes)]
        : changes.Where(change => change.After is null || change.Is != change.Was)
            .Select(change => change.Broken("changed", "is unchanged").Doubted(change.Before.IsList));
}

/// <summary>No value is higher than it was. One must be lower.</summary>
internal sealed record BelowCheck(string Since, Selection Selection) : ChangeCheck(Since, Selection)
{
    protected override IEnumerable<Miss> Judge(IReadOnlyList<ParameterChange> changes, CaseContext context) =>
        changes.Any(change => change.Is > change.Was)
            ? changes.Where(change => change.Is > change.Was).Select(change => change.Broken("is higher", "is no higher"))
        : changes.Any(change => change.Is < change.Was) ? []
        : [Nothing(changes)];
}
