using System.Text.RegularExpressions;
using ScsiConform.Judging;
using ScsiConform.Scsi;
using ScsiConform.Specs;
using ScsiConform.Transcripts;

namespace ScsiConform.Reports;

/// <summary>Against a baseline that another version of the suite wrote, tells what the suite changed from what the drive did.</summary>
/// <param name="peers">The baseline's runs of this drive.</param>
/// <param name="run">The run of today.</param>
/// <param name="oldOptions">The baseline's command line.</param>
/// <param name="options">That of today.</param>
/// <param name="settings">Today's suite, filter and profiles.</param>
internal sealed partial class SuiteChange(
    IReadOnlyList<RunResult> peers,
    RunResult run,
    IReadOnlyDictionary<string, string> oldOptions,
    IReadOnlyDictionary<string, string> options,
    GateSettings settings)
{
    /// <summary>A case keeps no more findings than this, so a list of this length may be cut short.</summary>
    private const int MostFindings = 8;

    private static readonly string[] Fixtures = ["exercise-command", "power-cycle-command", "second-path"];

    private readonly HashSet<string> oldCases = [.. peers.SelectMany(peer => peer.Cases).Select(result => result.Definition())];
    private readonly HashSet<string> cases = [.. settings.Suite?.CaseIds ?? [], .. run.Cases.Select(result => result.Definition())];
    private readonly HashSet<PageId> oldPages = [.. peers.SelectMany(ListedPages)];
    private readonly HashSet<PageId> pages = [.. ListedPages(run)];
    private readonly HashSet<string> oldRules =
        [.. peers.SelectMany(peer => peer.Rules).Where(rule => rule.Evidence is not null).Select(rule => rule.Id)];
    private readonly HashSet<string> testedCommands =
        [.. run.Cases.Where(result => result.TestsCommand()).Select(result => result.Command())];
    private readonly HashSet<string> oldDefects =
        [.. peers.SelectMany(peer => peer.Cases).Where(result => result.ShowsDefect()).Select(result => result.Id)];
    private IReadOnlyList<Defect>? defects;

    /// <summary>
    /// True if the two reports were judged by different cases or a different release. A report that names none counts as alike.
    /// </summary>
    public static bool Separates(Report earlier, Report now) => earlier.SuiteVersion.Length > 0
        && (earlier.SuiteVersion != now.SuiteVersion || earlier.ToolVersion != now.ToolVersion || !earlier.HasDefects);

    /// <summary>What a difference comes to once the suite's own changes are allowed for.</summary>
    public DifferenceKind? Explain(DifferenceKind? kind, CaseResult? before, CaseResult now) => (kind, before?.Verdict) switch
    {
        (DifferenceKind.NewFailure, null) when !IsOnNewPage(now) && !IsNewlySelected => DifferenceKind.NewCase,
        (DifferenceKind.NewFailure, Verdict.Skip or Verdict.Inconclusive) when before!.Lacks == Allow.None => DifferenceKind.Stricter,
        (DifferenceKind.NewFailure, Verdict.Warn) when AnswersAlike(before!, now) || AsksMore(before!, now) => DifferenceKind.Stricter,
        (DifferenceKind.FailsDifferently, _) when AnswersAlike(before!, now) || AsksMore(before!, now) => DifferenceKind.KnownFailure,
        (DifferenceKind.NewFailure or DifferenceKind.LostPass, Verdict.Pass) when now.ShowsDefect() && AsksMore(before!, now) =>
            DifferenceKind.Stricter,
        (DifferenceKind.NewFailure or DifferenceKind.LostPass, Verdict.Pass)
            when MeetsKnownDefect(before!, now) || WasBlamed(now) => DifferenceKind.KnownFailure,
        (DifferenceKind.LostPass, _) when now.Verdict is Verdict.Skip or Verdict.Inconclusive && !IsLostTest(now) =>
            DifferenceKind.NoLongerJudged,
        _ => kind,
    };

    /// <summary>True if it was the suite that lost a case, or stopped running it on a page that the drive still has.</summary>
    public bool Dropped(string id)
    {
        var (definition, page) = ResultViews.SplitId(id);
        return cases.Contains(definition)
            ? settings.Selects(id) && run.Stopped is null && (page is not { } one || pages.Contains(one) || !oldPages.Contains(one))
            : IsSameSuite;
    }

    /// <summary>False where the cases are not a later version of the baseline's, but other ones or a part of them.</summary>
    private bool IsSameSuite => oldCases.Count(cases.Contains) * 2 >= oldCases.Count && !WasDropped("add-suite");

    private bool IsNewlySelected => oldOptions.TryGetValue("filter", out var filter) && filter != options.GetValueOrDefault("filter");

    private static IEnumerable<PageId> ListedPages(RunResult run) => run.Cases
        .Where(result => !result.Id.Contains("unlisted", StringComparison.Ordinal))
        .Select(result => ResultViews.SplitId(result.Id).Page).OfType<PageId>()
        .Concat(run.Pages.Select(page => page.Id));

    private bool WasDropped(string option) => oldOptions.ContainsKey(option) && !options.ContainsKey(option);

    private bool IsOnNewPage(CaseResult now) =>
        ResultViews.SplitId(now.Id) is (var definition, { IsDirectory: false } page)
        && oldCases.Contains(definition) && !oldOptions.ContainsKey("filter") && pages.Contains(page) && !oldPages.Contains(page);

    /// <summary>True if a pass was lost to fewer options, or to a drive that no longer has the command.</summary>
    private bool IsLostTest(CaseResult now) =>
        now.Lacks != Allow.None ? peers.Any(peer => (peer.Allowed & now.Lacks) != Allow.None)
        : now.LacksFixture ? Fixtures.Any(WasDropped)
        : !now.IsUntested() && !testedCommands.Contains(now.Command());

    /// <summary>True if a drive could have got the earlier verdict then, and this one now, without having changed.</summary>
    private bool AsksMore(CaseResult before, CaseResult now) =>
        now.Revision > before.Revision
        || (oldRules.Count > 0 && now.BrokenRules().Length > 0 && !now.BrokenRules().Any(oldRules.Contains)
            && peers[0].Profile == run.Profile)
        || (peers[0].Profile != run.Profile && now.Findings.All(finding => finding.Basis is { } basis
            ? basis.Evidence is Evidence.Manual or Evidence.Observed or Evidence.Related
            : !finding.Rules.Any(oldRules.Contains)))
        || ForbidsWhatWasSeen(before);

    /// <summary>
    /// True if a case about other rules now runs into a defect that the baseline shows elsewhere, as its steps have changed.
    /// </summary>
    private bool MeetsKnownDefect(CaseResult before, CaseResult now)
    {
        defects ??= DefectFinder.Find(run.Cases);
        var own = defects.Where(defect => defect.Cases.Any(result => result.Id == now.Id)).ToList();
        return own.Count > 0 && before.Covers.Count > 0 && own.TrueForAll(defect =>
            !before.Covers.Contains(defect.Rule) && defect.Cases.Any(result => oldDefects.Contains(result.Id)));
    }

    /// <summary>True if another case of the baseline found fault with the very same byte of the answer to the same command.</summary>
    private bool WasBlamed(CaseResult now) => now.Findings.Length > 0 && now.Findings.All(finding =>
        finding is { Exchange: { } exchange, Offset: > LogPage.HeaderSize }
        && peers.SelectMany(peer => peer.Cases).SelectMany(result => result.Findings).Any(old =>
            old.Offset == finding.Offset && old.Exchange?.Data.Length == exchange.Data.Length && IsSameCommand(old.Exchange, exchange)));

    // Release 1.0 noted the behaviour behind a pass wherever the profile left it open: "saw sense.ppc = ignored or refused".
    private bool ForbidsWhatWasSeen(CaseResult before) =>
        before.Verdict == Verdict.Pass && settings.ProfileOf(run) is { } profile && Seen().Matches(before.Reason).Any(seen =>
            profile.PolicyFor(seen.Groups["quirk"].Value, ResultViews.SplitId(before.Id).Page) is { Leading: not null } policy
            && !seen.Groups["value"].Captures.Any(value => policy.Expects(value.Value)));

    /// <summary>Compares two failures by what the drive answered and where, since wording and step numbers are the suite's.</summary>
    private static bool AnswersAlike(CaseResult before, CaseResult now)
    {
        var oldPlaces = before.Findings.SelectMany(Places).ToHashSet();
        return now.Findings.Take(1).All(finding =>
            (finding.Exchange is not { } exchange
                || before.Exchanges.Where(old => IsSameCommand(old, exchange)).ToList() is var asked
                    && (asked.Count == 0 || asked.Exists(old => IsSameAnswer(old, exchange))))
            && (oldPlaces.Count == 0 || before.Findings.Length >= MostFindings || now.Findings.SelectMany(Places).All(oldPlaces.Contains)));
    }

    private static IEnumerable<string> Places(Finding finding) => Place().Matches(finding.Signature).Select(place => place.Value);

    private static bool IsSameCommand(Exchange old, Exchange now) =>
        old.Command.Cdb.Span.SequenceEqual(now.Command.Cdb.Span) && old.Command.Initiator == now.Command.Initiator
        && old.Command.DataOut.Length == now.Command.DataOut.Length;

    private static bool IsSameAnswer(Exchange old, Exchange now) =>
        (old.Completed && now.Completed)
        || (old.Reply?.Status, old.Sense?.Code, old.Sense?.Field) == (now.Reply?.Status, now.Sense?.Code, now.Sense?.Field);

    [GeneratedRegex(@"(?:^saw|,) (?<quirk>[\w.-]+) = (?<value>[\w-]+)(?: or (?<value>[\w-]+))*")]
    private static partial Regex Seen();

    [GeneratedRegex("(?<=page |parameter )[0-9A-F]{2,4}h")]
    private static partial Regex Place();
}
