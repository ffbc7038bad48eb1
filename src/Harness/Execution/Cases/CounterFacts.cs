using System.Numerics;
using ScsiConform.Judging;
using ScsiConform.Scsi;
using ScsiConform.Specs;
using ScsiConform.Transcripts;

namespace ScsiConform.Execution;

/// <summary>What it takes to judge counters that have defaults of their own and move by themselves.</summary>
internal sealed class CounterFacts
{
    private const int Samples = 12;

    // Allowed on a counter that stood still while others on its page moved.
    private const int SlackOnLivePage = 4;

    // A save writes to the medium, and a drive may count those bytes with the host's. Reading the page does not show that.
    private const int BytesOfASave = 1 << 24;

    private readonly Dictionary<(PageId, int), BigInteger> lowest = [];
    private readonly Dictionary<PageId, LogPage?> defaults = [];
    private readonly Dictionary<PageId, Dictionary<int, BigInteger>> steps = [];
    private readonly PageCache survey;
    private readonly Profile profile;
    private readonly GuardedTransport link;
    private bool? showsDefaults;
    private int savesBeforeCase;

    public CounterFacts(PageCache survey, Profile profile, GuardedTransport link)
    {
        (this.survey, this.profile, this.link) = (survey, profile, link);
        survey.CountsRead += page =>
        {
            foreach (var parameter in page.Parameters.Where(page.IsCounter))
            {
                lowest[(page.Id, parameter.Code)] = BigInteger.Min(
                    parameter.Number, lowest.GetValueOrDefault((page.Id, parameter.Code), parameter.Maximum));
            }
        };
    }

    /// <summary>Drops what was measured for one case, so that no case leans on another's luck.</summary>
    public void BeginCase()
    {
        steps.Clear();
        savesBeforeCase = link.Saves;
        foreach (var page in defaults.Keys.Where(page => !page.IsErrorCounters || showsDefaults != true).ToList())
        {
            defaults.Remove(page);
        }
    }

    /// <summary>Finds out whether PC=11b gives defaults. That shows only while counts are above them, so call it before a reset.</summary>
    public void Learn(Observation saved)
    {
        foreach (var counts in saved.Readings.Where(reading => reading.Cdb.Control == PageControl.Cumulative && reading.Id.IsErrorCounters)
            .Select(reading => reading.Page)
            .OfType<LogPage>())
        {
            if (showsDefaults is null)
            {
                // A view from before the counts rose would look like defaults.
                defaults.Remove(counts.Id);
                var signs = DefaultView(counts.Id)?.Parameters.Where(parameter => parameter.Code < LogParameter.FirstVendorCode)
                    .Select(parameter => (parameter.Number - (counts.Find(parameter.Code)?.Number ?? parameter.Number)).Sign).ToList();
                showsDefaults = signs is null ? false : signs.Contains(-1) && !signs.Contains(1) ? true : null;
            }
        }
    }

    /// <summary>The default that the device reports, if it is known to report defaults.</summary>
    public BigInteger? DefaultOf(PageId page, int code) => showsDefaults == true ? DefaultView(page)?.Find(code)?.Number : null;

    /// <summary>The value that a reset would probably leave. A count that is no higher has nothing to lose.</summary>
    public BigInteger RestingValueOf(PageId page, int code) =>
        (showsDefaults ?? profile.Requires(Quirk.SenseDefaults, PageControlAnswer.Returned))
            ? DefaultView(page)?.Find(code)?.Number ?? 0
            : 0;

    /// <summary>The lowest count seen so far, which the default cannot be above.</summary>
    public BigInteger LowestOf(PageId page, int code) => lowest.GetValueOrDefault((page, code));

    /// <summary>How far the counter may have moved by itself during the change, measured by reading its page several times.</summary>
    public BigInteger Slack(ParameterChange change)
    {
        var moved = StepsOf(change.Page);
        var drift = moved.TryGetValue(change.Before.Code, out var step) ? 2 * step * change.CommandsBetween
            : moved.Count > 0 ? SlackOnLivePage
            : 0;
        var countedSave = change.CountsBytes && change.Page == PageId.WriteErrors && change.Is != change.Was && link.Saves > savesBeforeCase;
        return drift + (countedSave ? BytesOfASave : 0);
    }

    public bool MovesByItself(PageId page, int code) => StepsOf(page).ContainsKey(code);

    private Dictionary<int, BigInteger> StepsOf(PageId page) =>
        steps.TryGetValue(page, out var moved) ? moved : steps[page] = Measure(page);

    private LogPage? DefaultView(PageId page) =>
        defaults.TryGetValue(page, out var view) ? view : defaults[page] = survey.Read(page, PageControl.DefaultCumulative).Page;

    private Dictionary<int, BigInteger> Measure(PageId id)
    {
        var samples = Enumerable.Range(0, Samples).Select(_ => survey.Read(id).Page).OfType<LogPage>().ToList();
        var moves =
            from pair in samples.Zip(samples.Skip(1))
            from parameter in pair.Second.Parameters
            let step = BigInteger.Abs(parameter.Number - (pair.First.Find(parameter.Code)?.Number ?? parameter.Number))
            where step > 0
            group step by parameter.Code;
        return moves.ToDictionary(move => move.Key, move => move.Max());
    }
}
