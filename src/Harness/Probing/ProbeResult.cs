using ScsiConform.Judging;
using ScsiConform.Reports;
using ScsiConform.Scsi;
using ScsiConform.Specs;
using ScsiConform.Text;

namespace ScsiConform.Probing;

/// <summary>All that probing showed of one drive.</summary>
/// <param name="Start">What was known before.</param>
/// <param name="First">The first round, judged as a run would be.</param>
internal sealed record ProbeResult(ProbeStart Start, RunResult First)
{
    /// <summary>The latest round, judged by what had been learnt.</summary>
    public RunResult Last { get; init; } = First;

    /// <summary>What is known of its quirks.</summary>
    public IReadOnlyList<Learnt> Facts { get; init; } = [];

    public Profile Parent { get; } = Start.Parent(First.Device);

    /// <summary>The drive answers only if the two commands are padded to ATAPI packets.</summary>
    public bool NeedsPackets { get; init; }

    /// <summary>Rules that the drive breaks and that no quirk describes.</summary>
    public IReadOnlyList<string> Overrides { get; init; } = [];

    /// <summary>Rules whose evidence was weak, and that the drive was seen to keep in every case that covers them.</summary>
    public IReadOnlyList<string> Kept { get; init; } = [];

    public Suite Suite => Start.Suite.For(Parent);

    /// <summary>Lines for the user. A drive's strings are in them, and are not escaped.</summary>
    public IEnumerable<string> Summary()
    {
        var observed = Facts.Where(fact => fact.Values.Count > 0).DistinctBy(fact => fact.Quirk.Name).Count();
        var inherited = Departures.Of(Parent, First.Device).Count;
        var errors = Last.Cases.Where(result => result.Verdict == Verdict.Error).Select(result => result.Reason);
        return
        [
            $"{First.Target}: {First.Device.Describe()}",
            $"The probe started from {Parent.Name}, and settled or narrowed {observed} of {Parent.Catalogue.Quirks.Count} quirks.",
            .. Last.AllowGains().OrderByDescending(gain => gain.Cases).Take(1).Select(gain =>
                $"--allow {gain.Allow} would add {gain.Cases.Counted("experiment")}."),
            .. First.Notices.Union(Last.Notices).Select(notice => $"Notice: {notice}"),
            .. Section($"The drive departs from {Parent.Name}:", Defects(First))
                .DefaultIfEmpty($"No departure from {Parent.Name} was seen with --allow {AllowWords.Format(First.Allowed)}."),
            .. inherited == 0
                ? []
                : new[] { $"{Parent.Name} itself has {inherited.Counted("departure")} from its standard, which every report lists." },
            .. Section("No quirk describes these, so they are defects under the new profile too:", ReferenceEquals(First, Last)
                ? []
                : Defects(Last)),
            .. Section("The probe did not finish:", errors.Prepend(Last.Stopped).OfType<string>().Take(1)),
        ];
    }

    private static IEnumerable<string> Section(string heading, IEnumerable<string> lines) =>
        lines.SelectMany((line, index) => index == 0 ? [heading, $"  {line}"] : new[] { $"  {line}" });

    private static IEnumerable<string> Defects(RunResult run) =>
        DefectFinder.Find(run.Cases).Select(defect => $"{defect.Severity.Word()} {defect.Rule}".TrimEnd() + $": {defect.Summary}");
}
