using System.Text.RegularExpressions;
using ScsiConform.Text;

namespace ScsiConform.Decoding;

/// <summary>A line of bytes, read both ways: with its first word as data, and as an offset.</summary>
internal sealed partial class Row
{
    private const int UsualRow = 16;

    private readonly Range[] words;
    private readonly Lazy<Cells?> dumped;

    public Row(string text, int line, Gap gap)
    {
        (Text, Line, Gap) = (text, line, gap);
        List<Range> found = [];
        foreach (var match in Word().EnumerateMatches(text))
        {
            found.Add(match.Index..(match.Index + match.Length));
        }

        words = [.. found];
        Head = words.Length > 0 && (Hex.Digits(text[words[0]]) ?? text[words[0]]) is { Length: > 0 and <= 16 } head
            && head.All(char.IsAsciiHexDigit) && head.Any(char.IsAsciiDigit)
            ? head
            : null;
        Plain = words.Length > 0 ? Cells.Read(text, words, 0) : null;
        dumped = new(() => Head is null ? null : WithoutInnerOffsets(Cells.Read(text, words, 1)), LazyThreadSafetyMode.None);
    }

    public string Text { get; }

    public int Line { get; }

    /// <summary>What stood between this row and the one before.</summary>
    public Gap Gap { get; }

    /// <summary>Set if the line after it says that the dump was cut here.</summary>
    public string? Cut { get; set; }

    /// <summary>The digits of the first word.</summary>
    public string? Head { get; }

    public Cells? Plain { get; }

    public Cells? Dumped => dumped.Value;

    /// <summary>hexdump and od print a star for rows that repeat the one before.</summary>
    public bool IsRepeat => Text.AsSpan().Trim() is "*";

    /// <summary>hexdump and od end with an offset alone.</summary>
    public bool IsOneWord => words.Length == 1 && Head is not null;

    public bool HasBytes => Plain is not null || Dumped is not null || IsRepeat || (IsOneWord && Head!.Length == 7);

    /// <summary>The first word is set off from the rest by a colon, a dash or a wide space.</summary>
    public bool IsSetOff => Dumped is not null && Separator(0) is var first && (first.Length >= 3 || first.Trim(' ').Length > 0)
        && (words.Length == 2 || first != Separator(1)) && !first.Contains(',') && first.Any(char.IsWhiteSpace);

    /// <summary>The first word is set off, or is not written as the bytes are.</summary>
    public bool IsMarked => IsSetOff || (Dumped is { Width: > 0 } && Text[words[0]].Length > Math.Max(2, Text[words[1]].Length));

    /// <summary>The words count 0, 1, 2 and so on, as those over the columns of a dump do.</summary>
    public bool Counts => words.Length is > 0 and <= 2 * UsualRow && words.Select(word => Text[word].TrimStart('+'))
        .TakeWhile(word => word.Length <= 2).ToList() is { Count: > 0 } numbers && numbers.Count >= words.Length - 2
        && numbers.Index().All(number => number.Item.PadLeft(2, '0').ToUpperInvariant() is var digits
            && (digits == $"{number.Index:X2}" || digits == $"{number.Index:D2}"));

    /// <summary>The word that keeps a line of bytes from being read, with its column; null for a line that is mostly words.</summary>
    public (string Word, int Column, int Good)? Mistake()
    {
        var own = words.TakeWhile(word => Text[word.Start] != '#').ToList();
        var bad = own.Where((word, index) => Cells.Value(Text[word]) is null && (index > 0 || Head is null || own.Count == 1)).ToList();
        return bad.Count > 0 && own.Count >= 2 * bad.Count
            && (Head is not null || !bad.Contains(own[0]) || (Text[own[0]] is { Length: <= 2 } word && word.Any(char.IsAsciiDigit)))
            ? (Text[bad[0]], bad[0].Start.Value + 1, own.Count - bad.Count)
            : null;
    }

    /// <summary>The first word as a number; null if it has a digit that the radix lacks.</summary>
    public long? Offset(int radix = 16) => Head is not null && (radix == 16 || Head.All(digit => digit < '0' + radix))
        ? Convert.ToInt64(Head, radix)
        : null;

    private string Separator(int word) => Text[words[word].End..words[word + 1].Start];

    /// <summary>A web page runs the rows of a dump together, which leaves an offset before each 16 bytes.</summary>
    private Cells? WithoutInnerOffsets(Cells? cells) =>
        cells is { Width: 1, Bytes.Length: > UsualRow + 1 } && Offset() == 0 && Separator(UsualRow + 1) == Separator(0)
            && cells.Bytes.Chunk(UsualRow + 1).ToList() is var rows && rows[^1].Length <= UsualRow
            && rows.SkipLast(1).Index().All(row => row.Item[^1] == (row.Index + 1) * UsualRow)
            ? cells with { Bytes = [.. rows.SelectMany(row => row.Take(UsualRow))] }
            : cells;

    [GeneratedRegex("""[^\s,;:"`\[\]{}|\\#/-]+|[#/]""")]
    private static partial Regex Word();
}

internal enum Gap
{
    None,
    Blank,
    Words,
}
