using ScsiConform.Transcripts;

namespace ScsiConform.Judging;

/// <summary>The verdict on one attempt at a case.</summary>
/// <param name="Result">The result.</param>
/// <param name="Doubts">If the verdict rests only on misses that the device may have caused by itself, their signatures.</param>
internal sealed record Judgement(CaseResult Result, IReadOnlySet<string>? Doubts = null);

/// <summary>
/// Turns a transcript into a verdict, and sends nothing. If any behaviour that the profile allows explains the replies, the
/// case passes; otherwise it gets the mildest verdict that some behaviour leads to.
/// </summary>
internal sealed class CaseJudge(CaseFacts facts, EarlierResults earlier)
{
    private const int MostFindings = 8;

    private readonly HypothesisTester tester = new(facts, earlier);
    private readonly CaseTranscript attempt = facts.Attempt;

    /// <summary>Why the case does not apply, if the latest step's <c>skip-unless</c> is not met.</summary>
    public string? WhySkipped() => attempt.Definition.Steps[attempt.Steps.Count - 1].SkipUnless is { } precondition
        && precondition.Checks.SelectMany(check => CheckEvaluator.Misses(check, attempt.Steps[^1], facts))
            .FirstOrDefault(miss => miss is not Unproven { IsMinor: true }) is { } miss
        ? precondition.Because.Length > 0 ? precondition.Because
            : $"it needs {(miss as Broken)?.Finding.Expected ?? ((Unproven)miss).Reason}"
        : null;

    /// <summary>
    /// True if the latest step went wrong whatever the quirks are, and no later one could show that the case does not apply.
    /// </summary>
    public bool IsDecided() => !attempt.Definition.Steps.Skip(attempt.Steps.Count).Any(step => step.SkipUnless is not null)
        && attempt.Definition.Steps[attempt.Steps.Count - 1].Expect is [{ When: { Terms: [], LogSelect: null }, Advisory: false, Rules: [] } only]
        && tester.MissesOf(only, attempt.Steps[^1]).Any(found => found.Any(miss => miss is Broken { IsAdvisory: false }));

    /// <param name="isProbing">Tries every value of every quirk, and tells which fit.</param>
    public Judgement Judge(bool isProbing)
    {
        var (id, hypotheses) = (attempt.Id, tester.Test(isProbing));

        // This judgement will be thrown away, so its findings are not put into words.
        if (facts.Wanted is not [])
        {
            return new Judgement(new CaseResult(id, Verdict.Inconclusive, "a follow-up is wanted"));
        }

        var (best, general) = (hypotheses[0], GeneralFindings());
        var grade = GradedFinding.Worst(general, best.Grade);
        var fitting = hypotheses.FindAll(hypothesis => hypothesis.Fits && hypothesis.Grade == best.Grade);
        var observation = isProbing ? Observation(hypotheses) : null;
        var wording = new QuirkWording(fitting, tester, facts.Profile.Catalogue);
        if (grade == Grade.Allowed)
        {
            var result = best.BlockedBy is { } other
                ? new CaseResult(id, Verdict.Inconclusive, $"it builds on {other.Id}, which found: {other.Findings[0].Summary}") { BlockedBy = other.Id }
                : best.Unproven is { } why ? new CaseResult(id, Verdict.Inconclusive, why)
                : new CaseResult(id, Verdict.Pass, wording.Seen(attempt.Definition.Quirks));
            return new Judgement(observation is null ? result : result with { QuirkObservation = observation });
        }

        var findings = FindingsToTell(hypotheses, general, grade, wording);
        var reason = findings is [var first, ..]
            ? $"expected {first.Expected}; got {first.Actual}{(findings.Count > 1 ? $" (and {findings.Count - 1} more)" : "")}"
            : "the profile allows no behaviour that the case knows";
        var inDoubt = hypotheses.Any(hypothesis => hypothesis.ValueGrade < grade
            && hypothesis.Findings.Concat(general).All(finding => finding.Miss.InDoubt || finding.Grade < grade));
        return new Judgement(
            new CaseResult(id, SeverityPolicy.VerdictOf(grade), reason + wording.Departures())
            {
                // One for each page comes first, since a later case may build on this one for any of them.
                Findings = [.. findings.DistinctBy(finding => finding.Page).Union(findings).Take(MostFindings)],
                QuirkObservation = observation,
            },
            inDoubt ? tester.Doubts : null);
    }

    // A failure is told against a behaviour that the profile expects, and of those the one that got furthest.
    private List<Finding> FindingsToTell(
        List<QuirkHypothesis> hypotheses, GradedFinding[] general, Grade grade, QuirkWording wording)
    {
        var expected = hypotheses.MinBy(hypothesis =>
            (hypothesis.ValueGrade, hypothesis.Grade, hypothesis.Findings is [var first, ..] ? -first.Step : int.MinValue))!;
        var all = expected.Findings.Concat(general).OrderByDescending(finding => finding.Grade).ToList();

        // The field pointer of a refusal that is wrong in itself is not a second thing to mend.
        all.RemoveAll(finding => finding.Miss.Kind == MissKind.FieldPointer
            && all.Exists(other =>
                MissKind.IsAboutReply(other.Miss.Kind) && ReferenceEquals(other.Finding.Exchange, finding.Finding.Exchange)));
        return
        [
            .. all.Where(finding => finding.Step == all[0].Step || finding.Step == int.MaxValue)
                .DistinctBy(finding => finding.Finding.Signature)
                .Select(finding =>
                {
                    var isOwn = finding.Step != int.MaxValue && !finding.Miss.IsAdvisory;
                    var departures = isOwn ? wording.Departing : [];
                    var title = isOwn && !departures.Any(departure => earlier.HasHeld(departure.Quirk, attempt.Page))
                        ? wording.DefectTitle()
                        : null;
                    return SeverityPolicy.Within(finding.Finding, grade) with
                    {
                        Summary = title ?? finding.Finding.Summary,
                        Departures = departures,
                        Causes = [.. DefectCauses.Of(finding, attempt, departures).Append(title).OfType<string>()],
                    };
                }),
        ];
    }

    // Such a miss shows in many cases that are about something else. The first is charged with it, and the rest judge their own rules.
    private GradedFinding[] GeneralFindings()
    {
        var since = facts.Run.ExchangesBetween(attempt.Start, facts.Run.Count);
        return !attempt.Steps.Exists(step => Array.Exists(step.Exchanges, EveryReply.MayMiss)) && !since.Any(EveryReply.MayMiss) ? [] :
        [
            .. from exchange in attempt.Steps.SelectMany(step => step.Exchanges).Union<Exchange>(since, ReferenceEqualityComparer.Instance)
               from broken in EveryReply.Misses(exchange)
               let rules = broken.Finding.Rules.ToArray()
               where (facts.Profile.HasAnyRule(rules) || !rules.Any(facts.Profile.Overridden.Contains))
                   && (!earlier.Has(broken.Finding) || rules.Any(attempt.Definition.Covers.Contains))
               select SeverityPolicy.Charge(broken, rules, [], isAuthorsWord: false, facts.Profile),
        ];
    }

    private QuirkObservation Observation(List<QuirkHypothesis> hypotheses) => new(
        attempt.Page,
        [.. hypotheses.Where(hypothesis => hypothesis.Fits).Select(hypothesis => hypothesis.Values)],
        attempt.Steps.Where((_, index) => attempt.Definition.Steps[index].Quirks.Length > 0).FirstOrDefault()?.Exchanges is [var first, ..]
            ? first
            : null);
}
