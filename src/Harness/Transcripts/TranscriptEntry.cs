using ScsiConform.Scsi;

namespace ScsiConform.Transcripts;

/// <summary>A command with its reply, or else a fixture that was worked.</summary>
internal readonly record struct TranscriptEntry(Exchange? Exchange, DeviceControls Control)
{
    public LogCdb? LogCdb => Exchange?.LogCdb;

    /// <summary>True for a fixture, and for any command that is not known to leave the counters alone.</summary>
    public bool MayRaiseCounts => Exchange is null
        || (Opcode)Exchange.Command.Cdb.Span[0] is not (Opcode.LogSense or Opcode.Inquiry or Opcode.TestUnitReady or Opcode.RequestSense
            or Opcode.ReadCapacity10 or Opcode.ModeSense6 or Opcode.ModeSense10 or Opcode.ReportLuns);

    /// <summary>
    /// True for LOG SELECT, a save, a power cycle or reset, and for a sign that one may have happened unasked: a command that
    /// got no reply, or a unit attention for a reset or for another host's change.
    /// </summary>
    public bool MayLowerCounts => Exchange is null
        ? Control is DeviceControls.PowerCycle or DeviceControls.LogicalUnitReset
        : LogCdb is { Opcode: Opcode.LogSelect } or { Save: true }
            || Exchange.Reply is null
            || Exchange.Sense?.Code is { Key: SenseKey.UnitAttention } and ({ Asc: 0x29 } or { Asc: 0x2A, Ascq: 0x02 });

    /// <summary>True if both are the same fixture, or the same command with the same kind of ending.</summary>
    public bool IsLike(TranscriptEntry other) => Exchange is { } mine && other.Exchange is { } theirs
        ? mine.Command.Cdb.Span.SequenceEqual(theirs.Command.Cdb.Span)
            && mine.Command.DataOut.Span.SequenceEqual(theirs.Command.DataOut.Span)
            && mine.Completed == theirs.Completed
            && (mine.Sense?.Code.Key == SenseKey.UnitAttention) == (theirs.Sense?.Code.Key == SenseKey.UnitAttention)
        : Exchange is null && Control == other.Control;
}
