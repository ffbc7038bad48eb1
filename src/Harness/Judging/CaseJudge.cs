using ScsiConform.Specs;
using ScsiConform.Transcripts;

namespace ScsiConform.Judging;

/// <summary>The verdict on one attempt at a case.</summary>
/// <param name="Result">The result.</param>
/// <param name="Doubts">If the verdict rests only on misses that the device may have caused by itself, their signatures.</param>
internal readonly record struct Judgement(CaseResult Result, IReadOnlySet<string>? Doubts = null);

/// <summary>
/// Turns a transcript into a verdict, and sends nothing. If any behaviour that the profile allows explains the replies, the
/// case passes; otherwise it gets the mildest verdict that some behaviour leads to.
/// </summary>
internal sealed class CaseJudge(CaseFacts facts, EarlierResults earlier)
{
    private readonly ExpectationTester expectations = new(facts, earlier);

    private CaseTranscript Attempt => facts.Attempt;

    private Step Latest => Attempt.Definition.Steps[Attempt.Steps.Count - 1];

    /// <summary>Why the case does not apply, if the latest step's <c>skip-unless</c> is not met.</summary>
    public string? WhySkipped()
    {
        foreach (var check in Latest.SkipUnless?.Checks ?? [])
        {
            var misses = CheckEvaluator.Misses(check, Attempt.Steps[^1], facts);
            if (Array.Find(misses, miss => miss is not Unproven { IsMinor: true }) is { } miss)
            {
                return Latest.SkipUnless!.Because is [_, ..] reason ? reason
                    : $"it needs {(miss as Broken)?.Finding.Expected ?? ((Unproven)miss).Reason}";
            }
        }

        return null;
    }

    /// <summary>
    /// True if the latest step went wrong whatever the quirks are, and no later one could show that the case does not apply.
    /// </summary>
    public bool IsDecided()
    {
        if (Latest.Expect is not [{ When: { Terms: [], LogSelect: null }, Advisory: false, Rules: [] } only]
            || Array.FindIndex(Attempt.Definition.Steps, Attempt.Steps.Count, step => step.SkipUnless is not null) >= 0)
        {
            return false;
        }

        expectations.Test(only, Attempt.Steps.Count - 1);
        return expectations.Misses.Exists(miss => !miss.IsAdvisory);
    }

    /// <param name="isProbing">Tries every value of every quirk, and tells which fit.</param>
    public Judgement Judge(bool isProbing)
    {
        var tester = new HypothesisTester(facts, expectations);
        var hypotheses = tester.Test(isProbing);

        // This judgement will be thrown away, so its findings are not put into words.
        if (facts.Wanted is not [])
        {
            return new Judgement(new CaseResult(Attempt.Id, Verdict.Inconclusive, "a follow-up is wanted"));
        }

        var (best, general) = (hypotheses[0], GeneralFindings());
        var grade = GradedFinding.Worst(general, best.Grade);
        var wording = new QuirkWording(hypotheses, tester, expectations, facts.Profile.Catalogue);
        var result = grade != Grade.Allowed ? new FailureWording(Attempt, earlier, wording).Result(hypotheses, general, grade)
            : best.Outcome.BlockedBy is { } other ? Blocked(other)
            : best.Outcome.WhyUnproven is { } why ? new CaseResult(Attempt.Id, Verdict.Inconclusive, why)
            : new CaseResult(Attempt.Id, Verdict.Pass, wording.Seen());
        return new Judgement(
            isProbing ? result with { QuirkObservation = Observation(hypotheses) } : result,
            grade == Grade.Allowed ? null : Doubts(hypotheses, general, grade));
    }

    private CaseResult Blocked(CaseResult other) =>
        new(Attempt.Id, Verdict.Inconclusive, $"it builds on {other.Id}, which found: {other.Findings[0].Summary}")
        {
            BlockedBy = other.Id,
        };

    private HashSet<string>? Doubts(QuirkHypothesis[] hypotheses, GradedFinding[] general, Grade grade)
    {
        bool MayGo(GradedFinding finding) => finding.Miss.InDoubt || finding.Grade < grade;
        return Array.TrueForAll(general, MayGo)
            && Array.Exists(hypotheses, hypothesis => hypothesis.ValueGrade < grade && Array.TrueForAll(hypothesis.Outcome.Findings, MayGo))
            ? [.. expectations.Misses.Where(miss => miss.InDoubt).Select(miss => miss.Finding.Signature)]
            : null;
    }

    // Such a miss shows in many cases that are about something else. The first is charged with it, and the rest judge their own rules.
    private GradedFinding[] GeneralFindings()
    {
        List<GradedFinding>? findings = null;
        foreach (var exchange in Attempt.ExchangesThat(EveryReply.MayMiss))
        {
            foreach (var broken in EveryReply.Misses(exchange))
            {
                var rules = broken.Finding.Rules;
                if ((facts.Profile.HasAnyRule(rules) || !rules.Any(facts.Profile.Overridden.Contains))
                    && (!earlier.Has(broken.Finding) || rules.Any(Attempt.Definition.Covers.Contains)))
                {
                    (findings ??= []).Add(SeverityPolicy.Charge(broken, rules, [], isAuthorsWord: false, facts.Profile));
                }
            }
        }

        return findings?.ToArray() ?? [];
    }

    private QuirkObservation Observation(QuirkHypothesis[] hypotheses) => new(
        Attempt.Page,
        [.. hypotheses.Where(hypothesis => hypothesis.Fits).Select(fit => Attempt.Definition.Quirks.Zip(fit.Values).ToDictionary())],
        Attempt.Steps.Where((_, index) => Attempt.Definition.Steps[index].Quirks.Length > 0).FirstOrDefault()?.Exchanges is [var first, ..]
            ? first
            : null);
}
