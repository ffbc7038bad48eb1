using ScsiConform.Execution;
using ScsiConform.Specs;
using ScsiConform.Text;

namespace ScsiConform.Judging;

/// <summary>Puts a judged case into words.</summary>
/// <param name="Result">The result.</param>
/// <param name="InDoubt">True if the verdict rests only on findings that the device may have caused by itself.</param>
internal sealed record Outcome(CaseResult Result, bool InDoubt)
{
    private const int MostFindings = 8;

    public static Outcome Of(string id, CaseDefinition definition, Judge judge, CaseContext context, bool isProbing)
    {
        var accounts = judge.Accounts(isProbing);
        var general = GeneralCharges(context).ToList();
        var grade = general.Select(charge => charge.Grade).Append(accounts[0].Grade).Max();
        var sighting = isProbing
            ? new QuirkObservation(
                context.Variables.Page, [.. accounts.Where(account => account.Fits).Select(account => account.Values)], judge.Telling)
            : null;
        var fitting = accounts.Where(account => account.Fits && account.Grade == accounts[0].Grade).ToList();
        if (grade == Grade.Lawful)
        {
            var open = Describe(
                fitting, definition.Quirks.Where(quirk => judge.PolicyFor(quirk).Leading is not { Values.Count: 1 }), context);
            var lawful = accounts[0].Unproven is { } why
                ? new CaseResult(id, Verdict.Inconclusive, why)
                : new CaseResult(id, Verdict.Pass, open.Length > 0 ? $"saw {open}" : "");
            return new Outcome(lawful with { QuirkObservation = sighting }, InDoubt: false);
        }

        // A failure is told against a behaviour that the profile expects, and of those the one that got furthest.
        var expected = accounts.OrderBy(account => (account.ValueGrade, account.Grade))
            .ThenByDescending(account => account.Charges.Select(charge => charge.Step).DefaultIfEmpty(int.MaxValue).Min()).First();
        var charges = expected.Charges.Concat(general).OrderByDescending(charge => charge.Grade).ToList();
        var findings = charges.Where(charge => charge.Step == charges[0].Step || charge.Step == int.MaxValue)
            .Select(charge => charge.Finding)
            .DistinctBy(finding => finding.Signature)
            .ToList();
        var result = new CaseResult(id, grade == Grade.Fail ? Verdict.Fail : Verdict.Warn, Reason(findings, fitting, judge, context))
        {
            Findings = [.. findings.Take(MostFindings)],
            QuirkObservation = sighting,
        };
        var doubted = accounts.Any(account =>
            account.ValueGrade < grade && account.Charges.Concat(general).All(charge => charge.InDoubt || charge.Grade < grade));
        return new Outcome(result, doubted);
    }

    private static IEnumerable<Charge> GeneralCharges(CaseContext context) =>
        from exchange in context.Transport.Log
        from found in EveryReply.Judge(exchange)
        let rules = found.Finding.Rules.Where(context.Profile.Rules.ContainsKey).ToArray()
        let isFirm = !found.Advisory && rules.Any(rule => context.Profile.Rules[rule].IsFirm)
        select new Charge(found.Finding with { Rules = rules }, isFirm ? Grade.Fail : Grade.Warn, found.Advisory);

    private static string Reason(List<Finding> findings, List<QuirkHypothesis> fitting, Judge judge, CaseContext context)
    {
        var reason = findings is [var first, ..]
            ? $"expected {first.Expected}; got {first.Actual}"
            : "the profile allows no behaviour that the case knows";
        var departures =
            from quirk in fitting.SelectMany(account => account.Values.Keys).Distinct()
            let policy = judge.PolicyFor(quirk)
            where fitting.TrueForAll(account => policy.GradeOf(account.Values[quirk]) != Grade.Lawful)
            let fact = policy.Leading!
            let stated = $"{string.Join(" or ", fact.Values)} ({Keyword.Of(fact.Source.Evidence)}: {fact.Source})"
            select $". The device shows {Describe(fitting, [quirk], context)}, where the profile has {stated}";
        return reason + (findings.Count > 1 ? $" (and {findings.Count - 1} more)" : "") + string.Concat(departures);
    }

    private static string Describe(List<QuirkHypothesis> accounts, IEnumerable<string> quirks, CaseContext context) => string.Join(
        ", ",
        from quirk in quirks
        let values = accounts.Select(account => account.Values[quirk]).Distinct().ToList()
        where values.Count > 0 && values.Count < context.Profile.Catalogue.Quirks[quirk].Values.Count
        select $"{quirk} = {string.Join(" or ", values)}");
}
