namespace ScsiConform.Transports;

/// <summary>
/// A way through a recording from one step on. Readings come from the present state, in any order. The next state is
/// reached only by asking for the step that ended this one, so no reading crosses a reset, a list or a power cycle.
/// </summary>
internal sealed class ReplayPosition(RecordingIndex index, int start)
{
    private readonly int first = start;
    private Dictionary<int, int>? latest;
    private bool isExercising;

    /// <summary>The step after the furthest that has been used.</summary>
    public int Next { get; private set; } = start;

    /// <summary>The step that answers a request, or null.</summary>
    /// <param name="request">What is asked.</param>
    /// <param name="byOutline">
    /// Lets a parameter list stand for one with other values. It is for finding a place, never for an answer.
    /// </param>
    public int? Take(ReplayRequest request, bool byOutline = false)
    {
        bool Fits(int step) => step < index.Steps.Count
            && (byOutline ? index.Requests[step].Outline == request.Outline : index.Requests[step].Key == request.Key);

        // The recorded run may have taken more READs to make the counters rise.
        while (isExercising && request.Kind != RequestKind.Exercise
            && Next < index.Steps.Count && index.Requests[Next].Kind == RequestKind.Exercise && !index.HasEvent(Next))
        {
            Next++;
        }

        var (from, end) = index.StateOf(Next);
        if ((Fits(Next) ? Next : Reading(request, from, end) ?? (Fits(end) ? end : null)) is not { } answer)
        {
            return request.Kind == RequestKind.Identity && index.AnswersAround(request, Next) is var (before, after)
                ? before ?? after
                : null;
        }

        isExercising = request.Kind == RequestKind.Exercise;
        Next = Math.Max(Next, answer + 1);
        if (index.Moves(request))
        {
            (latest ??= [])[request.Subject] = answer;
        }

        return answer;
    }

    private int? Reading(ReplayRequest request, int from, int end)
    {
        // Out of order, a page that moves would seem to fall. Used twice, it would seem to stand still.
        var moves = index.Moves(request);
        var earliest = moves ? Math.Max(Math.Max(from, first), (latest?.GetValueOrDefault(request.Subject, -1) ?? -1) + 1) : Next;
        var (before, after) = index.AnswersAround(request, earliest);
        return !moves && before >= from ? before : after < end ? after : null;
    }
}
