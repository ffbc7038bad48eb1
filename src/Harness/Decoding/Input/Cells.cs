using System.Text.RegularExpressions;
using ScsiConform.Text;

namespace ScsiConform.Decoding;

/// <summary>The bytes of one line, and what followed them.</summary>
/// <param name="Bytes">The bytes, in the order written.</param>
/// <param name="Width">The bytes in each word; 0 if the words differ in width.</param>
/// <param name="Tail">What stood after them.</param>
internal sealed partial record Cells(byte[] Bytes, int Width, Tail Tail)
{
    private const int UsualRow = 16, WidestRow = 64;

    /// <summary>Somebody wrote xx over some of the bytes, which read as 00.</summary>
    public bool IsMasked { get; private init; }

    /// <summary>
    /// Null unless the words from <paramref name="first"/> on are bytes, perhaps with a text column or a comment after them.
    /// </summary>
    public static Cells? Read(string line, Range[] words, int first)
    {
        List<byte[]> values = [];
        var isOctal = first == 1 && line[words[0]].Length == 7 && words.Length > 1
            && words.Skip(1).All(word => Octal().IsMatch(line[word]));
        while (first + values.Count < words.Length && Value(line[words[first + values.Count]], isOctal) is { } value)
        {
            values.Add(value);
        }

        string After(int count) => line[words[first + count - 1].End..];
        Cells Take(int count, Tail tail) => new([.. values.Take(count).SelectMany(value => value)], WidthOf(values[..count]), tail)
        {
            IsMasked = words.Skip(first).Take(count).Any(word => IsMask(line[word])),
        };

        // The text of 41 42 is AB, which is hex too. It stands apart from the bytes unless the spaces were collapsed.
        var isAllHex = first + values.Count == words.Length && Ending().IsMatch(line.AsSpan(words[^1].End.Value));
        for (var count = Math.Min(values.Count, WidestRow); count > 0 && (first > 0 || !isAllHex) && line.Length < 8 * WidestRow; count--)
        {
            var rest = After(count);
            if (rest is [' ' or '\t', ..] && (!isAllHex || rest[1] == ' ' || !line.Trim().Contains("  ", StringComparison.Ordinal))
                && (IsTextOf(values.Take(count).SelectMany(value => value), rest)
                    || (values[0].Length > 1 && IsTextOf(values.Take(count).SelectMany(Enumerable.Reverse), rest))))
            {
                return Take(count, Tail.Text);
            }
        }

        if (values.Count == 0)
        {
            return null;
        }

        var after = After(values.Count);
        if (isAllHex || Comment().IsMatch(after) || (first + values.Count == words.Length && after.Trim(' ', '|').Length == 0))
        {
            return Take(values.Count, Tail.None);
        }

        if (ToolLines.CutBy(after) is not null)
        {
            return Take(values.Count, Tail.Ellipsis);
        }

        // A text column that does not match its bytes was edited, or has its own way with unprintable ones.
        var whole = Enumerable.Range(1, Math.Min(values.Count, WidestRow)).FirstOrDefault(
            count => count > 1 && After(count).StartsWith("   ", StringComparison.Ordinal)
                && !After(1).StartsWith("   ", StringComparison.Ordinal),
            values[0].Length * values.Count is > UsualRow and < 2 * UsualRow ? Math.Max(1, UsualRow / values[0].Length) : values.Count);
        var (cells, column) = (Take(whole, Tail.Text), After(whole));
        return column.Count(letter => letter != ' ') <= cells.Bytes.Length + 2 && (first > 0 || cells.Bytes.Length >= UsualRow / 2)
            && (column.AsSpan().ContainsAny('.', '|') || column.StartsWith("   ", StringComparison.Ordinal)
            || (first > 0 && cells.Bytes.Length == UsualRow))
            ? cells
            : Remark().IsMatch(after) && values.Count > 1 ? Take(values.Count, Tail.Remark) : null;
    }

    public static byte[]? Value(string word, bool isOctal = false) => isOctal
        ? Convert.FromHexString(Convert.ToInt32(word, 8).ToString(word.Length == 3 ? "X2" : "X4"))
        : IsMask(word) ? [0] : Hex.Parse(word, out _);

    /// <summary>True if the text shows these bytes, with a dot for each that cannot be printed. Spaces do not count.</summary>
    public static bool IsTextOf(IEnumerable<byte> bytes, string text)
    {
        var shown = text.Replace(" ", "", StringComparison.Ordinal).Trim('\t');
        var expected = string.Concat(bytes.Where(value => value != ' ').Select(value => value is > 0x20 and < 0x7F ? (char)value : '.'));
        return shown.Length > 0 && (shown == expected
            || (shown.Length == expected.Length + 2 && shown[0] is '|' or '[' or '>' or '*' or '\'' && shown[1..^1] == expected));
    }

    private static bool IsMask(string word) => word is "xx" or "XX" or "??";

    private static int WidthOf(List<byte[]> values) =>
        values.SkipLast(1).All(value => value.Length == values[0].Length) && values[^1].Length <= values[0].Length ? values[0].Length : 0;

    /// <summary>What od prints unless it is told otherwise, and with -b.</summary>
    [GeneratedRegex("^(?:[01][0-7]{5}|[0-3][0-7]{2})$")]
    private static partial Regex Octal();

    [GeneratedRegex("""^[\s,;:"`\]}\\-]*$""")]
    private static partial Regex Ending();

    [GeneratedRegex("""^[\s,;"\]}]*(?:#|//|/\*|<-|<=|\u2190)""")]
    private static partial Regex Comment();

    [GeneratedRegex(@"^(?:\s+\(|\s*;\s*|\s{2,})[A-Za-z]{3}")]
    private static partial Regex Remark();
}

internal enum Tail
{
    None,
    Text,
    Ellipsis,

    /// <summary>Words with no comment sign. The line may as well belong to a table of something else.</summary>
    Remark,
}
