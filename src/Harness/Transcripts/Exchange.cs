using ScsiConform.Scsi;

namespace ScsiConform.Transcripts;

/// <summary>A command and what came back.</summary>
/// <param name="Command">The command as sent.</param>
/// <param name="Reply">The reply, or null if the transport failed.</param>
internal sealed record Exchange(ScsiCommand Command, ScsiReply? Reply)
{
    /// <summary>Why there is no reply.</summary>
    public string? Error { get; init; }

    public TimeSpan Duration { get; init; }

    public ReadOnlyMemory<byte> Data => Reply?.DataIn ?? default;

    public Sense? Sense => Reply is { Status: ScsiStatus.CheckCondition } ? Sense.Parse(Reply.Sense.Span) : null;

    /// <summary>True if the command ran to its end, though the device may have used the status to report something else.</summary>
    public bool Completed => Reply?.Status == ScsiStatus.Good
        || Sense is { IsDeferred: false, Code: { Key: SenseKey.RecoveredError } or { IsAside: true } };

    /// <summary>For example "GOOD, 16 bytes" or "CHECK CONDITION  5/24/00 INVALID FIELD IN CDB".</summary>
    public string Outcome => Reply switch
    {
        null => Error ?? "no reply",
        { Status: ScsiStatus.CheckCondition } => $"CHECK CONDITION  {Sense?.Code.Describe() ?? "with no usable sense data"}",
        _ when Command.DataInLength > 0 || Data.Length > 0 => $"{Reply.Status.Name()}, {Data.Length} bytes",
        _ => Reply.Status.Name(),
    };
}
