using System.Text;
using ScsiConform.Scsi;
using ScsiConform.Text;

namespace ScsiConform.Specs;

/// <summary>Sets profiles side by side, quirk by quirk.</summary>
internal static class QuirkTable
{
    /// <summary>The quirks in which the profiles differ, each with its evidence.</summary>
    public static string Compare(IReadOnlyList<Profile> profiles)
    {
        var text = new StringBuilder();
        var width = profiles.Max(profile => profile.Name.Length);
        foreach (var (quirk, page) in Rows(profiles))
        {
            var facts = profiles.Select(profile => profile.PolicyFor(quirk.Name, page).Leading).ToList();
            if (facts.Select(fact => string.Join(' ', (fact?.Values ?? quirk.Values).Order())).Distinct().Count() > 1)
            {
                text.AppendLine($"{Label(quirk, page)}: {quirk.About}");
                foreach (var (profile, fact) in profiles.Zip(facts))
                {
                    var said = fact is null
                        ? "unknown"
                        : $"{string.Join(" or ", fact.Values)}  [{Keyword.Of(fact.Source.Evidence)}: {fact.Source}]";
                    text.AppendLine($"  {profile.Name.PadRight(width)}  {said}");
                }
            }
        }

        return text.Length > 0 ? text.ToString() : "The profiles agree on every quirk.\n";
    }

    /// <summary>Each quirk, and after it each page for which some profile has a fact of its own.</summary>
    public static IEnumerable<(QuirkDefinition Quirk, PageId? Page)> Rows(IReadOnlyList<Profile> profiles) =>
        from quirk in profiles[0].Catalogue.Quirks.Values
        let facts = profiles.SelectMany(profile => profile.Facts.GetValueOrDefault(quirk.Name, []))
            .Where(fact => fact.Source.Evidence != Evidence.Assumed)
        from page in facts.SelectMany(fact => fact.Pages).Distinct().Order().Select(page => (PageId?)page).Prepend(null)
        select (quirk, page);

    public static string Label(QuirkDefinition quirk, PageId? page) => page is null ? quirk.Name : $"{quirk.Name}, page {page}";
}
