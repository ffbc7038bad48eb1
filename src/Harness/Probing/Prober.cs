using ScsiConform.Judging;
using ScsiConform.Specs;

namespace ScsiConform.Probing;

/// <summary>
/// Learns a drive's profile. The experiments are the shipped cases, weighed under every value of their quirks. Some can be
/// tried properly only once another quirk is known, so the suite runs again under what was learnt, until that stands still.
/// </summary>
internal static class Prober
{
    private const int MostRounds = 5;

    /// <param name="options">What is allowed.</param>
    /// <param name="run">Runs the shipped suite on the drive.</param>
    /// <exception cref="TransportException">The drive did not answer at all.</exception>
    public static ProbeResult Probe(RunOptions options, Func<RunOptions, RunResult> run)
    {
        options = options with { LoadedProfile = null, IsProbing = true };
        var probe = FirstRound(options, run);
        var results = probe.First.Cases.ToDictionary(result => result.Id);
        var tried = "";
        for (var round = 2; ; round++)
        {
            probe = probe with { Facts = new Deduction(Catalogue.Shipped).From(results.Values) };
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
                Overrides = learnt == tried ? probe.Overrides : [.. probe.Overrides.Union(last.Cases.SelectMany(Excusable))],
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

    private static ProbeResult FirstRound(RunOptions options, Func<RunOptions, RunResult> run)
    {
        var first = run(options);
        if (first.Profile.Length == 0)
        {
            throw new TransportException($"{first.Target}: {first.Stopped}");
        }

        if (first.Pages.Count == 0 && first.Stopped is null)
        {
            var asPackets = ProfileWriter.Load(new ProbeResult(first, first, []) { NeedsPackets = true });
            if (run(options with { LoadedProfile = asPackets }) is { Pages.Count: > 0 } padded)
            {
                return new ProbeResult(padded, padded, []) { NeedsPackets = true };
            }
        }

        return new ProbeResult(first, first, []);
    }

    private static string Fingerprint(ProbeResult probe) =>
        string.Join(
            ';',
            probe.Facts.Select(fact => $"{fact.Quirk.Name} {fact.Page} {string.Join(',', fact.Values)}")
                .Concat(probe.Overrides)
                .Order()
                .Prepend("learnt"));

    /// <summary>The rules of a failure that would not be put to the drive if they did not bind it.</summary>
    private static IEnumerable<string> Excusable(CaseResult result) =>
        from finding in result.Verdict == Verdict.Fail ? result.Findings : []
        let definition = Suite.Shipped.Find(result.CaseId)
        where definition.Needs.Contains(Need.BindingRule)
            || definition.Steps.SelectMany(step => step.Expect.Concat(step.Also))
                .Any(expectation => expectation.Location == finding.Location && expectation.Rules.Count > 0)
        from rule in finding.Rules
        select rule;

    private static IEnumerable<string> KeptRules(ProbeResult probe) =>
        from rule in Catalogue.Shipped.Rules.Keys
        where probe.Last.Stopped is null && probe.Standard.Rules.TryGetValue(rule, out var evidence) && !evidence.IsFirm
        let cases = probe.First.Cases.Concat(probe.Last.Cases).Where(result => result.Covers.Contains(rule)).ToList()
        where cases.Exists(result => result.Verdict == Verdict.Pass)
            && cases.TrueForAll(result => result is { Verdict: Verdict.Pass or Verdict.Skip, Lacks: Allow.None, LacksFixture: false })
        select rule;
}
