using ScsiConform.Scsi;

namespace ScsiConform.Transports;

/// <summary>What a step asks of the device, as far as the answer depends on it.</summary>
/// <param name="Key">The same for two steps that ask the same; -1 if the recording has no such step.</param>
/// <param name="Outline">The same for two steps that differ only in the values of a parameter list.</param>
/// <param name="Subject">What it reads: the operation code and the page code.</param>
/// <param name="Kind">How it depends on the drive's state.</param>
internal readonly record struct ReplayRequest(int Key, int Outline, int Subject, RequestKind Kind);

internal enum RequestKind
{
    /// <summary>It has the same answer in every state.</summary>
    Identity,

    Reading,

    /// <summary>A READ or the exercise control.</summary>
    Exercise,

    /// <summary>It may have changed the drive, even if it was refused: a faulty drive refuses and acts.</summary>
    Change,
}

/// <summary>Divides a recording into states of the drive. A state ends at each step that may have changed what the drive answers.</summary>
internal sealed class RecordingIndex
{
    // A list's page header and its first parameter header.
    private const int OutlineBytes = 8;

    private readonly Dictionary<string, int> keys = [];
    private readonly Dictionary<int, List<int>> answers = [];
    private readonly HashSet<int> moving = [];
    private readonly List<int> starts = [0];

    public RecordingIndex(IReadOnlyList<RecordedStep> steps)
    {
        Steps = steps;
        Requests = [.. steps.Select(step => RequestOf(step, isRecorded: true))];
        foreach (var (index, request) in Requests.Index())
        {
            if (request.Kind >= RequestKind.Exercise || HasEvent(index))
            {
                starts.Add(index + 1);
            }
            else if (!IsPassing(steps[index]))
            {
                var earlier = answers.TryGetValue(request.Key, out var list) ? list : answers[request.Key] = [];
                if (earlier is [.., var last] && last >= starts[^1] && !AreSame(steps[last].Reply!, steps[index].Reply!))
                {
                    moving.Add(request.Subject);
                }

                earlier.Add(index);
            }
        }
    }

    public IReadOnlyList<RecordedStep> Steps { get; }

    public IReadOnlyList<ReplayRequest> Requests { get; }

    /// <summary>The first step of each state.</summary>
    public IReadOnlyList<int> Starts => starts;

    public ReplayRequest RequestOf(RecordedStep step) => RequestOf(step, isRecorded: false);

    /// <summary>The first step of the state in which a step was sent, and the step that ended that state.</summary>
    public (int Start, int End) StateOf(int index)
    {
        var found = starts.BinarySearch(index);
        var state = found >= 0 ? found : ~found - 1;
        return (starts[state], state + 1 < starts.Count ? starts[state + 1] - 1 : Steps.Count);
    }

    /// <summary>True if the step got no answer, or took from the drive something that it reports only once.</summary>
    public bool HasEvent(int index) => Steps[index].Error is not null
        || Steps[index].Exchange?.Sense is { IsDeferred: true } or { Code.Key: SenseKey.UnitAttention };

    /// <summary>True for a page that was seen to change with nothing sent to change it, as on a drive in use.</summary>
    public bool Moves(ReplayRequest request) => moving.Contains(request.Subject);

    /// <summary>The answers to a reading that lie nearest before a step, and at or after it.</summary>
    public (int? Before, int? After) AnswersAround(ReplayRequest request, int index)
    {
        if (!answers.TryGetValue(request.Key, out var list))
        {
            return default;
        }

        var found = list.BinarySearch(index);
        var at = found >= 0 ? found : ~found;
        return (at > 0 ? list[at - 1] : null, at < list.Count ? list[at] : null);
    }

    // These answers hold only at the moment when they were given.
    private static bool IsPassing(RecordedStep step) => step.Reply?.Status is ScsiStatus.Busy or ScsiStatus.TaskSetFull
        || step.Exchange?.Sense?.Code is { Key: SenseKey.AbortedCommand } or { Key: SenseKey.NotReady, Asc: 0x04 }
        || step.Command is { Cdb.Span: [(byte)Opcode.RequestSense, ..] };

    private static bool AreSame(ScsiReply first, ScsiReply second) =>
        first.Status == second.Status && first.DataIn.Span.SequenceEqual(second.DataIn.Span);

    private static RequestKind KindOf(RecordedStep step) => step.IsExercise ? RequestKind.Exercise : step.Command?.Cdb.ToArray() switch
    {
        [(byte)Opcode.Inquiry or (byte)Opcode.ReadCapacity10 or (byte)Opcode.ReportLuns, ..] => RequestKind.Identity,
        [(byte)Opcode.TestUnitReady or (byte)Opcode.RequestSense or (byte)Opcode.ModeSense6 or (byte)Opcode.ModeSense10, ..] =>
            RequestKind.Reading,
        [(byte)Opcode.LogSense, var flags, ..] when (flags & 1) == 0 => RequestKind.Reading,
        _ => RequestKind.Change,
    };

    private ReplayRequest RequestOf(RecordedStep step, bool isRecorded)
    {
        // The logs count a READ wherever it reads, and its data is never recorded.
        string Text(int listBytes) => step.IsRead ? "read"
            : step.Command is not { } command ? Enum.GetName(step.Control) ?? ""
            : $"{command.Initiator} {command.DataInLength} {Convert.ToHexString(command.Cdb.Span)} "
                + Convert.ToHexString(command.DataOut.Span[..Math.Min(listBytes, command.DataOut.Length)]);
        int Key(string text) => keys.TryGetValue(text, out var key) ? key : isRecorded ? keys[text] = keys.Count : -1;

        var key = Key(Text(int.MaxValue));
        var subject = step.Command is { Cdb.Span: [var opcode, _, var page, ..] } ? (opcode << 8) | (page & PageId.HighestCode) : 0;
        return new ReplayRequest(key, step.Command?.DataOut.Length > OutlineBytes ? Key(Text(OutlineBytes)) : key, subject, KindOf(step));
    }
}
