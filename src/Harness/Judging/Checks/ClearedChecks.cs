using System.Numerics;
using ScsiConform.Specs;

namespace ScsiConform.Judging;

/// <summary>Whether counters are back at their defaults, give or take what they have counted by themselves since.</summary>
internal static class ClearedChecks
{
    /// <summary>A count this small can come from stray events between two commands.</summary>
    private const int Stray = 4;

    /// <summary>The counters that are not cleared; none if all are.</summary>
    public static List<Broken> Missed(IReadOnlyList<ParameterChange> changes, ClearedTo to, CaseFacts facts)
    {
        // Counters that stand exactly where they were need no measuring of how they move.
        var unmoved = changes.Where(change => change.Is == change.Was && change.Was > Target(change, to, facts) + Stray).ToList();
        var missed = unmoved.Count > 1 ? unmoved : [.. changes.Where(change => !IsCleared(change, to, facts))];
        var what = missed switch
        {
            [var only] => $"parameter {only.Code:X4}h of page {only.Page}",
            [var first, ..] when missed.TrueForAll(change => change.Page == first.Page) => $"the counters of page {first.Page}",
            _ => "the counters",
        };
        if (missed.Count == 0 && to == ClearedTo.NonZero && changes.Count > 0
            && changes.All(change => (facts.Counters.DefaultOf(change.Page, change.Code) ?? change.Is).IsZero))
        {
            return [Broken.Of(changes[0], "has default 0", "or another counter has a default above 0", "sets every counter to 0")];
        }

        return missed.ConvertAll(change =>
            Broken.Of(change, MissKind.NotCleared, $"is back at {Target(change, to, facts)}", $"does not clear {what}")
                .Doubted(unmoved.Count <= 1 || !change.OnlyRises));
    }

    public static bool IsCleared(ParameterChange change, ClearedTo to, CaseFacts facts)
    {
        var target = Target(change, to, facts);

        // Only a default that the device itself reports is exact. Otherwise the target is just an upper bound.
        return change.Is <= target
            ? change.Is == target || facts.Counters.DefaultOf(change.Page, change.Code) is null || (change.Is.IsZero && ZeroIsStated(facts))
            : change.Is <= target + facts.Counters.Slack(change);
    }

    private static BigInteger Target(ParameterChange change, ClearedTo to, CaseFacts facts) => to == ClearedTo.Zero
        ? 0
        : facts.Counters.DefaultOf(change.Page, change.Code)
            ?? (to == ClearedTo.Default && ZeroIsStated(facts) ? 0 : facts.Run.LowestOf(change.Page, change.Code));

    private static bool ZeroIsStated(CaseFacts facts) => facts.Profile.Requires(Quirk.CountersDefault, CounterDefault.Zero);
}
