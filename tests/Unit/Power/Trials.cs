using ScsiConform.Specs;
using ScsiConform.Transports.Emulator;

namespace ScsiConform.Tests.Power;

/// <summary>The profiles on which each fault must be caught: those that have its rule, and whose emulator can show it.</summary>
internal static class Trials
{
    private static readonly Lazy<ILookup<string, Profile>> ByFault = new(() =>
    (
        from fault in FaultCatalogue.All
        from profile in ShippedProfiles.All
        where fault.Breaks.Any(rule => profile.Rules.TryGetValue(rule, out var source) && (source.IsFirm || fault.OnlyWarns))
            && fault.AppliesTo(profile)
        orderby profile.Name != "spc-4"
        select (fault.Id, profile))
        .ToLookup(trial => trial.Id, trial => trial.profile));

    public static int Count => ByFault.Value.Sum(profiles => profiles.Count());

    /// <summary>spc-4 comes first, if it is among them.</summary>
    public static IEnumerable<Profile> Of(Fault fault) => ByFault.Value[fault.Id];

    public static string Documented => File.ReadAllText(Repository.PathOf("docs/power.md"));
}
