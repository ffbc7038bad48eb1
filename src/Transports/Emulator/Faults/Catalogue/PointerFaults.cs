using ScsiConform.Scsi;
using ScsiConform.Specs;

namespace ScsiConform.Transports.Emulator;

/// <summary>Faults in the parameter pointer and in PPC.</summary>
internal static class PointerFaults
{
    public static IEnumerable<Fault> All =>
    [
        Fault.OfQuirk(
            "pointer.ignored", "The parameter pointer is ignored", ["STD-8", "STD-9", "LZX-6", "HGST-4"], Quirk.SensePointer,
            PointerAnswer.Ignored),
        Fault.OfQuirk(
            "pointer.ignored-on-one-page", "The pointer is ignored on page 02h", ["STD-8", "STD-9", "LZX-6", "HGST-4"], Quirk.SensePointer,
            PointerAnswer.Ignored, PageId.WriteErrors),
        Fault.OfQuirk("pointer.refused", "Any pointer is refused", ["STD-8"], Quirk.SensePointer, PointerAnswer.Refused),
        Fault.OfQuirk(
            "pointer.honoured", "The pointer is honoured by a drive that must refuse it", ["LZX-6", "HGST-4"], Quirk.SensePointer,
            PointerAnswer.Honoured)
            .Where(drive => drive.Does(Quirk.SensePointer, PointerAnswer.Refused)),
        new("pointer.high-byte-unchecked", "A pointer is refused only if its low byte is set", ["LZX-6", "HGST-4"])
        {
            Needs = drive => drive.Does(Quirk.SensePointer, PointerAnswer.Refused),
            OnCommand = call => call.IsSense ? call.WithPointer(call.Request[6]).Next() : null,
        },
        Fault.OfQuirk(
            "pointer.taken-on-directory", "Page 00h takes a pointer",
            ["LZX-6", "HGST-4"],
            Quirk.SenseDirectoryPointer, Acceptance.Accepted),
        Fault.OfQuirk(
            "pointer.length-not-reduced", "The page length stays that of the whole page", ["STD-8"], Quirk.SensePointer,
            PointerAnswer.FullLength)
            .Where(drive => Honours(drive)),
        Fault.OfQuirk(
            "pointer.length-reduced", "The page length shrinks with the pointer", ["T10K-3"],
            Quirk.SensePointer, PointerAnswer.Honoured),
        new("pointer.only-for-counts", "The pointer is ignored unless PC=01b", ["STD-8"])
        {
            Needs = drive => Honours(drive) && drive.Does(Quirk.SenseDefaults, PageControlAnswer.Returned)
                && drive.Has(0x02),
            OnCommand = call => call.IsSense && call.Request.Pc != PageControl.Cumulative ? call.WithPointer(0).Next() : null,
        },
        new("pointer.zeroes-values", "A page that starts at a pointer has its codes, and no counts", ["STD-8"])
        {
            Needs = drive => Honours(drive) && drive.Has(0x03),
            OnCommand = call => Points(call)
                ? call.EditEach(parameter => parameter.Zeroed())
                : null,
        },
        new("pointer.starts-after", "The page starts after the code that the pointer names", ["STD-8"])
        {
            Needs = drive => Honours(drive)
                && drive.Has(0x02),
            OnCommand = call => Points(call) && Codes(call).Any(code => code > call.Request.Pointer)
                ? call.WithPointer(call.Request.Pointer + 1).Next()
                : null,
        },
        new("pointer.gap-refused", "A pointer between two codes is refused", ["STD-8"])
        {
            Needs = drive => Honours(drive) && HasGap(drive),
            OnCommand = call => Points(call) && !Codes(call).Contains(call.Request.Pointer) ? Answer.BadCdb(5) : null,
        },
        new("pointer.gap-starts-lower", "A pointer between two codes starts the page at the lower", ["STD-8"])
        {
            Needs = drive => Honours(drive) && HasGap(drive),
            OnCommand = call => Points(call) && Codes(call).Any(code => code > call.Request.Pointer)
                ? call.WithPointer(Codes(call).LastOrDefault(code => code <= call.Request.Pointer)).Next()
                : null,
        },
        new("pointer.highest-refused", "A pointer equal to the highest code is refused", ["STD-8"])
        {
            Needs = Honours,
            OnCommand = call => Points(call) && call.Request.Pointer == Codes(call).LastOrDefault() ? Answer.BadCdb(5) : null,
        },
        new("pointer.one-parameter", "A pointer returns that parameter and none after it", ["STD-8"])
        {
            Needs = drive => Honours(drive)
                && drive.Has(0x02),
            OnCommand = call => Points(call) ? call.EditParameters(all => all.Take(1)) : null,
        },
        new("pointer.low-byte-only", "Only the low byte of the pointer is read", ["STD-8", "STD-9"])
        {
            Needs = Honours,
            OnCommand = call => Points(call) ? call.WithPointer(call.Request[6]).Next() : null,
        },
        new("pointer.above-gives-empty-page", "A pointer above the highest code gives an empty page", ["STD-9"])
        {
            Needs = Honours,
            OnCommand = call => Points(call) && Codes(call).All(code => code < call.Request.Pointer)
                ? call.WithPointer(0).EditBody(_ => [])
                : null,
        },
        new("pointer.one-above-accepted", "A pointer one above the highest code gives an empty page", ["STD-9"])
        {
            Needs = Honours,
            OnCommand = call => Points(call) && call.Request.Pointer == Codes(call).LastOrDefault() + 1
                ? call.WithPointer(0).EditBody(_ => [])
                : null,
        },
        Fault.OfQuirk(
            "ppc.ignored", "PPC=1 returns the whole page",
            ["LZX-1", "HGST-4", "HP-4", "LTO-3", "S4-4", "VS80-4", "N-2"],
            Quirk.SensePpc, PpcAnswer.Ignored),
        Fault.OfQuirk("ppc.refused", "PPC=1 is refused", ["S4-4", "T10K-3"], Quirk.SensePpc, PpcAnswer.Refused),
        new("ppc.hides-changes", "PPC=1 returns no parameter, changed or not", ["S4-4", "T10K-3", "N-2"])
        {
            Needs = drive => !drive.Does(Quirk.SensePpc, PpcAnswer.Refused),
            OnCommand = call => call.ReadsParameters && call.Request.Ppc ? call.EditBody(_ => []) : null,
        },
    ];

    private static bool Honours(FaultPreconditions drive) =>
        drive.Does(Quirk.SensePointer, PointerAnswer.Honoured) && drive.Profile.States(Quirk.SensePointer, PointerAnswer.Honoured);

    private static bool HasGap(FaultPreconditions drive) =>
        drive.Logs.Pages.Any(page =>
            !page.ClearsWhenRead && drive.Does(Quirk.SensePointer, PointerAnswer.Honoured, page.Id)
            && page.Parameters.Zip(page.Parameters.Skip(1)).Any(pair => pair.Second.Code > pair.First.Code + 1));

    private static bool Points(InterceptedCommand call) => call.ReadsParameters && call.Request.Pointer > 0;

    private static IEnumerable<int> Codes(InterceptedCommand call) =>
        call.Logs.Find(call.Request.Page)!.Parameters.Select(parameter => parameter.Code);
}
