using ScsiConform.Scsi;

namespace ScsiConform.Transports.Emulator;

/// <summary>Faults in what a threshold and its counter share, and in what stops a counter.</summary>
internal static class ControlBitFaults
{
    public static IEnumerable<Fault> All =>
    [
        new("threshold.follows-count", "Each update of a counter lowers its threshold", ["N-3", "STD-10"])
        {
            Needs = drive => drive.ReturnsThresholds && drive.Has(0x03),
            OnControl = CountingFaults.AfterExercise((_, change) => change.Parameter.Current = change.IsErrorCounter && change.ValueChanged
                ? change.Parameter.Current with { Threshold = [.. change.Parameter.Value.Select(part => (byte)~part)] }
                : change.Parameter.Current),
        },
        new("du.refused-in-list", "A list parameter is refused unless its DU bit is as LOG SENSE gave it", ["N-8"])
        {
            Needs = drive => drive.Writes(0x0F)
                && drive.Logs.Find(PageId.ApplicationClient)!.Parameters[0].Control.HasFlag(ParameterControl.Lp),
            OnCommand = call => call.IsList && Sent(call).Any(pair =>
                pair.Own.Role == Role.Writable && ((pair.Own.Control ^ pair.Sent.Control) & ParameterControl.Du) != 0)
                ? Answer.BadList(6)
                : null,
        },
        new("du.taken-from-threshold", "DU=1 in a threshold stops the counter", ["N-8"])
        {
            Needs = SetsThresholds,
            OnCommand = call => call.IsList && call.Request.Pc == PageControl.Thresholds
                ? call.Then(() => Sent(call).ForEach(pair => pair.Own.Control |= pair.Sent.Control & ParameterControl.Du))
                : null,
        },
        new("threshold.bits-not-shared", "ETC and TMC show only with PC=00b", ["N-9"])
        {
            Needs = SetsThresholds,
            OnCommand = call => call.ReadsParameters && call.Request.Pc == PageControl.Cumulative && call.Request.Page.IsErrorCounters
                ? call.EditEach(counter => counter with { Control = counter.Control & ~Parameter.Comparison })
                : null,
        },
        new("maximum.page-goes-on", "A full counter does not stop the others of its page", ["N-10"])
        {
            Needs = drive => drive.WritesCounter,
            OnControl = CountingFaults.AfterExercise((_, change) =>
                change.Parameter.Number += change is { IsErrorCounter: true, ValueChanged: false, Parameter.IsStopped: false } ? 1 : 0),
        },
    ];

    private static bool SetsThresholds(FaultPreconditions drive) => drive.WritesThresholds && drive.Has(0x03);

    private static List<(Parameter Own, WireParameter Sent)> Sent(InterceptedCommand call) =>
    [
        .. from page in call.List
           from sent in page.Parameters
           let own = call.Logs.Find(page.Id)?.Find(sent.Code)
           where own is not null
           select (own, sent),
    ];
}
