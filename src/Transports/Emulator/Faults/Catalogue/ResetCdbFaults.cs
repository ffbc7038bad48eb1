using ScsiConform.Scsi;
using ScsiConform.Specs;

namespace ScsiConform.Transports.Emulator;

/// <summary>Faults in how the CDB of a LOG SELECT with no list is decoded.</summary>
internal static class ResetCdbFaults
{
    public static IEnumerable<Fault> All =>
    [
        new("cdb.flag-ignored", "LOG SELECT takes FLAG=1 without LINK", ["Z10-6"])
        {
            OnlyWarns = true,
            OnCommand = call => call.IsSelect ? call.WithBits(9, 0x02, 0).Next() : null,
        },
        new("cdb.sense-reserved-unknown", "A reserved bit makes LOG SENSE an unknown command", ["LZX-5"])
        {
            OnCommand = call => call.IsSense && ((call.Request[1] & 0x1C) | call.Request[4] | (call.Request[9] & 0x3C)) != 0
                ? Answer.UnknownCommand
                : null,
        },
        Fault.OfQuirk(
            "cdb.no-list-refused", "A parameter list length of 0 is refused unless something is reset", ["STD-20", "Z10-5", "DDS-3"],
            Quirk.SelectPcr0Pc01, ResetEffect.Refused),
        Fault.OfQuirk(
            "cdb.no-list-accepted", "PC=01b with PCR=0 and no list is accepted", ["VS80-2"],
            Quirk.SelectPcr0Pc01, ResetEffect.Nothing),
        Fault.OfQuirk(
            "cdb.default-thresholds-refused", "PC=10b is refused",
            ["STD-21", "DDS-8", "SNY-6"],
            Quirk.SelectPcr0Pc10, ResetEffect.Refused),
        Fault.OfQuirk(
            "cdb.threshold-pc-accepted", "PC=00b is accepted by a drive with no thresholds", ["LZX-9"], Quirk.SelectPcr0Pc00,
            ResetEffect.Nothing),
        Fault.OfQuirk(
            "cdb.pcr-needs-pc01", "PCR=1 with PC=00b restores only the thresholds", ["STD-23", "DDS-1", "SNY-2", "FUJ-4", "S4-2"],
            Quirk.SelectPcr1Pc00, ResetEffect.Thresholds),
        Fault.OfQuirk(
            "cdb.pcr-with-pc10-does-nothing", "PCR=1 with PC=10b does nothing", ["STD-23", "DDS-1", "SNY-2", "FUJ-4", "S4-2", "VS80-2"],
            Quirk.SelectPcr1Pc10, ResetEffect.Nothing),
        Fault.OfQuirk(
            "cdb.pcr-with-pc11-refused", "PCR=1 with PC=11b is refused",
                ["STD-23", "Z10-2", "LZX-9", "DDS-1", "SNY-2", "FUJ-4", "HGST-1", "HP-2", "LTO-1", "S4-2", "T10K-2", "VS80-2"],
                Quirk.SelectPcr1Pc11, ResetEffect.Refused),
        Fault.OfQuirk(
            "cdb.pcr-ignores-pc",
            "PCR=1 with PC=00b clears a drive that must leave the counts",
            ["HP-2", "LTO-1", "LZX-9"],
            Quirk.SelectPcr1Pc00,
            ResetEffect.Both),
        Fault.OfQuirk(
            "cdb.page-ignored", "The page code does not limit a reset",
            ["STD-26", "Z10-6"],
            Quirk.SelectPageField, PageField.Ignored),
        Fault.OfQuirk("cdb.page-refused", "A page code is refused", ["STD-26"], Quirk.SelectPageField, PageField.Refused),
        new("cdb.page-spills-over", "A reset of page 02h also clears page 03h", ["STD-26"])
        {
            Needs = drive => Limits(drive)
                && drive.Has(0x02),
            OnCommand = call => call.ClearsCounts && call.Request.Page == PageId.WriteErrors
                ? call.Then(() => call.WithPage(0x03).Next())
                : null,
        },
        new("cdb.page-does-not-limit-lists", "A reset of any one page also wipes page 0Fh", ["STD-26"])
        {
            Needs = drive => Limits(drive) && drive.Writes(0x0F),
            OnCommand = call => call.IsReset && call.Request.Pcr ? call.Then(() => call.WithPage(0x0F).Next()) : null,
        },
        new("cdb.pcr-checks-low-length-byte", "PCR=1 takes a list length of 256 for 0", ["STD-27", "DDS-4", "SNY-3", "FUJ-6"])
        {
            OnCommand = call => call.IsList && call.Request.Pcr && call.Request[8] == 0 ? call.WithLength(0).Next() : null,
        },
        new(
            "cdb.pcr-refused-yet-restores-thresholds",
            "PCR=1 with a list is refused after the thresholds are restored",
            ["STD-27", "DDS-4"])
        {
            Needs = drive => drive.WritesThresholds,
            OnCommand = call => call.IsList && call.Request.Pcr
                ? call.Instead(SenseCode.InvalidFieldInCdb, () => RefuseAfterThresholds(call))
                : null,
        },
        new("cdb.page-needs-pcr", "The page code limits PCR=1, and not PC=11b", ["STD-26"])
        {
            Needs = drive => Limits(drive)
                && drive.MustClear(pcr: false, PageControl.DefaultCumulative),
            OnCommand = call => call.IsReset && !call.Request.Pcr && call.Logs.Find(call.Request.Page) is not null
                ? call.WithPage(0x00).Next()
                : null,
        },
        new("cdb.page-reset-does-nothing", "A reset of one page does nothing", ["STD-26"])
        {
            Needs = Limits,
            OnCommand = call => call.IsReset && call.Request.Page.Code != 0 ? call.Sparing(_ => true) : null,
        },
        new("cdb.unknown-page-resets-all", "A reset of a page that the device lacks clears every page", ["STD-26"])
        {
            Needs = Limits,
            OnCommand = call => call.IsReset && call.Logs.Pages.All(page => page.Id.Code != call.Request.Page.Code)
                ? call.WithPage(0x00).Next()
                : null,
        },
        new("cdb.all-subpages-refused", "Subpage FFh is refused in a reset", ["STD-26"])
        {
            Needs = drive => Limits(drive) && drive.Logs.HasSubpages,
            OnCommand = call => call.IsReset && call.Request.Page.Subpage == PageId.AllSubpages ? Answer.BadCdb(3) : null,
        },
        Fault.OfQuirk("reserved.unchecked", "Reserved bits are not checked", ["Z10-6"], Quirk.SelectReservedBits, FieldCheck.Ignored),
        Fault.OfQuirk(
            "reserved.control-unchecked", "The control byte is not checked", ["Z10-6"],
            Quirk.SelectControlBits, FieldCheck.Ignored),
        Fault.OfQuirk("reserved.lun-unchecked", "Byte 1 bits 7-5 are not checked", ["Z10-6"], Quirk.SelectLunBits, FieldCheck.Ignored),
        new("reserved.packet-drops-reset", "A reset with a bit set in bytes 9-11 of the packet gets GOOD and does nothing", ["SNY-1"])
        {
            Needs = drive => drive.Does(Quirk.CdbLength, CdbLength.Twelve),
            OnCommand = call => call.IsReset && (call.Request[9] | call.Request[10] | call.Request[11]) != 0 ? Answer.Good : null,
        },
        new("reserved.one-byte-unchecked", "Byte 5 is not checked", ["Z10-6"])
        {
            Needs = ChecksReservedBits,
            OnCommand = call => call.IsSelect ? call.WithBits(5, 0xFF, 0).Next() : null,
        },
        new("reserved.one-bit-unchecked", "Byte 1 bit 3 is not checked", ["Z10-6"])
        {
            Needs = ChecksReservedBits,
            OnCommand = call => call.IsSelect ? call.WithBits(1, 0x08, 0).Next() : null,
        },
        new("reserved.refused-yet-run", "A reset with a reserved bit is refused after it has run", ["Z10-6"])
        {
            Needs = ChecksReservedBits,
            OnCommand = call => call.IsReset
                && (call.Request[4] | call.Request.Pointer) != 0
                && call.WithBits(4, 0xFF, 0).WithPointer(0).Next().IsGood
                ? Answer.BadCdb(4)
                : null,
        },
        new("reserved.taken-for-pcr", "Byte 1 bit 2 is taken for PCR", ["Z10-6", "FUJ-1"])
        {
            OnCommand = call => call.IsReset && (call.Request[1] & 0x04) != 0 ? call.WithBits(1, 0x06, 0x02).Next() : null,
        },
        new("packet.twelve-bytes-refused", "The 12-byte packet of LOG SELECT is refused", ["SNY-1"])
        {
            Needs = drive => drive.Does(Quirk.CdbLength, CdbLength.Twelve),
            OnCommand = call => call.IsSelect && call.Request.Cdb.Length == 12 ? Answer.BadCdb(10) : null,
        },
    ];

    private static Answer RefuseAfterThresholds(InterceptedCommand call)
    {
        call.ResetAll(Views.Thresholds);
        return Answer.BadCdb(1, bit: 1);
    }

    private static bool Limits(FaultPreconditions drive) => drive.Does(Quirk.SelectPageField, PageField.Limits);

    private static bool ChecksReservedBits(FaultPreconditions drive) => drive.Forbids(Quirk.SelectReservedBits, FieldCheck.Ignored);
}
