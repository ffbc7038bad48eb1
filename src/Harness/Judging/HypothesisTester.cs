using ScsiConform.Specs;
using ScsiConform.Transcripts;

namespace ScsiConform.Judging;

/// <summary>Tries each combination of values of a case's quirks against what the case saw.</summary>
internal sealed class HypothesisTester(CaseFacts facts, EarlierResults earlier)
{
    private readonly CaseDefinition definition = facts.Attempt.Definition;

    // A case has few of either, so a search is quicker than a table.
    private readonly List<(Expectation Expectation, StepRecord Seen, Miss[][] Misses)> misses = [];
    private readonly QuirkPolicy?[] policies = new QuirkPolicy?[facts.Attempt.Definition.Quirks.Length];

    /// <summary>The signatures of the misses that may be the device's own doing.</summary>
    public IReadOnlySet<string> Doubts => misses.SelectMany(entry => entry.Misses).SelectMany(found => found).OfType<Broken>()
        .Where(broken => broken.InDoubt).Select(broken => broken.Finding.Signature).ToHashSet();

    public QuirkPolicy PolicyFor(string quirk) => definition.Quirks.IndexOf(quirk) is >= 0 and var index
        ? policies[index] ??= facts.Profile.PolicyFor(quirk, facts.Attempt.Page)
        : facts.Profile.PolicyFor(quirk, facts.Attempt.Page);

    /// <summary>
    /// The hypotheses, best first. Follow-ups cost commands, so one that cannot be the best is left out unless all are asked for.
    /// </summary>
    public List<QuirkHypothesis> Test(bool all)
    {
        var (untested, tested) = (Combinations(), new List<QuirkHypothesis>());
        for (var tier = Grade.Allowed; tier <= Grade.Fail && (all || !tested.Exists(known => known.Grade < tier)); tier++)
        {
            foreach (var hypothesis in untested)
            {
                if (hypothesis.ValueGrade == tier)
                {
                    var result = Test(hypothesis);
                    tested.Insert(tested.FindLastIndex(known => known.Rank <= result.Rank) + 1, result);
                }
            }
        }

        return tested;
    }

    /// <summary>True if the case asks the same of the drive with another value of one quirk, and so cannot tell the two apart.</summary>
    public bool ExpectsTheSame(QuirkHypothesis hypothesis, string quirk, string value)
    {
        var other = hypothesis.With(quirk, value, Grade.Allowed).Values;
        for (var index = 0; index < facts.Attempt.Steps.Count; index++)
        {
            var (step, seen) = (definition.Steps[index], facts.Attempt.Steps[index]);
            if (!Applying(step, seen, hypothesis.Values).SequenceEqual(Applying(step, seen, other), ReferenceEqualityComparer.Instance))
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>What each check of an expectation found.</summary>
    public Miss[][] MissesOf(Expectation expectation, StepRecord seen)
    {
        foreach (var known in misses)
        {
            if (ReferenceEquals(known.Expectation, expectation) && ReferenceEquals(known.Seen, seen))
            {
                return known.Misses;
            }
        }

        var found = Array.ConvertAll(expectation.Checks, check => MissesOf(check, seen));
        misses.Add((expectation, seen, found));
        return found;
    }

    private static List<Expectation> Applying(Step step, StepRecord seen, Dictionary<string, string> values)
    {
        var (applying, ending) = (new List<Expectation>(), seen.LastSelectEnding);
        foreach (var expectation in step.Expect)
        {
            if (applying.Count == 0 && expectation.When.HoldsFor(values, ending))
            {
                applying.Add(expectation);
            }
        }

        foreach (var expectation in step.Also)
        {
            if (expectation.When.HoldsFor(values, ending))
            {
                applying.Add(expectation);
            }
        }

        return applying;
    }

    private List<QuirkHypothesis> Combinations()
    {
        List<QuirkHypothesis> all = [QuirkHypothesis.None];
        foreach (var quirk in definition.Quirks)
        {
            (var fewer, all) = (all, []);
            foreach (var others in fewer)
            {
                foreach (var value in facts.Profile.Catalogue.Quirks[quirk].Values)
                {
                    all.Add(others.With(quirk, value, PolicyFor(quirk).GradeOf(value)));
                }
            }
        }

        return all;
    }

    private Miss[] MissesOf(Check check, StepRecord seen)
    {
        List<Miss>? found = null;
        foreach (var miss in CheckEvaluator.Misses(check, seen, facts))
        {
            if (Doubted(miss) is { } kept)
            {
                (found ??= []).Add(kept);
            }
        }

        return found?.ToArray() ?? [];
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

    private QuirkHypothesis Test(QuirkHypothesis hypothesis)
    {
        List<GradedFinding> findings = [];
        List<Unproven> gaps = [];
        var (isChecked, isProven, blockedBy) = (false, false, (CaseResult?)null);
        for (var index = 0; index < facts.Attempt.Steps.Count; index++)
        {
            var (step, seen) = (definition.Steps[index], facts.Attempt.Steps[index]);
            foreach (var expectation in Applying(step, seen, hypothesis.Values))
            {
                var checks = SeverityPolicy.IsJudged(expectation, facts.Profile) ? MissesOf(expectation, seen) : [];
                for (var check = 0; check < checks.Length; check++)
                {
                    isChecked |= seen.Exchanges.Length > 0;
                    isProven |= seen.Exchanges.Length > 0 && checks[check] is []
                        && !ReferenceEquals(expectation.Checks[check], StatusCheck.Good);
                    foreach (var miss in checks[check])
                    {
                        Note(miss, expectation, index);
                    }
                }
            }
        }

        return hypothesis with
        {
            Findings = [.. findings],
            BlockedBy = blockedBy,
            Unproven = gaps.Find(gap => !gap.IsMinor || !isProven)?.Reason
                ?? (isChecked ? null : "the case has no expectation that applies here"),
        };

        void Note(Miss miss, Expectation expectation, int index)
        {
            if (miss is Unproven gap)
            {
                gaps.Add(gap);
                return;
            }

            var finding = Charge((Broken)miss, expectation, index);
            if (earlier.Explaining(finding.Finding, definition, definition.Steps[index]) is { } explanation)
            {
                blockedBy ??= explanation;
            }
            else
            {
                findings.Add(finding);
            }
        }
    }

    private GradedFinding Charge(Broken broken, Expectation expectation, int index)
    {
        var (profile, step, seen) = (facts.Profile, definition.Steps[index], facts.Attempt.Steps[index]);
        var rules = expectation.Rules.Length > 0 ? expectation.Rules : step.Covers;
        var hasRule = profile.HasAnyRule(rules);
        var isAlternative = Array.Exists(step.Expect, other => ReferenceEquals(other, expectation));
        string[] quirks = expectation.Rules.Length > 0 && !(isAlternative && expectation.When.Terms.Length > 0) ? []
            : hasRule ? step.Quirks
            : [.. step.Quirks, .. Array.ConvertAll(definition.When.Terms, term => term.Quirk)];
        var isAuthorsWord = !definition.IsShipped
            && (definition.Covers.Length == 0 || (!hasRule && definition.Quirks.Length == 0 && !rules.Any(profile.Overridden.Contains)));
        var finding = broken.Finding with
        {
            Signature = $"step {index + 1}: {broken.Finding.Signature}",
            Location = expectation.Location,
            Summary = DefectTitle.Of(broken, definition, isAlternative || !expectation.Advisory ? step.Defect : "", seen),
        };
        var miss = broken with { Finding = finding, IsAdvisory = broken.IsAdvisory || expectation.Advisory };
        var chosenBy = definition.Covers.Length == 0 && isAuthorsWord ? [] : Array.ConvertAll(quirks, PolicyFor);
        return SeverityPolicy.Charge(miss, rules, chosenBy, isAuthorsWord, profile) with { Step = index };
    }
}
