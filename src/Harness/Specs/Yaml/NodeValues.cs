using System.Globalization;
using System.Numerics;
using ScsiConform.Scsi;
using ScsiConform.Text;

namespace ScsiConform.Specs;

/// <summary>Reads typed values from nodes. Each method reports a mistake and returns null or nothing, so that reading can go on.</summary>
internal static class NodeValues
{
    private const int MostDigits = 700;

    public static string? Text(this Node node, Problems problems) =>
        node is Scalar { Text.Length: > 0 } scalar
            ? scalar.Text
            : Mistake<string>(node, node is Scalar ? "a value is missing" : "expected a single value here", problems);

    /// <summary>A list's items; a lone value counts as a list of one.</summary>
    public static IReadOnlyList<Node> Items(this Node? node) => node switch
    {
        null or Scalar { Text: "" } => [],
        Sequence sequence => sequence.Items,
        _ => [node],
    };

    public static IReadOnlyList<(Scalar Key, Node Value)> Entries(this Node? node, string what, Problems problems)
    {
        if (node is not (null or Mapping or Scalar { Text: "" }))
        {
            problems.Add(node.Location, $"{what} is written as keys and values");
        }

        return (node as Mapping)?.Entries ?? [];
    }

    public static T? Word<T>(this Node node, string what, Problems problems)
        where T : struct, Enum =>
        node.Text(problems) is { } text
            ? Keyword.Parse<T>(text) ?? Mistake<T?>(node, Keyword.Unknown(what, text, Keyword.All<T>()), problems)
            : null;

    /// <summary>One of <paramref name="known"/>, in the spelling that it has there.</summary>
    public static string? Word(this Node node, string what, IReadOnlyCollection<string> known, Problems problems) =>
        node.Text(problems) switch
        {
            null => null,
            var text when known.Contains(text) => text,
            var text => known.FirstOrDefault(word => Keyword.Same(word, text))
                ?? Mistake<string>(node, Keyword.Unknown(what, text, known), problems),
        };

    public static bool? Flag(this Node node, Problems problems) => node.Text(problems)?.ToLowerInvariant() switch
    {
        null => null,
        "1" or "1b" or "true" or "yes" or "on" => true,
        "0" or "0b" or "false" or "no" or "off" => false,
        var text => Mistake<bool?>(node, $"expected true or false (or 1 or 0), not '{text}'", problems),
    };

    /// <summary>A count or a value: decimal, or hex if it is marked as 1Eh or 0x1E.</summary>
    public static BigInteger? Number(this Node node, Problems problems) => node.Text(problems) is { } text
        ? ParseNumber(text)
            ?? Mistake<BigInteger?>(node, $"'{text}' is not a whole number; write decimal as 30 and hex as 1Eh or 0x1E", problems)
        : null;

    public static int? Number(this Node node, int most, Problems problems) => Small(node, most) is { } small ? small
        : node.Number(problems) is { } number
        ? number <= most ? (int)number : Mistake<int?>(node, $"{number} is more than the most allowed here, {most}", problems)
        : null;

    /// <summary>
    /// A page or parameter code. Manuals write these in hex with no mark, so a bare number that reads two ways is refused.
    /// </summary>
    public static int? Code(this Node node, string what, int most, Problems problems)
    {
        if (node.Text(problems) is not { } text)
        {
            return null;
        }

        if (text[^1] == 'h' && Small(node, most) is { } marked)
        {
            return marked;
        }

        var digits = most > byte.MaxValue ? "X4" : "X2";
        if (text.All(char.IsAsciiDigit) && ParseNumber(text) is { } asDecimal && asDecimal > 9 && asDecimal <= most)
        {
            return Mistake<int?>(
                node,
                $"{what} {text} is ambiguous: write {text}h (or 0x{text}) if it is hex, or {((int)asDecimal).ToString(digits)}h (or 0x{((int)asDecimal).ToString(digits)}) if it is decimal",
                problems);
        }

        var code = ParseNumber(text) ?? ParseNumber(text + "h");
        return code <= most
            ? (int)code
            : Mistake<int?>(node, $"'{text}' is not a {what}; write one from {0.ToString(digits)}h to {most.ToString(digits)}h", problems);
    }

    /// <summary>One parameter code, or a range such as 0001h-0014h.</summary>
    public static CodeRange? Codes(this Node node, Problems problems)
    {
        var ends = node.Text(problems)?.Split('-', 2, StringSplitOptions.TrimEntries)
            .Select(end => new Scalar(node.Location, end).Code("parameter code", ushort.MaxValue, problems)).ToList();
        return ends is not [{ } first, ..] || ends[^1] is not { } last ? null
            : last >= first ? new CodeRange(first, last)
            : Mistake<CodeRange?>(node, "the range ends before it starts", problems);
    }

    /// <summary>A peripheral device type: disk, tape, changer or its code.</summary>
    public static int? DeviceType(this Node node, Problems problems) => node is Scalar { Text: [var first, ..] } && char.IsAsciiDigit(first)
        ? node.Code("device type", 0x1F, problems)
        : node.Word("device type", ["disk", "tape", "changer"], problems) switch
        {
            "disk" => DeviceIdentity.Disk,
            "tape" => DeviceIdentity.Tape,
            "changer" => 0x08,
            _ => null,
        };

    /// <summary>A page as 0Dh, or a subpage as 0Dh/01h.</summary>
    public static PageId? Page(this Node node, Problems problems)
    {
        if (node.Text(problems)?.Split(['/', ','], 2, StringSplitOptions.TrimEntries) is not { } parts)
        {
            return null;
        }

        var code = new Scalar(node.Location, parts[0]).Code("page code", PageId.HighestCode, problems);
        var subpage = parts.Length == 1 ? 0 : new Scalar(node.Location, parts[1]).Code("subpage code", byte.MaxValue, problems);
        return code is null || subpage is null ? null : new PageId((byte)code, (byte)subpage);
    }

    public static byte[]? Bytes(this Node node, Problems problems)
    {
        var bytes = new List<byte>();
        var before = problems.Count;
        foreach (var item in node.Items())
        {
            if (item.Text(problems) is { } text)
            {
                bytes.AddRange(Hex.Parse(text, out var word)
                    ?? Mistake<byte[]>(item, $"'{word}' is not hex bytes; write each byte as two digits, such as 4C 02", problems)
                    ?? []);
            }
        }

        return problems.Count == before ? [.. bytes] : null;
    }

    // Nearly every number is written in one of these two ways, and BigInteger is slow to parse them.
    private static int? Small(Node node, int most) => node is Scalar { Text: { Length: > 0 and < 8 } text }
        && (text[^1] == 'h'
            ? int.TryParse(text.AsSpan(..^1), NumberStyles.AllowHexSpecifier, CultureInfo.InvariantCulture, out var number)
            : int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out number))
        && number <= most ? number : null;

    private static BigInteger? ParseNumber(string text)
    {
        var hex = Hex.Digits(text);
        return text.Length <= MostDigits && hex is not ""
            && BigInteger.TryParse(
                hex is null ? text : "0" + hex, hex is null ? NumberStyles.None : NumberStyles.AllowHexSpecifier, null, out var number)
            ? number
            : null;
    }

    private static T? Mistake<T>(Node node, string message, Problems problems)
    {
        problems.Add(node.Location, message);
        return default;
    }
}
