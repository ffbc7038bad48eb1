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

    // A case's pages come one after another, and so do the rows of a table.
    private (string[] Named, string[] Binding) latestRules = ([], []);

    /// <param name="definition">The case.</param>
    /// <param name="pages">Those on which it runs, with one null if it has no loop.</param>
    /// <returns>If there are none, the one result that stands for the case.</returns>
    public CaseResult? PagesOf(CaseDefinition definition, out PageId?[] pages)
    {
        started.Add(definition.Id);
        var reason = planner.WhyNotApplicable(definition);
        pages = reason is not null ? []
            : definition.ForEachPage is not { } choice ? [null]
            : Array.ConvertAll(PagesIn(choice), page => (PageId?)page);
        reason ??= "does not apply: the device lists no page of the kind that the case is about";
        return pages is [] ? new CaseResult(definition.Id, Verdict.Skip, reason) : null;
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
    public void Complete(CaseResult result, CaseDefinition definition, TimeSpan duration)
    {
        (result.CaseId, result.Title, result.Location) = (definition.Id, definition.Title, definition.Location);
        (result.SendsLogSelect, result.Revision, result.Duration) = (definition.SendsLogSelect, definition.Revision, duration);
        result.RuleIds = WithBrokenRules(RulesOf(definition), result.Findings);
        if (result is { Verdict: not (Verdict.Pass or Verdict.Skip), Exchanges: [] })
        {
            result.Exchanges = device.Transport.Log.ToArray();
        }

        if (!device.Transport.Notes.IsEmpty)
        {
            result.Notes = [.. result.Notes, .. device.Transport.Notes];
        }
    }

    private static string[] WithBrokenRules(string[] rules, Finding[] findings)
    {
        foreach (var finding in findings)
        {
            rules = finding.Rules is [var broken] && !rules.Contains(broken) ? [.. rules, broken] : rules;
        }

        return rules;
    }

    /// <summary>
    /// A shipped case names the rules of many drives, of which only this one's matter. A user's case is reported as written.
    /// </summary>
    private string[] RulesOf(CaseDefinition definition)
    {
        if (definition.IsShipped && definition.Covers != latestRules.Named)
        {
            latestRules = (definition.Covers, Array.FindAll(definition.Covers, device.Profile.Rules.ContainsKey));
        }

        return definition.IsShipped ? latestRules.Binding : definition.Covers;
    }

    private PageId[] PagesIn(PageChoice choice)
    {
        static PageId PageOf(Operand page) => Operand.ToPage(page.Number);
        var pages = choice.Set is { } set
            ? device.PageSets.All(set)
            : Array.FindAll(Array.ConvertAll(choice.Named, PageOf), page => device.PageCache.Listed.Contains(page)).WithoutRepeats();
        return choice.Among(pages, PageOf);
    }

    /// <summary>Runs the cases that this one builds on and that <c>--filter</c> left out. True if one of them found something.</summary>
    private bool RunPrerequisites(CaseDefinition definition)
    {
        if (Array.TrueForAll(definition.Steps, step => step.BuildsOn is []))
        {
            return false;
        }

        var patterns = definition.Steps.SelectMany(step => step.BuildsOn).ToList();
        var found = false;
        foreach (var other in suite.Cases.Where(other =>
            !started.Contains(other.Id) && patterns.Exists(pattern => Glob.Matches(pattern, other.Id))))
        {
            PagesOf(other, out var pages);
            foreach (var page in pages)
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
        string[] notes = [];
        IReadOnlySet<string>? suspects = null;
        for (var number = 1; ; number++)
        {
            notes = device.Transport.Notes.IsEmpty ? notes : [.. notes, .. device.Transport.Notes];
            device.Transport.Begin();
            var attempt = new CaseTranscript(device.Transport.Transcript, definition, page) { Suspects = suspects, IsRepeat = number > 1 };
            var executor = new StepExecutor(device, attempt);
            var (result, doubts) = Execute(attempt, executor);
            var isVoid = result.Findings.Length > 0 && HasGrown(attempt, executor);
            var isStale = result.Findings.Length > 0 && executor.ComparesWithEarlierReading;
            if ((doubts is null && !isVoid && !isStale) || number == MostAttempts)
            {
                result = isVoid ? new CaseResult(attempt.Id, Verdict.Inconclusive, "the page's parameters kept coming and going") : result;
                (result.Notes, result.Exchanges) = (notes, result.Verdict is Verdict.Pass or Verdict.Skip ? [] : Evidence(result, attempt));
                return result;
            }

            var first = result.Findings.FirstOrDefault()?.Signature;
            notes = doubts is null && !isVoid
                ? notes
                : [.. notes, $"repeated the case after attempt {number}, since the device may have changed by itself: {first}"];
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
    private Exchange[] Evidence(CaseResult result, CaseTranscript attempt)
    {
        List<Exchange> all = [];
        foreach (var finding in result.Findings)
        {
            all.AddRange(finding.LeadUp);
        }

        foreach (var step in attempt.Steps)
        {
            all.AddRange(Array.ConvertAll(Array.FindAll(step.Readings, read => read.Position <= attempt.Start), read => read.Exchange));
        }

        all.AddRange(device.Transport.Log);
        foreach (var finding in result.Findings)
        {
            all.AddRange(finding.Exchange is { } own ? [own] : []);
        }

        return all.ToArray().WithoutRepeats();
    }
}
