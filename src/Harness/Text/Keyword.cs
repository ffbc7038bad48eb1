using System.Runtime.CompilerServices;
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
            if (!IsSeparator(letter))
            {
                folded[length++] = char.ToLowerInvariant(letter);
            }
        }

        return folded[..length].SequenceEqual(text) ? text : new string(folded[..length]);
    }

    public static bool Same(string first, string second)
    {
        for (int left = 0, right = 0; ; left++, right++)
        {
            (left, right) = (NextLetter(first, left), NextLetter(second, right));
            if (left == first.Length || right == second.Length
                || char.ToLowerInvariant(first[left]) != char.ToLowerInvariant(second[right]))
            {
                return left == first.Length && right == second.Length;
            }
        }
    }

    /// <summary>The same as ==, but with no call for the many keys that differ in length.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool IsExactly(string first, string second) => first.Length == second.Length && first == second;

    /// <summary>The keyword for an enum member: CheckCondition is check-condition.</summary>
    public static string Of<T>(T value)
        where T : struct, Enum =>
            Table<T>.Values.AsSpan().IndexOf(value, null) is >= 0 and var index ? Table<T>.Words[index] : value.ToString();

    public static IReadOnlyList<string> All<T>()
        where T : struct, Enum => Table<T>.Words;

    public static T? Parse<T>(string text)
        where T : struct, Enum =>
            (Array.IndexOf(Table<T>.Words, text) is >= 0 and var exact ? exact : Find(Table<T>.Words, text)) is >= 0 and var index
            ? Table<T>.Values[index]
            : null;

    /// <summary>The index of a word in any of its spellings, or -1.</summary>
    public static int Find(string[] words, string text) => Array.FindIndex(words, word => Same(word, text));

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

    private static bool IsSeparator(char letter) => letter is '-' or '_' or ' ' or '\u00A0' or '\u2011' or '\u2013';

    private static int NextLetter(string text, int at)
    {
        while (at < text.Length && IsSeparator(text[at]))
        {
            at++;
        }

        return at;
    }

    private static string Shortened(string word) => word.Length > 60 ? word[..60] + "..." : word;

    private static string? Nearest(string word, IEnumerable<string> choices)
    {
        var folded = Fold(Shortened(word));
        var nearest = choices.MinBy(choice => Levenshtein.Distance(folded, Fold(choice)));
        return nearest is not null && Levenshtein.Distance(folded, Fold(nearest)) <= Math.Max(2, folded.Length / 3) ? nearest : null;
    }

    private static string Hyphenate(string name)
    {
        Span<char> text = stackalloc char[2 * name.Length];
        var length = 0;
        for (var i = 0; i < name.Length; i++)
        {
            if (i > 0 && (char.IsUpper(name[i]) || (char.IsDigit(name[i]) && !char.IsDigit(name[i - 1]))))
            {
                text[length++] = '-';
            }

            text[length++] = char.ToLowerInvariant(name[i]);
        }

        return new string(text[..length]);
    }

    private static class Table<T>
        where T : struct, Enum
    {
        public static readonly T[] Values = Enum.GetValues<T>();
        public static readonly string[] Words = Array.ConvertAll(Enum.GetNames<T>(), Hyphenate);
    }
}
