using ScsiConform.Scsi;
using ScsiConform.Specs;

namespace ScsiConform.Transports.Emulator;

/// <summary>Faults in which CDBs may carry a list.</summary>
internal static class ListCdbFaults
{
    private static readonly string[] PcrWithList = ["STD-27", "DDS-4", "SNY-3", "FUJ-6"];

    public static IEnumerable<Fault> All =>
    [
        new("list.pcr-resets", "PCR=1 with a list resets, and the list is dropped", PcrWithList)
        {
            OnCommand = call => call.IsList && call.Request.Pcr ? call.WithLength(0).Next() : null,
        },
        new("list.pcr-ignored", "PCR=1 with a list is taken as PCR=0", PcrWithList)
        {
            Needs = drive => drive.TakesLists,
            OnCommand = call => call.IsList ? call.WithPcr(false).Next() : null,
        },
        new("list.pcr-refused-yet-reset", "PCR=1 with a list is refused after the counts have been cleared", PcrWithList)
        {
            OnCommand = call => call.IsList && call.Request.Pcr && call.WithLength(0).Next().IsGood ? Answer.BadCdb(1, bit: 1) : null,
        },
        new("list.pcr-wrong-sense", "PCR=1 with a list gives 26/00", PcrWithList)
        {
            OnCommand = call => call.IsList && call.Request.Pcr ? Answer.BadList(0) : null,
        },
        new("list.page-in-cdb-ignored", "A page code in the CDB is ignored when there is a list", ["STD-28"])
        {
            Needs = drive => drive.TakesLists && drive.Does(Quirk.SelectPageField, PageField.Limits),
            OnCommand = call => call.IsList ? call.WithBits(2, 0x3F, 0).Next() : null,
        },
        new("list.subpage-in-cdb-ignored", "A subpage code in the CDB is ignored when there is a list", ["STD-28"])
        {
            Needs = drive => drive.TakesLists && drive.Does(Quirk.SelectPageField, PageField.Limits),
            OnCommand = call => call.IsList ? call.WithBits(3, 0xFF, 0).Next() : null,
        },
        Fault.OfQuirk(
            "list.taken-with-pc10",
            "A list with PC=10b is accepted",
            ["DDS-6", "SNY-5", "LZX-9", "HP-3", "T10K-1"],
            Quirk.ListDefaultThresholds,
            ListAnswer.Accepted),
        Fault.OfQuirk(
            "list.taken-with-pc11",
            "A list with PC=11b is accepted",
            ["DDS-6", "SNY-5", "LZX-9", "HGST-2", "T10K-1"],
            Quirk.ListDefaultCounts,
            ListAnswer.Accepted),
        Fault.OfQuirk(
            "list.pc11-wrong-sense", "A list with PC=11b gives 26/00", ["DDS-6", "SNY-5", "LZX-9", "HGST-2", "T10K-1"],
            Quirk.ListDefaultCounts, ListAnswer.RefusedList),
        new(
            "list.pc11-refused-yet-reset",
            "A list with PC=11b is refused after the counts have been cleared",
            ["DDS-6", "SNY-5", "LZX-9", "HGST-2"])
        {
            Needs = drive => drive.Forbids(Quirk.ListDefaultCounts, ListAnswer.Accepted),
            OnCommand = call => call.IsList
                && call.Request is { Pcr: false, Pc: PageControl.DefaultCumulative }
                && call.WithLength(0).Next().IsGood
                ? Answer.BadCdb(2, bit: 7)
                : null,
        },
        Fault.OfQuirk(
            "list.taken-with-pc00", "A list of thresholds is accepted", ["SNY-5", "LZX-9", "HP-3", "T10K-1"], Quirk.ListThresholds,
            ListAnswer.Ignored)
            .Where(drive => drive.Does(Quirk.ListThresholds, ListAnswer.RefusedCdb)),
        Fault.OfQuirk(
            "list.taken", "A list is accepted by a drive that takes none",
            ["LZX-9", "T10K-1"],
            Quirk.ListValues, ListAnswer.Ignored)
            .Where(drive => drive.Does(Quirk.ListValues, ListAnswer.RefusedCdb)),
        new("list.always-refused", "Every list is refused with 24/00", ["STD-29", "DDS-7", "FUJ-8", "HGST-3", "S4-3"])
        {
            Needs = drive => drive.WritesCounts && drive.Forbids(Quirk.ListValues, ListAnswer.RefusedCdb, PageId.ReadErrors),
            OnCommand = call => call.IsList ? Answer.BadCdb(7) : null,
        },
        Fault.OfQuirk("list.taken-without-sp", "A list is accepted with SP=0", ["HGST-2"], Quirk.ListSave, ListSave.Saves)
            .Where(drive => drive.Does(Quirk.ListSave, ListSave.Required)),
        new("list.taken-with-sp", "SP=1 is refused only when there is no list", ["SNY-4", "HP-1", "LTO-2", "S4-1", "VS80-1"])
        {
            Needs = drive => drive.Does(Quirk.ListSave, ListSave.RefusedCdb)
                && drive.Forbids(Quirk.ListSave, ListSave.Saves)
                && !drive.Does(Quirk.ListBareHeader, ListAnswer.RefusedCdb),
            OnCommand = call => call.IsList ? call.WithSp(false).Next() : null,
        },
        Fault.OfQuirk(
            "list.cut-accepted", "A parameter that the list length cuts is dropped",
            ["DDS-5", "S4-3", "N-1"],
            Quirk.ListCut, ListAnswer.Accepted)
            .Where(drive => drive.TakesLists),
        Fault.OfQuirk(
            "list.cut-wrong-sense", "A list length that cuts a parameter gives 26/00", ["DDS-5", "S4-3", "N-1"], Quirk.ListCut,
            ListAnswer.RefusedList)
            .Where(drive => drive.TakesLists),
        new("list.cut-refused-yet-applied", "The parameters before a cut are applied, and then the list is refused", ["DDS-5", "S4-3"])
        {
            OnlyWarns = true,
            Needs = drive => drive.WritesCounts,
            OnCommand = call => call.IsList && call.List.Exists(page => page.IsCut) && call.SendList(call.List).IsGood
                ? Answer.BadCdb(7)
                : null,
        },
    ];
}
