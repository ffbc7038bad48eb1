using ScsiConform.Scsi;
using ScsiConform.Specs;

namespace ScsiConform.Transports.Emulator;

/// <summary>Resets that end in GOOD and do too little or too much.</summary>
internal static class ResetFaults
{
    private static readonly string[] Pcr =
        ["STD-23", "Z10-1", "LZX-9", "DDS-1", "SNY-2", "FUJ-4", "HGST-1", "HP-2", "LTO-1", "S4-2", "T10K-2", "VS80-2"];
    private static readonly string[] Defaults = ["STD-22", "Z10-2", "LZX-9", "DDS-9", "SNY-7", "HGST-1"];

    public static IEnumerable<Fault> All =>
    [
        new("reset.does-nothing", "PCR=1 answers GOOD and does nothing", Pcr)
        {
            OnCommand = call => call.IsReset && call.Request.Pcr ? call.Sparing(_ => true) : null,
        },
        new("reset.pcr-read-from-sp", "PCR is read from the SP bit", Pcr)
        {
            OnCommand = call => call.IsReset ? call.WithPcr(call.Request.Sp).WithSp(false).Next() : null,
        },
        new("reset.skips-page", "PCR=1 misses page 02h", Pcr)
        {
            Needs = drive => drive.Has(0x02),
            OnCommand = call => call.IsReset && call.Request.Pcr ? call.Sparing(change => change.IsOn(0x02)) : null,
        },
        new("reset.skips-last-page", "PCR=1 misses the last page of error counters", Pcr)
        {
            Needs = drive => drive.Logs.Pages.LastOrDefault(page => page.Id.IsErrorCounters) is { ClearsWhenRead: false },
            OnCommand = call => call.IsReset && call.Request.Pcr
                ? call.Sparing(change => change.Page == call.Logs.Pages.LastOrDefault(page => page.Id.IsErrorCounters))
                : null,
        },
        new("reset.skips-counter", "PCR=1 misses the count of uncorrected read errors", Pcr)
        {
            Needs = drive => drive.Has(0x02),
            OnCommand = call => call.IsReset && call.Request.Pcr
                ? call.Sparing(change => change.IsOn(0x03) && change.Parameter.Code == 0x0006)
                : null,
        },
        Fault.OfQuirk(
            "reset.skips-vendor-counters",
            "A reset misses the vendor's error counters",
            ["DDS-1", "DDS-9"],
            Quirk.ResetVendorCounters,
            ResetReach.Kept)
            .Where(drive => drive.Has(0x03, 0x8007)),
        new("reset.keeps-top-byte", "A reset leaves the top byte of counter 0005h of page 03h", [.. Pcr, .. Defaults])
        {
            Needs = drive => drive.WritesCounts && drive.HasKnownDefaults && drive.Has(0x03, 0x0005),
            OnCommand = call => call.ClearsCounts
                ? call.Revise(change => change.Parameter.Value = change.IsOn(0x03) && change.Parameter.Code == 0x0005
                    ? [change.Before.Value[0], .. change.Parameter.Value[1..]]
                    : change.Parameter.Value)
                : null,
        },
        new("reset.low-bytes-only", "A reset clears only the low four bytes of a wide counter", [.. Pcr, .. Defaults])
        {
            Needs = drive => drive.HasWideCounter && drive.HasKnownDefaults
                && drive.Logs.Find(PageId.ReadErrors)!.Counters
                    .Any(counter => counter.Code < Parameter.FirstVendorCode && counter.Number > uint.MaxValue),
            OnCommand = call => call.ClearsCounts
                ? call.Revise(change => change.Parameter.Value = change.IsErrorCounter && change.Parameter.Length > 4
                ? [.. change.Before.Value[..^4], .. change.Parameter.Value[^4..]]
                : change.Parameter.Value) : null,
        },
        new("reset.to-one", "A reset leaves 1 in a counter", [.. Pcr, .. Defaults])
        {
            Needs = drive => drive.HasKnownDefaults && drive.Has(0x02, 0x0004),
            OnCommand = call => call.ClearsCounts ? call.Then(() => call.Logs.Find(PageId.WriteErrors)?.Find(0x0004)?.Number += 1) : null,
        },
        Fault.OfQuirk(
            "reset.defaults-not-zero",
            "The defaults are not 0",
            ["Z10-1", "Z10-2", "LZX-9", "DDS-1", "FUJ-4", "S4-2"],
            Quirk.CountersDefault,
            CounterDefault.NonZero),
        new("reset.loads-saved-values", "PCR=1 loads the saved counts, not the defaults", Pcr)
        {
            Needs = drive => drive.SavesCounters,
            OnCommand = call => call.ClearsCounts && call.Request.Pcr
                ? call.Revise(change => change.Parameter.Value = change.IsErrorCounter ? change.SavedBefore.Value : change.Parameter.Value)
                : null,
        },
        new("reset.keeps-thresholds", "PCR=1 leaves the thresholds", ["STD-23", "DDS-1", "S4-2"])
        {
            Needs = drive => drive.WritesThresholds && drive.Forbids(Quirk.SelectPcr1Pc01, ResetEffect.Counts),
            OnCommand = call => call.IsReset && call.Request.Pcr
                ? call.Revise(change => SetThreshold(change.Parameter, change.Before.Threshold))
                : null,
        },
        new("reset.keeps-vendor-thresholds", "No LOG SELECT restores the thresholds of the vendor's counters", ["DDS-1", "DDS-8"])
        {
            OnCommand = call => call.IsReset
                ? call.Revise(change => SetThreshold(
                    change.Parameter,
                    change.Parameter.Code >= Parameter.FirstVendorCode ? change.Before.Threshold : change.Parameter.Current.Threshold))
                : null,
        },
        new("reset.zeroes-thresholds", "PCR=1 zeroes the thresholds instead of restoring them", ["STD-23", "DDS-1", "S4-2"])
        {
            Needs = drive => drive.WritesThresholds && drive.Forbids(Quirk.SelectPcr1Pc01, ResetEffect.Counts),
            OnCommand = call => call.IsReset && call.Request.Pcr
                ? call.Revise(change => SetThreshold(change.Parameter, new byte[change.Parameter.Length]))
                : null,
        },
        Fault.OfQuirk(
            "reset.keeps-application-data", "PCR=1 leaves page 0Fh", ["STD-23"],
            Quirk.ResetLists, ListReset.Kept, PageId.ApplicationClient),
        Fault.OfQuirk(
            "reset.keeps-accounting-date", "PCR=1 leaves the accounting date", ["STD-23"], Quirk.ResetLists, ListReset.Kept,
            PageId.StartStop) with
        {
            OnlyWarns = true,
            Needs = drive => drive.Writes(0x0E) && drive.Profile.States(Quirk.ResetLists, ListReset.Restored, PageId.StartStop),
        },
        Fault.OfQuirk(
            "reset.keeps-warning", "PCR=1 leaves the failure warning",
            ["FUJ-5", "STD-23"],
            Quirk.ResetWarning, ResetReach.Kept, new PageId(0x2F)),
        Fault.OfQuirk("reset.clears-usage-page", "PCR=1 clears page 30h", ["DDS-2"], Quirk.ResetPage, ResetReach.Cleared, new PageId(0x30)),
        Fault.OfQuirk(
            "reset.clears-part-of-capacity-page",
            "PCR=1 clears some counters of page 31h",
            ["DDS-2"],
            Quirk.ResetPage,
            ResetReach.Partly,
            new PageId(0x31)),
        Fault.OfQuirk(
            "reset.misses-sequential-access-page", "PCR=1 leaves page 0Ch", ["S4-2"],
            Quirk.ResetPage, ResetReach.Kept, new PageId(0x0C)),
        Fault.OfQuirk(
            "reset.misses-compression-page", "PCR=1 clears only part of page 32h", ["VS80-2", "LTO-4"], Quirk.ResetPage, ResetReach.Partly,
            new PageId(0x32)),
        Fault.OfQuirk("reset.keeps-self-tests", "PCR=1 leaves page 10h", ["STD-23"], Quirk.ResetLists, ListReset.Kept, new PageId(0x10)),
        new("reset.fills-application-page", "PCR=1 sets page 0Fh to all ones", ["FUJ-4"])
        {
            Needs = drive => drive.Writes(0x0F),
            OnCommand = call => call.ClearsCounts && call.Request.Pcr
                ? call.Revise(change =>
                    change.Parameter.Value = change.IsOn(0x0F) ? Parameter.AllOnes(change.Parameter.Length) : change.Parameter.Value)
                : null,
        },
        new("reset.wipes-temperature", "PCR=1 zeroes the reference temperature", ["STD-40"])
        {
            Needs = drive => drive.Has(0x0D, 0x0001),
            OnCommand = call => call.ClearsCounts && call.Request.Pcr
                ? call.Then(() => call.Logs.Find(new PageId(0x0D))?.Find(0x0001)?.Number = 0)
                : null,
        },
        new("reset.wipes-manufacture-date", "PCR=1 zeroes the date of manufacture", ["STD-40"])
        {
            Needs = drive => drive.Has(0x0E, 0x0001) && drive.Profile.Emulator.Version >= 6,
            OnCommand = call => call.ClearsCounts && call.Request.Pcr
                ? call.Then(() => call.Logs.Find(PageId.StartStop)?.Find(0x0001)?.Number = 0)
                : null,
        },
        Fault.OfQuirk("defaults.does-nothing", "PC=11b with PCR=0 does nothing", Defaults, Quirk.SelectPcr0Pc11, ResetEffect.Nothing),
        new("defaults.skips-counter", "PC=11b with PCR=0 misses one write error counter", Defaults)
        {
            Needs = drive => drive.MustClear(pcr: false, PageControl.DefaultCumulative)
                && drive.Has(0x02),
            OnCommand = call => call.ClearsCounts && !call.Request.Pcr
                ? call.Sparing(change => change.IsOn(0x02) && change.Parameter.Code == 0x0003)
                : null,
        },
        Fault.OfQuirk(
            "defaults.resets-thresholds", "PC=11b with PCR=0 also restores the thresholds", ["STD-22", "DDS-9"], Quirk.SelectPcr0Pc11,
            ResetEffect.Both)
            .Where(drive => drive.WritesThresholds),
        Fault.OfQuirk(
            "defaults.clears-counts", "PC=11b with PCR=0 clears a drive that needs PCR", ["FUJ-7", "T10K-2"], Quirk.SelectPcr0Pc11,
            ResetEffect.Counts),
        Fault.OfQuirk("thresholds.not-restored", "PC=10b does nothing", ["STD-21", "DDS-8"], Quirk.SelectPcr0Pc10, ResetEffect.Nothing)
            .Where(drive => drive.WritesThresholds),
        new("thresholds.one-page-not-restored", "PC=10b restores the thresholds of every page but 02h", ["STD-21", "DDS-8"])
        {
            Needs = drive => drive.WritesThresholds && drive.Forbids(Quirk.SelectPcr0Pc10, ResetEffect.Nothing)
                && drive.Has(0x02),
            OnCommand = call => call.IsReset && call.Request is { Pcr: false, Pc: PageControl.DefaultThresholds }
                ? call.Sparing(change => change.IsOn(0x02))
                : null,
        },
        Fault.OfQuirk(
            "thresholds.clears-counts", "PC=10b also clears the counts",
            ["STD-21", "Z10-3", "LZX-9", "DDS-8", "SNY-6", "FUJ-7", "HGST-1", "T10K-2"], Quirk.SelectPcr0Pc10, ResetEffect.Both),
        Fault.OfQuirk(
            "no-op.clears-counts", "PC=01b with PCR=0 clears the counts",
            ["STD-20", "Z10-3", "LZX-9", "DDS-3", "FUJ-7", "HGST-1", "T10K-2"], Quirk.SelectPcr0Pc01, ResetEffect.Counts),
        Fault.OfQuirk(
            "no-op.restores-thresholds", "PC=00b with PCR=0 restores the thresholds", ["STD-20", "DDS-3"], Quirk.SelectPcr0Pc00,
            ResetEffect.Thresholds)
            .Where(drive => drive.WritesThresholds),
        new(
            "no-op.taken-for-reset",
            "PCR=0 with no list is taken for PCR=1",
            ["STD-20", "STD-21", "Z10-3", "DDS-3", "SNY-6", "FUJ-7", "HGST-1", "T10K-2"])
        {
            Needs = drive => drive.MustClearOnPcr(),
            OnCommand = call => call.IsReset ? call.WithPcr(true).Next() : null,
        },
        new(
            "defaults.skips-other-pages",
            "PC=11b clears only the error counter pages, though PC=01b with PCR=1 clears more",
            ["STD-22", "STD-23", "SNY-7", "FUJ-4", "LTO-4", "S4-2", "VS80-2"])
        {
            Needs = drive => drive.Logs.Pages.Any(page =>
                    !page.Id.IsErrorCounters && !page.ClearsWhenRead && page.Counters.Any(counter => !counter.SurvivesReset))
                && drive.MustClear(pcr: true, PageControl.DefaultCumulative),
            OnCommand = call => call.IsReset && call.Request.Pc == PageControl.DefaultCumulative
                ? call.Sparing(change => change.Parameter.IsCounter && !change.IsErrorCounter)
                : null,
        },
        new(
            "no-op.clears-one-counter",
            "PC=01b with PCR=0 clears one counter",
            ["STD-20", "Z10-3", "LZX-9", "DDS-3", "FUJ-7", "HGST-1", "T10K-2"])
        {
            Needs = drive =>
                drive.Does(Quirk.SelectPcr0Pc01, ResetEffect.Nothing) && drive.Forbids(Quirk.SelectPcr0Pc01, ResetEffect.Counts)
                && drive.Has(0x02),
            OnCommand = call => call.IsReset && call.Request is { Pcr: false, Pc: PageControl.Cumulative }
                ? call.Then(() => call.Logs.Find(PageId.WriteErrors)?.Find(0x0006)?.Number = 0)
                : null,
        },
        new("no-op.clears-warning", "PCR=0 clears the failure warning", ["FUJ-7"])
        {
            Needs = drive => drive.Has(0x2F),
            OnCommand = call => call.IsReset ? call.Then(() => call.Logs.Find(new PageId(0x2F))?.Parameters[0].Reset(Views.Both)) : null,
        },
    ];

    private static void SetThreshold(Parameter parameter, byte[] threshold) =>
        parameter.Current = parameter.Current with { Threshold = threshold };
}
