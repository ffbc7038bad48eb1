using ScsiConform.Scsi;

namespace ScsiConform.Transports.Emulator;

/// <summary>
/// The exercises and resets that reach every page. Some cases do both once for each page, so a run's time would grow with the square
/// of the pages if each page took them at once. A page of plain counters takes them when it is next looked at.
/// </summary>
/// <param name="exercise">Exercises one page once, and reports nothing.</param>
internal sealed class Backlog(Action<Page> exercise)
{
    private int exercisesAtReset;

    public Totals Now { get; private set; }

    /// <summary>True if a reset clears all the counts of the page or none, so that only the latest reset matters.</summary>
    public static bool Suits(Page page) => page.Id != PageId.TapeAlert
        && page.Parameters.TrueForAll(parameter =>
            parameter is { IsCounter: true, IsDeletedByReset: false } && parameter.SurvivesReset == page.Parameters[0].SurvivesReset);

    public void Exercise() => Now = Now with { Exercises = Now.Exercises + 1 };

    public void Reset(Views views)
    {
        var (counts, thresholds) = (views.HasFlag(Views.Counts), views.HasFlag(Views.Thresholds));
        Now = new(Now.Exercises, Now.CountResets + (counts ? 1 : 0), Now.ThresholdResets + (thresholds ? 1 : 0));
        exercisesAtReset = counts ? Now.Exercises : exercisesAtReset;
    }

    /// <summary>Does to a page what it has missed since the totals were <paramref name="then"/>.</summary>
    public void CatchUp(Page page, Totals then)
    {
        var isCleared = Now.CountResets > then.CountResets && page.Parameters is [{ SurvivesReset: false }, ..];
        var thresholds = Now.ThresholdResets > then.ThresholdResets ? Views.Thresholds : Views.None;
        LogStore.ResetCounters(page, thresholds | (isCleared ? Views.Counts : Views.None));

        // A counter that fills up stops others, so then the order matters.
        long times = Now.Exercises - (isCleared ? exercisesAtReset : then.Exercises);
        if (page.Parameters.Exists(counter => counter.WouldFill(times * counter.Step)))
        {
            for (; times > 0; times--)
            {
                exercise(page);
            }
        }
        else if (times > 0)
        {
            page.Parameters.FindAll(counter => !counter.IsStopped).ForEach(counter => counter.Add(times * counter.Step));
        }
    }

    internal readonly record struct Totals(int Exercises, int CountResets, int ThresholdResets);
}
