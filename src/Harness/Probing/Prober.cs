using ScsiConform.Judging;
using ScsiConform.Scsi;
using ScsiConform.Specs;
using ScsiConform.Text;

namespace ScsiConform.Probing;

/// <summary>
/// Learns a drive's profile. The experiments are the cases, judged under every value of their quirks. Some can be
/// tried properly only once another quirk is known, so the suite runs again under what was learnt, until that stands still.
/// </summary>
internal static class Prober
{
    private const int MostRounds = 5;

    /// <param name="options">What is allowed.</param>
    /// <param name="run">Runs the cases on the drive.</param>
    /// <param name="start">The cases and the profile to start from; by default those that a run would use.</param>
    /// <exception cref="TransportException">The drive did not answer at all.</exception>
    public static ProbeResult Probe(RunOptions options, Func<RunOptions, RunResult> run, ProbeStart? start = null)
    {
        start ??= new ProbeStart(Suite.Shipped);
        options = options with { LoadedProfile = start.Named, IsProbing = true };
        var probe = FirstRound(start, options, run);
        var results = probe.First.Cases.ToDictionary(result => result.Id);
        var tried = "";
        for (var round = 2; ; round++)
        {
            probe = probe with { Facts = new Deduction(probe.Parent.Catalogue).From(results.Values) };
            var learnt = Fingerprint(probe);
            if (learnt == tried || round > MostRounds || probe.Last.Stopped is not null)
            {
                return probe with { Kept = [.. KeptRules(probe)] };
            }

            // The first backup has the drive's history; a later one would hold only what the probe left.
            var last = run(options with { LoadedProfile = ProfileWriter.Load(probe), BackupFolder = null });
            probe = probe with
            {
                Last = last,
                Overrides = learnt == tried ? probe.Overrides : [.. probe.Overrides.Union(Excusable(last, probe.Suite))],
            };
            tried = learnt;

            // Counters that an earlier round cleared may have nothing left to show.
            foreach (var result in last.Cases.Where(result =>
                result.QuirkObservation is not null && (result.Verdict != Verdict.Inconclusive || !results.ContainsKey(result.Id))))
            {
                results[result.Id] = result;
            }
        }
    }

    private static ProbeResult FirstRound(ProbeStart start, RunOptions options, Func<RunOptions, RunResult> run)
    {
        var first = run(options);
        if (first.Device == DeviceIdentity.Unknown)
        {
            throw new TransportException(Printable.Escape($"{first.Target}: {first.Stopped}"));
        }

        if (first.Pages.Count == 0 && first.Stopped is null)
        {
            var asPackets = ProfileWriter.Load(new ProbeResult(start, first) { NeedsPackets = true });
            if (run(options with { LoadedProfile = asPackets }) is { Pages.Count: > 0 } padded)
            {
                return new ProbeResult(start, padded) { NeedsPackets = true };
            }
        }

        return new ProbeResult(start, first);
    }

    private static string Fingerprint(ProbeResult probe) =>
        string.Join(
            ';',
            probe.Facts.Select(fact => $"{fact.Quirk.Name} {fact.Page} {string.Join(',', fact.Values)}")
                .Concat(probe.Overrides)
                .Order()
                .Prepend("learnt"));

    /// <summary>
    /// The rules of a failure that would not be put to the drive if they did not apply to it. A rule that fails on a page stays,
    /// since without it the other pages would go unchecked and no report would name the page.
    /// </summary>
    private static IEnumerable<string> Excusable(RunResult run, Suite suite) =>
        Failed(run, suite).Except(run.Cases.Where(result => result.Id != result.CaseId).SelectMany(result =>
            result.Findings).SelectMany(finding => finding.Rules));

    private static IEnumerable<string> Failed(RunResult run, Suite suite) =>
        from result in run.Cases
        from finding in result.Verdict == Verdict.Fail ? result.Findings : []
        let definition = suite.Find(result.CaseId)
        where definition.Needs.Contains(Need.BindingRule)
            || definition.Steps.SelectMany(step => step.Expectations)
                .Any(expectation => expectation.Location == finding.Location && expectation.Rules.Length > 0)
        from rule in finding.Rules
        select rule;

    private static IEnumerable<string> KeptRules(ProbeResult probe) =>
        from rule in probe.Parent.Catalogue.Rules.Keys
        where probe.Last.Stopped is null && probe.Parent.Rules.TryGetValue(rule, out var evidence) && !evidence.IsFirm
        let cases = probe.First.Cases.Concat(probe.Last.Cases).Where(result => result.Covers.Contains(rule)).ToList()
        where cases.Exists(result => result.Verdict == Verdict.Pass)
            && cases.TrueForAll(result =>
                result is { Verdict: Verdict.Pass or Verdict.Skip, Lacks: Allow.None, LacksFixture: false, IsUnavailable: false })
        select rule;
}
