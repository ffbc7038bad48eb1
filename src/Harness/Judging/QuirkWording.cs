using ScsiConform.Specs;

namespace ScsiConform.Judging;

/// <summary>Says in words what the best hypotheses that fit a case's replies have in common, and no more.</summary>
internal sealed class QuirkWording(QuirkHypothesis[] tested, HypothesisTester tester, ExpectationTester expectations, Catalogue catalogue)
{
    /// <summary>The quirks in which no fitting hypothesis has a value that the profile allows, with the values that they have.</summary>
    public (string Quirk, IReadOnlyList<string> Values)[] Departing => field ??= FindDeparting();

    private QuirkHypothesis[] Fitting => field ??= Array.FindAll(tested, known => known.Fits && known.Grade == tested[0].Grade);

    /// <summary>What the drive was seen to do where its profile leaves it a choice.</summary>
    public string Seen()
    {
        var seen = "";
        foreach (var name in tester.Quirks)
        {
            if (expectations.PolicyFor(name).Leading is not { Values.Length: 1 } && catalogue.Quirks[name] is var quirk
                && Possible(quirk) is [_, ..] values && values.Length < quirk.Values.Length)
            {
                seen += $"{(seen.Length > 0 ? " " : "")}{Situation(quirk)}: {Meaning(quirk, values)}";
            }
        }

        return seen;
    }

    /// <summary>A sentence for each quirk in which the drive departs from its profile, each after ". ".</summary>
    public string Departures() => string.Concat(Array.ConvertAll(Departing, departure =>
    {
        var (seen, fact) = (string.Join(" or ", departure.Values), expectations.PolicyFor(departure.Quirk).Leading!);
        return $". The drive behaves as {departure.Quirk}: {seen}, and {fact.Source} gives {string.Join(" or ", fact.Values)}";
    }));

    /// <summary>The title that the catalogue has for the one behaviour that explains the replies, if it has one.</summary>
    public string? DefectTitle() =>
        Departing is [(var quirk, [var value])] ? catalogue.Quirks[quirk].Defects.GetValueOrDefault(value) : null;

    private static string Situation(QuirkDefinition quirk) => quirk.About.Split(". ")[0].TrimEnd('.');

    private static string Meaning(QuirkDefinition quirk, string[] values) =>
        values is [var only] ? quirk.Meanings[quirk.Values.IndexOf(only)]
        : Array.TrueForAll(quirk.Values, other => values.Contains(other) || other.StartsWith("refused", StringComparison.Ordinal))
            ? "The drive accepts it."
        : $"One of {string.Join(", ", values)} ({quirk.Name}).";

    private string[] Possible(QuirkDefinition quirk)
    {
        var index = tester.Quirks.IndexOf(quirk.Name);
        return Array.FindAll(quirk.Values, value => Array.Exists(Fitting, fit => tester.ExpectsTheSame(fit, index, value)));
    }

    private (string, IReadOnlyList<string>)[] FindDeparting()
    {
        List<(string, IReadOnlyList<string>)> departing = [];
        for (var index = 0; index < tester.Quirks.Length && Fitting.Length > 0; index++)
        {
            var policy = expectations.PolicyFor(tester.Quirks[index]);
            var values = Array.ConvertAll(Fitting, fit => fit.Values[index]).WithoutRepeats();
            if (Array.TrueForAll(values, value => policy.GradeOf(value) != Grade.Allowed))
            {
                departing.Add((tester.Quirks[index], values));
            }
        }

        return [.. departing];
    }
}
