using ScsiConform.Specs;

namespace ScsiConform.Judging;

/// <summary>Says in words what the hypotheses that fit a case's replies have in common, and no more.</summary>
internal sealed class QuirkWording(List<QuirkHypothesis> fitting, HypothesisTester tester, Catalogue catalogue)
{
    /// <summary>The quirks in which no fitting hypothesis has a value that the profile allows, with the values that they have.</summary>
    public IReadOnlyList<(string Quirk, IReadOnlyList<string> Values)> Departing => field ??=
    [
        .. from quirk in fitting.SelectMany(hypothesis => hypothesis.Values.Keys).Distinct()
           let values = ValuesOf(fitting, quirk)
           where values.All(value => tester.PolicyFor(quirk).GradeOf(value) != Grade.Allowed)
           select (quirk, values),
    ];

    /// <summary>What the drive was seen to do where its profile leaves it a choice.</summary>
    public string Seen(string[] quirks)
    {
        var seen = "";
        foreach (var name in quirks)
        {
            if (tester.PolicyFor(name).Leading is not { Values.Length: 1 } && catalogue.Quirks[name] is var quirk
                && Array.FindAll(quirk.Values, value => Fits(name, value)) is [_, ..] values && values.Length < quirk.Values.Length)
            {
                seen += $"{(seen.Length > 0 ? " " : "")}{Situation(quirk)}: {Meaning(quirk, values)}";
            }
        }

        return seen;
    }

    /// <summary>A sentence for each quirk in which the drive departs from its profile, each after ". ".</summary>
    public string Departures() => string.Concat(
        from departure in Departing
        let fact = tester.PolicyFor(departure.Quirk).Leading!
        select $". The drive behaves as {departure.Quirk}: {string.Join(" or ", departure.Values)}, and {fact.Source} gives {string.Join(" or ", fact.Values)}");

    /// <summary>The title that the catalogue has for the one behaviour that explains the replies, if it has one.</summary>
    public string? DefectTitle() =>
        Departing is [(var quirk, [var value])] ? catalogue.Quirks[quirk].Defects.GetValueOrDefault(value) : null;

    private bool Fits(string quirk, string value) =>
        fitting.Exists(fit => fit.Values[quirk] == value) || fitting.Exists(fit => tester.ExpectsTheSame(fit, quirk, value));

    private static IReadOnlyList<string> ValuesOf(List<QuirkHypothesis> hypotheses, string quirk) =>
        [.. hypotheses.Select(hypothesis => hypothesis.Values[quirk]).Distinct()];

    private static string Situation(QuirkDefinition quirk) => quirk.About.Split(". ")[0].TrimEnd('.');

    private static string Meaning(QuirkDefinition quirk, string[] values) =>
        values is [var only] ? quirk.Meanings[quirk.Values.IndexOf(only)]
        : Array.TrueForAll(quirk.Values, other => values.Contains(other) || other.StartsWith("refused", StringComparison.Ordinal))
            ? "The drive accepts it."
        : $"One of {string.Join(", ", values)} ({quirk.Name}).";
}
