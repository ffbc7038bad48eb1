using ScsiConform.Scsi;
using ScsiConform.Specs;

namespace ScsiConform.Transports.Emulator;

/// <summary>Faults in the PC field of LOG SENSE.</summary>
internal static class ViewFaults
{
    public static IEnumerable<Fault> All =>
    [
        Fault.OfQuirk(
            "view.thresholds-are-counts",
            "PC=00b and 10b return the counts",
            ["STD-10", "LZX-4", "HGST-4"],
            Quirk.SenseThresholds,
            PageControlAnswer.AsCounts),
        Fault.OfQuirk(
            "view.thresholds-returned",
            "Thresholds are returned by a drive that must refuse them",
            ["LZX-4", "HGST-4"],
            Quirk.SenseThresholds,
            PageControlAnswer.Returned),
        new("view.default-thresholds-accepted", "PC=00b is refused, and PC=10b is not", ["LZX-4", "HGST-4"])
        {
            Needs = drive => drive.Does(Quirk.SenseThresholds, PageControlAnswer.Refused),
            OnCommand = call => call.IsSense && call.Request.Pc == PageControl.DefaultThresholds
                ? call.WithPc(PageControl.Cumulative).Next()
                : null,
        },
        Fault.OfQuirk(
            "view.defaults-are-counts", "PC=11b returns the current counts", ["STD-10", "LZX-3", "HGST-4"], Quirk.SenseDefaults,
            PageControlAnswer.AsCounts),
        Fault.OfQuirk(
            "view.defaults-refused", "PC=11b is refused",
            ["STD-10", "LZX-3", "HP-4"],
            Quirk.SenseDefaults, PageControlAnswer.Refused),
        new("view.one-page-ignores-pc", "Page 02h returns the counts for PC=11b", ["STD-10", "LZX-3"])
        {
            Needs = drive => drive.Forbids(Quirk.SenseDefaults, PageControlAnswer.AsCounts)
                && drive.Does(Quirk.SenseDefaults, PageControlAnswer.Returned)
                && drive.Has(0x02),
            OnCommand = call => call.Reads(0x02) && call.Request.Pc == PageControl.DefaultCumulative
                ? call.WithPc(PageControl.Cumulative).Next()
                : null,
        },
        new("view.defaults-overrun", "With PC=11b a page has two bytes after its last parameter", ["STD-4"])
        {
            Needs = drive => drive.Does(Quirk.SenseDefaults, PageControlAnswer.Returned),
            OnCommand = call => call.ReadsParameters && call.Request.Pc == PageControl.DefaultCumulative
                ? call.EditBody(body => [.. body, 0, 0])
                : null,
        },
        new("view.warning-page-blank", "Page 2Fh is all zeros unless PC=01b", ["STD-42"])
        {
            Needs = drive => drive.Has(0x2F) && drive.Does(Quirk.SenseDefaults, PageControlAnswer.Returned),
            OnCommand = call => call.Reads(0x2F) && call.Request.Pc != PageControl.Cumulative
                ? call.EditEach(parameter => parameter.Zeroed())
                : null,
        },
        new("view.default-thresholds-are-current", "PC=10b returns the current thresholds", ["STD-10"])
        {
            Needs = drive => drive.WritesThresholds
                && drive.Has(0x02),
            OnCommand = call => call.IsSense && call.Request.Pc == PageControl.DefaultThresholds
                ? call.WithPc(PageControl.Thresholds).Next()
                : null,
        },
        new("view.lists-have-thresholds", "PC=00b and 10b return all ones for list parameters", ["STD-42"])
        {
            Needs = drive => drive.Has(0x0E) && drive.ReturnsThresholds,
            OnCommand = call => call.ReadsParameters && call.Request.AsksForThresholds
                ? call.EditEach(parameter => parameter.Control.HasFlag(ParameterControl.Lp)
                    ? parameter with { Value = Parameter.AllOnes(parameter.Value.Length) }
                    : parameter)
                : null,
        },
        new("view.lists-have-defaults", "PC=11b returns zeros for list parameters", ["STD-42"])
        {
            Needs = drive => drive.Has(0x0E) && drive.Does(Quirk.SenseDefaults, PageControlAnswer.Returned),
            OnCommand = call => call.ReadsParameters && call.Request.Pc == PageControl.DefaultCumulative
                ? call.EditEach(parameter => parameter.Control.HasFlag(ParameterControl.Lp)
                    ? parameter.Zeroed()
                    : parameter)
                : null,
        },
        Fault.OfQuirk(
            "view.directory-needs-pc",
            "Page 00h is refused with the threshold PC values",
            ["HP-4"],
            Quirk.SenseDirectoryThresholds,
            Acceptance.Refused),
        new("view.reading-defaults-clears", "Reading the defaults loads them into the counters", ["STD-10", "LZX-3"])
        {
            Needs = drive => drive.Does(Quirk.SenseDefaults, PageControlAnswer.Returned)
                && drive.Has(0x02),
            OnCommand = call => call.ReadsParameters && call.Request.Pc == PageControl.DefaultCumulative
                ? call.Then(() => call.ResetAll(Views.Counts))
                : null,
        },
        new("view.reading-thresholds-clears", "Reading the thresholds, or their defaults, clears the counters", ["STD-10"])
        {
            Needs = drive => drive.ReturnsThresholds && drive.Has(0x02),
            OnCommand = call => call.ReadsParameters && call.Request.Pc is PageControl.Thresholds or PageControl.DefaultThresholds
                ? call.Then(() => call.ResetAll(Views.Counts))
                : null,
        },
        new("view.exercise-lowers-count", "Use lowers counter 0005h of page 03h", ["STD-10"])
        {
            OnlyWarns = true,
            Needs = drive => drive.Has(0x02) && drive.Has(0x03, 0x0005),
            OnControl = (drive, control, apply) =>
            {
                var counter = drive.LogsOf(0).Find(PageId.ReadErrors)?.Find(0x0005);
                var before = counter?.Number ?? 0;
                apply();
                counter?.Number = control == DeviceControls.Exercise && before > 1 ? before / 2 : counter.Number;
            },
        },
        new("view.du-on-thresholds", "DU reads 1 for thresholds", ["STD-11"])
        {
            Needs = drive => drive.ReturnsThresholds && drive.Has(0x03),
            OnCommand = call => call.Reads(0x03) && call.Request.Pc == PageControl.Thresholds ? call.EditEach(Stopped) : null,
        },
        new("view.du-on-defaults", "DU reads 1 for the default counts", ["STD-11"])
        {
            Needs = drive => drive.Does(Quirk.SenseDefaults, PageControlAnswer.Returned) && drive.Has(0x03),
            OnCommand = call => call.Reads(0x02) && call.Request.Pc == PageControl.DefaultCumulative ? call.EditEach(Stopped) : null,
        },
        new("view.du-on-lists", "DU reads 1 for the temperature", ["STD-11"])
        {
            Needs = drive => drive.Has(0x0D),
            OnCommand = call => call.Reads(0x0D) ? call.EditEach(Stopped) : null,
        },
    ];

    private static WireParameter Stopped(WireParameter parameter) => parameter with { Control = parameter.Control | ParameterControl.Du };
}
