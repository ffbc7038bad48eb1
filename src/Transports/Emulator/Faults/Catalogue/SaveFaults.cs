using ScsiConform.Scsi;
using ScsiConform.Specs;

namespace ScsiConform.Transports.Emulator;

/// <summary>Faults in SP, most of which show only after a power cycle.</summary>
internal static class SaveFaults
{
    private static readonly string[] Saves = ["STD-24", "Z10-4", "LZX-9", "FUJ-2"];
    private static readonly string[] CannotSave = ["SNY-4", "HP-1", "LTO-2", "S4-1", "T10K-1", "VS80-1"];

    public static IEnumerable<Fault> All =>
    [
        new("save.sense-does-nothing", "LOG SENSE with SP=1 saves nothing", ["STD-12", "LZX-2"])
        {
            Needs = SavesOnSense,
            OnCommand = call => call.IsSense ? call.WithSp(false).Next() : null,
        },
        new("save.sense-skips-counter", "LOG SENSE with SP=1 misses one counter", ["STD-12", "LZX-2"])
        {
            Needs = SavesOnSense,
            OnCommand = call => call.IsSense && call.Request.Sp
                ? call.NotSaving(change => change.IsOn(0x03) && change.Parameter.Code == 0x0004)
                : null,
        },
        new("save.sense-one-page", "LOG SENSE with SP=1 saves only the page that it reads", ["LZX-2"])
        {
            Needs = SavesOnSense,
            OnCommand = call => call.IsSense && call.Request.Sp ? call.NotSaving(change => change.Page.Id != call.Request.Page) : null,
        },
        new("save.sense-skips-vendor-counters", "LOG SENSE with SP=1 misses the vendor's counters", ["STD-12"])
        {
            OnlyWarns = true,
            Needs = drive => SavesOnSense(drive) && drive.Has(0x02, Parameter.FirstVendorCode),
            OnCommand = call => call.IsSense && call.Request.Sp
                ? call.NotSaving(change => change.Parameter.Code >= Parameter.FirstVendorCode)
                : null,
        },
        new("save.sense-not-with-directory", "LOG SENSE of page 00h ignores SP", ["LZX-2"])
        {
            Needs = SavesOnSense,
            OnCommand = call => call.Reads(0x00) ? call.WithSp(false).Next() : null,
        },
        new("save.sense-clears", "LOG SENSE with SP=1 clears the counts once it has saved them", ["STD-12", "LZX-2"])
        {
            Needs = SavesOnSense,
            OnCommand = call => call.IsSense && call.Request.Sp ? call.Then(() => call.ResetAll(Views.Counts)) : null,
        },
        new("save.sense-always", "LOG SENSE saves with SP=0 too", ["LZX-2"])
        {
            Needs = SavesOnSense,
            OnCommand = call => call.IsSense ? call.WithSp(true).Next() : null,
        },
        Fault.OfQuirk("save.sense-refused", "LOG SENSE with SP=1 is refused", ["STD-12", "LZX-2"], Quirk.SenseSave, SaveAnswer.Refused),
        new("save.sense-accepted", "LOG SENSE takes SP=1 on a drive that cannot save", ["HP-4", "LTO-3", "STD-12"])
        {
            Needs = drive => drive.Forbids(Quirk.SenseSave, SaveAnswer.Saves),
            OnCommand = call => call.IsSense ? call.WithSp(false).Next() : null,
        },
        new("save.does-nothing", "LOG SELECT with SP=1 saves nothing", Saves)
        {
            Needs = drive => drive.SavesCounters,
            OnCommand = call => call.IsReset ? call.NotSaving(_ => true) : null,
        },
        new("save.skips-page", "LOG SELECT with SP=1 misses page 05h", Saves)
        {
            Needs = drive => drive.SavesCounters && drive.Has(0x05),
            OnCommand = call => call.IsReset ? call.NotSaving(change => change.IsOn(0x05)) : null,
        },
        new("save.skips-thresholds", "SP=1 with PC=00b does not save the thresholds", ["STD-24"])
        {
            Needs = drive => drive.SavesCounters && drive.WritesThresholds,
            OnCommand = call => call.IsSelect && call.Request.Pc == PageControl.Thresholds ? call.NotSaving(_ => true) : null,
        },
        new("save.always", "LOG SELECT saves with SP=0 too", ["STD-21", "STD-22", "Z10-4", "LZX-9", "FUJ-2"])
        {
            Needs = drive => drive.SavesCounters,
            OnCommand = call => call.IsReset ? call.Then(call.SaveAll) : null,
        },
        Fault.OfQuirk("save.refused", "LOG SELECT with SP=1 is refused", Saves, Quirk.SelectSave, SaveAnswer.Refused),
        Fault.OfQuirk(
            "save.before-reset", "PCR=1 with SP=1 saves first", ["STD-25", "Z10-4", "LZX-9", "FUJ-2"], Quirk.SelectSaveOrder,
            SaveOrder.BeforeReset)
            .Where(drive => drive.SavesCounters),
        Fault.OfQuirk("save.after-reset", "PCR=1 with SP=1 resets first", ["STD-25"], Quirk.SelectSaveOrder, SaveOrder.AfterReset)
            .Where(drive => drive.Logs.Pages.Any(page => page.Counters.Any(counter => counter.IsSavable))),
        Fault.OfQuirk(
            "save.with-default-pc", "SP=1 saves with PC=10b and 11b",
            ["STD-21", "STD-22"],
            Quirk.SelectSaveDefaults, SaveAnswer.Saves),
        Fault.OfQuirk(
            "save.not-with-default-pc", "SP=1 saves nothing with PC=11b", ["Z10-4", "LZX-9", "FUJ-2"], Quirk.SelectSaveDefaults,
            SaveAnswer.Ignored),
        new("save.cancels-reset", "PCR is ignored when SP=1", ["STD-25", "Z10-4", "LZX-9", "FUJ-2"])
        {
            Needs = drive => drive.Does(Quirk.SelectSave, SaveAnswer.Saves) && drive.MustClear(pcr: true, PageControl.Cumulative),
            OnCommand = call => call.IsReset && call.Request.Sp ? call.WithPcr(false).Next() : null,
        },
        new("save.accepted", "LOG SELECT takes SP=1 on a drive that cannot save", CannotSave)
        {
            Needs = MustRefuse,
            OnCommand = call => call.IsSelect ? call.WithSp(false).Next() : null,
        },
        new("save.accepted-with-pc11", "SP=1 is refused except with PC=11b", CannotSave)
        {
            Needs = MustRefuse,
            OnCommand = call => call.IsSelect && call.Request.Pc == PageControl.DefaultCumulative ? call.WithSp(false).Next() : null,
        },
        new("save.refused-yet-reset", "SP=1 is refused after the reset has run", CannotSave)
        {
            Needs = MustRefuse,
            OnCommand = call => call.IsReset && call.Request.Sp && call.WithSp(false).Next().IsGood ? Answer.BadCdb(1, bit: 0) : null,
        },
        new("save.list-does-nothing", "A list with SP=1 is not saved", ["STD-29", "FUJ-2"])
        {
            Needs = drive => drive.WritesValues && drive.Profile.Pick(Quirk.ListSave) is ListSave.Saves or ListSave.Required,
            OnCommand = call => call.IsList ? call.NotSaving(_ => true) : null,
        },
        new("save.list-only-itself", "SP=1 with a list saves only what the list changes", ["FUJ-2"])
        {
            OnCommand = call => call.IsList ? call.NotSaving(change => !change.ValueChanged) : null,
        },
        new("save.list-always", "A list is saved with SP=0 too", ["STD-29", "FUJ-2"])
        {
            Needs = drive => drive.WritesValues && drive.Does(Quirk.ListSave, ListSave.Saves),
            OnCommand = call => call.IsList ? call.Then(call.SaveAll) : null,
        },
        new("save.sense-ignores-ds", "LOG SENSE with SP=1 also saves what has DS=1", ["STD-12", "LZX-2"])
        {
            Needs = drive => drive.Does(Quirk.SenseSave, SaveAnswer.Saves) && drive.Logs.Pages.Any(page => page.DisableSave)
                && drive.Logs.Pages.Any(page => page is { DisableSave: true, Id.IsErrorCounters: true }),
            OnCommand = call => call.IsSense && call.Request.Sp
                ? call.Revise(change => change.Parameter.Saved = change.Parameter.Current)
                : null,
        },
        new("save.list-ignores-ds", "A list with SP=1 is saved whatever its DS bits say", ["STD-29", "FUJ-3"])
        {
            Needs = drive => drive.SavesCounters && drive.WritesCounter && drive.Does(Quirk.ListSave, ListSave.Saves)
                && (drive.Profile.Emulator.Version >= 6 || drive.Profile.Rules.ContainsKey("FUJ-3")),
            OnCommand = call => call.IsList && call.Request.Sp ? call.Then(call.SaveAll) : null,
        },
        new("save.ds-is-an-error", "SP=1 is refused for a list with a parameter whose DS bit is 1", ["FUJ-3"])
        {
            Needs = drive => drive.WritesCounts,
            OnCommand = call => call.IsList
                && call.Request.Sp
                && call.List.Exists(page => page.Parameters.Any(sent => sent.Control.HasFlag(ParameterControl.Ds)))
                ? Answer.BadList(6)
                : null,
        },
    ];

    private static bool SavesOnSense(FaultPreconditions drive) => drive.SavesCounters && drive.Does(Quirk.SenseSave, SaveAnswer.Saves);

    private static bool MustRefuse(FaultPreconditions drive) => drive.Forbids(Quirk.SelectSave, SaveAnswer.Saves);
}
