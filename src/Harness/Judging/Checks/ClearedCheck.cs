using System.Numerics;
using ScsiConform.Execution;
using ScsiConform.Specs;

namespace ScsiConform.Judging;

internal enum ClearedTo
{
    /// <summary>Whatever the device's defaults are.</summary>
    Default,
    Zero,

    /// <summary>Defaults of which at least one is not 0.</summary>
    NonZero,
}

/// <summary>
/// Each counter is back at its default, give or take what it has counted by itself since. At least one must have been
/// above it, or nothing is proven.
/// </summary>
internal sealed record ClearedCheck(string Since, Selection Selection, ClearedTo To) : ChangeCheck(Since, Selection)
{
    /// <summary>A count this small can come from stray events between two commands.</summary>
    private const int Stray = 4;

    public IEnumerable<Miss> Verdict(IReadOnlyList<ParameterChange> changes, CaseContext context)
    {
        // Counters that stand exactly where they were need no measuring of how they move.
        var unmoved = changes.Where(change => change.Is == change.Was && change.Was > Target(change, To, context) + Stray).ToList();
        var missed = unmoved.Count > 1 ? unmoved : [.. changes.Where(change => !IsCleared(change, To, context))];
        if (missed.Count > 0)
        {
            return missed.Select(change => change.Broken("is not cleared", $"is back at {Target(change, To, context)}")
                .Doubted(unmoved.Count <= 1 || !change.OnlyRises));
        }

        if (To == ClearedTo.NonZero
            && changes.Count > 0
            && changes.All(change => (context.Counters.DefaultOf(change.Page, change.Before.Code) ?? change.Is).IsZero))
        {
            return [changes[0].Broken("has default 0", "or another counter has a default above 0")];
        }

        return changes.Any(change => change.Is < change.Was) ? [] : [Nothing(changes)];
    }

    protected override IEnumerable<Miss> Judge(IReadOnlyList<ParameterChange> changes, CaseContext context) => Verdict(changes, context);

    public static bool IsCleared(ParameterChange change, ClearedTo to, CaseContext context)
    {
        var target = Target(change, to, context);
        if (change.Is <= target)
        {
            // Only a default that the device itself reports is exact. Otherwise the target is just an upper bound.
            return change.Is == target
                || context.Counters.DefaultOf(change.Page, change.Before.Code) is null
                || (change.Is.IsZero && ZeroIsStated(context));
        }

        return change.Is <= target + context.Counters.Slack(change);
    }

    private static BigInteger Target(ParameterChange change, ClearedTo to, CaseContext context) => to == ClearedTo.Zero
        ? 0
        : context.Counters.DefaultOf(change.Page, change.Before.Code)
            ?? (to == ClearedTo.Default && ZeroIsStated(context) ? 0 : context.Counters.LowestOf(change.Page, change.Before.Code));

    private static bool ZeroIsStated(CaseContext context) =>
        context.Profile.Requires(Quirk.CountersDefault, CounterDefault.Zero);
}

/// <summary>Some counter fell, but not all are cleared.</summary>
internal sealed record PartlyClearedCheck(string Since, Selection Selection) : ChangeCheck(Since, Selection)
{
    protected override IEnumerable<Miss> Judge(IReadOnlyList<ParameterChange> changes, CaseContext context)
    {
        var cleared = new ClearedCheck(Since, Selection, ClearedTo.Default).Verdict(changes, context).ToList();
        return cleared is [Unproven] ? cleared
            : cleared.Count > 0 && changes.Any(change => Fell(change, context)) ? []
            : [changes[0].Broken("is like the rest", "and the others are partly cleared")];
    }
}
