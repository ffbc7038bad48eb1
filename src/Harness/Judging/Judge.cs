using ScsiConform.Execution;
using ScsiConform.Specs;
using ScsiConform.Transcripts;

namespace ScsiConform.Judging;

/// <summary>
/// Turns what a case saw into a verdict. Each combination of values of the case's quirks is one account of the device.
/// An account is as bad as the worst of its values, by the profile's evidence, and of the checks that it misses. The
/// device gets the verdict of its best account.
/// </summary>
/// <param name="definition">The case.</param>
/// <param name="context">The attempt.</param>
/// <param name="suspects">On a repeat, the doubtful findings that every attempt so far has had. No other counts.</param>
internal sealed class Judge(CaseDefinition definition, CaseContext context, IReadOnlySet<string>? suspects)
{
    private readonly List<(Step Step, Observation Seen)> steps = [];
    private readonly Dictionary<Expectation, Miss[]> misses = new(ReferenceEqualityComparer.Instance);
    private readonly Dictionary<string, QuirkPolicy> rulings = [];

    /// <summary>The signatures of the findings that may be the device's own doing.</summary>
    public IReadOnlySet<string> Doubts =>
        misses.Values.SelectMany(all => all).OfType<Broken>().Where(IsInDoubt).Select(broken => broken.Finding.Signature).ToHashSet();

    /// <summary>The exchange on which the case's quirks first bear.</summary>
    public Exchange? Telling =>
        steps.Where(entry => entry.Step.Quirks.Any()).Select(entry => entry.Seen.Exchanges).FirstOrDefault() is [var first, ..]
            ? first
            : null;

    /// <returns>False if the step went wrong under every account, so that the steps after it make no sense.</returns>
    public bool Add(Step step, Observation seen)
    {
        steps.Add((step, seen));
        return step.Expect is not [{ When.Terms.Count: 0, After: null, Advisory: false, Rules.Count: 0 } only]
            || !MissesOf(only, seen).Any(miss => miss is Broken);
    }

    public QuirkPolicy PolicyFor(string quirk) =>
        rulings.TryGetValue(quirk, out var policy) ? policy : rulings[quirk] = context.Profile.PolicyFor(quirk, context.Variables.Page);

    /// <summary>The accounts, best first. Checks can cost commands, so one that cannot be the best is left out unless all are asked for.</summary>
    public IReadOnlyList<QuirkHypothesis> Accounts(bool all)
    {
        IEnumerable<Dictionary<string, string>> combinations = [[]];
        foreach (var quirk in definition.Quirks)
        {
            combinations = combinations.SelectMany(others =>
                context.Profile.Catalogue.Quirks[quirk].Values.Select(value => new Dictionary<string, string>(others) { [quirk] = value }));
        }

        var accounts = new List<QuirkHypothesis>();
        foreach (var tier in combinations.GroupBy(values =>
            values.Select(value => PolicyFor(value.Key).GradeOf(value.Value)).DefaultIfEmpty().Max())
            .OrderBy(tier => tier.Key))
        {
            if (all || !accounts.Exists(account => account.Grade < tier.Key))
            {
                accounts.AddRange(tier.Select(values => Weigh(values, tier.Key)));
            }
        }

        return [.. accounts.OrderBy(account => (account.Grade, account.ValueGrade, account.Unproven is not null))];
    }

    private QuirkHypothesis Weigh(Dictionary<string, string> values, Grade valueGrade)
    {
        var charges = new List<Charge>();
        var (proves, unproven) = (false, (string?)null);
        foreach (var (index, (step, seen)) in steps.Index())
        {
            bool Applies(Expectation expectation) =>
                expectation.When.HoldsFor(values) && (expectation.After ?? seen.LastSelect) == seen.LastSelect;
            foreach (var expectation in step.Expect.Where(Applies).Take(1).Concat(step.Also.Where(Applies)).Where(IsBinding))
            {
                var found = MissesOf(expectation, seen);
                proves |= expectation.Checks.Count > 0 && seen.Exchanges.Count > 0;
                unproven ??= found.OfType<Unproven>().FirstOrDefault()?.Reason;
                charges.AddRange(found.OfType<Broken>().Select(broken => Charge(broken, expectation, step, index)));
            }
        }

        return new QuirkHypothesis(values, valueGrade)
        {
            Charges = charges,
            Unproven = unproven ?? (proves ? null : "the case has no expectation that applies here"),
        };
    }

    private bool IsBinding(Expectation expectation) =>
        expectation.Rules.Count == 0 || expectation.Rules.Any(context.Profile.Rules.ContainsKey);

    private bool IsInDoubt(Broken broken) => broken.InDoubt || context.Transport.IsDisturbed;

    private Charge Charge(Broken broken, Expectation expectation, Step step, int index)
    {
        string[] rules =
            [.. (expectation.Rules.Count > 0 ? expectation.Rules : definition.Covers).Where(context.Profile.Rules.ContainsKey)];

        // With no rule and no quirk behind it, an expectation is its author's own word, and that is firm.
        var isOwnWord = definition.Covers.Count == 0 || (rules.Length == 0 && !definition.Quirks.Any());
        var isFirm = broken.IsFirm ?? (rules.Any(rule => context.Profile.Rules[rule].IsFirm)
            || (expectation.Rules.Count == 0 && (isOwnWord || step.Quirks.Any(quirk => PolicyFor(quirk).IsFirm))));
        var finding = broken.Finding with
        {
            Signature = $"step {index + 1}: {broken.Finding.Signature}",
            Location = expectation.Location,
            Rules = rules,
        };
        return new Charge(
            finding, isFirm && !expectation.Advisory ? Grade.Fail : Grade.Warn, expectation.Advisory, IsInDoubt(broken), index);
    }

    private Miss[] MissesOf(Expectation expectation, Observation seen) => misses.TryGetValue(expectation, out var known)
        ? known
        : misses[expectation] =
    [
        .. expectation.Checks.SelectMany(check => check.Judge(seen, context))
            .Where(miss => miss is not Broken { InDoubt: true } broken || suspects is null || suspects.Contains(broken.Finding.Signature)),
    ];
}
