namespace ScsiConform.Specs;

/// <summary>Builds the profile for a device that may follow either of two texts. Only what both rule out fails it.</summary>
internal static class RelatedModels
{
    /// <summary>For a model that no profile names: its standard, and the profiles of its family.</summary>
    public static Profile Apply(Profile standard, IEnumerable<Profile> relatives) => relatives.Reverse().Aggregate(standard, Add);

    /// <summary>For a device that claims two versions of the standard. The layouts of STD-14 differ from one to the next.</summary>
    public static Profile AlsoClaiming(Profile standard, Profile other) =>
        Merge(standard, other, (_, facts) => facts, rule => rule == "STD-14");

    private static Profile Add(Profile profile, Profile relative)
    {
        var departures = relative.Overridden.Except(relative.Standard?.Overridden ?? []).ToList();
        var pages = relative.Pages.Select(page => page with
        {
            Parameters = [.. page.Parameters.Select(parameter => parameter with { Source = parameter.Source.AsRelated() })],
            Definition = page.Definition?.AsRelated(),
        });

        // A profile's facts come before those of its standard. The length of the CDB goes with the interface, not the family.
        IEnumerable<Fact> Own(string quirk, Fact[] facts) =>
            quirk == Quirk.CdbLength.Name ? [] : facts.SkipLast(relative.Standard?.Facts.GetValueOrDefault(quirk)?.Length ?? 0);

        return Merge(profile, relative, Own, departures.Contains) with
        {
            Pages = [.. pages.UnionBy(profile.Pages, page => page.Id).OrderBy(page => page.Id)],
            Barred = profile.Barred.With(relative.Barred),
        };
    }

    private static Profile Merge(
        Profile profile, Profile other, Func<string, Fact[], IEnumerable<Fact>> choose, Func<string, bool> isDisputed)
    {
        // A text that was written for another version may lack a field or a rule altogether.
        var weakened = profile.WithSources(source => source.AsRelated());
        var facts = profile.Facts.With(weakened.Facts.Where(quirk => !other.Facts.ContainsKey(quirk.Key)));
        foreach (var (quirk, all) in other.Facts)
        {
            var alternatives = choose(quirk, all).Select(fact => fact with { Source = fact.Source.AsRelated(), IsAlternative = true });
            facts[quirk] = [.. alternatives, .. facts.GetValueOrDefault(quirk, [])];
        }

        return profile with
        {
            Facts = facts,
            Rules = profile.Rules.With(weakened.Rules.Where(rule => !other.Rules.ContainsKey(rule.Key) || isDisputed(rule.Key))),
        };
    }
}
