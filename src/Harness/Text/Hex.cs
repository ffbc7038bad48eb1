using System.Text;

namespace ScsiConform.Text;

/// <summary>Bytes as people write them.</summary>
internal static class Hex
{
    private static readonly string?[] Marks = new string?[byte.MaxValue + 1];
    private static readonly char[] Separators = [' ', '\t', '\r', '\n', ',', '\u00A0'];

    /// <summary>For example 0Dh.</summary>
    public static string Marked(byte value) => Marks[value] ??= $"{value:X2}h";

    /// <summary>Formats as "4C 02 40".</summary>
    public static string Format(ReadOnlySpan<byte> bytes)
    {
        var text = new StringBuilder(bytes.Length * 3);
        foreach (var value in bytes)
        {
            text.Append(text.Length > 0 ? " " : "").Append($"{value:X2}");
        }

        return text.ToString();
    }

    /// <summary>Reads <c>4C 02</c>, <c>4c02</c>, <c>4C,02</c>, <c>4Ch 02h</c>, <c>0x4C 0x02</c> or <c>X'4C' X'02'</c>.</summary>
    /// <returns>Null, with the word at fault, if the text is not bytes.</returns>
    public static byte[]? Parse(string text, out string badWord)
    {
        var bytes = new List<byte>();
        foreach (var word in text.Split(Separators, StringSplitOptions.RemoveEmptyEntries))
        {
            var digits = Digits(word) ?? word;
            if (digits.Length == 0 || !digits.All(char.IsAsciiHexDigit) || (digits.Length > 1 && digits.Length % 2 == 1))
            {
                badWord = word;
                return null;
            }

            bytes.AddRange(Convert.FromHexString(digits.PadLeft(2, '0')));
        }

        badWord = "";
        return [.. bytes];
    }

    /// <summary>The digits of a word that is marked as hex, as 4Ch, 0x4C or X'4C'; null if it has no mark.</summary>
    public static string? Digits(string word) => word switch
    {
        ['0', 'x' or 'X', ..] => word[2..],
        ['x' or 'X', '\'' or '\u2018' or '\u2019', .., '\'' or '\u2019'] => word[2..^1],
        [.., 'h' or 'H'] => word[..^1],
        _ => null,
    };
}
