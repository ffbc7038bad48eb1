using ScsiConform.Specs;
using ScsiConform.Transcripts;

namespace ScsiConform.Judging;

/// <summary>Tries each combination of values of a case's quirks against what the case saw.</summary>
internal sealed class HypothesisTester(CaseFacts facts, EarlierResults earlier)
{
    private readonly CaseDefinition definition = facts.Attempt.Definition;
    private readonly Dictionary<Expectation, Miss[][]> misses = new(ReferenceEqualityComparer.Instance);
    private readonly Dictionary<string, QuirkPolicy> policies = [];

    /// <summary>The signatures of the misses that may be the device's own doing.</summary>
    public IReadOnlySet<string> Doubts => misses.Values.SelectMany(checks => checks).SelectMany(found => found).OfType<Broken>()
        .Where(broken => broken.InDoubt).Select(broken => broken.Finding.Signature).ToHashSet();

    public QuirkPolicy PolicyFor(string quirk) =>
        policies.TryGetValue(quirk, out var policy) ? policy : policies[quirk] = facts.Profile.PolicyFor(quirk, facts.Attempt.Page);

    /// <summary>
    /// The hypotheses, best first. Follow-ups cost commands, so one that cannot be the best is left out unless all are asked for.
    /// </summary>
    public IReadOnlyList<QuirkHypothesis> Test(bool all)
    {
        IEnumerable<Dictionary<string, string>> combinations = [[]];
        foreach (var quirk in definition.Quirks)
        {
            combinations = combinations.SelectMany(others =>
                facts.Profile.Catalogue.Quirks[quirk].Values.Select(value => new Dictionary<string, string>(others) { [quirk] = value }));
        }

        var tested = new List<QuirkHypothesis>();
        var tiers = combinations.GroupBy(values =>
            values.Select(value => PolicyFor(value.Key).GradeOf(value.Value)).DefaultIfEmpty().Max());
        foreach (var tier in tiers.OrderBy(tier => tier.Key))
        {
            if (all || !tested.Exists(hypothesis => hypothesis.Grade < tier.Key))
            {
                tested.AddRange(tier.Select(values => Test(values, tier.Key)));
            }
        }

        return [.. tested.OrderBy(hypothesis =>
            (hypothesis.Grade, hypothesis.ValueGrade, hypothesis.BlockedBy is not null, hypothesis.Unproven is not null))];
    }

    /// <summary>True if the case asks the same of the drive with another value of one quirk, and so cannot tell the two apart.</summary>
    public bool ExpectsTheSame(QuirkHypothesis hypothesis, string quirk, string value)
    {
        var other = new Dictionary<string, string>(hypothesis.Values) { [quirk] = value };
        return definition.Steps.Zip(facts.Attempt.Steps).All(step =>
            Applying(step.First, step.Second, hypothesis.Values)
                .SequenceEqual(Applying(step.First, step.Second, other), ReferenceEqualityComparer.Instance));
    }

    /// <summary>What each check of an expectation found.</summary>
    public Miss[][] MissesOf(Expectation expectation, StepRecord seen) => misses.TryGetValue(expectation, out var known)
        ? known
        : misses[expectation] =
            [.. expectation.Checks.Select(check => CheckEvaluator.Misses(check, seen, facts).Select(Doubted).OfType<Miss>().ToArray())];

    private static List<Expectation> Applying(Step step, StepRecord seen, IReadOnlyDictionary<string, string> values)
    {
        var (applying, ending) = (new List<Expectation>(), seen.LastSelectEnding);
        for (var index = 0; index < step.Expect.Count && applying.Count == 0; index++)
        {
            AddIfItApplies(step.Expect[index]);
        }

        for (var index = 0; index < step.Also.Count; index++)
        {
            AddIfItApplies(step.Also[index]);
        }

        return applying;

        void AddIfItApplies(Expectation expectation)
        {
            if (expectation.When.HoldsFor(values, ending))
            {
                applying.Add(expectation);
            }
        }
    }

    // A stray reset can explain any miss, and so can a reading that was taken before the case.
    private Miss? Doubted(Miss miss)
    {
        var attempt = facts.Attempt;
        return miss switch
        {
            Broken { InDoubt: true } broken when attempt.Suspects?.Contains(broken.Finding.Signature) == false => null,
            Broken broken when attempt.IsDisturbed => broken.Doubted(),
            _ => miss,
        };
    }

    private QuirkHypothesis Test(Dictionary<string, string> values, Grade valueGrade)
    {
        List<GradedFinding> findings = [];
        List<Unproven> gaps = [];
        var (isChecked, isProven, blockedBy) = (false, false, (CaseResult?)null);
        foreach (var (index, (step, seen)) in definition.Steps.Zip(facts.Attempt.Steps).Index())
        {
            foreach (var expectation in Applying(step, seen, values))
            {
                foreach (var (check, found) in SeverityPolicy.IsJudged(expectation, facts.Profile)
                    ? expectation.Checks.Zip(MissesOf(expectation, seen))
                    : [])
                {
                    isChecked |= seen.Exchanges.Count > 0;
                    isProven |= seen.Exchanges.Count > 0 && found.Length == 0 && !ReferenceEquals(check, StatusCheck.Good);
                    gaps.AddRange(found.OfType<Unproven>());
                    foreach (var finding in found.OfType<Broken>().Select(broken => Charge(broken, expectation, step, seen, index)))
                    {
                        var explanation = earlier.Explaining(finding.Finding, definition, step);
                        findings.AddRange(explanation is null ? [finding] : []);
                        blockedBy ??= explanation;
                    }
                }
            }
        }

        return new QuirkHypothesis(values, valueGrade)
        {
            Findings = findings,
            BlockedBy = blockedBy,
            Unproven = gaps.Find(gap => !gap.IsMinor || !isProven)?.Reason
                ?? (isChecked ? null : "the case has no expectation that applies here"),
        };
    }

    private GradedFinding Charge(Broken broken, Expectation expectation, Step step, StepRecord seen, int index)
    {
        var profile = facts.Profile;
        var rules = expectation.Rules.Count > 0 ? expectation.Rules : step.Covers;
        var hasRule = rules.Any(profile.Rules.ContainsKey);
        var isAlternative = step.Expect.Contains(expectation, ReferenceEqualityComparer.Instance);
        var quirks = expectation.Rules.Count > 0 && !(isAlternative && expectation.When.Terms.Count > 0)
            ? []
            : step.Quirks.Concat(hasRule ? [] : definition.When.Terms.Select(term => term.Quirk));
        var isAuthorsWord = !definition.IsShipped
            && (definition.Covers.Count == 0 || (!hasRule && definition.Quirks.Count == 0 && !rules.Any(profile.Overridden.Contains)));
        var finding = broken.Finding with
        {
            Signature = $"step {index + 1}: {broken.Finding.Signature}",
            Location = expectation.Location,
            Summary = DefectTitle.Of(broken, definition, isAlternative || !expectation.Advisory ? step.Defect : "", seen),
        };
        var miss = broken with { Finding = finding, IsAdvisory = broken.IsAdvisory || expectation.Advisory };
        return SeverityPolicy.Charge(miss, rules, definition.Covers.Count == 0 && isAuthorsWord
            ? []
            : quirks.Select(PolicyFor), isAuthorsWord, profile) with
        { Step = index };
    }
}
