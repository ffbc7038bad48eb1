using ScsiConform.Judging;
using ScsiConform.Scsi;
using ScsiConform.Specs;
using ScsiConform.Text;
using ScsiConform.Transcripts;

namespace ScsiConform.Execution;

/// <summary>Takes one case on one page from its plan to its verdict: execute, judge, and repeat if the judge is in doubt.</summary>
internal sealed class CaseRunner(DeviceContext device, RunOptions options, Suite suite)
{
    private const int MostAttempts = 3;

    private readonly Planner planner = new(device);
    private readonly EarlierResults earlier = new();
    private readonly HashSet<string> started = [];
    private readonly Dictionary<string[], string[]> rules = [];

    /// <summary>The pages on which the case runs, with one null if it has no loop; or else the one result that stands for it.</summary>
    public (PageId?[] Pages, CaseResult? Skipped) PagesOf(CaseDefinition definition)
    {
        started.Add(definition.Id);
        var reason = planner.WhyNotApplicable(definition);
        PageId?[] pages = reason is not null ? []
            : definition.ForEachPage is not { } choice ? [null]
            : Array.ConvertAll(PagesIn(choice), page => (PageId?)page);
        reason ??= "does not apply: the device lists no page of the kind that the case is about";
        return (pages, pages is [] ? new CaseResult(definition.Id, Verdict.Skip, reason) : null);
    }

    /// <exception cref="CaseEndedException">The case cannot go on.</exception>
    /// <exception cref="TransportException">The path to the device failed.</exception>
    public CaseResult Run(CaseDefinition definition, PageId? page)
    {
        var (needs, skipped) = planner.Plan(definition, page);
        if (skipped is not null || options.IsDryRun)
        {
            return skipped ?? DryRun.Of(definition, page, needs);
        }

        if (planner.WhyNoLogSelect(definition) is { } reason)
        {
            return new CaseResult(definition.IdFor(page), Verdict.Skip, reason);
        }

        var result = RunUntilSure(definition, page);
        if (result.Findings.Length > 0 && RunPrerequisites(definition))
        {
            result = RunUntilSure(definition, page);
        }

        earlier.Add(result, definition, page);
        return result;
    }

    /// <summary>Adds to a result what is known of its case, and what the transport has logged of it.</summary>
    public CaseResult Complete(CaseResult result, CaseDefinition definition, TimeSpan duration) => result with
    {
        Exchanges = result.Verdict is Verdict.Pass or Verdict.Skip ? []
            : result.Exchanges is [_, ..] ? result.Exchanges
            : [.. device.Transport.Log],
        Notes = device.Transport.Notes.Count == 0 ? result.Notes : [.. result.Notes, .. device.Transport.Notes],
        Duration = duration,
        CaseId = definition.Id,
        SendsLogSelect = definition.SendsLogSelect,
        Revision = definition.Revision,
        Title = definition.Title,
        Location = definition.Location,
        Covers = result.Findings.Length == 0
            ? RulesOf(definition)
            : [.. RulesOf(definition).Union(result.Findings.SelectMany(finding => finding.Rules))],
    };

    /// <summary>
    /// A shipped case names the rules of many drives, of which only this one's matter. A user's case is reported as written.
    /// </summary>
    private string[] RulesOf(CaseDefinition definition) =>
        !definition.IsShipped ? definition.Covers
        : rules.TryGetValue(definition.Covers, out var known) ? known
        : rules[definition.Covers] = Array.FindAll(definition.Covers, device.Profile.Rules.ContainsKey);

    private PageId[] PagesIn(PageChoice choice)
    {
        static PageId PageOf(Operand page) => Operand.ToPage(page.Number);
        var pages = choice.Set is { } set
            ? device.PageSets.All(set)
            : [.. choice.Named.Select(PageOf).Where(device.PageCache.Listed.Contains).Distinct()];
        return choice.Among(pages, PageOf);
    }

    /// <summary>Runs the cases that this one builds on and that <c>--filter</c> left out. True if one of them found something.</summary>
    private bool RunPrerequisites(CaseDefinition definition)
    {
        var patterns = definition.Steps.SelectMany(step => step.BuildsOn).ToList();
        if (patterns.Count == 0)
        {
            return false;
        }

        var found = false;
        foreach (var other in suite.Cases.Where(other =>
            !started.Contains(other.Id) && patterns.Exists(pattern => Glob.Matches(pattern, other.Id))))
        {
            foreach (var page in PagesOf(other).Pages)
            {
                device.Restore.AfterCase();
                try
                {
                    device.Transport.Aside(() => found |= Run(other, page).Findings.Length > 0);
                }
                catch (CaseEndedException)
                {
                    // It explains nothing, then.
                }
            }
        }

        device.Restore.AfterCase();
        return found;
    }

    private CaseResult RunUntilSure(CaseDefinition definition, PageId? page)
    {
        List<string> notes = [];
        IReadOnlySet<string>? suspects = null;
        for (var number = 1; ; number++)
        {
            notes.AddRange(device.Transport.Notes);
            device.Transport.Begin();
            var attempt = new CaseTranscript(device.Transport.Transcript, definition, page) { Suspects = suspects, IsRepeat = number > 1 };
            var executor = new StepExecutor(device, attempt);
            var (result, doubts) = Execute(attempt, executor);
            var isVoid = result.Findings.Length > 0 && HasGrown(attempt, executor);
            var isStale = result.Findings.Length > 0 && executor.ComparesWithEarlierReading;
            if ((doubts is null && !isVoid && !isStale) || number == MostAttempts)
            {
                result = isVoid ? new CaseResult(attempt.Id, Verdict.Inconclusive, "the page's parameters kept coming and going") : result;
                result = notes is [] ? result : result with { Notes = [.. notes] };
                return result.Verdict is Verdict.Pass or Verdict.Skip ? result : result with { Exchanges = Evidence(result, attempt) };
            }

            var first = result.Findings.Select(finding => finding.Signature).FirstOrDefault();
            notes.AddRange(doubts is null && !isVoid
                ? []
                : [$"repeated the case after attempt {number}, since the device may have changed by itself: {first}"]);
            suspects = isVoid || doubts is null ? suspects : doubts;
            device.Restore.AfterCase();
        }
    }

    private Judgement Execute(CaseTranscript attempt, StepExecutor executor)
    {
        foreach (var step in attempt.Definition.Steps)
        {
            var reason = executor.Perform(step)
                ?? (step.SkipUnless is null ? null : executor.Ask(facts => new CaseJudge(facts, earlier).WhySkipped()));
            if (reason is not null)
            {
                return Skipped(reason);
            }

            if (attempt.Steps.Count < attempt.Definition.Steps.Length && step.Expect.Length == 1
                && executor.Ask(facts => new CaseJudge(facts, earlier).IsDecided()))
            {
                break;
            }
        }

        var judgement = executor.Ask(facts => new CaseJudge(facts, earlier).Judge(options.IsProbing), out var whyNotApplicable);
        return whyNotApplicable is null ? judgement : Skipped(whyNotApplicable);

        Judgement Skipped(string why) => new(new CaseResult(attempt.Id, Verdict.Skip, why));
    }

    // An event log gains and loses entries by itself, and then the lengths and codes that the case worked out are stale.
    private bool HasGrown(CaseTranscript attempt, StepExecutor executor) =>
        attempt.Definition.ForEachPage is not null
        && attempt.Page is { IsErrorCounters: false, IsDirectory: false } page
        && !device.Transport.Guard.ClearsWhenRead(page)
        && device.Transport.Guard.Bar(page) is null
        && attempt.Run.History(page) is [.., { Page: not null }]
        && !attempt.Run.MayHaveLowered(attempt.Start, attempt.Run.Count)
        && executor.Ask(facts => facts.HasChangedShape(page));

    /// <summary>The attempt's exchanges, after any from earlier in the run that its steps or its findings rest on.</summary>
    private Exchange[] Evidence(CaseResult result, CaseTranscript attempt) =>
    [
        .. result.Findings.SelectMany(finding => finding.LeadUp)
            .Concat(attempt.Steps.SelectMany(step => step.Readings).Where(reading => reading.Position <= attempt.Start).Select(reading =>
                reading.Exchange))
            .Concat(device.Transport.Log)
            .Concat(result.Findings.Select(finding => finding.Exchange).OfType<Exchange>())
            .Distinct<Exchange>(ReferenceEqualityComparer.Instance),
    ];
}
