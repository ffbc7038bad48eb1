using ScsiConform.Reports;
using ScsiConform.Scsi;
using ScsiConform.Text;
using ScsiConform.Transcripts;

namespace ScsiConform.Transports;

/// <summary>Passes everything on to another transport and keeps what it said, for <see cref="ReplayTransport"/>.</summary>
internal sealed class Recorder(IScsiTransport inner) : IScsiTransport, ICaseTracker
{
    private const string Unanswered = "the recorded run ended before an answer came";

    private readonly Lock gate = new();
    private readonly List<RecordedStep> steps = [];
    private readonly List<(string Id, int Start)> cases = [];
    private readonly Dictionary<string, string> undeliverable = [];

    public int Initiators { get; } = inner.Initiators;

    public DeviceControls Controls { get; } = inner.Controls;

    public bool HasExactLengths { get; } = inner.HasExactLengths;

    ICaseTracker? IScsiTransport.CaseTracker => inner.CaseTracker ?? this;

    /// <summary>The file for one of several targets: run.rec becomes run-1.rec, run-2.rec and so on.</summary>
    /// <param name="path">What the user gave.</param>
    /// <param name="index">The target's position, from 0.</param>
    /// <param name="count">How many targets there are.</param>
    public static string PathFor(string path, int index, int count) =>
        count == 1
            ? path
            : $"{path[..^Path.GetExtension(path).Length]}-{$"{index + 1}".PadLeft($"{count}".Length, '0')}{Path.GetExtension(path)}";

    public ScsiReply Send(ScsiCommand command, CancellationToken cancellation)
    {
        // Both sides may use their buffers again, so the recording keeps copies.
        ScsiReply reply = null!;
        var step = new RecordedStep(command with { Cdb = command.Cdb.ToArray(), DataOut = command.DataOut.ToArray() });
        Record(step, () =>
        {
            reply = inner.Send(command, cancellation);
            return reply with { DataIn = step.IsRead ? default : reply.DataIn.ToArray(), Sense = reply.Sense.ToArray() };
        });
        return reply;
    }

    public void Apply(DeviceControls control, CancellationToken cancellation) => Record(new RecordedStep(null, control), () =>
    {
        inner.Apply(control, cancellation);
        return null;
    });

    public string? WhyUndeliverable(ReadOnlySpan<byte> cdb)
    {
        var why = inner.WhyUndeliverable(cdb);
        if (why is not null)
        {
            lock (gate)
            {
                undeliverable[Hex.Format(cdb)] = why;
            }
        }

        return why;
    }

    public bool BeginCase(string id)
    {
        lock (gate)
        {
            cases.AddRange(cases is [.., var last] && last.Id == id ? [] : [(id, steps.Count)]);
        }

        return false;
    }

    public bool TryElsewhere() => false;

    /// <summary>Writes what has happened so far. A command that another thread still waits for is saved as unanswered.</summary>
    public void Save(Stream stream, RecordingHeader header, bool maskSerial)
    {
        Recording recording;
        lock (gate)
        {
            // A replay takes its answers out of order, so its copy is the recording that it played.
            recording = (inner.CaseTracker as ReplayTransport)?.Recording ?? new Recording(header, [.. steps])
            {
                Initiators = Initiators,
                Controls = Controls,
                HasExactLengths = HasExactLengths,
                Cases = [.. cases],
                Undeliverable = undeliverable.ToDictionary(),
            };
        }

        RecordingWriter.Write(maskSerial ? Mask(recording) : recording, stream);
    }

    private static Recording Mask(Recording recording)
    {
        var mask = new SerialMask([], [.. recording.Steps.Select(step => step.Exchange).OfType<Exchange>()]);
        RecordedStep Hide(RecordedStep step) => step.Exchange is { } exchange && mask.Hide(exchange) is var hidden
            ? step with { Command = hidden.Command, Reply = hidden.Reply, Error = hidden.Error }
            : step with { Error = mask.Hide(step.Error) };

        return recording with
        {
            Steps = [.. recording.Steps.Select(Hide)],
            Undeliverable = recording.Undeliverable.ToDictionary(entry => entry.Key, entry => mask.Hide(entry.Value)),
        };
    }

    private void Record(RecordedStep step, Func<ScsiReply?> perform)
    {
        int index;
        lock (gate)
        {
            index = steps.Count;
            steps.Add(step with { Error = Unanswered });
        }

        try
        {
            step = step with { Reply = perform() };
        }
        catch (Exception error)
        {
            step = step with
            {
                Error = error is OperationCanceledException ? Unanswered : error.Message,
                IsTimeout = error is TransportException { IsTimeout: true },
            };
            throw;
        }
        finally
        {
            lock (gate)
            {
                steps[index] = step;
            }
        }
    }
}
