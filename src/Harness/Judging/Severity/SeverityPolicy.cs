using ScsiConform.Specs;

namespace ScsiConform.Judging;

/// <summary>The one place where evidence becomes severity. docs/profiles.md has it as a table.</summary>
internal static class SeverityPolicy
{
    private static readonly Source Basic = new(Evidence.Basic, "every version of the standard");

    /// <summary>How much it counts against a drive that it shows one value of a quirk.</summary>
    public static Grade GradeOf(this QuirkPolicy policy, string value) =>
        policy.Allows(value) ? Grade.Allowed
        : !policy.IsFirm || policy.Mentions(value) ? Grade.Warn
        : Grade.Fail;

    /// <summary>False for an expectation whose own rules all lack evidence for this drive.</summary>
    public static bool IsJudged(Expectation expectation, Profile profile) =>
        expectation.Rules.Length == 0 || profile.HasAnyRule(expectation.Rules);

    /// <summary>Charges a miss to one rule, and grades it by the best evidence that it is wrong.</summary>
    /// <param name="broken">The miss.</param>
    /// <param name="rules">The rule that it breaks, as each source states it.</param>
    /// <param name="quirks">What the profile says of the quirks that chose the expectation.</param>
    /// <param name="isAuthorsWord">The expectation rests on nothing but its author, whom the user trusts by running it.</param>
    /// <param name="profile">The drive's profile.</param>
    public static GradedFinding Charge(Broken broken, string[] rules, QuirkPolicy[] quirks, bool isAuthorsWord, Profile profile)
    {
        var (rule, source) = ((string?)null, (Source?)null);
        foreach (var id in rules)
        {
            if (profile.Rules.TryGetValue(id, out var known) && (source is null || Rank(known.Evidence) < Rank(source.Evidence)))
            {
                (rule, source) = (id, known);
            }
        }

        var isBasic = broken.IsBasic && !(rule is null && rules.Any(profile.Overridden.Contains));
        foreach (var quirk in quirks)
        {
            source = Better(source, quirk.Firm?.Source ?? quirk.Leading?.Source);
        }

        var basis = broken.Basis ?? Better(source, isBasic ? Basic : null);
        var fails = !broken.IsAdvisory && (basis?.IsFirm ?? isAuthorsWord);
        rule ??= isAuthorsWord && rules is [var named, ..] ? named : null;
        return new GradedFinding(broken, rule, basis, fails ? Grade.Fail : Grade.Warn);
    }

    /// <summary>A behaviour that a source tolerates only warns, though it misses what the profile expects.</summary>
    public static Finding Within(GradedFinding graded, Grade caseGrade) => graded.Miss.Finding with
    {
        Rules = graded.Rule is { } rule ? [rule] : [],
        Basis = graded.Basis,
        IsWarning = graded.Grade == Grade.Warn || caseGrade == Grade.Warn,
    };

    public static Verdict VerdictOf(Grade grade) => grade switch
    {
        Grade.Fail => Verdict.Fail,
        Grade.Warn => Verdict.Warn,
        _ => Verdict.Pass,
    };

    private static Source? Better(Source? first, Source? second) =>
        first is null || (!first.IsFirm && second is { IsFirm: true }) ? second : first;

    // Where the drive's own manual and its standard state the same thing, the manual is what its maker answers for.
    private static int Rank(Evidence evidence) => evidence == Evidence.Manual ? 0 : evidence.IsFirm() ? 1 : 2;
}

/// <summary>How much a behaviour counts against a drive.</summary>
internal enum Grade
{
    Allowed,
    Warn,
    Fail,
}
