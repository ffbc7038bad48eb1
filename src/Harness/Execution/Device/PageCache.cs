using ScsiConform.Scsi;
using ScsiConform.Specs;
using ScsiConform.Transcripts;

namespace ScsiConform.Execution;

/// <summary>What has been found out about a device by reading. Each thing is asked for when first needed, and once.</summary>
internal sealed class PageCache(GuardedTransport link, Profile profile, DeviceIdentity device)
{
    public const string UselessLengths = "the path does not report how many bytes were transferred";

    // Even, for adapters that dislike odd lengths, and with neither byte 0, for firmware that reads only one of them.
    private const int UsualLength = 0x0FFC;
    private const int SubpageVersion = 6;

    private readonly Dictionary<PageId, (LogPage? Page, int Changes)> wholePages = [];
    private readonly Dictionary<PageSet, PageId[]> sets = [];
    private readonly Dictionary<PageId, int> sizes = [];
    private readonly Dictionary<PageId, Reading> firstReadings = [];
    private readonly HashSet<PageId> pagesWithThresholds = [];
    private Reading? directory;
    private Reading? subpageDirectory;
    private PageId[]? listed;
    private bool? trustsLengths;
    private bool? leavesSpareRoom;
    private bool? hasLogSelect;

    /// <summary>Raised for each reading of the current counts.</summary>
    public event Action<LogPage>? CountsRead;

    public DeviceIdentity Device => device;

    public bool HasLogSense => Directory.Exchange.Sense?.Code != SenseCode.InvalidOpcode;

    /// <summary>True once a case has needed LOG SENSE and found none.</summary>
    public bool FoundNoLogSense => directory is not null && !HasLogSense;

    /// <summary>Asks with the LOG SELECT that changes nothing, which the guard must allow.</summary>
    public bool HasLogSelect =>
        hasLogSelect ??= link.Send(new LogCdb(Opcode.LogSelect, default, PageControl.Cumulative, 0).ToCommand()).Sense?.Code != SenseCode.InvalidOpcode;

    public bool HasPageList => Directory.Page is not null;

    public bool ClaimsSpc4 => device.Version >= SubpageVersion;

    /// <summary>Byte 3 is reserved on older devices, so they are not asked unless the profile says that it is a subpage.</summary>
    public bool HasSubpages =>
        HasPageList
            && (ClaimsSpc4 || profile.Rules.ContainsKey("STD-13"))
            && (subpageDirectory ??= Read(PageId.SupportedSubpages)).Page is not null;

    /// <summary>The pages of both directories, since some devices leave pages out of one.</summary>
    public IReadOnlyList<PageId> Listed => listed ??= ReadListed();

    /// <summary>False if an oversized INQUIRY shows that the path reports the buffer's size, or nonsense, as the transfer's.</summary>
    public bool TrustsLengths => trustsLengths ??= link.Send(Inquiry.Standard(Inquiry.LongLength)).Data is not { Length: > 4 } data
        || data.Length == Math.Min(data.Span[4] + 5, Inquiry.LongLength)
        || (data.Length > data.Span[4] + 5 && data.Length < Inquiry.LongLength);

    /// <summary>False if the path fills the buffer whatever the CDB allocates.</summary>
    public bool LeavesSpareRoom => leavesSpareRoom ??= link.Send(Inquiry.Standard(16) with { DataInLength = 64 }).Data.Length <= 16;

    /// <summary>True once a case has needed transfer lengths and found them useless.</summary>
    public bool FoundLengthsUseless => trustsLengths == false;

    /// <summary>Each page as it was first read. Every page that can be is read before the first harmful command.</summary>
    public IReadOnlyCollection<Reading> FirstReadings => firstReadings.Values;

    private Reading Directory => directory ??= Read(PageId.SupportedPages);

    public bool HasParameters(PageId page) => !page.IsDirectory && profile.Page(page) is not { Opaque: true };

    public Reading Read(PageId page, PageControl view = PageControl.Cumulative) => ReadWhole(new LogCdb(Opcode.LogSense, page, view, 0));

    /// <summary>Each listed page, or null where reading it is barred, harmful or refused.</summary>
    public IReadOnlyList<(PageId Id, LogPage? Page)> ReadAll() =>
        [.. Listed.Select(id => (id, link.Guard.Bar(id) is null && !link.Guard.ClearsWhenRead(id) ? Read(id).Page : null))];

    /// <summary>Chooses the allocation length. It never starts with the header alone, which some drives get wrong.</summary>
    public Reading ReadWhole(LogCdb cdb, int initiator = 0, Func<Exchange, bool>? isWanted = null)
    {
        var reading = Send(cdb with { Length = sizes.GetValueOrDefault(cdb.Page, UsualLength) }, initiator, isWanted);
        if (reading.Page is { } page && page.Size > reading.Cdb.Length && reading.Cdb.Length < ushort.MaxValue)
        {
            sizes[cdb.Page] = Math.Min((page.Size + 3) & ~3, ushort.MaxValue);
            reading = Send(cdb with { Length = sizes[cdb.Page] }, initiator, isWanted);
        }

        return reading;
    }

    /// <summary>A recent reading of the page, for its shape and not its values; null if it cannot be read.</summary>
    public LogPage? Whole(PageId page)
    {
        if (!wholePages.TryGetValue(page, out var known) || known.Changes != link.Changes)
        {
            wholePages[page] = known = (Read(page).Page, link.Changes);
        }

        return known.Page;
    }

    /// <summary>True if <see cref="Whole"/> has the page without asking the device.</summary>
    public bool HasReadWhole(PageId page) =>
        wholePages.GetValueOrDefault(page) is { Page: not null } known && known.Changes == link.Changes;

    /// <summary>Reads the page again, and tells whether its parameters have come or gone since <see cref="Whole"/> read it.</summary>
    public bool HasChangedShape(PageId page) =>
        Whole(page) is not { } known || Read(page).Page is not { } now || now.Size != known.Size
        || !now.Parameters.Select(parameter => (parameter.Code, parameter.End))
            .SequenceEqual(known.Parameters.Select(parameter => (parameter.Code, parameter.End)));

    /// <summary>False if PC=00b is refused, or gives the counts, as it does on a device that ignores PC.</summary>
    public bool ShowsThresholds(PageId page)
    {
        if (!pagesWithThresholds.Contains(page))
        {
            var (before, view, after) = (Read(page).Page, Read(page, PageControl.Thresholds).Page, Read(page).Page);
            int Side(LogParameter parameter, LogPage? counts) => (parameter.Number - (counts?.Find(parameter.Code)?.Number ?? -1)).Sign;
            if (view is not null && view.Parameters.Any(parameter => Side(parameter, before) * Side(parameter, after) > 0))
            {
                pagesWithThresholds.Add(page);
            }
        }

        return pagesWithThresholds.Contains(page);
    }

    public void ForgetPages() => wholePages.Clear();

    public IReadOnlyList<PageId> Pages(PageSet set) => sets.TryGetValue(set, out var pages) ? pages : sets[set] = [.. Members(set)];

    private IEnumerable<PageId> Members(PageSet set) => set switch
    {
        PageSet.Listed => Listed,
        PageSet.Parameters => Listed.Where(HasParameters),
        PageSet.Counters => Listed.Where(page => page.IsErrorCounters && HasCounter(page)),
        PageSet.OtherCounters => Listed.Where(page => !page.IsErrorCounters && !page.HoldsLists && HasCounter(page)),
        PageSet.Protected => Listed.Where(page => profile.Requires(Quirk.ResetPage, ResetReach.Kept, page)
            && !page.IsErrorCounters
            && HasCounter(page)),
        PageSet.Described =>
            Listed.Where(page => profile.Page(page)?.Parameters.Any(spec => spec.Source.Evidence != Evidence.Assumed) ?? false),
        PageSet.Main => Listed.Where(page => page.Subpage == 0),
        PageSet.Subpages => Listed.Where(page => page.Subpage is not (0 or PageId.AllSubpages)),
        _ => Enumerable.Range(1, HasPageList ? PageId.HighestCode : 0)
            .Select(code => new PageId((byte)code))
            .Where(page => !Listed.Any(known => known.Code == page.Code)),
    };

    private bool HasCounter(PageId id) =>
        HasParameters(id)
            && link.Guard.Bar(id) is null
            && !link.Guard.ClearsWhenRead(id)
            && Whole(id) is { Overrun: null } page
            && page.Parameters.Any(page.IsCounter);

    private PageId[] ReadListed()
    {
        var pairs = HasSubpages ? subpageDirectory!.Page!.Entries : [];

        // Page 00h also names a page of which the device has only subpages.
        var codes = Directory.Page?.Entries.Where(page =>
            !pairs.Any(pair => pair.Code == page.Code && pair.Subpage is not (0 or PageId.AllSubpages)));
        return codes is null ? [] : [.. codes.Concat(pairs).Append(PageId.SupportedPages).Distinct().Order()];
    }

    private Reading Send(LogCdb cdb, int initiator, Func<Exchange, bool>? isWanted)
    {
        var reading = new Reading(link.Send(cdb.ToCommand() with { Initiator = initiator }, isWanted), cdb);
        if (reading.Page is { } page && cdb.Control == PageControl.Cumulative)
        {
            CountsRead?.Invoke(page);
            if (cdb is { Pointer: 0, PcrOrPpc: false } && !page.IsCutShort)
            {
                firstReadings.TryAdd(page.Id, reading);
            }
        }

        return reading;
    }
}
