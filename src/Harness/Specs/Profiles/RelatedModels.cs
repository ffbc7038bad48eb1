using System.Collections.Immutable;

namespace ScsiConform.Specs;

/// <summary>Builds the profile for a model that no profile names, from its standard and the profiles of its family.</summary>
internal static class RelatedModels
{
    /// <summary>Where a relative's manual departs from the standard, neither answer fails. What both rule out still does.</summary>
    public static Profile Apply(Profile standard, IEnumerable<Profile> relatives) => relatives.Reverse().Aggregate(standard, Add);

    private static Profile Add(Profile profile, Profile relative)
    {
        var facts = profile.Facts;
        foreach (var (quirk, all) in relative.Facts)
        {
            // A profile's facts come before those of the standard that it extends.
            var own = all.SkipLast(relative.Standard?.Facts.GetValueOrDefault(quirk)?.Count ?? 0)
                .Select(fact => fact with { Source = fact.Source.AsRelated(), IsAlternative = true });
            facts = facts.SetItem(quirk, [.. own, .. facts.GetValueOrDefault(quirk, [])]);
        }

        var departures = relative.Overridden.Except(relative.Standard?.Overridden ?? []);
        var pages = relative.Pages.Select(page => page with
        {
            Parameters = [.. page.Parameters.Select(parameter => parameter with { Source = parameter.Source.AsRelated() })],
            Definition = page.Definition?.AsRelated(),
        });
        return profile with
        {
            Facts = facts,
            Rules = profile.Rules.ToImmutableDictionary(
                rule => rule.Key, rule => departures.Contains(rule.Key) ? rule.Value.AsRelated() : rule.Value),
            Pages = [.. pages.UnionBy(profile.Pages, page => page.Id).OrderBy(page => page.Id)],
            Barred = profile.Barred.SetItems(relative.Barred),
        };
    }
}
