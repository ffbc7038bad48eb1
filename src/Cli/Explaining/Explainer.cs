using ScsiConform.Reports;
using ScsiConform.Scsi;
using ScsiConform.Specs;
using ScsiConform.Text;
using static ScsiConform.Cli.Explaining.Columns;

namespace ScsiConform.Cli.Explaining;

/// <summary>Puts a rule, a case or a quirk into words, with its sources and how the profiles differ.</summary>
internal sealed class Explainer(Knowledge known)
{
    private const int MostQuirks = 3;

    /// <exception cref="InputException">Nothing has that name.</exception>
    public List<string> Explain(string name)
    {
        // A table's rows are cases of their own, whose ids start with the id that the file gives.
        var id = ResultViews.SplitId(name).Definition;
        var exact = known.Cases.Where(one => Keyword.Same(one.Id, id)).ToList();
        var cases = exact.Count > 0 ? exact : [.. known.Cases.Where(one => Glob.Matches($"{id}.*", one.Id) || Glob.Matches(id, one.Id))];
        return known.Rules.FirstOrDefault(rule => Keyword.Same(rule.Id, name)) is { } rule ? [.. Of(rule)]
            : known.Quirks.FirstOrDefault(quirk => Keyword.Same(quirk.Name, name)) is { } quirk ? [.. Of(quirk)]
            : cases.Count > 0 && cases.TrueForAll(one => one.Location == cases[0].Location) ? [.. Of(cases)]
            : cases.Count > 0 ? [$"{name} names {cases.Count} cases; explain one of them:",
                .. Columns.Of(cases.Select(one => (one.Id, one.Title)), "  ")]
            : PageText.Parse(name) is { } page ? [.. new PageText(known).Of(page)]
            : throw new InputException("explain: " + Keyword.Unknown(
                "rule, case, quirk or page",
                name,
                [.. known.Rules.Select(one => one.Id), .. known.Cases.Select(one => one.Id), .. known.Quirks.Select(one => one.Name)])
                + " (see scsi-conform list)");
    }

    private static string Consequence(Source source) => source.IsFirm ? "" : $"; only warns, since {source.Evidence.WhyWeak()}";

    private static string Cited(Source source) => $"{source.Title} {source.At}".Trim();

    private static IEnumerable<string> ByText(IEnumerable<(string Text, string Profile)> entries) => entries
        .GroupBy(entry => entry.Text, entry => entry.Profile)
        .SelectMany(profiles => Wrapped(profiles.Distinct(), "    ").Prepend(profiles.Key));

    private IEnumerable<string> Of(Rule rule)
    {
        var cases = known.Cases.Where(one => one.Covers.Contains(rule.Id)).ToList();
        var quirks = cases.SelectMany(one => one.Quirks).CountBy(quirk => quirk).OrderByDescending(quirk => quirk.Value)
            .Select(quirk => quirk.Key).ToList();
        var standing = known.Profiles.Select(profile => (Profile: profile.Name, Text:
            profile.Rules.TryGetValue(rule.Id, out var source)
                ? $"{Cited(source)}{(source.IsFirm ? "; a drive that breaks it fails" : Consequence(source))}"
            : profile.Overridden.Contains(rule.Id) ? "the drive's own source says otherwise, so the rule is set aside"
            : "does not apply"));
        return
        [
            $"{rule.Id}  {rule.Text}",
            $"Source: {rule.Source} {rule.Section}",
            .. Section("In each profile",
                ByText(standing.OrderBy(entry => entry.Text == "does not apply").Select(entry => (entry.Text, entry.Profile)))),
            .. known.Quirks.Where(quirk => quirks.Take(MostQuirks).Contains(quirk.Name))
                .SelectMany(quirk => Section(
                    $"How drives differ in {quirk.Name} ({quirk.About.TrimEnd('.')})", Behaviours(quirk, withSources: false))),
            .. Section("Other quirks that its cases depend on", Wrapped(quirks.Skip(MostQuirks))),
            .. Section("Cases", Wrapped(cases.Select(one => one.Id)).DefaultIfEmpty("none of its own")),
        ];
    }

    private IEnumerable<string> Of(QuirkDefinition quirk) =>
    [
        $"{quirk.Name}  {quirk.About}{(quirk.ByPage ? " It can differ from page to page." : "")}",
        .. Section("Behaviours", Columns.Of(quirk.Values.Zip(quirk.Meanings))),
        .. Section("In each profile", Behaviours(quirk, withSources: true)),
        .. Section("Cases", Wrapped(known.Cases
            .Where(one => one.Quirks.Contains(quirk.Name) || one.When.Terms.Any(term => term.Quirk == quirk.Name)).Select(one => one.Id))),
    ];

    private IEnumerable<string> Of(List<CaseDefinition> rows)
    {
        var (first, rules) = (rows[0], rows.SelectMany(row => row.Covers).ToHashSet());
        var skipping = known.Profiles.Where(profile => rows.TrueForAll(row => row.WhyNotFor(profile) is not null));
        return
        [
            .. Columns.Of(rows.Select(row => (row.Id, row.Title))),
            .. first.ForEachPage is null ? []
                : new[] { "It runs once for each page that it is about, with the page at the end of its id." },
            .. Section("Rules", Columns.Of(known.Rules.Where(rule => rules.Contains(rule.Id) && known.Applies(rule.Id))
                .Select(rule => (rule.Id, $"{rule.Text} ({$"{rule.Source} {rule.Section}".Trim()})")))),
            .. known.Quirks.IntersectBy(rows.SelectMany(row => row.Quirks), quirk => quirk.Name)
                .SelectMany(quirk => Section(
                    $"How drives differ in {quirk.Name} ({quirk.About.TrimEnd('.')})", Behaviours(quirk, withSources: false))),
            .. Section("It does not apply to", Wrapped(skipping.Select(profile => profile.Name))),
            .. Section($"{first.Location.File}:{first.Location.Line}", CaseSource.Lines(first.Location)),
        ];
    }

    private IEnumerable<string> Behaviours(QuirkDefinition quirk, bool withSources)
    {
        var entries =
            from profile in known.Profiles
            let pages = profile.Facts.GetValueOrDefault(quirk.Name, []).SelectMany(fact => fact.Pages).Distinct().Order()
            from alike in pages.Select(page => (PageId?)page).Prepend(null).GroupBy(page => profile.PolicyFor(quirk.Name, page).Leading)
            let fact = alike.Key
            let place = alike.Contains(null) ? "" : $" on {string.Join(", ", alike)}"
            orderby fact is null
            select (fact is null ? "no source says, so any of these passes" : Said(fact, place), profile.Name);
        return ByText(entries);

        string Said(Fact fact, string place) =>
            string.Join(" or ", fact.Values) + place + (withSources
                ? (fact.Tolerated.Length > 0 ? $", with a warning for {string.Join(" or ", fact.Tolerated)}" : "")
                    + $" ({Cited(fact.Source)}{Consequence(fact.Source)})"
                : fact.Values is [var only] ? $": {quirk.Values.Zip(quirk.Meanings).FirstOrDefault(value => value.First == only).Second}"
                    : "");
    }
}
