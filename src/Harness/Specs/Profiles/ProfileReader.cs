using ScsiConform.Scsi;

namespace ScsiConform.Specs;

/// <summary>Reads one profile file on top of the profile that it extends.</summary>
internal sealed class ProfileReader(Catalogue catalogue, Problems problems)
{
    public static readonly string[] Keys =
    [
        "format", "name", "title", "extends", "inherited", "match", "family", "sources", "rules", "overrides", "barred", "quirks", "pages",
        "emulator", .. OwnKnowledge.Keys,
    ];

    public static readonly string[] MatchKeys = ["vendor", "product", "versions"];
    public static readonly string[] FactKeys = ["value", "tolerated", "pages", "source", "at", "note"];
    public static readonly string[] BarKeys = ["source", "at", "note"];

    public static readonly string[] EmulatorKeys =
        ["vendor", "product", "revision", "version", "device-type", "descriptor-sense", "field-pointer", "counts-illegal-requests"];

    public Profile Read(string fileName, Fields file, Profile? parent)
    {
        file.CheckFormat();
        var sources = new SourceReader(file["sources"], problems);
        var inherited = parent ?? new Profile("", catalogue);
        if (file["inherited"]?.Word("value", ["unread"], problems) is not null)
        {
            inherited = inherited.WithSources(source => source.Weakened());
        }

        var overrides = catalogue.ReadRules(file["overrides"], problems);
        return new Profile(file["name"]?.Text(problems) ?? fileName, catalogue)
        {
            Title = file["title"]?.Text(problems) ?? fileName,
            Parent = parent,
            Matches = InquiryMatch.Read(file["match"], problems),
            Family = InquiryMatch.Read(file["family"], problems),
            Rules = ReadRules(file["rules"], inherited.Rules.ExceptBy(overrides, rule => rule.Key).ToDictionary(), sources),
            Overridden = [.. inherited.Overridden.Union(overrides)],
            Facts = ReadQuirks(file["quirks"], new(inherited.Facts), sources),
            Pages = file["pages"] is { } pages ? new PageSpecReader(sources, problems).Read(pages) : inherited.Pages,
            Barred = ReadBars(file["barred"], new(inherited.Barred), sources),
            Emulator = file["emulator"] is { } emulator ? ReadEmulator(emulator, inherited.Emulator) : inherited.Emulator,
        };
    }

    /// <summary>Reads a list of rules, or a mapping from each rule to its clause.</summary>
    private Dictionary<string, Source> ReadRules(Node? section, Dictionary<string, Source> rules, SourceReader sources)
    {
        foreach (var (name, node) in section.Entries("'rules'", problems))
        {
            var source = sources.Named(name);
            var clauses = node is Mapping
                ? node.Entries("the rules", problems).Select(entry => ((Node)entry.Key, entry.Value.Text(problems) ?? ""))
                : [(node, "")];
            foreach (var (ids, clause) in clauses)
            {
                foreach (var id in catalogue.ReadRules(ids, problems))
                {
                    if (source.IsFirm || (source.Evidence != Evidence.Assumed && !rules.ContainsKey(id)))
                    {
                        rules[id] = Cite(catalogue.Rules[id], source, clause, rules.ContainsKey(id));
                    }
                }
            }
        }

        return rules;
    }

    // A rule that is new to the profile and has no clause is cited as the catalogue cites it.
    private static Source Cite(Rule rule, Source source, string clause, bool isInherited) =>
        source.Evidence == Evidence.Corroborated ? source with { Title = $"{rule.Source} {rule.Section} and {source.Title}", At = clause }
        : clause.Length > 0 || isInherited ? source with { At = clause }
        : source with { Title = rule.Source, At = rule.Section };

    private Dictionary<string, Fact[]> ReadQuirks(Node? section, Dictionary<string, Fact[]> facts, SourceReader sources)
    {
        foreach (var (name, node) in section.Entries("'quirks'", problems))
        {
            if (catalogue.ReadQuirk(name, problems) is { } quirk)
            {
                var own = node.Items().Select(item => ReadFact(item, quirk, sources)).OfType<Fact>()
                    .OrderBy(fact => (fact.Pages.Length == 0, fact.Source.Evidence != Evidence.Assumed, fact.Source.Evidence.IsFirm()));
                facts[quirk.Name] = [.. own, .. facts.GetValueOrDefault(quirk.Name, [])];
            }
        }

        return facts;
    }

    private Fact? ReadFact(Node node, QuirkDefinition quirk, SourceReader sources)
    {
        if (node is Scalar bare)
        {
            problems.Add(
                node.Location, $"a fact needs its evidence: write {{value: {bare.Text}, source: manual}}, or observed, related or assumed");
            return null;
        }

        var fields = new Fields(node, "a fact", FactKeys, problems);
        if (fields["pages"] is { } pages && !quirk.ByPage)
        {
            problems.Add(pages.Location, $"{quirk.Name} is the same for every page");
        }

        if (fields.Required("value") is { } value && value.Items().Count == 0)
        {
            problems.Add(value.Location, "a value is missing");
        }

        fields.Required("source");
        var fact = new Fact(Values("value"), sources.Of(fields) ?? Source.Assumed)
        {
            Tolerated = Values("tolerated"),
            Pages = [.. fields["pages"].Items().Select(item => item.Page(problems)).OfType<PageId>()],
        };
        return fact.Values.Length > 0 ? fact : null;

        string[] Values(string key) =>
            [.. fields[key].Items().Select(item => item.Word($"{quirk.Name} value", quirk.Values, problems)).OfType<string>()];
    }

    private Dictionary<PageId, string> ReadBars(Node? section, Dictionary<PageId, string> bars, SourceReader sources)
    {
        foreach (var (key, node) in section.Entries("'barred'", problems))
        {
            var fields = new Fields(node, "a barred page", BarKeys, problems);
            var reason = $"{fields["note"]?.Text(problems) ?? "The profile bars it."} ({sources.Of(fields) ?? Source.Assumed})";
            if (key.Page(problems) is { } page)
            {
                bars[page] = reason;
            }
        }

        return bars;
    }

    private EmulatorSettings ReadEmulator(Node node, EmulatorSettings inherited)
    {
        var fields = new Fields(node, "'emulator'", EmulatorKeys, problems);
        return new EmulatorSettings
        {
            Vendor = fields["vendor"]?.Text(problems) ?? inherited.Vendor,
            Product = fields["product"]?.Text(problems) ?? inherited.Product,
            Revision = fields["revision"]?.Text(problems) ?? inherited.Revision,
            Version = fields["version"]?.Number(byte.MaxValue, problems) ?? inherited.Version,
            DeviceType = fields["device-type"]?.DeviceType(problems) ?? inherited.DeviceType,
            DescriptorSense = fields["descriptor-sense"]?.Flag(problems) ?? inherited.DescriptorSense,
            FieldPointer = fields["field-pointer"]?.Flag(problems) ?? inherited.FieldPointer,
            CountsIllegalRequests = fields["counts-illegal-requests"]?.Flag(problems) ?? inherited.CountsIllegalRequests,
        };
    }
}
