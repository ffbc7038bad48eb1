using ScsiConform.Scsi;
using ScsiConform.Specs;

namespace ScsiConform.Transports.Emulator;

/// <summary>Faults in when the TapeAlert flags are set and cleared.</summary>
internal static class TapeAlertFaults
{
    public static IEnumerable<Fault> All =>
    [
        new("tape-alert.read-keeps", "Reading page 2Eh does not clear the flags", ["T-2"])
        {
            Needs = HasFlags,
            OnCommand = call => call.Reads(0x2E) ? Keeping(call, _ => true) : null,
        },
        new("tape-alert.header-read-clears", "Reading only the header of page 2Eh clears the flags", ["LTO-5"])
        {
            Needs = HasFlags,
            OnCommand = call => call.Reads(0x2E) && call.Request.Length <= WirePage.HeaderSize ? Clearing(call) : null,
        },
        new("tape-alert.read-clears-for-all", "Reading page 2Eh clears the flags for every initiator", ["T-3"])
        {
            Needs = HasFlags,
            OnCommand = call => call.Reads(0x2E)
                ? call.Then(() => Array.Fill(call.Drive.TapeAlert.Unread, call.Drive.TapeAlert.Unread[call.Request.Initiator]))
                : null,
        },
        Fault.OfQuirk(
            "tape-alert.reset-keeps", "PCR=1 leaves the flags", ["T-4", "DDS-2"], Quirk.ResetWarning, ResetReach.Kept, PageId.TapeAlert),
        new("tape-alert.reset-for-sender", "PCR=1 clears the flags only for the initiator that sent it", ["T-4"])
        {
            Needs = HasFlags,
            OnCommand = call => call.IsReset ? Keeping(call, initiator => initiator != call.Request.Initiator) : null,
        },
        new("tape-alert.taplsd-ignored", "A read clears the flags with TAPLSD=1 too", ["T-5"])
        {
            OnlyWarns = true,
            Needs = drive => HasFlags(drive) && drive.Profile.Emulator.Version >= 5,
            OnCommand = call => call.Reads(0x2E) && call.Request.Length > WirePage.HeaderSize ? Clearing(call) : null,
        },
        new("tape-alert.pc-heeded", "Page 2Eh is all zeros for any PC but 01b", ["T-6"])
        {
            Needs = HasFlags,
            OnCommand = call => call.Reads(0x2E) && call.Request.Pc != PageControl.Cumulative
                ? call.EditEach(flag => flag with { Value = new byte[flag.Value.Length] })
                : null,
        },
        new("tape-alert.response-cleared-by-read", "Reading page 12h clears it", ["T-7"])
        {
            Needs = HasResponse,
            OnCommand = call => call.Reads(0x12) ? call.Then(() => call.Drive.TapeAlert.Active = 0) : null,
        },
        new("tape-alert.response-cleared-by-reset", "PCR=1 clears page 12h", ["T-7"])
        {
            Needs = HasResponse,
            OnCommand = call => call.ClearsCounts ? call.Then(() => call.Drive.TapeAlert.Active = 0) : null,
        },
        new("tape-alert.response-little-endian", "Page 12h has its bytes in reverse order", ["T-7"])
        {
            Needs = HasResponse,
            OnCommand = call => call.Reads(0x12)
                ? call.EditEach(flags => flags with { Value = Enumerable.Reverse(flags.Value.ToArray()).ToArray() })
                : null,
        },
        new("tape-alert.response-test-only", "Page 12h shows the test flag, and no flag that the drive raised", ["T-7"])
        {
            Needs = HasResponse,
            OnControl = (drive, control, apply) =>
            {
                var before = drive.TapeAlert.Active;
                apply();
                drive.TapeAlert.Active = control == DeviceControls.RaiseWarning ? before : drive.TapeAlert.Active;
            },
        },
        new("tape-alert.test-ignored", "The test flag number is accepted and does nothing", ["T-8"])
        {
            Needs = HasFlags,
            OnCommand = call => call.Request.Opcode is Opcode.ModeSelect6 or Opcode.ModeSelect10 ? Keeping(call, _ => true) : null,
        },
    ];

    private static bool HasFlags(FaultPreconditions drive) => drive.Has(0x2E) && drive.Profile.Emulator.DeviceType == 0x01;

    private static bool HasResponse(FaultPreconditions drive) => HasFlags(drive) && drive.Has(0x12);

    private static Answer Clearing(InterceptedCommand call) => call.Then(() => call.Drive.TapeAlert.Unread[call.Request.Initiator] = 0);

    /// <summary>Runs the command, but the flags of these initiators stay as they were.</summary>
    private static Answer Keeping(InterceptedCommand call, Func<int, bool> keeps)
    {
        var (unread, before) = (call.Drive.TapeAlert.Unread, call.Drive.TapeAlert.Unread.ToArray());
        var answer = call.Next();
        foreach (var initiator in Enumerable.Range(0, unread.Length).Where(keeps))
        {
            unread[initiator] = before[initiator];
        }

        return answer;
    }
}
