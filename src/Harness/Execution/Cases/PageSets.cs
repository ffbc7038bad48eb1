using ScsiConform.Judging;
using ScsiConform.Scsi;
using ScsiConform.Specs;

namespace ScsiConform.Execution;

/// <summary>Works out which of a device's pages a case means by <c>counters</c>, <c>listed</c> and the other names of sets.</summary>
internal sealed class PageSets(PageCache pages, GuardedTransport link, Profile profile)
{
    private readonly Dictionary<PageSet, PageId[]> sets = [];
    private readonly PageContext context = new(pages.Device.DeviceType, pages.Device.Version, profile);

    /// <summary>The pages that a case loops over. One that is barred stays in, so that its skip names it.</summary>
    public PageId[] All(PageSet set) => sets.TryGetValue(set, out var known) ? known : sets[set] = Members(set);

    /// <summary>The pages that a step reads. A page can be barred during a run, when it hangs or turns out to clear when read.</summary>
    public PageId[] Usable(PageSet set) => Array.FindAll(All(set), page => link.Guard.Bar(page) is null);

    private PageId[] Members(PageSet set) => set switch
    {
        PageSet.Listed => pages.Listed,
        PageSet.Parameters => Listed(pages.HasParameters),
        PageSet.Counters => Listed(page => page.IsErrorCounters && HasCounter(page)),
        PageSet.OtherCounters => Listed(page => !page.IsErrorCounters && HasCounter(page)),
        PageSet.AnyCounters => Listed(page => ShapeOf(page) is { } shape && shape.Parameters.Any(shape.IsCounter)),
        PageSet.Protected => Listed(page => !page.IsErrorCounters
            && profile.Requires(Quirk.ResetPage, ResetReach.Kept, page)
            && ShapeOf(page) is { } shape
            && shape.Parameters.Any(shape.IsCounter)),
        PageSet.Described =>
            Listed(page => profile.Page(page)?.Parameters.Any(spec => spec.Source.Evidence != Evidence.Assumed) ?? false),
        PageSet.Defined => Listed(page => !link.Guard.ClearsWhenRead(page) && context.Find(page) is not null),
        PageSet.DefinedCounters =>
            Array.FindAll(All(PageSet.Defined), page => PageContext.Rows(context.Find(page)!).Any(row => row.IsCounter)),
        PageSet.Main => Listed(page => page.Subpage == 0),
        PageSet.Subpages => Listed(page => page.Subpage is not (0 or PageId.AllSubpages)),
        _ => [.. Enumerable.Range(1, pages.HasPageList ? PageId.HighestCode : 0).Select(code => new PageId((byte)code)).Where(IsUnlisted)],
    };

    private PageId[] Listed(Predicate<PageId> belongs) => Array.FindAll(pages.Listed, belongs);

    private bool IsUnlisted(PageId page) => !Array.Exists(pages.Listed, known => known.Code == page.Code);

    private bool HasCounter(PageId id) =>
        ShapeOf(id)?.Parameters.Any(PageCatalogue.Find(pages.Device.DeviceType, id, profile).IsCounter) ?? false;

    private LogPage? ShapeOf(PageId id) =>
        pages.HasParameters(id) && link.Guard.Bar(id) is null && !link.Guard.ClearsWhenRead(id) && pages.Shape(id) is { Overrun: null } page
            ? page
            : null;
}
