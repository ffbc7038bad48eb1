using ScsiConform.Scsi;
using ScsiConform.Specs;

namespace ScsiConform.Reports;

/// <summary>Where a drive's profile accepts what its standard does not. A pass by that profile would otherwise hide these.</summary>
internal static class Departures
{
    private const int MostPages = 6;

    /// <summary>A sentence for each departure; none for the profile of a standard.</summary>
    public static IReadOnlyList<string> Of(Profile profile, DeviceIdentity device)
    {
        var standard = profile.Standard ?? ShippedProfiles.ForVersion(device);
        return standard.Name == profile.Name
            ? []
            : [.. profile.Catalogue.Quirks.Values.SelectMany(quirk => InQuirk(quirk, profile, standard)), .. InRules(profile, standard)];
    }

    private static IEnumerable<string> InQuirk(QuirkDefinition quirk, Profile profile, Profile standard)
    {
        var pages = profile.Facts.GetValueOrDefault(quirk.Name, []).SelectMany(fact => fact.Pages).Distinct().Order();
        return
            from page in pages.Select(page => (PageId?)page).Prepend(null)
            let own = profile.PolicyFor(quirk.Name, page).Leading
            let required = standard.PolicyFor(quirk.Name, page).Leading
            where own is not null && required is not null && !own.Values.Intersect(required.Values).Any()
            group page by (Does: Meaning(quirk, own), Should: Meaning(quirk, required)) into alike
            let place = alike.Contains(null) ? "" : $", on page{(alike.Count() > 1 ? "s" : "")} {alike.ToList().Listed(MostPages)}"
            select $"{quirk.About.TrimEnd('.')}{place}. This drive: {alike.Key.Does}. {standard.Title}: {alike.Key.Should}. ({quirk.Name})";
    }

    private static IEnumerable<string> InRules(Profile profile, Profile standard) =>
        from rule in profile.Catalogue.Rules.Values
        where standard.Rules.ContainsKey(rule.Id) && profile.Overridden.Contains(rule.Id) && !profile.Rules.ContainsKey(rule.Id)
        select $"This drive is not held to a rule of {standard.Title}: {rule.Text.TrimEnd('.')}. ({rule.Id})";

    private static string Meaning(QuirkDefinition quirk, Fact fact) => string.Join(
        " Or: ", quirk.Values.Zip(quirk.Meanings).Where(value => fact.Values.Contains(value.First)).Select(value => value.Second)).TrimEnd('.');
}
