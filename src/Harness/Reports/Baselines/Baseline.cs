using ScsiConform.Judging;
using ScsiConform.Text;

namespace ScsiConform.Reports;

/// <summary>An earlier report that later runs are held to: each of its passes must pass again.</summary>
internal sealed class Baseline(string path, Report earlier)
{
    public GateOutcome Compare(Report report, GateSettings settings)
    {
        var isOlder = SuiteChange.Separates(earlier, report);
        var peersOf = report.Runs.Select(run => PeersOf(run, isOlder)).ToList();
        List<BaselineDifference> changes = [];
        List<string> objections = [];
        List<string> notices = [];
        foreach (var (index, (run, peers)) in report.Runs.Zip(peersOf).Index())
        {
            var change = isOlder && peers.Count > 0 ? new SuiteChange(peers, run, earlier.Options, report.Options, settings) : null;
            var differences = Differences(index, run, peers, change, settings).ToList();
            changes.AddRange(differences);
            if (differences.Count(one => one.Kind == DifferenceKind.Vanished && !settings.Selects(one.Id)) is > 0 and var filtered)
            {
                notices.Add($"--filter left out {filtered.Counted("pass")} of the baseline on {run.Target}; "
                    + "to gate a part of the suite, make the baseline with the same --filter");
            }

            notices.AddRange(run.Profile.Length == 0 ? []
                : peers.Count == 0 ? [$"the baseline lacks profile {run.Profile}, so its cases are all new"]
                : peers[0].Profile != run.Profile
                    ? [$"the baseline judged {run.Device.Model()} by {peers[0].Profile}, and this run by {run.Profile}"]
                : []);
        }

        foreach (var profile in earlier.Runs.Where(run => run.Profile.Length > 0).GroupBy(run => run.Profile))
        {
            var drives = peersOf.Count(peers => peers.Exists(peer => peer.Profile == profile.Key));
            if (drives == 0)
            {
                objections.Add($"the baseline has profile {profile.Key}, which no target ran; "
                    + "a baseline must hold only what the run repeats");
            }
            else if (drives < profile.Count())
            {
                notices.Add($"the baseline has {profile.Count()} drives with profile {profile.Key}, and this run has {drives}");
            }
        }

        if (isOlder)
        {
            notices.Add($"{path} is from another version of the suite, whose own changes are no regression; "
                + "save the baseline again with --save-baseline");
        }

        return new GateOutcome { Baseline = path, Changes = changes, Objections = objections, Notices = [.. notices.Distinct()] };
    }

    private static IEnumerable<BaselineDifference> Differences(
        int index, RunResult run, List<RunResult> peers, SuiteChange? change, GateSettings settings)
    {
        var before = peers.SelectMany(peer => peer.Cases).ToLookup(result => result.Id);
        var waived = run.Cases.Where(result => result.Verdict == Verdict.Waived).ToList();
        foreach (var now in run.Cases)
        {
            var then = Best([.. before[now.Id]], now);
            var kind = KindOf(then, now, settings.FailsOnWarning);

            // To waive a defect is to accept that the cases which build on it cannot run.
            kind = kind == DifferenceKind.LostPass && waived.Exists(cause => Prevents(cause, now)) ? DifferenceKind.Changed : kind;
            if ((change is null ? kind : change.Explain(kind, then, now)) is { } explained)
            {
                yield return new BaselineDifference(index, now.Id, explained, then?.Verdict, now.Verdict);
            }
        }

        var ran = run.Cases.Select(result => result.Id).ToHashSet();
        foreach (var results in before.Where(results =>
            !ran.Contains(results.Key) && results.Any(result => result.Verdict == Verdict.Pass)))
        {
            var kind = change?.Dropped(results.Key) ?? false ? DifferenceKind.Gone : DifferenceKind.Vanished;
            yield return new BaselineDifference(index, results.Key, kind, Verdict.Pass, null);
        }
    }

    /// <summary>True if the case builds on the one that shows a defect, or cannot test the rule that the defect breaks.</summary>
    private static bool Prevents(CaseResult cause, CaseResult now) => now.BlockedBy == cause.Id
        || (now is { Verdict: Verdict.Skip or Verdict.Inconclusive, Lacks: Allow.None, LacksFixture: false, IsUnavailable: false }
            && cause.BrokenRules().Intersect(now.Covers).Any());

    /// <summary>The earlier runs with the same profile; in a rack, those of the drives that are most like this one.</summary>
    private List<RunResult> PeersOf(RunResult run, bool isOlder)
    {
        Func<RunResult, bool>[] likenesses =
        [
            other => other.Device.Product == run.Device.Product,
            other => other.Device.Serial == run.Device.Serial && !SerialMask.IsBlank(run.Device.Serial),
            other => other.Device.Revision == run.Device.Revision,

            // Node names move between boots, so the target decides only where serial numbers cannot.
            other => other.Target == run.Target && (other.Device.Serial == run.Device.Serial || SerialMask.IsBlank(other.Device.Serial)),
        ];
        var sameProfile = earlier.Runs.Where(other => other.Profile == run.Profile).ToList();

        // A later release may have a profile for a drive that the earlier one judged by its standard.
        return likenesses.Aggregate(
            sameProfile.Count > 0 || !isOlder ? sameProfile : [.. earlier.Runs.Where(other => other.Device.Model() == run.Device.Model())],
            (peers, alike) => peers.Any(alike) ? [.. peers.Where(alike)] : peers);
    }

    /// <summary>Where the peers disagree, the drive is held to the best of them.</summary>
    private static CaseResult? Best(List<CaseResult> peers, CaseResult now) =>
        peers.Find(result => result.Verdict == Verdict.Pass)
            ?? peers.Find(result => result.Verdict == now.Verdict && FailAlike(result, now))
            ?? peers.Find(result => result.Verdict == Verdict.Fail)
            ?? peers.FirstOrDefault();

    private static DifferenceKind? KindOf(CaseResult? before, CaseResult now, bool failsOnWarning) => (before, now.Verdict) switch
    {
        ({ Verdict: Verdict.Fail }, Verdict.Fail) => FailAlike(before, now) ? DifferenceKind.KnownFailure : DifferenceKind.FailsDifferently,
        ({ Verdict: Verdict.Warn }, Verdict.Warn) when failsOnWarning => DifferenceKind.KnownFailure,
        (_, Verdict.Fail) => DifferenceKind.NewFailure,
        (null, _) => DifferenceKind.NewCase,
        _ when before.Verdict == now.Verdict => null,
        ({ Verdict: Verdict.Pass }, not Verdict.Waived) => DifferenceKind.LostPass,
        ({ Verdict: Verdict.Fail or Verdict.Waived or Verdict.Warn }, Verdict.Pass) => DifferenceKind.Fixed,
        _ => DifferenceKind.Changed,
    };

    /// <summary>A baseline that was written or trimmed by hand may have no findings; then it says only that the case fails.</summary>
    private static bool FailAlike(CaseResult before, CaseResult now) =>
        before.Findings.Length == 0
            || before.Findings.Select(finding => finding.Signature)
                .ToHashSet()
                .SetEquals(now.Findings.Select(finding => finding.Signature));
}
