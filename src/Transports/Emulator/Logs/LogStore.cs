using ScsiConform.Scsi;

namespace ScsiConform.Transports.Emulator;

/// <summary>The pages that one initiator sees, in ascending order.</summary>
internal sealed class LogStore(List<Page> pages)
{
    private readonly Dictionary<PageId, Page> byId = pages.DistinctBy(page => page.Id).ToDictionary(page => page.Id);
    private Backlog? backlog;
    private List<Page>? prompt;

    public IReadOnlyList<Page> Pages => pages;

    public bool HasSubpages { get; } = pages.Exists(page => page.Id.Subpage != 0);

    public static void Save(IEnumerable<Page> pages, Views views)
    {
        foreach (var page in pages)
        {
            page.Parameters.ForEach(parameter => parameter.Save(views));
        }
    }

    public static void ResetCounters(Page page, Views views)
    {
        foreach (var parameter in page.Parameters)
        {
            parameter.Reset(!parameter.IsCounter ? Views.None : parameter.SurvivesReset ? views & ~Views.Counts : views);
        }
    }

    public Page? Find(PageId id) => byId.GetValueOrDefault(id);

    /// <summary>Has the pages that suit a backlog follow this one.</summary>
    public void Defer(Backlog changes)
    {
        (backlog, prompt) = (changes, pages.FindAll(page => !Backlog.Suits(page)));
        pages.FindAll(Backlog.Suits).ForEach(page => page.Follow(changes));
    }

    /// <summary>Notes a change to all pages in the backlog.</summary>
    /// <returns>The pages that do not follow it, which the caller must change now.</returns>
    public IReadOnlyList<Page> Note(Action<Backlog> change)
    {
        if (backlog is not null)
        {
            change(backlog);
        }

        return prompt ?? pages;
    }

    /// <summary>The body of page 00h, 00h/FFh or xx/FFh; null if the device has no such page.</summary>
    public byte[]? Directory(PageId id, bool listsItsKind)
    {
        var all = pages.Select(page => page.Id).Prepend(PageId.SupportedPages);
        if (id == PageId.SupportedPages)
        {
            return [.. all.Where(page => page.Subpage == 0).Select(page => page.Code)];
        }

        var listed = all.Where(page => id.Code == 0 || page.Code == id.Code).ToList();
        var directories = listed.Where(page => listsItsKind || page.Code == 0).Select(page => page with { Subpage = PageId.AllSubpages });
        return HasSubpages && listed.Count > 0
            ? [.. listed.Union(directories).Order().SelectMany(page => new[] { page.Code, page.Subpage })]
            : null;
    }
}
