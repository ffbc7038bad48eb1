using ScsiConform.Specs;

namespace ScsiConform.Cli.Explaining;

/// <summary>A suite together with the profiles that the user named, each of which may bring rules, quirks and cases of its own.</summary>
internal sealed class Knowledge(Suite suite, IReadOnlyList<Profile> named)
{
    private readonly List<Suite> suites = [suite, .. named.Select(profile => suite.For(profile))];

    public IReadOnlyList<Profile> Named => named;

    /// <summary>The named profiles, or else the shipped ones with the standards first.</summary>
    public IReadOnlyList<Profile> Profiles => field ??=
        named.Count > 0 ? named : [.. ShippedProfiles.All.OrderBy(profile => profile.Standard?.Name != profile.Name)];

    public IEnumerable<CaseDefinition> Cases => suites.SelectMany(one => one.Cases).DistinctBy(definition => definition.Id);

    public IEnumerable<Rule> Rules => suites.SelectMany(one => one.Catalogue.Rules.Values).DistinctBy(rule => rule.Id);

    public IEnumerable<QuirkDefinition> Quirks => suites.SelectMany(one => one.Catalogue.Quirks.Values).DistinctBy(quirk => quirk.Name);

    /// <summary>True unless profiles were named and the rule applies to none of them.</summary>
    public bool Applies(string rule) => named.Count == 0 || named.Any(profile => profile.Rules.ContainsKey(rule));
}
