using ScsiConform.Scsi;
using ScsiConform.Text;
using ScsiConform.Transcripts;

namespace ScsiConform.Transports;

/// <summary>Everything that a transport told the harness in one run.</summary>
internal sealed record Recording(RecordingHeader Header, IReadOnlyList<RecordedStep> Steps)
{
    public const int Format = 2;

    public int Initiators { get; init; } = 1;

    public DeviceControls Controls { get; init; }

    public bool HasExactLengths { get; init; }

    /// <summary>Each case, with the index of the step that was next when it began. Format 1 has none.</summary>
    public IReadOnlyList<(string Id, int Start)> Cases { get; init; } = [];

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

    public bool IsTimeout { get; init; }

    public Exchange? Exchange => Command is null ? null : new Exchange(Command, Reply) { Error = Error };

    /// <summary>True for READ(6), (10), (12) and (16), whose data is the user's.</summary>
    public bool IsRead => Command is { Cdb.Span: [0x08 or 0x28 or 0xA8 or 0x88, ..] };

    /// <summary>True for what is sent only to make the counters rise.</summary>
    public bool IsExercise => IsRead || Control == DeviceControls.Exercise;

    public string Describe() => Command is null
        ? $"the control {Keyword.Of(Control)}"
        : $"{Cdb.Describe(Command.Cdb.Span)}{(Command.Initiator > 0 ? $" from initiator {Command.Initiator}" : "")}";
}
