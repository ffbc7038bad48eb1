using ScsiConform.Scsi;
using ScsiConform.Transcripts;

namespace ScsiConform.Execution;

/// <summary>
/// A device reports a deferred error, a predicted failure or a unit attention once, to whichever command comes next.
/// This tells the user of each that the run received and did not cause on purpose, since no other program will see it.
/// </summary>
internal sealed class TakenReports(NoticeList notices)
{
    private readonly Dictionary<string, int> counts = [];

    // The initiators that have yet to hear of a reset that the run made.
    private readonly HashSet<int> beingReset = [];
    private bool hasSelectedLogs;
    private bool hasSelectedModes;
    private bool hasRaisedWarning;

    public void Note(DeviceControls control, int initiators)
    {
        hasRaisedWarning |= control == DeviceControls.RaiseWarning;
        beingReset.UnionWith(Enumerable.Range(0, control is DeviceControls.PowerCycle or DeviceControls.LogicalUnitReset ? initiators : 0));
    }

    public void Note(Exchange exchange)
    {
        var (opcode, initiator) = ((Opcode)exchange.Command.Cdb.Span[0], exchange.Command.Initiator);
        var sense = exchange.Sense ?? (opcode == Opcode.RequestSense ? Sense.Parse(exchange.Data.Span) : null);
        if (sense is not null && KindOf(sense) is { } kind && (sense.IsDeferred || !IsOwn(sense.Code, initiator)))
        {
            var what = $"{kind}, {sense.Code.Describe()}";
            var count = counts[what] = counts.GetValueOrDefault(what) + 1;
            notices.Add($"the drive reported {what}{(count > 1 ? $" ({count} times)" : "")}; other programs may not get this report", what);
        }

        hasSelectedLogs |= opcode == Opcode.LogSelect;
        hasSelectedModes |= opcode is Opcode.ModeSelect6 or Opcode.ModeSelect10;

        // These three commands leave a unit attention waiting.
        if (exchange.Completed && opcode is not (Opcode.Inquiry or Opcode.RequestSense or Opcode.ReportLuns))
        {
            beingReset.Remove(initiator);
        }
    }

    private static string? KindOf(Sense sense) => sense switch
    {
        { Code.Key: SenseKey.IllegalRequest } => null,
        { IsDeferred: true } => "a deferred error of an earlier command",
        { Code.Asc: 0x5D } => "a failure prediction",
        { Code.Key: SenseKey.UnitAttention } => "a unit attention",
        { Code: { Asc: 0x0B or 0x5B } or { Asc: 0x00, Ascq: 0x17 } } => "a warning",
        _ => null,
    };

    private bool IsOwn(SenseCode code, int initiator) => (code.Asc, code.Ascq) switch
    {
        (0x5D, 0xFF) => hasSelectedModes,
        (0x5D or 0x0B, _) => hasRaisedWarning,
        _ when code.Key == SenseKey.UnitAttention && beingReset.Contains(initiator) => true,
        (0x5B, _) or (0x2A, 0x02) => hasSelectedLogs,
        (0x2A, 0x01) => hasSelectedModes,
        (0x2A, 0x00) => hasSelectedLogs || hasSelectedModes,
        _ => false,
    };
}
