using ScsiConform.Text;

namespace ScsiConform.Transports;

/// <summary>
/// Answers from a recording, strictly in its order. A device's answer depends on all that it was sent before, so an
/// answer from elsewhere in the recording would be a guess.
/// </summary>
internal sealed class ReplayTransport : IScsiTransport
{
    private readonly string path;
    private readonly Recording recording;
    private int next;
    private string? departure;

    private ReplayTransport(string path, Recording recording) => (this.path, this.recording) = (path, recording);

    public RecordingHeader Header => recording.Header;

    public int Initiators => recording.Initiators;

    public DeviceControls Controls => recording.Controls;

    /// <exception cref="InputException">The file is not a whole recording.</exception>
    public static ReplayTransport Open(string path) => new(path, RecordingReader.Read(path));

    public ScsiReply Send(ScsiCommand command, CancellationToken cancellation) => Play(new RecordedStep(command), cancellation).Reply!;

    public void Apply(DeviceControls control, CancellationToken cancellation) => Play(new RecordedStep(null, control), cancellation);

    public string? WhyUndeliverable(ReadOnlySpan<byte> cdb) => recording.Undeliverable.GetValueOrDefault(Hex.Format(cdb));

    private RecordedStep Play(RecordedStep asked, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();

        // Once the run has left the recording, a later match is a coincidence.
        departure ??= Departure(asked);
        var step = departure is null ? recording.Steps[next++] : throw new TransportException(departure);
        return step.Error is null ? step : throw new TransportException(step.Error);
    }

    private string? Departure(RecordedStep asked)
    {
        const string Advice = "replay with the release, suites, profile and options that made the recording";
        if (next == recording.Steps.Count)
        {
            return $"{path}: the recording ends before {asked.Describe()}; {Advice}";
        }

        var step = recording.Steps[next];
        var other = step.Describe() == asked.Describe() ? "it with other data or another buffer size" : asked.Describe();
        return step.AsksSameAs(asked)
            ? null
            : $"{path}:{step.Line}: the recording has {step.Describe()} next, but the run sent {other}; {Advice}";
    }
}
