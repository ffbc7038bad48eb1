using ScsiConform.Scsi;
using ScsiConform.Specs;

namespace ScsiConform.Transports.Emulator;

/// <summary>Resets and saves that reach other pages than the catalogue says.</summary>
internal static class ReachFaults
{
    public static IEnumerable<Fault> All =>
    [
        Sparing("reset.spares-self-tests", "A reset leaves the self-test results", 0x10)
            .Where(drive => drive.Forbids(Quirk.ResetLists, ListReset.Kept, new PageId(0x10))),
        Sparing("reset.spares-statistics", "A reset leaves the statistics of page 19h", 0x19).Where(DefinitionFaults.IsSpc4),
        Sparing("reset.spares-scan-results", "A reset leaves the background scan results", 0x15).Where(drive => drive.Has(0x15, 0x0001))
            with { OnlyWarns = true },
        Wiping("reset.wipes-transitions", "A reset clears the counts of power condition transitions", 0x1A).Where(DefinitionFaults.IsSpc4),
        Wiping("reset.wipes-endurance", "A reset clears the used endurance", 0x11)
            .Where(drive => drive.Has(0x11, 0x0001) && !drive.Has(0x11, 0x0000))
            with { OnlyWarns = true },
        new("save.skips-statistics", "SP=1 does not save page 19h", ["STD-24"])
        {
            Needs = drive => drive.Logs.Find(new PageId(0x19))?.Counters.Any(counter => counter.IsSavable) ?? false,
            OnCommand = call => call.NotSaving(change => change.Page.Id.Code == 0x19),
        },
    ];

    private static Fault Sparing(string id, string description, byte page) => new(id, description, ["STD-23"])
    {
        Needs = drive => drive.Has(page) && drive.MustClear(pcr: true, PageControl.DefaultCumulative),
        OnCommand = call => call.IsReset ? call.Sparing(change => change.Page.Id.Code == page) : null,
    };

    private static Fault Wiping(string id, string description, byte page) => new(id, description, ["STD-40"])
    {
        Needs = drive => drive.Has(page),
        OnCommand = call => call.IsReset && call.Request.Pcr
            ? call.Then(() => call.Logs.Find(new PageId(page))?.Parameters.ForEach(parameter => parameter.Number = 0))
            : null,
    };
}
