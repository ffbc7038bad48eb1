using ScsiConform.Scsi;

namespace ScsiConform.Specs;

/// <summary>One file of pages/. A run needs few of its pages, so each is made when it is first asked for.</summary>
internal sealed record PageFile(string Name, (PageRange Pages, Lazy<PageDefinition> Definition)[] Entries)
{
    private readonly (PageRange, Lazy<PageDefinition>)[]?[] byCode = new (PageRange, Lazy<PageDefinition>)[PageId.HighestCode + 1][];

    public static IEnumerable<string> Names => ShippedData.PageFiles.Select(file => file.Name);

    public IEnumerable<PageDefinition> All => Entries.Select(entry => entry.Definition.Value);

    public static PageFile Named(string name) => ShippedData.PageFiles.First(file => file.Name == name);

    public PageDefinition? Find(PageId page)
    {
        foreach (var (pages, definition) in byCode[page.Code & PageId.HighestCode] ??= WithCode(page.Code & PageId.HighestCode))
        {
            if (pages.Contains(page))
            {
                return definition.Value;
            }
        }

        return null;
    }

    private (PageRange, Lazy<PageDefinition>)[] WithCode(int code) =>
        Array.FindAll(Entries, entry => entry.Pages.First.Code <= code && code <= entry.Pages.Last.Code);
}
