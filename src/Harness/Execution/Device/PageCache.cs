using ScsiConform.Judging;
using ScsiConform.Scsi;
using ScsiConform.Specs;
using ScsiConform.Transcripts;

namespace ScsiConform.Execution;

/// <summary>Reads a device's pages into the run's transcript, and spares the commands whose answers are there already.</summary>
internal sealed class PageCache(GuardedTransport link, Profile profile, DeviceIdentity device)
{
    public const string UselessLengths = TransferChecks.UselessLengths;

    // Even, for adapters that dislike odd lengths, and with neither byte 0, for firmware that reads only one of them.
    private const int UsualLength = 0x0FFC;
    private const int LongestEvenLength = 0xFFFC;
    private const int SubpageVersion = 6;
    private const int Samples = 12;

    private readonly Dictionary<PageId, int> sizes = [];
    private readonly Dictionary<PageId, bool> showsThresholds = [];
    private Reading? directory;
    private Reading? subpageDirectory;
    private PageId[]? listed;
    private bool? hasLogSelect;

    public DeviceIdentity Device => device;

    public bool HasLogSense => Directory.Exchange.Sense?.Code != SenseCode.InvalidOpcode;

    /// <summary>True once a case has needed LOG SENSE and found none.</summary>
    public bool FoundNoLogSense => directory is not null && !HasLogSense;

    /// <summary>Asks with the LOG SELECT that changes nothing, which the guard must allow.</summary>
    public bool HasLogSelect => hasLogSelect ??=
        link.Send(new LogCdb(Opcode.LogSelect, default, PageControl.Cumulative, 0).ToCommand()).Sense?.Code != SenseCode.InvalidOpcode;

    public bool HasPageList => Directory.Page is not null;

    public bool ClaimsSpc4 => device.Version >= SubpageVersion;

    /// <summary>Byte 3 is reserved on older devices, so they are not asked unless the profile says that it is a subpage.</summary>
    public bool HasSubpages => HasPageList
        && (ClaimsSpc4 || profile.Rules.ContainsKey("STD-13"))
        && link.Guard.Bar(PageId.SupportedSubpages) is null
        && (subpageDirectory ??= Read(PageId.SupportedSubpages)).Page is not null;

    /// <summary>The pages of both 00h and 00h/FFh, since some devices leave pages out of one.</summary>
    public PageId[] Listed => listed ?? (Transcript.Listed = listed = ReadListed());

    /// <summary>True once a case has needed transfer lengths and found them useless.</summary>
    public bool FoundLengthsUseless => Transcript.LongInquiry is { } inquiry && !CaseFacts.ShowsTrueLength(inquiry);

    /// <summary>Each page as it was first read whole. Every page that can be is read before the run first changes anything.</summary>
    public IReadOnlyCollection<Reading> FirstReadings => [.. Transcript.Listed.Select(Transcript.First).OfType<Reading>()];

    private Transcript Transcript => link.Transcript;

    private Reading Directory => directory ??= Read(PageId.SupportedPages);

    public bool HasParameters(PageId page) => !page.IsDirectory && profile.Page(page) is not { Opaque: true };

    /// <summary>Asks the device.</summary>
    public Reading Read(PageId page, PageControl control = PageControl.Cumulative) =>
        ReadWhole(new LogCdb(Opcode.LogSense, page, control, 0));

    /// <summary>Asks the device for the counts from one parameter on.</summary>
    public Reading ReadFrom(PageId page, int code) =>
        ReadWhole(new LogCdb(Opcode.LogSense, page, PageControl.Cumulative, 0) { Pointer = code });

    /// <summary>Asks the device, unless nothing that could change the page has been sent since it was last read.</summary>
    public Reading Recent(PageId page, PageControl control = PageControl.Cumulative) =>
        Undisturbed(new LogCdb(Opcode.LogSense, page, control, 0)) ?? Read(page, control);

    /// <summary>The latest answer to this request for a whole page, if nothing that could change it has been sent since.</summary>
    public Reading? Undisturbed(LogCdb cdb) =>
        IsPlain(cdb) && Transcript.History(cdb.Page, cdb.Control) is [.., var latest] && latest.Position > Transcript.LastChange
            && (latest.Exchange.Completed || latest.Exchange.Sense?.Code.Key == SenseKey.IllegalRequest)
            ? latest
            : null;

    /// <summary>The latest reading of the page however old, for its shape and not its values; null if it cannot be read.</summary>
    public LogPage? Shape(PageId page) => Transcript.History(page) is [.., { Page: { } known }] ? known : Recent(page).Page;

    /// <summary>Reads the page many times in a row, which shows the counters that move by themselves.</summary>
    public Reading[] Sample(PageId page) => [.. Enumerable.Range(0, Samples).Select(_ => Read(page))];

    /// <summary>Each listed page, or null where reading it is barred, would clear it, or is refused.</summary>
    public IReadOnlyList<(PageId Id, LogPage? Page)> ReadAll() => [.. Listed.Select(id => (id, ReadIfHarmless(id)))];

    /// <summary>Chooses the allocation length. It never starts with the header alone, which some drives get wrong.</summary>
    public Reading ReadWhole(LogCdb cdb, int initiator = 0, Func<Exchange, bool>? isWanted = null)
    {
        var reading = Send(cdb with { Length = sizes.GetValueOrDefault(cdb.Page, UsualLength) }, initiator, isWanted);
        if (reading.Page is { } page && page.Size > reading.Cdb.Length && reading.Cdb.Length < ushort.MaxValue)
        {
            sizes[cdb.Page] = Math.Min((page.Size + 3) & ~3, ushort.MaxValue);
            reading = Send(cdb with { Length = sizes[cdb.Page] }, initiator, isWanted);
        }

        // A page that is broken and just fills its buffer may be whole in a larger one; then the fault is in the allocation length.
        if (reading.Page is { } filling && filling.Size == reading.Cdb.Length && filling.Size < LongestEvenLength
            && (filling.IsCutShort || filling.Overrun is not null))
        {
            reading = Send(cdb with { Length = sizes[cdb.Page] = LongestEvenLength }, initiator, isWanted);
        }

        if (initiator == 0 && IsPlain(cdb))
        {
            BarIfTooLong(reading);
            Transcript.AddToHistory(reading);
        }

        return reading;
    }

    /// <summary>
    /// Whether PC=11b gives defaults shows only while counts are above them, so this is called before a case resets them.
    /// </summary>
    public void LookForDefaults(Reading[] counts)
    {
        foreach (var reading in Array.FindAll(counts, reading =>
            reading is { Id.IsErrorCounters: true, Cdb.Control: PageControl.Cumulative, Page: not null }))
        {
            if (Transcript.ShowsDefaults is null && reading.Page!.Parameters.Any(parameter => !parameter.Number.IsZero))
            {
                try
                {
                    Recent(reading.Id, PageControl.DefaultCumulative);
                }
                catch (CaseEndedException ended) when (ended.IsUnavailable)
                {
                    // A recording need not hold it, and the case can be judged without.
                }
            }
        }
    }

    /// <summary>False if PC=00b is refused, or gives the counts, as it does on a device that ignores PC.</summary>
    public bool ShowsThresholds(PageId page)
    {
        if (showsThresholds.TryGetValue(page, out var known))
        {
            return known;
        }

        var (before, thresholds, after) = (Recent(page).Page, Read(page, PageControl.Thresholds), Read(page).Page);
        int Side(LogParameter parameter, LogPage? counts) => (parameter.Number - (counts?.Find(parameter.Code)?.Number ?? -1)).Sign;
        var differs = thresholds.Page?.Parameters.Any(parameter => Side(parameter, before) * Side(parameter, after) > 0) ?? false;

        // Thresholds that equal the counts now may differ from them later.
        return differs || thresholds.Exchange.Sense?.Code.Key == SenseKey.IllegalRequest ? showsThresholds[page] = differs : false;
    }

    private static bool IsPlain(LogCdb cdb) => cdb is { Pointer: 0, PcrOrPpc: false, Save: false };

    // Only page 0Fh can outgrow an allocation length, with 256 or more of its 4096 parameters. Its last ones can still be read.
    private void BarIfTooLong(Reading whole)
    {
        const int ParameterSize = 256, MostThatFit = 255;
        if (whole.Id != PageId.ApplicationClient || whole.Cdb.Control != PageControl.Cumulative || Transcript.History(whole.Id).Count > 0
            || whole.Exchange.Sense?.Code != SenseCode.InvalidFieldInCdb || !Listed.Contains(whole.Id))
        {
            return;
        }

        var isTooLong = false;
        try
        {
            link.Aside(() => isTooLong = Enumerable.Range(1, 16).Any(step =>
                ReadFrom(whole.Id, step * MostThatFit).Page?.Parameters is [var first, ..]
                && first.Code >= MostThatFit && first.End - first.Offset == ParameterSize));
        }
        catch (CaseEndedException ended) when (ended.IsUnavailable)
        {
            // A recording need not hold these.
        }

        if (isTooLong)
        {
            link.Guard = link.Guard with { TooLong = [.. link.Guard.TooLong, whole.Id] };
            link.Notices.Add(link.Guard.Bar(whole.Id)!);
            throw new CaseEndedException(link.Guard.Bar(whole.Id)!);
        }
    }

    private PageId[] ReadListed()
    {
        var pairs = HasSubpages ? subpageDirectory!.Page!.Entries : [];

        // On some devices page 00h also names a page of which there are only subpages.
        var codes = Array.FindAll(Directory.Page?.Entries ?? [], page =>
            !Array.Exists(pairs, pair => pair.Code == page.Code && pair.Subpage is not (0 or PageId.AllSubpages)));
        return HasPageList ? PageId.InOrder([.. codes, .. pairs, PageId.SupportedPages]) : [];
    }

    private LogPage? ReadIfHarmless(PageId id)
    {
        try
        {
            return link.Guard.Bar(id) is null && !link.Guard.ClearsWhenRead(id) ? Read(id).Page : null;
        }
        catch (CaseEndedException) when (link.Guard.Bar(id) is not null)
        {
            // A long page takes two commands, and the first may show that the page must be left alone.
            return null;
        }
    }

    private Reading Send(LogCdb cdb, int initiator, Func<Exchange, bool>? isWanted) =>
        new(link.Send(cdb.ToCommand() with { Initiator = initiator }, isWanted), cdb) { Position = Transcript.Count };
}
