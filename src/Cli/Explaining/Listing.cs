using ScsiConform.Reports;
using ScsiConform.Specs;
using ScsiConform.Text;
using ScsiConform.Transports.Emulator;

namespace ScsiConform.Cli.Explaining;

/// <summary>The topics of <c>list</c>. A filter chooses an entry by its own name, or by a rule or a case that it belongs with.</summary>
internal sealed class Listing(Knowledge known, IReadOnlyList<string> filters)
{
    public static readonly string[] Topics = ["profiles", "cases", "coverage", "quirks", "pages", "faults"];

    /// <summary>Empty if the filters choose nothing.</summary>
    /// <exception cref="InputException">There is no such topic.</exception>
    public List<string> Of(string topic) => Keyword.Fold(topic) switch
    {
        "profiles" => [.. Profiles()],
        "cases" => [.. Columns.Of(Cases().Select(one => (one.Id, $"{one.Title}{Rules(one.Covers)}")))],
        "coverage" or "rules" => [.. Coverage()],
        "quirks" => [.. Quirks()],
        "pages" => [.. Pages()],
        "faults" => [.. Faults()],
        _ => throw new InputException($"list: {Keyword.Unknown("topic", topic, Topics)}"),
    };

    private static string Listed(IEnumerable<string> names) => string.Join(", ", names.DefaultIfEmpty("none"));

    private bool Chooses(params IEnumerable<string> names) =>
        filters.Count == 0 || filters.Any(filter => names.Any(name => Glob.Matches(filter, name)));

    private bool ChoosesById(CaseDefinition one) => Chooses(one.Id)
        || (one.ForEachPage is not null && filters.Any(filter =>
            filter.LastIndexOf(ResultViews.PageMark, StringComparison.OrdinalIgnoreCase) is > 0 and var at
                && Glob.Matches(filter[..at], one.Id)));

    private IEnumerable<string> Profiles() => Columns.Of(known.Profiles.OrderBy(profile => profile.Name, StringComparer.Ordinal)
        .Where(profile => Chooses([profile.Name, profile.Title, .. profile.Rules.Keys]))
        .Select(profile => (profile.Name, profile.Title + (profile.Parent is { } parent ? $" (extends {parent.Name})" : ""))));

    private IEnumerable<CaseDefinition> Cases() => known.Cases.Where(one =>
        (ChoosesById(one) || Chooses(one.Covers.Concat(one.Quirks)))
        && (known.Named.Count == 0 || known.Named.Any(profile => one.WhyNotFor(profile) is null)));

    private string Rules(IEnumerable<string> rules) => rules.Any(known.Applies) ? $" [{Listed(rules.Where(known.Applies))}]" : "";

    private IEnumerable<string> Coverage()
    {
        var covered = known.Cases.Where(ChoosesById).SelectMany(one => one.Covers).ToHashSet();
        foreach (var rule in known.Rules.Where(rule => known.Applies(rule.Id) && (Chooses(rule.Id) || covered.Contains(rule.Id))))
        {
            var profiles = known.Profiles.Where(profile => profile.Rules.ContainsKey(rule.Id))
                .ToLookup(profile => profile.Rules[rule.Id].IsFirm, profile => profile.Name);
            var own = known.Named is [var only] ? only.Rules[rule.Id] : null;
            yield return $"{rule.Id}  {rule.Text}";
            yield return $"    source      {own?.Title ?? rule.Source} {own?.At ?? rule.Section}";
            yield return $"    cases       {Listed(known.Cases.Where(one => one.Covers.Contains(rule.Id)).Select(one => one.Id))}";
            yield return $"    can fail    {Listed(profiles[true])}";
            yield return $"    only warns  {Listed(profiles[false])}";
        }
    }

    private IEnumerable<string> Quirks()
    {
        var used = known.Cases.Where(one => ChoosesById(one) || Chooses(one.Covers)).SelectMany(one => one.Quirks).ToHashSet();
        return known.Quirks.Where(quirk => Chooses(quirk.Name) || used.Contains(quirk.Name))
            .SelectMany(quirk => Columns.Of(quirk.Values.Zip(quirk.Meanings), "    ").Prepend($"{quirk.Name}: {quirk.About}"));
    }

    private IEnumerable<string> Pages() => Columns.Of(PageCatalogue.All
        .Where(entry => Chooses($"{entry.Page.Pages}", entry.Page.Name, entry.Devices))
        .OrderBy(entry => entry.Page.Pages.First)
        .Select(entry => ($"{entry.Page.Pages}", $"{entry.Page.Name}, on {PageText.Devices(entry.Devices)} ({entry.Page.Source})")));

    private IEnumerable<string> Faults() => Columns.Of(FaultCatalogue.All
        .Where(fault => Chooses(fault.Breaks.Prepend(fault.Id)) && (known.Named.Count == 0 || known.Named.Any(fault.AppliesTo)))
        .Select(fault => (fault.Id, $"{fault.Description}{Rules(fault.Breaks)}")));
}
