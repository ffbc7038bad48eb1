using ScsiConform.Judging;
using ScsiConform.Scsi;
using ScsiConform.Specs;
using ScsiConform.Text;

namespace ScsiConform.Execution;

/// <summary>Runs one case on one page, from its plan to its verdict.</summary>
internal sealed class CaseRunner(DeviceContext bench, RunOptions options, Suite suite)
{
    private const int MostAttempts = 3;

    private readonly Planner planner = new(bench);

    /// <summary>The pages on which the case runs; one null for a case that is about no page in particular.</summary>
    /// <exception cref="CaseEndedException">The case does not apply.</exception>
    public IReadOnlyList<PageId?> PagesOf(CaseDefinition definition)
    {
        planner.CheckApplies(definition);
        if (definition.ForEachPage is not { } choice)
        {
            return [null];
        }

        PageId?[] pages =
        [
            .. new CaseContext(bench, null)
                .PagesOf(choice)
                .Where(page => choice.Set is not null || bench.PageCache.Listed.Contains(page))
                .Distinct()
                .Select(page => (PageId?)page),
        ];
        return pages.Length > 0
            ? pages
            : throw new CaseEndedException("does not apply: the device lists no page of the kind that the case is about");
    }

    /// <exception cref="CaseEndedException">The case cannot run, or cannot go on.</exception>
    /// <exception cref="TransportException">The path to the device failed.</exception>
    public CaseResult Run(CaseDefinition definition, PageId? page)
    {
        var id = definition.IdFor(page);
        var harm = planner.CheckCanRun(definition, page);
        if (options.IsDryRun)
        {
            return new CaseResult(
                id,
                Verdict.Skip,
                harm == Allow.None ? "dry run: would run, and only reads" : $"dry run: would run, using --allow {AllowWords.Format(harm)}")
            {
                PlannedHarm = harm,
                Notes = [.. definition.Steps.Select(step => Describe(step.Action))],
            };
        }

        planner.CheckHasLogSelect(definition);
        List<string> notes = [];
        IReadOnlySet<string>? suspects = null;
        for (var attempt = 1; ; attempt++)
        {
            notes.AddRange(bench.Transport.Notes);
            var changes = bench.Transport.Changes;
            var (outcome, judge) = Attempt(id, definition, page, suspects);
            var isVoid = outcome.Result.Findings.Count > 0 && bench.Transport.Changes == changes && HasGrown(page);
            if ((!outcome.InDoubt && !isVoid) || attempt == MostAttempts)
            {
                var result = isVoid ? new CaseResult(id, Verdict.Inconclusive, "the page's parameters kept coming and going") : outcome.Result;
                return result with { Notes = notes };
            }

            notes.Add($"repeated the case after attempt {attempt}, since the device may have changed by itself: {outcome.Result.Findings[0].Signature}");
            suspects = isVoid ? suspects : judge.Doubts;
            bench.Custodian.AfterCase();
            bench.PageCache.ForgetPages();
        }
    }

    /// <summary>Adds to a result what is known of its case.</summary>
    public CaseResult Complete(CaseResult result, CaseDefinition definition) => result with
    {
        CaseId = definition.Id,
        SendsLogSelect = definition.Id.StartsWith("log-select", StringComparison.Ordinal) || definition.Needs.Contains(Need.LogSelect),
        Title = definition.Title,
        Location = definition.Location,
        Covers = [.. RulesOf(definition).Union(result.Findings.SelectMany(finding => finding.Rules))],
    };

    /// <summary>A shipped case names the rules of many drives, of which only this one's matter. A user's case is reported as written.</summary>
    public IEnumerable<string> RulesOf(CaseDefinition definition) =>
        definition.Covers.Where(rule => !suite.IsShipped || bench.Profile.Rules.ContainsKey(rule));

    private static string Describe(StepAction action) => action switch
    {
        RawCommand raw => $"{Hex.Format(raw.Command.Cdb.Span)}  {Cdb.Describe(raw.Command.Cdb.Span)}",
        LogSelectStep select => $"LOG SELECT{(select.Reset ? " pcr=1" : "")}{(select.Save == true ? " sp=1" : "")}{(select.List.Count > 0 ? " with a list" : "")}",
        LogSenseStep { Save: true } => "LOG SENSE sp=1",
        FixtureStep fixture => Keyword.Of(fixture.Fixture),
        FindStep find => $"find {Keyword.Of(find.Subject)}",
        AttentionStep => "TEST UNIT READY",
        _ => "LOG SENSE",
    };

    // An event log gains and loses entries by itself, and then the lengths and codes that the case worked out are stale.
    private bool HasGrown(PageId? page)
    {
        var hasGrown = false;
        if (page is { IsErrorCounters: false, IsDirectory: false } id && !bench.Transport.Guard.ClearsWhenRead(id))
        {
            bench.Transport.Aside(() => hasGrown = bench.PageCache.HasReadWhole(id) && bench.PageCache.HasChangedShape(id));
        }

        return hasGrown;
    }

    private (Outcome Outcome, Judge Judge) Attempt(string id, CaseDefinition definition, PageId? page, IReadOnlySet<string>? suspects)
    {
        bench.Transport.Begin();
        bench.Counters.BeginCase();
        var context = new CaseContext(bench, page);
        var judge = new Judge(definition, context, suspects);
        foreach (var step in definition.Steps)
        {
            var seen = context.Perform(step);
            if (step.SkipUnless is { } precondition
                && precondition.Checks.SelectMany(check => check.Judge(seen, context)).FirstOrDefault() is { } miss)
            {
                throw new CaseEndedException(precondition.Because.Length > 0
                    ? precondition.Because
                    : $"it needs {(miss as Broken)?.Finding.Expected ?? ((Unproven)miss).Reason}");
            }

            if (!judge.Add(step, seen))
            {
                break;
            }
        }

        return (Outcome.Of(id, definition, judge, context, options.IsProbing), judge);
    }
}
