using ScsiConform.Scsi;

namespace ScsiConform.Specs;

/// <summary>Reads a profile's <c>pages</c>.</summary>
internal sealed class PageSpecReader(SourceReader sources, Problems problems)
{
    public static readonly string[] PageKeys = ["parameters", "opaque", "clears-when-read", "disable-save", "source", "at", "note"];
    public static readonly string[] ParameterKeys = ["codes", "length", "control", "source", "at"];

    public IReadOnlyList<PageSpec> Read(Node section)
    {
        var pages = new SortedDictionary<PageId, PageSpec>();
        foreach (var (key, node) in section.Entries("'pages'", problems))
        {
            var page = ReadPage(key.Page(problems) ?? default, new Fields(node, "a page", PageKeys, problems));
            if (!page.Id.IsDirectory && !pages.TryAdd(page.Id, page))
            {
                problems.Add(key.Location, $"page {page.Id} is described twice");
            }
        }

        return [.. pages.Values];
    }

    private PageSpec ReadPage(PageId id, Fields page)
    {
        var source = sources.Of(page) ?? Source.Assumed;
        var parameters = new SortedDictionary<int, ParameterSpec>();
        var size = 0;
        foreach (var fields in page["parameters"].Items().Select(node => new Fields(node, "a parameter", ParameterKeys, problems)))
        {
            var length = fields.Required("length")?.Number(byte.MaxValue, problems) ?? 0;
            var control = (ParameterControl?)fields["control"]?.Code("control byte", byte.MaxValue, problems);
            var ownSource = sources.Of(fields) ?? source;
            foreach (var code in fields.Required("codes")?.Codes(problems)?.All ?? [])
            {
                size += LogParameter.HeaderSize + length;
                if (size > ushort.MaxValue || !parameters.TryAdd(code, new ParameterSpec(code, length, control, ownSource)))
                {
                    problems.Add(
                        fields.Location,
                        size > ushort.MaxValue ? $"page {id} is longer than FFFFh bytes" : $"parameter {code:X4}h is described twice");
                    break;
                }
            }
        }

        return new PageSpec(id, [.. parameters.Values])
        {
            Opaque = page["opaque"]?.Flag(problems) ?? false,
            ClearsWhenRead = page["clears-when-read"]?.Flag(problems) ?? false,
            DisableSave = page["disable-save"]?.Flag(problems) ?? false,
        };
    }
}
