using ScsiConform.Specs;

namespace ScsiConform.Judging;

/// <summary>Tries each combination of values of a case's quirks against what the case saw.</summary>
internal sealed class HypothesisTester(CaseFacts facts, ExpectationTester expectations)
{
    public string[] Quirks => facts.Attempt.Definition.Quirks;

    /// <summary>
    /// The hypotheses, best first. Follow-ups cost commands, so one that cannot be the best is left out unless all are asked for.
    /// </summary>
    public QuirkHypothesis[] Test(bool all)
    {
        if (Quirks is [])
        {
            return [new([], Grade.Allowed, OutcomeUnder([]))];
        }

        var (untested, tested) = (Combinations(), new List<QuirkHypothesis>());
        for (var tier = Grade.Allowed; tier <= Grade.Fail && (all || tested is [] || tested[0].Grade >= tier); tier++)
        {
            foreach (var (values, grade) in untested)
            {
                if (grade == tier)
                {
                    var result = new QuirkHypothesis(values, grade, OutcomeUnder(values));
                    tested.Insert(tested.FindLastIndex(known => known.Rank <= result.Rank) + 1, result);
                }
            }
        }

        return [.. tested];
    }

    /// <summary>True if the case asks the same of the drive with another value of one quirk, and so cannot tell the two apart.</summary>
    public bool ExpectsTheSame(QuirkHypothesis hypothesis, int quirk, string value)
    {
        string[] other = [.. hypothesis.Values];
        other[quirk] = value;
        for (var index = 0; index < facts.Attempt.Steps.Count; index++)
        {
            if (!ReferenceEquals(Alternative(index, hypothesis.Values), Alternative(index, other)))
            {
                return false;
            }

            foreach (var expectation in facts.Attempt.Definition.Steps[index].Also)
            {
                if (Applies(expectation, index, hypothesis.Values) != Applies(expectation, index, other))
                {
                    return false;
                }
            }
        }

        return true;
    }

    private List<(string[] Values, Grade Grade)> Combinations()
    {
        List<(string[], Grade)> all = [([], Grade.Allowed)];
        foreach (var quirk in Quirks)
        {
            (var fewer, all) = (all, []);
            var (policy, values) = (expectations.PolicyFor(quirk), facts.Profile.Catalogue.Quirks[quirk].Values);
            foreach (var (others, worst) in fewer)
            {
                foreach (var value in values)
                {
                    all.Add(([.. others, value], policy.GradeOf(value) is var grade && grade > worst ? grade : worst));
                }
            }
        }

        return all;
    }

    private Outcome OutcomeUnder(string[] values)
    {
        var outcome = Outcome.None;
        for (var index = 0; index < facts.Attempt.Steps.Count; index++)
        {
            outcome = Alternative(index, values) is { } chosen ? outcome.And(expectations.Test(chosen, index)) : outcome;
            foreach (var expectation in facts.Attempt.Definition.Steps[index].Also)
            {
                outcome = Applies(expectation, index, values) ? outcome.And(expectations.Test(expectation, index)) : outcome;
            }
        }

        return outcome;
    }

    private Expectation? Alternative(int step, string[] values)
    {
        foreach (var expectation in facts.Attempt.Definition.Steps[step].Expect)
        {
            if (Applies(expectation, step, values))
            {
                return expectation;
            }
        }

        return null;
    }

    private bool Applies(Expectation expectation, int step, string[] values) =>
        expectation.When.HoldsFor(Quirks, values, facts.Attempt.Steps[step].LastSelectEnding);
}
