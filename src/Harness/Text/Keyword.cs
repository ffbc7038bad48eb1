using System.Text;
using Fastenshtein;

namespace ScsiConform.Text;

/// <summary>Keywords match in any letter case, and with spaces, hyphens or underscores between their words.</summary>
internal static class Keyword
{
    private const int MostListed = 40;

    /// <summary>The form in which two spellings of one keyword are equal.</summary>
    public static string Fold(string text)
    {
        var folded = text.Length <= 128 ? stackalloc char[text.Length] : new char[text.Length];
        var length = 0;
        foreach (var letter in text)
        {
            if (letter is not ('-' or '_' or ' ' or '\u00A0' or '\u2011' or '\u2013'))
            {
                folded[length++] = char.ToLowerInvariant(letter);
            }
        }

        return folded[..length].SequenceEqual(text) ? text : new string(folded[..length]);
    }

    public static bool Same(string first, string second) => first == second || Fold(first) == Fold(second);

    /// <summary>The keyword for an enum member: CheckCondition is check-condition.</summary>
    public static string Of<T>(T value)
        where T : struct, Enum => Table<T>.Words.GetValueOrDefault(value) ?? value.ToString();

    public static IEnumerable<string> All<T>()
        where T : struct, Enum => Table<T>.Words.Values;

    public static T? Parse<T>(string text)
        where T : struct, Enum => Table<T>.Values.TryGetValue(Fold(text), out var value) ? value : null;

    /// <summary>The message for a word that is none of the known ones, with the nearest if one is near.</summary>
    public static string Unknown(string what, string word, IEnumerable<string> known)
    {
        var choices = known.ToList();
        var hint = Nearest(word, choices) is { } nearest ? $"; did you mean '{nearest}'?"
            : choices.Count is > 0 and <= MostListed ? $"; expected {string.Join(", ", choices)}"
            : "";
        return $"unknown {what} '{Shortened(word)}'{hint}";
    }

    /// <summary>The same for a key. All the choices follow, since the nearest may not be the one that was meant.</summary>
    public static string UnknownKey(string word, IReadOnlyList<string> keys) =>
        $"unknown key '{Shortened(word)}'; "
            + (Nearest(word, keys) is { } nearest ? $"did you mean '{nearest}'? The keys here are " : "expected ")
            + string.Join(", ", keys);

    private static string Shortened(string word) => word.Length > 60 ? word[..60] + "..." : word;

    private static string? Nearest(string word, IEnumerable<string> choices)
    {
        var folded = Fold(Shortened(word));
        var nearest = choices.MinBy(choice => Levenshtein.Distance(folded, Fold(choice)));
        return nearest is not null && Levenshtein.Distance(folded, Fold(nearest)) <= Math.Max(2, folded.Length / 3) ? nearest : null;
    }

    private static string Hyphenate(string name)
    {
        var text = new StringBuilder();
        for (var i = 0; i < name.Length; i++)
        {
            var startsWord = i > 0 && (char.IsUpper(name[i]) || (char.IsDigit(name[i]) && !char.IsDigit(name[i - 1])));
            text.Append(startsWord ? "-" : "").Append(char.ToLowerInvariant(name[i]));
        }

        return text.ToString();
    }

    private static class Table<T>
        where T : struct, Enum
    {
        public static readonly Dictionary<T, string> Words = Enum.GetValues<T>()
            .ToDictionary(value => value, value => Hyphenate(value.ToString()));
        public static readonly Dictionary<string, T> Values = Words.ToDictionary(entry => Fold(entry.Value), entry => entry.Key);
    }
}
