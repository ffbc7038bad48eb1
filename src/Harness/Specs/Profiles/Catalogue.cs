using System.Collections.ObjectModel;

namespace ScsiConform.Specs;

/// <summary>A requirement, restated from a manual or a standard.</summary>
internal sealed record Rule(string Id, string Text, string Source, string Section);

/// <summary>A way in which drives differ.</summary>
/// <param name="Name">For example sense.pointer.</param>
/// <param name="About">The situation that it is about.</param>
/// <param name="Values">The behaviours.</param>
/// <param name="Meanings">What each value means, in the same order.</param>
/// <param name="Assumed">What the emulator does when a profile is silent.</param>
/// <param name="ByPage">True if it can differ from page to page.</param>
internal sealed record QuirkDefinition(
    string Name, string About, string[] Values, string[] Meanings, string Assumed, bool ByPage)
{
    /// <summary>By value, the title of the defect when a drive shows that behaviour and may not.</summary>
    public IReadOnlyDictionary<string, string> Defects { get; init; } = ReadOnlyDictionary<string, string>.Empty;
}

/// <summary>The rules and quirks that cases and profiles may name.</summary>
internal sealed class Catalogue
{
    public static readonly string[] ManualKeys = ["title", "rules"];
    public static readonly string[] RuleKeys = ["id", "section", "text"];
    public static readonly string[] QuirkKeys = ["name", "about", "values", "assumed", "by-page", "defects"];

    private readonly OrderedDictionary<string, Rule> rules;
    private readonly OrderedDictionary<string, QuirkDefinition> quirks;

    public Catalogue(OrderedDictionary<string, Rule> rules, OrderedDictionary<string, QuirkDefinition> quirks) =>
        (this.rules, this.quirks) = (rules, quirks);

    public static Catalogue Shipped => ShippedData.Catalogue;

    public IReadOnlyDictionary<string, Rule> Rules => rules;

    public IReadOnlyDictionary<string, QuirkDefinition> Quirks => quirks;

    /// <summary>
    /// Adds the <c>manuals</c> and <c>quirks</c> of some files, which may replace entries of this catalogue but not each other's.
    /// </summary>
    public Catalogue With(IReadOnlyList<Fields> files, Problems problems)
    {
        if (files.All(file => file["manuals"] is null && file["quirks"] is null))
        {
            return this;
        }

        var more = new Catalogue(new(rules), new(quirks));
        var defined = new HashSet<string>();
        foreach (var file in files)
        {
            foreach (var manual in file["manuals"].Items())
            {
                more.AddManual(new Fields(manual, "a manual", ManualKeys, problems), defined, problems);
            }

            foreach (var quirk in file["quirks"].Items())
            {
                more.AddQuirk(new Fields(quirk, "a quirk", QuirkKeys, problems), defined, problems);
            }
        }

        return more;
    }

    public QuirkDefinition? ReadQuirk(Node name, Problems problems) =>
        name.Word("quirk", quirks.Keys, problems) is { } known ? quirks[known] : null;

    /// <summary>Reads rule ids from a list, or from text that separates them with commas.</summary>
    public string[] ReadRules(Node? ids, Problems problems)
    {
        if (ids is null)
        {
            return [];
        }

        List<string> read = [];
        foreach (var item in ids.Items())
        {
            if (item is Scalar known && rules.ContainsKey(known.Text))
            {
                read.Add(known.Text);
            }
            else if (item is Scalar several && several.Text.Contains(','))
            {
                read.AddRange(several.Text.Split(',').SelectMany(id => ReadRules(several with { Text = id.Trim() }, problems)));
            }
            else if (item.Word("rule", rules.Keys, problems) is { } id)
            {
                read.Add(id);
            }
        }

        return [.. read];
    }

    private void AddManual(Fields manual, HashSet<string> defined, Problems problems)
    {
        var title = manual.Required("title")?.Text(problems) ?? "";
        foreach (var rule in manual.Required("rules").Items().Select(node => new Fields(node, "a rule", RuleKeys, problems)))
        {
            if (Define(rule.Required("id"), defined, problems) is { } id)
            {
                rules[id] = new Rule(id, rule.Required("text")?.Text(problems) ?? "", title, rule["section"]?.Text(problems) ?? "");
            }
        }
    }

    private void AddQuirk(Fields quirk, HashSet<string> defined, Problems problems)
    {
        var entries = quirk.Required("values").Entries("'values'", problems);
        string[] values = [.. entries.Select(entry => entry.Key.Text)];
        if (Define(quirk.Required("name"), defined, problems) is { } name
            && quirk.Required("assumed")?.Word("value", values, problems) is { } assumed)
        {
            string[] meanings = [.. entries.Select(entry => entry.Value.Text(problems) ?? "")];
            var defects = new Dictionary<string, string>();
            foreach (var (value, sentence) in quirk["defects"].Entries("'defects'", problems))
            {
                defects[value.Word("value", values, problems) ?? ""] = sentence.Text(problems) ?? "";
            }

            quirks[name] = new QuirkDefinition(
                name, quirk.Required("about")?.Text(problems) ?? "", values, meanings, assumed, quirk["by-page"]?.Flag(problems) ?? false)
            {
                Defects = defects,
            };
        }
    }

    private static string? Define(Node? node, HashSet<string> defined, Problems problems)
    {
        var name = node?.Text(problems);
        if (name is not null && !defined.Add(name))
        {
            problems.Add(node!.Location, $"'{name}' is defined twice");
        }

        return name;
    }
}
