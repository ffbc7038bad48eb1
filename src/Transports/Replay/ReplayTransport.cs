using ScsiConform.Scsi;
using ScsiConform.Text;

namespace ScsiConform.Transports;

/// <summary>Answers from a recording. Each case gets one unbroken stretch of it, and the cases may come in any order.</summary>
internal sealed class ReplayTransport : IScsiTransport, ICaseTracker
{
    private const int MostPlaces = 32;

    private readonly RecordingIndex index;
    private readonly Dictionary<string, int> caseStarts = [];
    private readonly List<ReplayRequest> asked = [];
    private readonly List<(int Start, ReplayRequest[] Asked)> tried = [];
    private ReplayPosition position;
    private string? caseId;
    private int home;
    private int start;
    private int? missed;
    private bool hasMoved;

    public ReplayTransport(Recording recording)
    {
        (Recording, index) = (recording, new RecordingIndex(recording.Steps));
        position = new ReplayPosition(index, 0);
        foreach (var (id, step) in recording.Cases)
        {
            caseStarts.TryAdd(id, step);
        }
    }

    public Recording Recording { get; }

    public int Initiators => Recording.Initiators;

    public DeviceControls Controls => Recording.Controls;

    public bool HasExactLengths => Recording.HasExactLengths;

    public bool IsWholeRun => Recording.Header.Filters.Count == 0;

    ICaseTracker? IScsiTransport.CaseTracker => this;

    public ScsiReply Send(ScsiCommand command, CancellationToken cancellation) => Play(new RecordedStep(command), cancellation).Reply!;

    public void Apply(DeviceControls control, CancellationToken cancellation) => Play(new RecordedStep(null, control), cancellation);

    public string? WhyUndeliverable(ReadOnlySpan<byte> cdb) => Recording.Undeliverable.GetValueOrDefault(Hex.Format(cdb));

    public bool BeginCase(string id)
    {
        // A case that found no place gives back the one that it started from, where the next is most likely to follow.
        var isLost = missed is not null;
        home = id != caseId && caseStarts.TryGetValue(id, out var recorded) ? recorded : hasMoved && isLost ? home : position.Next;
        (caseId, hasMoved) = (id, false);
        tried.Clear();
        var moves = isLost || home != position.Next;
        Restart(home, moves);
        return moves;
    }

    public bool TryElsewhere()
    {
        if (missed is not { } last)
        {
            return false;
        }

        ReplayRequest[] needed = [.. asked.Take(last + 1)];
        var isNew = !tried.Exists(attempt => attempt.Asked.SequenceEqual(needed));
        tried.Add((start, needed));

        // With nowhere to go, it is worth starting again: what the harness has just learnt about the drive, it will not ask twice.
        var place = tried.Count >= MostPlaces
            ? null
            : Find(needed, byOutline: false) ?? Find(needed, byOutline: true) ?? (isNew && needed.Length > 1 ? home : null);
        hasMoved = true;
        if (place is { } step)
        {
            Restart(step, moves: true);
        }

        return place is not null;
    }

    private void Restart(int step, bool moves)
    {
        (start, missed, position) = (step, null, moves ? new ReplayPosition(index, step) : position);
        asked.Clear();
    }

    /// <summary>The nearest place, from where the case began, that answers all that it has asked so far.</summary>
    private int? Find(ReplayRequest[] needed, bool byOutline)
    {
        var (own, last) = (index.StateOf(home).Start, needed[^1]);
        IEnumerable<int> places = (byOutline ? last.Outline : last.Key) < 0
            || (byOutline && Array.TrueForAll(needed, request => request.Key == request.Outline))
            ? []
            : index.Starts.Where(step => step >= own).Concat(index.Starts.Where(step => step < own)).Prepend(home);
        foreach (var place in places)
        {
            var trial = new ReplayPosition(index, place);
            if (Array.TrueForAll(needed, request => trial.Take(request, byOutline) is not null)
                && !tried.Exists(attempt => attempt.Start == place && IsLike(attempt.Asked, needed)))
            {
                return place;
            }
        }

        return null;
    }

    private static bool IsLike(ReplayRequest[] first, ReplayRequest[] second) =>
        first.Zip(second).All(pair => pair.First.Outline == pair.Second.Outline);

    private RecordedStep Play(RecordedStep step, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        asked.Add(index.RequestOf(step));
        if (position.Take(asked[^1]) is not { } found)
        {
            // The harness went on after any earlier miss, so it can do without that answer.
            if (missed is { } earlier)
            {
                asked.RemoveAt(earlier);
            }

            missed = asked.Count - 1;
            var state = asked[^1].Key < 0 ? "" : " in this state of the drive";
            throw new TransportException($"the recording has no answer to {step.Describe()}{state}") { IsNotRecorded = true };
        }

        var answer = index.Steps[found];
        return answer.Error is null ? answer : throw new TransportException(answer.Error) { IsTimeout = answer.IsTimeout };
    }
}
