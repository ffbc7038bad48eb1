using System.Numerics;
using ScsiConform.Scsi;
using ScsiConform.Specs;
using ScsiConform.Transcripts;

namespace ScsiConform.Judging;

/// <summary>What it takes to judge counters that have defaults of their own and move by themselves.</summary>
internal sealed class CounterFacts(CaseFacts facts)
{
    // Allowed on a counter that stood still while others on its page moved.
    private const int SlackOnLivePage = 4;

    // A save writes to the medium, and a drive may count those bytes with the host's. Reading the page does not show that.
    private const int BytesOfASave = 1 << 24;

    private readonly Dictionary<PageId, Dictionary<int, BigInteger>> drifts = [];

    private bool? ShowsDefaults => facts.Run.ShowsDefaults;

    /// <summary>The largest step that each counter took by itself between readings in a row.</summary>
    public static Dictionary<int, BigInteger> DriftIn(IEnumerable<Reading> readings)
    {
        var samples = readings.Select(reading => reading.Page).OfType<LogPage>().ToList();
        var moves =
            from pair in samples.Zip(samples.Skip(1))
            from parameter in pair.Second.Parameters
            let step = BigInteger.Abs(parameter.Number - (pair.First.Find(parameter.Code)?.Number ?? parameter.Number))
            where step > 0
            group step by parameter.Code;
        return moves.ToDictionary(move => move.Key, move => move.Max());
    }

    /// <summary>The default that the device reports, if it is known to report defaults.</summary>
    public BigInteger? DefaultOf(PageId page, int code) => ShowsDefaults == true ? DefaultCounts(page)?.Find(code)?.Number : null;

    /// <summary>The value that a reset would probably leave. A count that is no higher has nothing to lose.</summary>
    public BigInteger RestingValueOf(PageId page, int code) =>
        !page.HoldsLists && (ShowsDefaults ?? facts.Profile.Requires(Quirk.SenseDefaults, PageControlAnswer.Returned))
            ? DefaultCounts(page)?.Find(code)?.Number ?? 0
            : 0;

    public bool HadSomethingToLose(ParameterChange change) => !change.Was.IsZero && change.Was > RestingValueOf(change.Page, change.Code);

    /// <summary>True if the value fell by more than it could have by itself.</summary>
    public bool Fell(ParameterChange change) => change.Is < change.Was
        && (change.Page.HoldsLists
            ? change.Is.IsZero
            : change.OnlyRises || change.Is * 2 <= change.Was || change.Is == DefaultOf(change.Page, change.Code));

    /// <summary>How far the counter may have moved by itself during the change.</summary>
    public BigInteger Slack(ParameterChange change)
    {
        var moved = drifts.TryGetValue(change.Page, out var known)
            ? known
            : drifts[change.Page] = DriftIn(facts.Answer(FollowUpKind.Drift, change.Page));
        var commands = Math.Max(0, change.Reading.Position - Math.Max(change.Since, facts.Attempt.Start)) + 4;
        var drift = moved.TryGetValue(change.Code, out var step) ? 2 * step * commands : moved.Count > 0 ? SlackOnLivePage : 0;
        var countedSave = change.CountsBytes && change.Page == PageId.WriteErrors && change.Is != change.Was
            && facts.Run.Between(facts.Attempt.Start, facts.Run.Count).Any(entry => entry.LogCdb is { Save: true });
        return drift + (countedSave ? BytesOfASave : 0);
    }

    // A device that ignores PC on a vendor's page shows its counts there, so only the error counters' defaults are taken to last.
    private LogPage? DefaultCounts(PageId page) =>
        page.IsErrorCounters && ShowsDefaults == true && !facts.Attempt.IsRepeat
            && facts.Run.History(page, PageControl.DefaultCumulative) is [.., var latest] ? latest.Page
        : facts.Answer(FollowUpKind.DefaultCounts, page) is [var reading] ? reading.Page
        : null;
}
