using ScsiConform.Judging;
using ScsiConform.Reports;
using ScsiConform.Scsi;
using ScsiConform.Specs;
using ScsiConform.Text;

namespace ScsiConform.Probing;

/// <summary>All that probing showed of one drive.</summary>
/// <param name="First">The first round, which the standard that the drive claims judged.</param>
/// <param name="Last">The latest round, which what had been learnt judged.</param>
/// <param name="Facts">What is known of its quirks.</param>
internal sealed record ProbeResult(RunResult First, RunResult Last, IReadOnlyList<Learnt> Facts)
{
    public Profile Standard => ShippedProfiles.ForVersion(First.Device);

    /// <summary>The drive answers only if the two commands are padded to ATAPI packets.</summary>
    public bool NeedsPackets { get; init; }

    /// <summary>Rules that the drive breaks and that no quirk describes.</summary>
    public IReadOnlyList<string> Overrides { get; init; } = [];

    /// <summary>Rules whose evidence was weak, and that the drive was seen to keep in every case that covers them.</summary>
    public IReadOnlyList<string> Kept { get; init; } = [];

    public IEnumerable<QuirkDefinition> Unknown =>
        Standard.Catalogue.Quirks.Values.Where(quirk => !Facts.Any(fact => fact.Quirk == quirk && fact.Values.Count > 0));

    /// <summary>One line for each rule or quirk in which the drive departs from its standard.</summary>
    public IEnumerable<string> Departures() =>
        Describe(First.Cases.Where(result => result.Verdict is Verdict.Fail or Verdict.Warn).UnionBy(Unexplained, result => result.Id));

    public IEnumerable<string> Summary()
    {
        var quirks = Standard.Catalogue.Quirks.Count;
        return
        [
            $"{First.Target}: {First.Device.Describe()}",
            $"{quirks - Unknown.Count()} of {quirks} quirks were observed, and the rest stay unknown.",
            .. Last.AllowGains().Select(gain => $"--allow {gain.Allow} would add {gain.Cases.Counted("experiment")}."),
            .. First.Notices.Union(Last.Notices).Select(notice => $"Notice: {notice}"),
            .. Section($"The drive departs from {Standard.Name}, the standard that it claims:", Departures())
                .DefaultIfEmpty($"No departure from {Standard.Name} was seen with --allow {AllowWords.Format(First.Allowed)}."),
            .. Section("No quirk describes these, so the profile fails them too:", Describe(Unexplained)),
            .. Section(
                "The probe did not finish:",
                new[] { Last.Stopped }.OfType<string>()
                    .Concat(Last.Cases.Where(result => result.Verdict == Verdict.Error).Select(result => result.Reason))
                    .Take(1)),
        ];
    }

    private IEnumerable<CaseResult> Unexplained =>
        Last.Cases.Where(result => result.Verdict == Verdict.Fail && !ReferenceEquals(First, Last));

    private static IEnumerable<string> Section(string heading, IEnumerable<string> lines) =>
        lines.SelectMany((line, index) => index == 0 ? [heading, $"  {line}"] : new[] { $"  {line}" });

    private static IEnumerable<string> Describe(IEnumerable<CaseResult> results) =>
        from result in results
        orderby result.Verdict != Verdict.Fail
        group result by string.Join(", ", result.BrokenRules()) into cases
        let first = cases.First()
        select $"{first.Verdict.Word()} {cases.Key} in {cases.Count().Counted("case")}, such as {first.Id}: {first.Reason}".Replace("  ", " ", StringComparison.Ordinal);
}
