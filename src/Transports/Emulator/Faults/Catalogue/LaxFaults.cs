using ScsiConform.Scsi;
using ScsiConform.Specs;

namespace ScsiConform.Transports.Emulator;

/// <summary>
/// Devices that check nothing and do little, as software targets often are. Each could escape by giving cases nothing to work on.
/// </summary>
internal static class LaxFaults
{
    public static IEnumerable<Fault> All =>
    [
        new("lax.ignores-every-allocation-length", "LOG SENSE and INQUIRY both ignore the allocation length",
            ["STD-6", "STD-7", "LZX-7", "LZX-8"])
        {
            OnCommand = call => call.IsSense ? call.WithLength(ushort.MaxValue).Next()
                : call.Request.Opcode == Opcode.Inquiry ? call.WithBits(4, 0xFF, 0xFF).Next()
                : null,
        },
        new("lax.takes-any-list", "Any list gets GOOD and changes nothing",
            ["STD-29", "STD-30", "STD-31", "STD-32", "STD-34", "DDS-7", "DDS-10", "FUJ-8", "N-1"])
        {
            Needs = drive => drive.TakesLists && drive.Forbids(Quirk.ListUnknownPage, ListAnswer.Ignored)
                && drive.Has(0x02),
            OnCommand = call => call.IsList && !call.Request.Pcr ? Answer.Good : null,
        },
        new("lax.resets-absent-page", "A reset of a page that the device lacks gets GOOD", ["STD-26"])
        {
            Needs = drive => drive.Does(Quirk.SelectPageField, PageField.Limits) && drive.Has(0x03),
            OnCommand = call => call.IsReset && call.Request.Page.Code != 0 && call.Logs.Find(new PageId(call.Request.Page.Code)) is null
                ? Answer.Good
                : null,
        },
        new("lax.select-does-nothing", "Every LOG SELECT gets GOOD and does nothing",
            ["STD-23", "STD-27", "DDS-1", "DDS-4", "SNY-2", "SNY-3", "FUJ-4", "FUJ-6"])
        {
            Needs = drive => drive.Has(0x03),
            OnCommand = call => call.IsSelect ? Answer.Good : null,
        },
        new("lax.idle-page-ignores-pc", "Page 06h, which exercise does not raise, returns the counts for PC=11b", ["STD-10", "LZX-3"])
        {
            Needs = drive => drive.Has(0x06) && drive.Forbids(Quirk.SenseDefaults, PageControlAnswer.AsCounts)
                && drive.Does(Quirk.SenseDefaults, PageControlAnswer.Returned) && !drive.Logs.Find(new PageId(0x06))!.ClearsWhenRead,
            OnCommand = call =>
                call.Reads(0x06) && call.Request.Pc == PageControl.DefaultCumulative ? call.WithPc(PageControl.Cumulative).Next() : null,
            OnControl = (drive, _, apply) =>
            {
                drive.Pages.Where(page => page.Id.Code == 0x06).SelectMany(page => page.Parameters).ToList().ForEach(counter =>
                    counter.Step = 0);
                apply();
            },
        },
    ];
}
