using ScsiConform.Judging;
using ScsiConform.Text;

namespace ScsiConform.Reports;

/// <summary>An earlier report that later runs are held to: each of its passes must pass again.</summary>
internal sealed class Baseline(string path, IReadOnlyList<RunResult> earlier)
{
    public GateOutcome Compare(IReadOnlyList<RunResult> runs, Func<string, bool> selected)
    {
        List<BaselineDifference> changes = [];
        List<string> objections = [];
        List<string> notices = [];
        foreach (var (index, run) in runs.Index())
        {
            var peers = PeersOf(run);
            var before = peers.SelectMany(peer => peer.Cases).ToLookup(result => result.Id);
            changes.AddRange(run.Cases.Select(result => Compare(index, result, [.. before[result.Id]])).OfType<BaselineDifference>());

            var ran = run.Cases.Select(result => result.Id).ToHashSet();
            var missing = before.Where(results => !ran.Contains(results.Key) && results.Any(result => result.Verdict == Verdict.Pass))
                .Select(results => results.Key)
                .ToList();
            changes.AddRange(missing.Select(id => new BaselineDifference(index, id, DifferenceKind.Vanished, Verdict.Pass, null)));
            if (missing.Count(id => !selected(id)) is > 0 and var filtered)
            {
                notices.Add($"--filter left out {filtered.Counted("pass")} of the baseline on {run.Target}; to gate a part of the suite, make the baseline with the same --filter");
            }
        }

        foreach (var profile in earlier.Where(run => run.Profile.Length > 0).GroupBy(run => run.Profile))
        {
            var drives = runs.Count(run => run.Profile == profile.Key);
            if (drives == 0)
            {
                objections.Add($"the baseline has profile {profile.Key}, which no target ran; a baseline must hold only what the run repeats");
            }
            else if (drives < profile.Count())
            {
                notices.Add($"the baseline has {profile.Count()} drives with profile {profile.Key}, and this run has {drives}");
            }
        }

        notices.AddRange(runs.Select(run => run.Profile).Where(profile => profile.Length > 0).Except(earlier.Select(run => run.Profile))
            .Select(profile => $"the baseline lacks profile {profile}, so its cases are all new"));
        return new GateOutcome { Baseline = path, Changes = changes, Objections = objections, Notices = notices };
    }

    /// <summary>The earlier runs with the same profile; in a rack, those of the drives that are most like this one.</summary>
    private List<RunResult> PeersOf(RunResult run)
    {
        Func<RunResult, bool>[] likenesses =
        [
            other => other.Device.Product == run.Device.Product,
            other => other.Device.Serial == run.Device.Serial && !SerialMask.IsBlank(run.Device.Serial),
            other => other.Device.Revision == run.Device.Revision,

            // Node names move between boots, so the target decides only where serial numbers cannot.
            other => other.Target == run.Target && (other.Device.Serial == run.Device.Serial || SerialMask.IsBlank(other.Device.Serial)),
        ];
        return likenesses.Aggregate(
            earlier.Where(other => other.Profile == run.Profile).ToList(),
            (peers, alike) => peers.Any(alike) ? [.. peers.Where(alike)] : peers);
    }

    /// <summary>Where the peers disagree, the drive is held to the best of them.</summary>
    private static BaselineDifference? Compare(int run, CaseResult now, List<CaseResult> peers)
    {
        var before = peers.Find(result => result.Verdict == Verdict.Pass)
            ?? peers.Find(result => result.Verdict == now.Verdict && FailAlike(result, now))
            ?? peers.Find(result => result.Verdict == Verdict.Fail)
            ?? peers.FirstOrDefault();
        DifferenceKind? kind = (before, now.Verdict) switch
        {
            ({ Verdict: Verdict.Fail }, Verdict.Fail) => FailAlike(before, now) ? DifferenceKind.KnownFailure : DifferenceKind.FailsDifferently,
            (_, Verdict.Fail) => DifferenceKind.NewFailure,
            (null, _) => DifferenceKind.NewCase,
            _ when before.Verdict == now.Verdict => null,
            ({ Verdict: Verdict.Pass }, not Verdict.Waived) => DifferenceKind.LostPass,
            ({ Verdict: Verdict.Fail or Verdict.Waived or Verdict.Warn }, Verdict.Pass) => DifferenceKind.Fixed,
            _ => DifferenceKind.Changed,
        };
        return kind is null ? null : new BaselineDifference(run, now.Id, kind.Value, before?.Verdict, now.Verdict);
    }

    /// <summary>A baseline that was written or trimmed by hand may have no findings; then it says only that the case fails.</summary>
    private static bool FailAlike(CaseResult before, CaseResult now) =>
        before.Findings.Count == 0
            || before.Findings.Select(finding => finding.Signature)
                .ToHashSet()
                .SetEquals(now.Findings.Select(finding => finding.Signature));
}
