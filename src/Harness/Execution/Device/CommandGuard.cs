using System.Buffers.Binary;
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

    public bool IsDisk { get; init; }

    /// <summary>
    /// Whether the harness may send READs of its own to raise the counters. They would wake a sleeping disk, and not every disk
    /// says that it is asleep, so they wait for a run that may change the drive.
    /// </summary>
    public bool PermitsReads => IsDisk && (Allowed & AllowWords.Changing) != Allow.None;

    /// <summary>The profile in use and the drive's own, since naming another profile makes no page safer.</summary>
    public IReadOnlyList<Profile> Profiles { get; init; } = [];

    /// <summary>Tells whether the device lists a page. It is asked only for LOG SENSE of a page other than 00h and 00h/FFh.</summary>
    public Func<PageId, bool> IsListed { get; init; } = _ => false;

    public static Allow HarmOf(DeviceControls control) => control == DeviceControls.Exercise ? Allow.None : Allow.Other;

    public Allow HarmOf(ReadOnlySpan<byte> cdb) => LogCdb.Parse(cdb) switch
    {
        { Opcode: Opcode.LogSelect } select => Allow.Clear | (select.Save ? Allow.Save : Allow.None),
        { } sense => (sense.Save ? Allow.Save : Allow.None)
            | (ClearsWhenRead(sense.Page) ? Allow.Clear : Allow.None)
            | (sense.Page == PageId.SupportedPages || sense.Page == PageId.SupportedSubpages || IsListed(sense.Page) ? Allow.None : Allow.Unlisted),
        null => OnlyReads(cdb) ? Allow.None : Allow.Other,
    };

    /// <summary>Goes by the page code alone, since a faulty device may ignore the subpage.</summary>
    public bool ClearsWhenRead(PageId page) =>
        page.Code == PageId.TapeAlert.Code
            || Profiles.Any(profile => profile.Pages.Any(spec => spec.ClearsWhenRead && spec.Id.Code == page.Code));

    /// <summary>Why this page must never be sent, or null.</summary>
    public string? Bar(PageId page) => Profiles
        .Select(profile => profile.Barred.GetValueOrDefault(page) ?? profile.Barred.GetValueOrDefault(new PageId(page.Code)))
        .Where(reason => reason is not null)
        .Select(reason => $"page {page} is barred: {reason}")
        .FirstOrDefault();

    /// <summary>Why this command must never be sent, or null. The pages in a parameter list count too.</summary>
    public string? Bar(ScsiCommand command)
    {
        if (LogCdb.Parse(command.Cdb.Span) is not { } log)
        {
            return null;
        }

        var bar = Bar(log.Page);
        for (var list = command.DataOut.Span; bar is null && list.Length >= LogPage.HeaderSize;)
        {
            bar = Bar(new PageId((byte)(list[0] & PageId.HighestCode), list[1]));
            list = list[Math.Min(list.Length, LogPage.HeaderSize + BinaryPrimitives.ReadUInt16BigEndian(list[2..]))..];
        }

        return bar;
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
