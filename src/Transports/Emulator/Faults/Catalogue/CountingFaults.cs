using ScsiConform.Scsi;

namespace ScsiConform.Transports.Emulator;

/// <summary>Faults in DU, in threshold comparison and at a counter's maximum.</summary>
internal static class CountingFaults
{
    public static IEnumerable<Fault> All =>
    [
        new("du.not-stored", "DU in a list is dropped", ["STD-36"])
        {
            Needs = WritesCounter,
            OnCommand = call => call.IsList ? Dropping(call, ParameterControl.Du) : null,
        },
        new("du.keeps-counting", "A counter with DU=1 goes on counting", ["STD-36"])
        {
            Needs = WritesCounter,
            OnControl = AfterExercise((_, change) => change.Parameter.Number += WasStopped(change) && !change.Parameter.IsFull ? 1 : 0),
        },
        new("du.blocks-reset", "A counter with DU=1 cannot be reset", ["STD-36"])
        {
            Needs = WritesCounter,
            OnCommand = call => call.IsReset ? call.Sparing(WasStopped) : null,
        },
        new("maximum.stays-stopped", "A counter that was full does not count after a reset", ["STD-38"])
        {
            Needs = WritesCounter,
            OnCommand = call => call.IsReset
                ? call.Revise(change => change.Parameter.Current = WasStopped(change)
                    ? change.Before with { Value = change.Parameter.Value }
                    : change.Parameter.Current)
                : null,
        },
        new("du.blocks-list", "A counter with DU=1 cannot be written", ["STD-36"])
        {
            Needs = WritesCounter,
            OnCommand = call => call.IsList ? call.Sparing(WasStopped) : null,
        },
        new("threshold.never-met", "A met threshold raises nothing", ["STD-37"])
        {
            Needs = Compares,
            OnControl = AfterExercise((drive, _) => drive.Attentions.Withdraw(Attentions.ThresholdMet)),
        },
        new("threshold.one-initiator", "Only the first initiator hears of a met threshold", ["STD-37"])
        {
            Needs = Compares,
            OnControl = AfterExercise((drive, _) => drive.Attentions.Withdraw(Attentions.ThresholdMet, except: 0)),
        },
        new("threshold.etc-ignored", "Thresholds are compared with ETC=0 too", ["STD-37"])
        {
            Needs = Compares,
            OnControl = AlsoMet((drive, counter) =>
                drive.Mode.ReportsLogExceptions && counter.Value.AsSpan().SequenceCompareTo(counter.Current.Threshold) > 0),
        },
        new("threshold.tmc-ignored", "Every update meets the threshold, whatever TMC is", ["STD-37"])
        {
            Needs = Compares,
            OnControl = AlsoMet((drive, counter) => drive.Mode.ReportsLogExceptions && counter.Control.HasFlag(ParameterControl.Etc)),
        },
        new("threshold.greater-or-equal", "TMC=11b is met by a count that equals the threshold", ["STD-37"])
        {
            Needs = drive => Compares(drive) && WritesCounter(drive),
            OnControl = AlsoMet((drive, counter) =>
                drive.Mode.ReportsLogExceptions
                    && counter.Control.HasFlag(ParameterControl.Etc | ParameterControl.Tmc)
                    && counter.Value.AsSpan().SequenceEqual(counter.Current.Threshold)),
        },
        new("threshold.rlec-ignored", "A met threshold is reported with RLEC=0", ["STD-37"])
        {
            OnlyWarns = true,
            Needs = Compares,
            OnControl = AlsoMet((_, counter) => counter.MeetsThreshold),
        },
        new("threshold.tmc-low-bit-lost", "TMC=11b is stored as 10b, and 01b as 00b", ["STD-37"])
        {
            Needs = Compares,
            OnCommand = call => call.IsList ? Dropping(call, (ParameterControl)0x04) : null,
        },
        new("maximum.wraps", "A bounded counter wraps", ["STD-38"])
        {
            Needs = WritesCounter,
            OnControl = AfterExercise((_, change) =>
                change.Parameter.Current = BecameFull(change) ? change.Parameter.Default : change.Parameter.Current),
        },
        new("maximum.du-not-set", "A full counter does not set DU", ["STD-38"])
        {
            Needs = WritesCounter,
            OnControl = AfterExercise((_, change) =>
                change.Parameter.Control &= BecameFull(change) ? ~ParameterControl.Du : ~ParameterControl.None),
        },
        new("maximum.not-reported", "A full counter is not reported with RLEC=1", ["STD-38"])
        {
            OnlyWarns = true,
            Needs = WritesCounter,
            OnControl = AfterExercise((drive, _) => drive.PendingException = null),
        },
        new("maximum.rlec-ignored", "A full counter is reported with RLEC=0", ["STD-38"])
        {
            Needs = WritesCounter,
            OnControl = AfterExercise((drive, change) =>
                drive.PendingException = BecameFull(change) ? Drive.CounterAtMaximum : drive.PendingException),
        },
    ];

    private static bool WritesCounter(FaultPreconditions drive) => drive.WritesCounter;

    private static bool Compares(FaultPreconditions drive) => drive.WritesThresholds;

    private static bool WasStopped(ParameterSnapshot change) =>
        change.Parameter.IsCounter && change.Before.Control.HasFlag(ParameterControl.Du);

    private static bool BecameFull(ParameterSnapshot change) =>
        change.Parameter is { IsCounter: true, IsFull: true } && !WasStopped(change);

    private static Answer Dropping(InterceptedCommand call, ParameterControl bits) =>
        call.EditListParameters(page => page.Parameters.Select(sent => sent with { Control = sent.Control & ~bits }));

    public static Action<Drive, DeviceControls, Action> AfterExercise(Action<Drive, ParameterSnapshot> revise) => (drive, control, apply) =>
    {
        var before = ParameterSnapshot.Snapshot(control == DeviceControls.Exercise ? drive.Pages : []);
        apply();
        before.ForEach(change => revise(drive, change));
    };

    private static Action<Drive, DeviceControls, Action> AlsoMet(Func<Drive, Parameter, bool> met) => AfterExercise((drive, change) =>
    {
        if (change.ValueChanged && met(drive, change.Parameter))
        {
            drive.Attentions.Raise(Attentions.ThresholdMet);
        }
    });
}
