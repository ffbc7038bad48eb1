using ScsiConform.Scsi;
using ScsiConform.Text;
using ScsiConform.Transcripts;

namespace ScsiConform.Transports;

/// <summary>Everything that a transport told the harness in one run.</summary>
internal sealed record Recording(RecordingHeader Header, IReadOnlyList<RecordedStep> Steps)
{
    public const int Format = 1;

    public int Initiators { get; init; } = 1;

    public DeviceControls Controls { get; init; }

    /// <summary>Why the transport could not deliver a CDB, by the CDB in hex.</summary>
    public IReadOnlyDictionary<string, string> Undeliverable { get; init; } = new Dictionary<string, string>();
}

/// <summary>A command or a control, and how it ended.</summary>
/// <param name="Command">Null for a control.</param>
/// <param name="Control">None for a command.</param>
internal sealed record RecordedStep(ScsiCommand? Command, DeviceControls Control = DeviceControls.None)
{
    public ScsiReply? Reply { get; init; }

    /// <summary>How the transport failed, if it did.</summary>
    public string? Error { get; init; }

    /// <summary>Its line in the file that it was read from.</summary>
    public int Line { get; init; }

    public Exchange? Exchange => Command is null ? null : new Exchange(Command, Reply) { Error = Error };

    /// <summary>True if both ask the same of the device. The timeout is not part of that.</summary>
    public bool AsksSameAs(RecordedStep other) => Command is { } mine && other.Command is { } theirs
        ? mine.Cdb.Span.SequenceEqual(theirs.Cdb.Span)
            && mine.DataOut.Span.SequenceEqual(theirs.DataOut.Span)
            && (mine.DataInLength, mine.Initiator) == (theirs.DataInLength, theirs.Initiator)
        : Control == other.Control;

    public string Describe() => Command is null
        ? $"the control {Keyword.Of(Control)}"
        : $"{Hex.Format(Command.Cdb.Span)} ({Cdb.Describe(Command.Cdb.Span)}{(Command.Initiator > 0 ? $", initiator {Command.Initiator}" : "")})";
}
