using System.Buffers;
using System.Globalization;
using System.Text;

namespace ScsiConform.Text;

/// <summary>Keeps text from a drive or a file from acting on a terminal, or from breaking XML.</summary>
internal static class Printable
{
    /// <summary>Writes each control or invisible character, line breaks included, as <c>\x1B</c> or <c>\u202E</c>.</summary>
    public static string Escape(string text)
    {
        if (!text.AsSpan().ContainsAnyExceptInRange(' ', '~'))
        {
            return text;
        }

        var escaped = new StringBuilder();
        for (var rest = text.AsSpan(); !rest.IsEmpty;)
        {
            var isWhole = Rune.DecodeFromUtf16(rest, out var rune, out var length) == OperationStatus.Done;
            foreach (var unit in rest[..length])
            {
                escaped.Append(isWhole && IsVisible(rune) ? unit.ToString() : unit <= 0xFF ? $"\\x{(int)unit:X2}" : $"\\u{(int)unit:X4}");
            }

            rest = rest[length..];
        }

        return escaped.ToString();
    }

    private static bool IsVisible(Rune rune) => Rune.GetUnicodeCategory(rune) is not (
        UnicodeCategory.Control or UnicodeCategory.Format or UnicodeCategory.LineSeparator or UnicodeCategory.ParagraphSeparator or UnicodeCategory.OtherNotAssigned);
}
