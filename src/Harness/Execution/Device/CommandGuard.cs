using ScsiConform.Scsi;
using ScsiConform.Specs;

namespace ScsiConform.Execution;

/// <summary>
/// The one place that classes harm. It reads only the bytes: a case cannot declare itself harmless, and a command that
/// ought to be refused counts as if a faulty drive ran it.
/// </summary>
internal sealed record CommandGuard(Allow Allowed)
{
    private const byte Read6 = 0x08;
    private const byte Read12 = 0xA8;
    private const byte Read16 = 0x88;
    private const byte ServiceActionIn16 = 0x9E;
    private const byte ReadCapacity16 = 0x10;
    private const byte PersistentReserveIn = 0x5E;
    private const byte MaintenanceIn = 0xA3;
    private const byte ReportSupportedOperationCodes = 0x0C;

    private readonly HashSet<byte> clearingCodes = [];
    private readonly Dictionary<PageId, string> barred = [];

    public int DeviceType { get; init; } = DeviceIdentity.Unknown.DeviceType;

    public bool IsDisk => DeviceType == DeviceIdentity.Disk;

    /// <summary>
    /// Whether the harness may send READs of its own to raise the counters. They would wake a sleeping disk, and not every disk
    /// says that it is asleep, so they wait for a run that may change the drive.
    /// </summary>
    public bool PermitsReads => IsDisk && (Allowed & AllowWords.Changing) != Allow.None;

    /// <summary>The profile in use and each that may describe the drive, since naming another profile makes no page safer.</summary>
    public Profile[] Profiles
    {
        init
        {
            (clearingCodes, barred) = ([], []);
            foreach (var profile in value)
            {
                clearingCodes.UnionWith(Array.ConvertAll(Array.FindAll(profile.Pages, page => page.ClearsWhenRead), page => page.Id.Code));
                foreach (var (page, reason) in profile.Barred)
                {
                    barred.TryAdd(page, reason);
                }
            }
        }
    }

    /// <summary>The pages whose LOG SENSE has timed out in this run.</summary>
    public PageId[] TimedOut { get; init; } = [];

    /// <summary>The other CDBs that have timed out, in hex.</summary>
    public string[] TimedOutCdbs { get; init; } = [];

    /// <summary>The pages that this run has found to clear when read.</summary>
    public PageId[] Cleared { get; init; } = [];

    /// <summary>The pages that the device rightly refuses, since no allocation length could hold them.</summary>
    public PageId[] TooLong { get; init; } = [];

    /// <summary>Tells whether the device lists a page. It is asked only for LOG SENSE of a page other than 00h and 00h/FFh.</summary>
    public Func<PageId, bool> IsListed { get; init; } = _ => false;

    public static Allow HarmOf(DeviceControls control) => control == DeviceControls.Exercise ? Allow.None : Allow.Other;

    /// <summary>The pages in the parameter list of a LOG SELECT, of which the last may be cut short.</summary>
    public static IEnumerable<LogPage> PagesIn(ReadOnlyMemory<byte> list)
    {
        for (; LogPage.Parse(list) is { } page; list = list[page.Bytes.Length..])
        {
            yield return page;
        }
    }

    public Allow HarmOf(ReadOnlySpan<byte> cdb) => LogCdb.Parse(cdb) switch
    {
        { Opcode: Opcode.LogSelect } select => Allow.Clear | (select.Save ? Allow.Save : Allow.None),
        { } sense => (sense.Save ? Allow.Save : Allow.None)
            | (ClearsWhenRead(sense.Page) ? Allow.Clear : Allow.None)
            | (sense.Page == PageId.SupportedPages || sense.Page == PageId.SupportedSubpages || IsListed(sense.Page)
                ? Allow.None : Allow.Unlisted),
        null => OnlyReads(cdb) ? Allow.None : Allow.Other,
    };

    /// <summary>Goes by the page code alone, since a faulty device may ignore the subpage.</summary>
    public bool ClearsWhenRead(PageId page) =>
        page.Code == PageId.TapeAlert.Code
            || clearingCodes.Contains(page.Code)
            || PageCatalogue.Find(DeviceType, new PageId(page.Code)) is { ClearsWhenRead: true };

    /// <summary>Why this page must not be sent, or null. A page can become barred during a run.</summary>
    public string? Bar(PageId page) =>
        TimedOut.Contains(page) ? $"page {page} is left alone, since it timed out"
        : Cleared.Contains(page) ? $"page {page} is left alone, since reading it cleared it"
        : TooLong.Contains(page) ? $"page {page} is left alone, since it is too long for one LOG SENSE (SPC-4 4.2.5.6)"
        : barred.TryGetValue(page, out var reason) || barred.TryGetValue(new PageId(page.Code), out reason)
            ? $"page {page} is barred: {reason}"
        : null;

    /// <summary>Why this command must not be sent, or null. The pages in a parameter list count too.</summary>
    public string? Bar(ScsiCommand command) =>
        TimedOutCdbs.Length > 0 && TimedOutCdbs.Contains(Convert.ToHexString(command.Cdb.Span))
            ? $"{Cdb.Describe(command.Cdb.Span)} is not sent again, since it timed out"
        : LogCdb.Parse(command.Cdb.Span) is not { } log ? null
        : (log is { Opcode: Opcode.LogSelect, Page: (0, 0) } ? null : Bar(log.Page))
            ?? (command.DataOut.IsEmpty ? null : BarOfList(command.DataOut));

    /// <summary>Bars the page or the CDB, but not the two commands that tell whether the device still answers.</summary>
    public CommandGuard AfterTimeoutOf(ScsiCommand command, NoticeList notices)
    {
        var what = Cdb.Describe(command.Cdb.Span);
        switch (LogCdb.Parse(command.Cdb.Span), (Opcode)command.Cdb.Span[0])
        {
            case ({ Opcode: Opcode.LogSense } sense, _):
                notices.Add($"page {sense.Page} timed out, and was left alone from then on ({what})");
                return this with { TimedOut = [.. TimedOut, sense.Page] };
            case (_, Opcode.TestUnitReady):
            case (_, Opcode.Inquiry) when command.DataInLength == Inquiry.ShortLength:
                return this;
            default:
                notices.Add($"{what} timed out, and no later case sent it");
                return this with { TimedOutCdbs = [.. TimedOutCdbs, Convert.ToHexString(command.Cdb.Span)] };
        }
    }

    private string? BarOfList(ReadOnlyMemory<byte> list)
    {
        foreach (var page in PagesIn(list))
        {
            if (Bar(page.Id) is { } reason)
            {
                return reason;
            }
        }

        return null;
    }

    private bool OnlyReads(ReadOnlySpan<byte> cdb) => (Opcode)cdb[0] switch
    {
        Opcode.TestUnitReady or Opcode.RequestSense or Opcode.Inquiry or Opcode.ModeSense6 or Opcode.ModeSense10 => true,
        Opcode.ReportLuns or Opcode.ReadCapacity10 or (Opcode)PersistentReserveIn => true,
        (Opcode)MaintenanceIn => (cdb[1] & 0x1F) == ReportSupportedOperationCodes,

        // A READ moves a tape.
        Opcode.Read10 or (Opcode)Read6 or (Opcode)Read12 or (Opcode)Read16 => IsDisk,
        (Opcode)ServiceActionIn16 => IsDisk && (cdb[1] & 0x1F) == ReadCapacity16,
        _ => false,
    };
}
