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
            : [
                .. profile.Catalogue.Quirks.Values.SelectMany(quirk => InQuirk(quirk, profile, standard)),
                .. InRules(profile, standard),
                .. profile.Pages.SelectMany(page => InPage(page, PageCatalogue.Find(device.DeviceType, page.Id))),
                .. profile.Own.SetAside.Select(cases => $"Cases {cases.Pattern.Text} are {cases.Reason}."),
            ];
    }

    private static IEnumerable<string> InQuirk(QuirkDefinition quirk, Profile profile, Profile standard)
    {
        var pages = profile.Facts.GetValueOrDefault(quirk.Name, []).SelectMany(fact => fact.Pages).Distinct().Order();
        return
            from page in pages.Select(page => (PageId?)page).Prepend(null)
            let own = profile.PolicyFor(quirk.Name, page).Leading
            let required = standard.PolicyFor(quirk.Name, page).Leading
            where own is not null && required is not null && !own.Values.Intersect(required.Values).Any()
            group page by (Does: Meaning(quirk, own), Should: Meaning(quirk, required), required.Source.Title) into alike
            let place = alike.Contains(null) ? "" : $", on page{(alike.Count() > 1 ? "s" : "")} {alike.ToList().Listed(MostPages)}"
            select $"{quirk.About.TrimEnd('.')}{place}. "
                + $"This drive: {alike.Key.Does}. {alike.Key.Title}: {alike.Key.Should}. ({quirk.Name})";
    }

    private static IEnumerable<string> InRules(Profile profile, Profile standard) =>
        from rule in profile.Catalogue.Rules.Values
        where standard.Rules.ContainsKey(rule.Id) && profile.Overridden.Contains(rule.Id) && !profile.Rules.ContainsKey(rule.Id)
        select $"This drive is not held to a rule of {standard.Title}: {rule.Text.TrimEnd('.')}. ({rule.Id})";

    private static IEnumerable<string> InPage(PageSpec page, PageDefinition? standard) =>
        from own in page.Definition?.Parameters ?? []
        where own.Source.Evidence != Evidence.Assumed
        from code in own.Codes.All
        let difference = standard?.Find(code) is { } required ? Difference(own, required) : null
        where difference is not null
        group $"{code:X4}h" by difference into codes
        select $"Page {page.Id}, parameter{(codes.Count() > 1 ? "s" : "")} {codes.ToList().Listed(MostPages)}. {codes.Key}.";

    private static string? Difference(ParameterDefinition own, ParameterDefinition required) =>
        own.Length is { } length && required.Length is { } usual && length != usual
            ? $"This drive: {length} bytes. {required.Source.Title}: {usual} bytes"
        : own.Control is { } control && required.Format is { } format
            && control.HasFlag(ParameterControl.Lp) != format is LogFormat.Ascii or LogFormat.Binary
            ? $"This drive: control byte {(int)control:X2}h. {required.Source.Title}: "
                + (control.HasFlag(ParameterControl.Lp) ? "that of a counter" : "that of a list")
        : null;

    private static string Meaning(QuirkDefinition quirk, Fact fact) => string.Join(
        " Or: ", quirk.Values.Zip(quirk.Meanings).Where(value => fact.Values.Contains(value.First)).Select(value => value.Second))
            .TrimEnd('.');
}
