using System.Numerics;
using ScsiConform.Scsi;

namespace ScsiConform.Transcripts;

/// <summary>Everything that was sent to one device in a run and what came back, in order. Execution writes it; judging reads it.</summary>
internal sealed class Transcript
{
    private readonly List<TranscriptEntry> entries = [];
    private readonly Dictionary<int, List<Reading>> histories = [];
    private readonly Dictionary<(PageId, int), BigInteger> lowest = [];

    // For each count of entries, how many it had after the latest that could have changed a log page, or lowered a count.
    private readonly List<(int Change, int Lowering)> latest = [(0, 0)];

    public DeviceIdentity Device { get; set; } = DeviceIdentity.Unknown;

    /// <summary>True if no adapter stands between the device and the replies, to pad or cut them.</summary>
    public bool HasExactLengths { get; set; }

    /// <summary>The pages that 00h and 00h/FFh list; empty until they have been read.</summary>
    public PageId[] Listed { get; set; } = [];

    /// <summary>The reply to <see cref="FollowUpKind.LongInquiry"/>.</summary>
    public Exchange? LongInquiry { get; set; }

    public int Count => entries.Count;

    /// <summary>How many entries there were after the latest that could have changed a log page.</summary>
    public int LastChange { get; private set; }

    /// <summary>Whether PC=11b gives defaults. That shows only while counts are above them, so it is null until then.</summary>
    public bool? ShowsDefaults { get; private set; }

    /// <summary>Records a command as soon as it has ended, whether or not it will be sent again.</summary>
    public void Add(Exchange exchange) => Add(new TranscriptEntry(exchange, DeviceControls.None));

    public void Add(DeviceControls control) => Add(new TranscriptEntry(null, control));

    /// <summary>Adds a reading of a whole page by the first initiator to that page's history.</summary>
    public void AddToHistory(Reading reading)
    {
        var key = KeyOf(reading.Id, reading.Cdb.Control);
        (histories.TryGetValue(key, out var history) ? history : histories[key] = []).Add(reading);
        if (reading is { Id.IsErrorCounters: true, Cdb.Control: PageControl.DefaultCumulative } && ShowsDefaults != true
            && Listed.Contains(reading.Id))
        {
            ShowsDefaults = reading.Page is null ? false : IsBelowCounts(reading) ? true : ShowsDefaults;
        }

        if (reading is { Page: { } page, Cdb.Control: PageControl.Cumulative })
        {
            foreach (var counter in Array.FindAll(page.Parameters, page.IsCounter))
            {
                var number = counter.Number;
                lowest[(page.Id, counter.Code)] = BigInteger.Min(number, lowest.GetValueOrDefault((page.Id, counter.Code), number));
            }
        }
    }

    /// <summary>A replay has moved to another state of the drive, so no earlier reading may be compared with a later one.</summary>
    public void ForgetReadings()
    {
        histories.Clear();
        lowest.Clear();
        (LastChange, ShowsDefaults) = (Count, null);
    }

    /// <summary>Each time that the whole page was asked for, oldest first, refusals included.</summary>
    public List<Reading> History(PageId page, PageControl control = PageControl.Cumulative) =>
        histories.TryGetValue(KeyOf(page, control), out var history) ? history : [];

    /// <summary>The page as it first came back whole, if it ever has.</summary>
    public Reading? First(PageId page) => History(page).Find(reading => reading.Page is { IsCutShort: false });

    /// <summary>The lowest that a counter has been seen, which its default cannot be above.</summary>
    public BigInteger LowestOf(PageId page, int code) => lowest.GetValueOrDefault((page, code));

    public IEnumerable<TranscriptEntry> Between(int start, int end) => entries.Take(start..end);

    /// <summary>True if one of these entries could have raised or lowered a count.</summary>
    public bool MayHaveChanged(int start, int end) => latest[end].Change > start;

    /// <summary>True if one of these entries could have lowered a count.</summary>
    public bool MayHaveLowered(int start, int end) => latest[end].Lowering > start;

    public IEnumerable<Exchange> ExchangesBetween(int start, int end)
    {
        for (var index = start; index < end; index++)
        {
            if (entries[index].Exchange is { } exchange)
            {
                yield return exchange;
            }
        }
    }

    private static int KeyOf(PageId page, PageControl control) => (page.Code << 16) | (page.Subpage << 8) | (int)control;

    private void Add(TranscriptEntry entry)
    {
        entries.Add(entry);
        var mayLower = entry.MayLowerCounts;
        var mayChange = mayLower || entry.MayRaiseCounts;
        latest.Add((mayChange ? Count : latest[^1].Change, mayLower ? Count : latest[^1].Lowering));
        LastChange = mayChange ? Count : LastChange;
    }

    // Only counts from just before will do: ones from before a reset would make any later reading look like defaults.
    private bool IsBelowCounts(Reading defaults)
    {
        if (History(defaults.Id) is not [.., { Page: { } counts } before] || MayHaveLowered(before.Position, defaults.Position))
        {
            return false;
        }

        var signs = defaults.Page!.Parameters.Where(parameter => parameter.Code < LogParameter.FirstVendorCode)
            .Select(parameter => (parameter.Number - (counts.Find(parameter.Code)?.Number ?? parameter.Number)).Sign)
            .ToList();
        return signs.Contains(-1) && !signs.Contains(1);
    }
}
