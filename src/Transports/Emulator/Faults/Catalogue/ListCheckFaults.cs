using ScsiConform.Scsi;
using ScsiConform.Specs;

namespace ScsiConform.Transports.Emulator;

/// <summary>Lists that should be refused and are not, or not cleanly.</summary>
internal static class ListCheckFaults
{
    public static IEnumerable<Fault> All =>
    [
        Fault.OfQuirk(
            "list.unknown-page-ignored", "An unknown page in a list is passed over", ["STD-30", "DDS-10"], Quirk.ListUnknownPage,
            ListAnswer.Ignored)
            .Where(drive => drive.TakesLists),
        Fault.OfQuirk(
            "list.unknown-page-refused",
            "An unknown page is refused by a drive that must pass over it",
            ["HGST-3"],
            Quirk.ListUnknownPage,
            ListAnswer.Refused),
        new("list.unknown-parameter-ignored", "An unknown parameter is passed over", ["STD-30", "DDS-10"])
        {
            Needs = drive => drive.TakesLists,
            OnCommand = call => call.IsList
                ? call.EditListParameters(page => page.Parameters.Where(sent => Own(call, page, sent) is not null))
                : null,
        },
        new("list.wrong-sense", "An error in a list gives 24/00", ["STD-30", "STD-31", "STD-32", "STD-33", "STD-34", "FUJ-8"])
        {
            Needs = drive => drive.TakesLists,
            OnCommand = call => call.IsList ? call.Instead(SenseCode.InvalidFieldInList, () => Answer.BadCdb(7)) : null,
        },
        new("list.errors-swallowed", "A bad list is dropped, with GOOD", ["STD-30", "STD-31", "STD-32", "STD-33", "STD-34", "FUJ-8"])
        {
            Needs = drive => drive.TakesLists,
            OnCommand = call => call.IsList ? call.Instead(SenseCode.InvalidFieldInList, () => Answer.Good) : null,
        },
        new("list.page-length-unchecked", "A parameter that the page length cuts is dropped", ["STD-31", "FUJ-8", "DDS-10"])
        {
            Needs = drive => drive.TakesLists,
            OnCommand = call => call.IsList && call.List.Exists(page => page.CutsParameter) ? call.SendList(call.List.Take(1)) : null,
        },
        new("list.parameter-length-unchecked", "A value that is too short is padded", ["STD-31"])
        {
            Needs = drive => drive.TakesLists,
            OnCommand = call => call.IsList
                ? call.EditListParameters(page => page.Parameters.Select(sent => Own(call, page, sent) is { } own
                && own.Length > sent.Value.Length
                ? sent with { Value = (byte[])[.. new byte[own.Length - sent.Value.Length], .. sent.Value.Span] }
                : sent)) : null,
        },
        new("list.page-order-unchecked", "Pages are taken in any order", ["STD-32", "DDS-10"])
        {
            Needs = drive => drive.TakesLists
                && drive.Has(0x0F),
            OnCommand = call => call.IsList ? call.EditList(pages => pages.OrderBy(page => page.Id)) : null,
        },
        new("list.parameter-order-unchecked", "Parameters are taken in any order", ["STD-32", "DDS-10"])
        {
            Needs = drive => drive.TakesLists
                && drive.Has(0x0F),
            OnCommand = call => call.IsList ? call.EditListParameters(page => page.Parameters.OrderBy(sent => sent.Code)) : null,
        },
        new("list.repeated-parameter-taken", "The same parameter is taken twice", ["STD-32"])
        {
            Needs = drive => drive.TakesLists,
            OnCommand = call => call.IsList ? call.EditListParameters(page => page.Parameters.DistinctBy(sent => sent.Code)) : null,
        },
        new("list.repeated-page-taken", "The same page is taken twice", ["STD-32"])
        {
            Needs = drive => drive.TakesLists
                && drive.Has(0x0F),
            OnCommand = call => call.IsList ? call.EditList(pages => pages.DistinctBy(page => page.Id)) : null,
        },
        new("list.ascii-for-binary", "An ASCII parameter is taken for a binary one", ["STD-33"])
        {
            Needs = drive => drive.Writes(0x0F)
                && drive.Profile.Emulator.Version >= 6
                && drive.Logs.Find(PageId.ApplicationClient)!.Parameters[0].Control.HasFlag(ParameterControl.Lp),
            OnCommand = call => call.IsList ? WithOwnBits(call, ParameterControl.Lbin) : null,
        },
        new("list.format-unchecked", "The format bits of the control byte are not checked", ["STD-33"])
        {
            Needs = drive => drive.TakesLists,
            OnCommand = call => call.IsList ? WithOwnBits(call, Parameter.FormatBits) : null,
        },
        Fault.OfQuirk("list.save-bits-unchecked", "DS and TSD are not checked", ["VS80-3"], Quirk.ListSaveBits, RequiredSaveBits.Any),
        Fault.OfQuirk(
            "list.reset-only-written",
            "The verify error counters can be written",
            ["STD-34"],
            Quirk.ListValues,
            ListAnswer.Written,
            PageId.VerifyErrors)
            .Where(drive => drive.Does(Quirk.ListValues, ListAnswer.RefusedList, PageId.VerifyErrors)),
        new("list.fixed-ignored", "A new value for a fixed parameter is passed over", ["STD-34"])
        {
            Needs = drive => drive.Writes(0x0E),
            OnCommand = call => call.IsList
                ? call.EditListParameters(page => page.Parameters.Where(sent => Own(call, page, sent) is not { Role: Role.Fixed }))
                : null,
        },
        new("list.first-page-applied", "The first page is applied before a later one is refused", ["STD-34"])
        {
            Needs = drive => drive.WritesValues,
            OnCommand = call => call.IsList && call.List is [var first, _, ..]
                ? call.Instead(SenseCode.InvalidFieldInList, () => Refused(call, first))
                : null,
        },
        new("list.first-parameter-applied", "The first parameter is applied before a later one is refused", ["STD-34"])
        {
            Needs = drive => drive.WritesValues,
            OnCommand = call => call.IsList && call.List is [{ Parameters: [var first, _, ..] } page, ..]
                ? call.Instead(SenseCode.InvalidFieldInList, () => Refused(call, page with { Parameters = [first] }))
                : null,
        },
        new("list.only-first-page-checked", "An error after the first page ends the list, with GOOD", ["STD-30", "STD-32", "STD-34"])
        {
            Needs = drive => drive.TakesLists,
            OnCommand = call => call.IsList && call.List is [var first, _, ..]
                ? call.Instead(SenseCode.InvalidFieldInList, () => call.SendList([first]))
                : null,
        },
    ];

    private static Parameter? Own(InterceptedCommand call, WirePage page, WireParameter sent) => call.Logs.Find(page.Id)?.Find(sent.Code);

    private static Answer WithOwnBits(InterceptedCommand call, ParameterControl bits) =>
        call.EditListParameters(page => page.Parameters.Select(sent =>
        Own(call, page, sent) is { } own ? sent with { Control = (sent.Control & ~bits) | (own.Control & bits) } : sent));

    private static Answer Refused(InterceptedCommand call, WirePage applied)
    {
        call.SendList([applied]);
        return Answer.BadList(0);
    }
}
