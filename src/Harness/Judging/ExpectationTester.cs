using ScsiConform.Specs;

namespace ScsiConform.Judging;

/// <summary>Puts a case's expectations to what its steps saw. Each is tested once, however many hypotheses it belongs to.</summary>
internal sealed class ExpectationTester(CaseFacts facts, EarlierResults earlier)
{
    // A case has few of either, so a search is quicker than a table.
    private List<(Expectation Expectation, int Step, Outcome Outcome)>? tested;
    private QuirkPolicy?[]? policies;
    private List<Broken>? broken;

    /// <summary>Every miss so far, also those that an earlier case explains.</summary>
    public List<Broken> Misses => broken ??= [];

    private CaseDefinition Definition => facts.Attempt.Definition;

    public QuirkPolicy PolicyFor(string quirk) => Definition.Quirks.IndexOf(quirk) is >= 0 and var index
        ? (policies ??= new QuirkPolicy?[Definition.Quirks.Length])[index] ??= facts.Profile.PolicyFor(quirk, facts.Attempt.Page)
        : facts.Profile.PolicyFor(quirk, facts.Attempt.Page);

    public Outcome Test(Expectation expectation, int step)
    {
        if (Definition.Quirks is [])
        {
            return Evaluate(expectation, step);
        }

        foreach (var known in tested ??= [])
        {
            if (ReferenceEquals(known.Expectation, expectation) && known.Step == step)
            {
                return known.Outcome;
            }
        }

        var outcome = Evaluate(expectation, step);
        tested.Add((expectation, step, outcome));
        return outcome;
    }

    private Outcome Evaluate(Expectation expectation, int step)
    {
        List<GradedFinding> findings = [];
        List<Unproven> gaps = [];
        var (seen, coverage, blockedBy) = (facts.Attempt.Steps[step], Coverage.None, (CaseResult?)null);
        foreach (var check in SeverityPolicy.IsJudged(expectation, facts.Profile) ? expectation.Checks : [])
        {
            var proves = !ReferenceEquals(check, StatusCheck.Good);
            foreach (var miss in CheckEvaluator.Misses(check, seen, facts))
            {
                var kept = Doubted(miss);
                proves &= kept is null;
                if (kept is Unproven gap)
                {
                    gaps.Add(gap);
                }
                else if (kept is Broken wrong)
                {
                    Note(wrong);
                }
            }

            coverage = proves || coverage == Coverage.Proven ? Coverage.Proven : Coverage.Checked;
        }

        return new Outcome([.. findings], [.. gaps], blockedBy, seen.Exchanges is [] ? Coverage.None : coverage);

        void Note(Broken miss)
        {
            Misses.Add(miss);
            var finding = Charge(miss, expectation, step);
            if (earlier.Explaining(finding, Definition, Definition.Steps[step]) is { } explanation)
            {
                blockedBy ??= explanation;
            }
            else
            {
                findings.Add(finding);
            }
        }
    }

    // A stray reset can explain any miss, and so can a reading that was taken before the case.
    private Miss? Doubted(Miss miss) => miss switch
    {
        Broken { InDoubt: true } doubt when facts.Attempt.Suspects?.Contains(doubt.Finding.Signature) == false => null,
        Broken sure when facts.Attempt.IsDisturbed => sure.Doubted(),
        _ => miss,
    };

    private GradedFinding Charge(Broken miss, Expectation expectation, int index)
    {
        var (profile, definition, step) = (facts.Profile, Definition, Definition.Steps[index]);
        var rules = expectation.Rules.Length > 0 ? expectation.Rules : step.Covers;
        var hasRule = profile.HasAnyRule(rules);
        string[] quirks = expectation.Rules.Length > 0 && !(expectation.When.Terms.Length > 0 && step.IsAlternative(expectation)) ? []
            : hasRule ? step.Quirks
            : [.. step.Quirks, .. Array.ConvertAll(definition.When.Terms, term => term.Quirk)];
        var isAuthorsWord = !definition.IsShipped
            && (definition.Covers.Length == 0 || (!hasRule && definition.Quirks.Length == 0 && !rules.Any(profile.Overridden.Contains)));
        var chosenBy = quirks is [] || (definition.Covers.Length == 0 && isAuthorsWord) ? [] : Array.ConvertAll(quirks, PolicyFor);
        miss = expectation.Advisory ? miss with { IsAdvisory = true } : miss;
        return SeverityPolicy.Charge(miss, rules, chosenBy, isAuthorsWord, profile) with { Step = index, Expectation = expectation };
    }
}
