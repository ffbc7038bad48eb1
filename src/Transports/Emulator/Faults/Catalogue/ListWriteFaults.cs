using ScsiConform.Scsi;
using ScsiConform.Specs;

namespace ScsiConform.Transports.Emulator;

/// <summary>Good lists that end in GOOD and are applied wrongly.</summary>
internal static class ListWriteFaults
{
    private static readonly string[] Sets = ["STD-29", "DDS-7", "FUJ-8", "S4-3", "HGST-3"];

    public static IEnumerable<Fault> All =>
    [
        new("write.does-nothing", "A list is checked and then dropped", Sets)
        {
            Needs = drive => drive.WritesValues,
            OnCommand = call => call.IsList ? call.Sparing(_ => true) : null,
        },
        new("write.first-parameter-only", "Only the first parameter of each page is applied", Sets)
        {
            Needs = drive => drive.WritesValues,
            OnCommand = call => call.IsList
                ? call.Sparing(change => !call.List.Exists(page =>
                    page.Id == change.Page.Id && page.Parameters is [var first, ..] && first.Code == change.Parameter.Code))
                : null,
        },
        new("write.first-page-only", "Only the first page of a list is applied", Sets)
        {
            Needs = drive => drive.WritesValues,
            OnCommand = call => call.IsList ? call.Sparing(change => call.List is [var first, ..] && change.Page.Id != first.Id) : null,
        },
        new("write.low-byte-only", "Only the last byte of a value is stored", Sets)
        {
            Needs = drive => drive.WritesValues,
            OnCommand = call => call.IsList ? Garble(call, change => [.. change.Before.Value[..^1], change.Parameter.Value[^1]]) : null,
        },
        new("write.low-four-bytes-only", "A wide counter takes only its low four bytes", ["STD-29", "DDS-7", "FUJ-8", "S4-3"])
        {
            Needs = drive => drive.WritesCounts && drive.HasWideCounter,
            OnCommand = call => call.IsList
                ? Garble(
                    call,
                    change => change.Parameter is { IsCounter: true, Length: > 4 } wide
                        ? [.. new byte[wide.Length - 4], .. wide.Value[^4..]]
                        : change.Parameter.Value)
                : null,
        },
        new("write.clears-neighbours", "Writing one parameter clears the rest of its page", Sets)
        {
            Needs = drive => drive.WritesValues,
            OnCommand = call => call.IsList && call.Request.Pc == PageControl.Cumulative
                ? call.Revise(change => change.Parameter.Reset(IsNeighbour(call, change) ? Views.Counts : Views.None))
                : null,
        },
        new("write.restores-other-thresholds", "Writing one threshold restores the rest of its page", ["STD-29", "DDS-7"])
        {
            Needs = drive => drive.WritesThresholds
                && drive.Has(0x02),
            OnCommand = call => call.IsList && call.Request.Pc == PageControl.Thresholds
                ? call.Revise(change => change.Parameter.Reset(IsNeighbour(call, change) ? Views.Thresholds : Views.None))
                : null,
        },
        new("write.lands-on-both-pages", "Writing page 03h also writes page 02h", ["STD-29", "DDS-7", "FUJ-8", "S4-3"])
        {
            Needs = drive => drive.WritesCounts,
            OnCommand = call => call.IsList
                ? call.Then(() => call.SendList(call.List.Where(page => page.Id == PageId.ReadErrors)
                    .Select(page => page with { Id = PageId.WriteErrors })))
                : null,
        },
        Fault.OfQuirk(
            "write.one-page-refused", "Page 06h cannot be written", ["FUJ-8"],
            Quirk.ListValues, ListAnswer.RefusedList, new PageId(0x06)),
        Fault.OfQuirk(
            "write.accounting-date-dropped", "The accounting date is accepted and not stored", ["STD-29", "FUJ-8", "HGST-3"],
            Quirk.ListValues, ListAnswer.Ignored, PageId.StartStop),
        Fault.OfQuirk(
            "write.application-data-refused", "Page 0Fh cannot be written", ["STD-29", "FUJ-8", "HGST-3"], Quirk.ListValues,
            ListAnswer.RefusedList, PageId.ApplicationClient),
        Fault.OfQuirk(
            "write.counters-taken",
            "A list changes counters that it must pass over",
            ["HGST-3"],
            Quirk.ListValues,
            ListAnswer.Written,
            PageId.ReadErrors),
        Fault.OfQuirk(
            "write.thresholds-are-counts", "A list with PC=00b sets the counts", ["DDS-7"],
            Quirk.ListThresholds, ListAnswer.AsCounts),
        Fault.OfQuirk(
            "write.thresholds-dropped", "A list with PC=00b is accepted and not stored", ["DDS-7"],
            Quirk.ListThresholds, ListAnswer.Ignored),
        new("write.count-sets-threshold", "A list with PC=01b sets the threshold too", ["STD-29", "DDS-7"])
        {
            Needs = drive => drive.WritesCounts && drive.WritesThresholds,
            OnCommand = call => call.IsList && call.Request.Pc == PageControl.Cumulative
                ? call.Then(() => call.WithPc(PageControl.Thresholds).Next())
                : null,
        },
        Fault.OfQuirk(
            "write.bare-header-does-nothing", "A bare page header clears nothing", ["HP-3"],
            Quirk.ListBareHeader, ListAnswer.Ignored),
        new("write.bare-header-clears-all", "A bare page header clears every page", ["HP-3"])
        {
            Needs = drive => drive.Does(Quirk.ListBareHeader, ListAnswer.Clears),
            OnCommand = call => call.IsList ? call.Then(() => call.ResetAll(Views.Counts)) : null,
        },
        new("counters.byte-swapped", "Counters are returned with the low byte first", ["STD-29", "DDS-7", "FUJ-8", "S4-3"])
        {
            Needs = drive => drive.WritesCounts,
            OnCommand = call => call.IsSense && call.Request.Page.IsErrorCounters
                ? call.EditEach(counter => counter with { Value = Enumerable.Reverse(counter.Value.ToArray()).ToArray() })
                : null,
        },
    ];

    private static Answer Garble(InterceptedCommand call, Func<ParameterSnapshot, byte[]> stored) =>
        call.Revise(change => change.Parameter.Value = change.ValueChanged ? stored(change) : change.Parameter.Value);

    private static bool IsNeighbour(InterceptedCommand call, ParameterSnapshot change) =>
        call.List.Exists(page => page.Id == change.Page.Id && page.Parameters.All(sent => sent.Code != change.Parameter.Code));
}
