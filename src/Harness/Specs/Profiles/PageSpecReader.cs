using ScsiConform.Scsi;

namespace ScsiConform.Specs;

/// <summary>Reads a profile's <c>pages</c>.</summary>
internal sealed class PageSpecReader(SourceReader sources, Problems problems)
{
    public const string IncludeKey = "include";

    public static readonly string[] PageKeys = PageDefinitionReader.PageKeys;
    public static readonly string[] ParameterKeys = PageDefinitionReader.ParameterKeys;

    public PageSpec[] Read(Node section)
    {
        var entries = section.Entries("'pages'", problems);
        var pages = new SortedDictionary<PageId, PageSpec>();
        foreach (var (key, node) in entries.Where(entry => entry.Key.Text != IncludeKey))
        {
            var id = key.Page(problems) ?? default;
            var fields = new Fields(node, "a page", PageKeys, problems);
            var definition = new PageDefinitionReader(sources, problems)
                .Read(new PageRange(id, id), fields, like => pages.GetValueOrDefault(like)?.Definition);
            var page = SpecOf(definition, Exact(definition, fields)) with { Opaque = fields["opaque"]?.Flag(problems) ?? false };
            if (!id.IsDirectory && !pages.TryAdd(id, page))
            {
                problems.Add(key.Location, $"page {id} is described twice");
            }
        }

        foreach (var included in entries.Where(entry => entry.Key.Text == IncludeKey).SelectMany(entry => entry.Value.Items())
            .SelectMany(Included))
        {
            // The profile's own word on a parameter goes before the included file's.
            var own = pages.GetValueOrDefault(included.Pages.First) ?? SpecOf(included with { Parameters = [] }, []);
            var rows = own.Definition!.Parameters.Select(row => row.Over(included.Own(row.Codes.First)) with
            {
                Codes = row.Codes,
                Names = row.Names.Count > 0 || included.Own(row.Codes.First) is not { Names.Count: > 0 }
                    ? row.Names
                    : [.. row.Codes.All.Select(code => included.Own(code)?.NameOf(code) ?? "")],
            });
            var clears = own.ClearsWhenRead || included.ClearsWhenRead;
            pages[own.Id] = own with
            {
                ClearsWhenRead = clears,
                Definition = included with { Parameters = [.. rows, .. included.Parameters], ClearsWhenRead = clears },
            };
        }

        return [.. pages.Values];
    }

    private static PageSpec SpecOf(PageDefinition page, IReadOnlyList<ParameterSpec> parameters) =>
        new(page.Pages.First, parameters) { ClearsWhenRead = page.ClearsWhenRead, DisableSave = page.DisableSave, Definition = page };

    private IEnumerable<PageDefinition> Included(Node name) =>
        name.Word("file of pages", [.. PageFile.Names.Except(PageCatalogue.StandardFiles)], problems) is { } file
            ? PageFile.Named(file).All
            : [];

    /// <summary>A parameter with a <c>length</c> is one that the drive has. One with a <c>usual-length</c> is only named.</summary>
    private List<ParameterSpec> Exact(PageDefinition page, Fields fields)
    {
        var exact = page.Parameters.Where(row => row.Length is not null).ToList();
        if (exact.Sum(row => (long)(row.Codes.Last - row.Codes.First + 1) * (LogParameter.HeaderSize + row.Length)) > ushort.MaxValue)
        {
            var place = fields["parameters"].Items() is [.., var last] ? last.Location : fields.Location;
            problems.Add(place, $"page {page.Pages} is longer than FFFFh bytes");
            return [];
        }

        return [.. exact.SelectMany(row =>
            row.Codes.All.Select(code => new ParameterSpec(code, row.Length!.Value, row.Control, row.Source))).OrderBy(spec => spec.Code)];
    }
}
