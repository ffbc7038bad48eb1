using ScsiConform.Scsi;
using ScsiConform.Specs;

namespace ScsiConform.Transports.Emulator;

/// <summary>
/// Faults where the log commands meet the rest of the logical unit: its reset, its reservation, and what it says it supports.
/// </summary>
internal static class LogicalUnitFaults
{
    public static IEnumerable<Fault> All =>
    [
        new("unit-reset.keeps-counts", "A logical unit reset leaves the counts as they are", ["N-4"])
        {
            Needs = drive =>
                drive.Logs.Find(PageId.ReadErrors)?.Counters.Any(counter => counter.Control.HasFlag(ParameterControl.Tsd)) ?? false,
            OnControl = AfterUnitReset(change => change.Before),
        },
        new("unit-reset.loses-saved", "A logical unit reset brings back the defaults, whatever was saved", ["N-4"])
        {
            Needs = drive =>
                drive.SavesCounters && drive.Does(Quirk.SelectSave, SaveAnswer.Saves) && drive.Does(Quirk.SelectCommand, Presence.Present),
            OnControl = AfterUnitReset(change => change.Parameter.Default),
        },
        new("save.list-of-defaults", "A list with PC=11b and SP=1 saves the counts", ["N-13"])
        {
            Needs = drive => drive.SavesCounters && drive.Profile.PolicyFor(Quirk.ListDefaultCounts).Leading is null,
            OnProfile = profile => profile.Assuming(Quirk.ListDefaultCounts, ListAnswer.Accepted),
            OnCommand = call => call is { IsList: true, Request: { Sp: true, AsksForDefaults: true } } ? call.Then(call.SaveAll) : null,
        },
        new("reservation.blocks-log-sense", "LOG SENSE conflicts with another initiator's reservation", ["N-6"])
        {
            OnCommand = call => call.IsSense && call.Drive.Reservation.Excludes(call.Request.Initiator) ? Answer.Conflict : null,
        },
        new("reservation.ignored", "LOG SELECT goes through another initiator's reservation", ["N-6"])
        {
            Needs = drive => drive.Does(Quirk.SelectCommand, Presence.Present),
            OnCommand = call => call.IsSelect && call.Drive.Reservation.Excludes(call.Request.Initiator)
                ? new LogSelectCommand(call.Drive, call.Request).Run()
                : null,
        },
        new("opcodes.log-sense-unreported", "REPORT SUPPORTED OPERATION CODES denies LOG SENSE", ["STD-41"])
        {
            OnCommand = call => Asks(call, Opcode.LogSense) ? new Answer(new byte[] { 0, 0x01, 0, 0 }) : null,
        },
        new("opcodes.log-select-reported", "REPORT SUPPORTED OPERATION CODES reports a LOG SELECT that gives 5/20/00", ["STD-41"])
        {
            OnCommand = call => call.IsSelect ? Answer.UnknownCommand : null,
            Needs = drive => drive.Does(Quirk.SelectCommand, Presence.Present) && !drive.Forbids(Quirk.SelectCommand, Presence.Absent),
        },
        new("log-unit.no-log-select", "The TARGET LOG PAGES well known logical unit has no LOG SELECT", ["N-20"])
        {
            Needs = drive => drive.Profile.Emulator.DeviceType == 0x1E,
            OnProfile = profile => profile.Assuming(Quirk.SelectCommand, Presence.Absent),
        },
        new("allocation.page-too-long", "Page 0Fh grows past what an allocation length can ask for, and is sent all the same", ["N-5"])
        {
            Needs = drive => drive.Has(0x0F),
            OnCommand = call => call.Reads(0x0F) && call.Request.Pointer == 0 ? call.EditBody(Overlong) : null,
        },
    ];

    private static bool Asks(InterceptedCommand call, Opcode about) =>
        call.Request.Opcode == Drive.MaintenanceIn && (Opcode)call.Request[3] == about;

    // 255 parameters of 256 bytes and one of 252 make a page length of FFFCh.
    private static IEnumerable<byte> Overlong(byte[] body) => body.Length < 256
        ? body
        : body.Concat(Enumerable.Range(body.Length / 256, 256 - (body.Length / 256)).SelectMany(IEnumerable<byte> (code) =>
            [0, (byte)code, body[2], code < 255 ? (byte)252 : (byte)248, .. new byte[code < 255 ? 252 : 248]]));

    private static Action<Drive, DeviceControls, Action> AfterUnitReset(Func<ParameterSnapshot, ParameterState> state) =>
        (drive, control, apply) =>
    {
        var before = ParameterSnapshot.Snapshot(control == DeviceControls.LogicalUnitReset ? drive.Pages : []);
        apply();
        before.FindAll(change => change.Parameter.IsCounter).ForEach(change => change.Parameter.Current = state(change));
    };
}
