using System.Collections.Concurrent;
using ScsiConform.Scsi;

namespace ScsiConform.Specs;

/// <summary>One file of pages/. A run needs few of its pages, so each is read when it is first asked for.</summary>
internal sealed class PageFile
{
    private static readonly ConcurrentDictionary<string, PageFile> Files = new();

    private readonly List<(PageRange Pages, Lazy<PageDefinition> Definition)> entries = [];
    private readonly Node? sources;

    private PageFile(string name)
    {
        var problems = new Problems();
        foreach (var (key, node) in ShippedFiles.Read($"pages/{name}.yaml").Entries(name, problems))
        {
            if (key.Text == "sources")
            {
                sources = node;
            }
            else
            {
                var pages = RangeOf(key.Text);
                entries.Add((pages, new(() => Read(pages, node))));
            }
        }
    }

    public static IEnumerable<string> Names => ShippedFiles.In("pages").Select(path => Path.GetFileNameWithoutExtension(path));

    public IEnumerable<PageDefinition> All => entries.Select(entry => entry.Definition.Value);

    public static PageFile Named(string name) => Files.GetOrAdd(name, static name => new PageFile(name));

    public PageDefinition? Find(PageId page)
    {
        foreach (var (pages, definition) in entries)
        {
            if (pages.Contains(page))
            {
                return definition.Value;
            }
        }

        return null;
    }

    private static PageRange RangeOf(string key)
    {
        var parts = (key + "/00h").Split('/')
            .Select(part => part.Split('-').Select(end => Convert.ToByte(end.TrimEnd('h'), 16)).ToList()).ToList();
        return new PageRange(new PageId(parts[0][0], parts[1][0]), new PageId(parts[0][^1], parts[1][^1]));
    }

    private PageDefinition Read(PageRange pages, Node node)
    {
        var problems = new Problems();
        var page = new PageDefinitionReader(new SourceReader(sources, problems), problems)
            .Read(pages, new Fields(node, "a page", PageDefinitionReader.PageKeys, problems), Find);
        problems.ThrowIfAny();
        return page;
    }
}
