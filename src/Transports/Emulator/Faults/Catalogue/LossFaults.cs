using ScsiConform.Scsi;
using ScsiConform.Specs;

namespace ScsiConform.Transports.Emulator;

/// <summary>
/// Commands that wipe what they must keep, on a drive where no exercise refills it. Each shows only once in a run, so only the
/// first command of its kind can find it.
/// </summary>
internal static class LossFaults
{
    public static IEnumerable<Fault> All =>
    [
        Once("loss.protected-page", "PCR=1 wipes page 30h", ["DDS-2", "LTO-4"], call => call.IsReset && call.Request.Pcr, 0x30)
            .Where(drive => drive.Profile.Requires(Quirk.ResetPage, ResetReach.Kept, new PageId(0x30))
                && drive.Logs.Find(new PageId(0x30))?.Counters.Any() == true),
        Once("loss.cycle-counts", "PCR=1 wipes the counts of start-stop cycles", ["STD-40"], call =>
            call.ClearsCounts && call.Request.Pcr, 0x0E, 0x0004),
        Keeps("loss.no-op", ["STD-20", "Z10-3", "LZX-9", "DDS-3", "FUJ-7", "HGST-1", "T10K-2"], pcr: false, PageControl.Cumulative),
        Keeps("loss.default-thresholds",
            ["STD-21", "Z10-3", "DDS-8", "SNY-6", "FUJ-7", "HGST-1", "T10K-2"], pcr: false, PageControl.DefaultThresholds),
        Keeps("loss.default-counts", ["FUJ-7", "T10K-2"], pcr: false, PageControl.DefaultCumulative),
        Keeps("loss.threshold-reset", ["HP-2", "LTO-1", "HGST-1"], pcr: true, PageControl.Thresholds),
        Once(
            "loss.refused-list",
            "PCR=1 with a list is refused and wipes page 03h",
            ["STD-27", "LZX-9", "DDS-4", "SNY-3", "FUJ-6", "T10K-1"],
            call => call.IsList && call.Request.Pcr),
        Once(
            "loss.refused-save",
            "A reset with SP=1 is refused and wipes page 03h",
            ["SNY-4", "HP-1", "LTO-2", "S4-1", "T10K-1", "VS80-1"],
            call => call.IsReset && call.Request is { Pcr: true, Sp: true }),
        Once("loss.other-page", "A reset of one page also wipes page 03h", ["STD-26"], call =>
            call.IsReset && call.Request is { Pcr: true, Page.Code: not 0 })
            .Where(drive => drive.Does(Quirk.SelectPageField, PageField.Limits)),
    ];

    private static Fault Keeps(string id, string[] breaks, bool pcr, PageControl pc) =>
        Once(id, $"PCR={(pcr ? 1 : 0)} with PC={(int)pc:B2}b wipes page 03h", breaks, call =>
            call.IsReset && (call.Request.Pcr, call.Request.Pc) == (pcr, pc))
            .Where(drive => drive.Forbids(Quirk.SelectEffectOf(pcr, pc), ResetEffect.Counts)
                && drive.Forbids(Quirk.SelectEffectOf(pcr, pc), ResetEffect.Both));

    private static Fault Once(
        string id, string description, string[] breaks, Func<InterceptedCommand, bool> wipes, byte page = 0x03, int? code = null)
    {
        IEnumerable<Parameter> Lost(Drive drive) =>
            drive.Pages.Where(each => each.Id == new PageId(page)).SelectMany(each => each.Parameters).Where(each =>
                each.Code == (code ?? each.Code));
        return new Fault(id, $"{description}, which nothing refills", breaks)
        {
            Needs = drive => drive.Has(page, code),
            OnCommand = call =>
            {
                var answer = call.Next();
                Lost(call.Drive).Where(_ => wipes(call)).ToList().ForEach(parameter => parameter.Number = 0);
                return answer;
            },
            OnControl = (drive, control, apply) =>
            {
                Lost(drive).ToList().ForEach(parameter => parameter.Step = 0);
                apply();
            },
        };
    }
}
