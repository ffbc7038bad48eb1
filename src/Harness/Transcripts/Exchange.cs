using ScsiConform.Scsi;
using ScsiConform.Text;

namespace ScsiConform.Transcripts;

/// <summary>A command and what came back.</summary>
internal sealed class Exchange
{
    /// <param name="command">The command as sent.</param>
    /// <param name="reply">The reply, or null if the transport failed.</param>
    public Exchange(ScsiCommand command, ScsiReply? reply)
    {
        (Command, Reply, LogCdb) = (command, reply, Scsi.LogCdb.Parse(command.Cdb.Span));
        Sense = reply is { Status: ScsiStatus.CheckCondition } ? Sense.Parse(reply.Sense.Span) : null;
        Completed = reply?.Status == ScsiStatus.Good
            || Sense is { IsDeferred: false, Code: { Key: SenseKey.RecoveredError } or { IsAside: true } };
    }

    public ScsiCommand Command { get; }

    public ScsiReply? Reply { get; }

    /// <summary>Null for a command other than LOG SELECT and LOG SENSE.</summary>
    public LogCdb? LogCdb { get; }

    public Sense? Sense { get; }

    /// <summary>True if the command ran to its end, though the device may have used the status to report something else.</summary>
    public bool Completed { get; }

    /// <summary>Why there is no reply.</summary>
    public string? Error { get; init; }

    public TimeSpan Duration { get; init; }

    public ReadOnlyMemory<byte> Data => Reply?.DataIn ?? default;

    /// <summary>How many bytes the device sent. iSCSI counts those that did not fit the buffer too.</summary>
    public int BytesSent => Data.Length + (Reply?.Overflow ?? 0);

    /// <summary>For example "GOOD, 16 bytes" or "CHECK CONDITION  5/24/00 INVALID FIELD IN CDB".</summary>
    public string Outcome => Reply switch
    {
        null => Error ?? "no reply",
        { Status: ScsiStatus.CheckCondition } => $"CHECK CONDITION  {Sense?.Code.Describe() ?? "with no usable sense data"}",
        _ when Command.DataInLength > 0 || Data.Length > 0 => $"{Reply.Status.Name()}, {Data.Length.Counted("byte")}",
        _ => Reply.Status.Name(),
    };
}
