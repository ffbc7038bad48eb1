using System.Globalization;
using System.Text.RegularExpressions;
using ScsiConform.Scsi;
using ScsiConform.Specs;
using ScsiConform.Text;

namespace ScsiConform.Decoding;

/// <summary>The bytes in a file, which may hold them as they are, as hex, or as a dump with offsets.</summary>
/// <param name="Bytes">The bytes.</param>
/// <param name="Breaks">The offsets at which a blank line or a comment stood, where a new page may start.</param>
internal sealed partial record Capture(ReadOnlyMemory<byte> Bytes, IReadOnlyList<int> Breaks)
{
    public const int MostBytes = 32 << 20;

    /// <exception cref="InputException">The file is text but not hex, or holds no bytes.</exception>
    public static Capture Parse(string name, byte[] file)
    {
        var text = TextFile.Decode(file);
        List<string> lines =
            [.. text.ReplaceLineEndings("\n").Split('\n').Select(line => line.Split(["#", "//"], 2, StringSplitOptions.None)[0].TrimEnd())];
        if (!IsMostlyAscii(file) && IsBinary(file, text, lines))
        {
            return new Capture(file, []);
        }

        var problems = new Problems();
        var isDump = lines.Find(line => line.Length > 0 && !Heading().IsMatch(line)) is { } first && StartsDump(first);
        List<byte> bytes = [];
        List<int> breaks = [];
        var dumpStart = 0;
        foreach (var (index, line) in lines.Index())
        {
            var place = new SourceLocation(name, index + 1, 1);
            if (line.Length == 0 || Heading().IsMatch(line))
            {
                breaks.Add(bytes.Count);
            }
            else if (!isDump)
            {
                bytes.AddRange(ReadWords(line, place, problems));
            }
            else if (DumpLine().Match(line) is { Success: true } row && (Offset(row) == 0 || Offset(row) == bytes.Count - dumpStart))
            {
                breaks.Add(dumpStart = Offset(row) == 0 ? bytes.Count : dumpStart);
                bytes.AddRange(ReadWords(row.Groups["bytes"].Value, place with { Column = row.Groups["bytes"].Index + 1 }, problems));
            }
            else if (!int.TryParse(line.Trim(), NumberStyles.AllowHexSpecifier, null, out var end) || end != bytes.Count - dumpStart)
            {
                throw new InputException($"{place}: the file is a dump with offsets, so this line should start with {bytes.Count - dumpStart:x2}{(line == "*" ? "; make it again with hexdump -Cv" : "")}");
            }
        }

        problems.ThrowIfAny();
        return bytes.Count > 0
            ? new Capture(bytes.ToArray(), [.. breaks.Distinct().Order()])
            : throw new InputException($"{name}: the file holds no bytes");
    }

    /// <summary>True for text even with a stray control character in it. A page of text differs in its header, which is not text.</summary>
    private static bool IsMostlyAscii(byte[] file)
    {
        static bool IsText(byte value) => value is (>= 0x20 and < 0x7F) or (byte)'\t' or (byte)'\n' or (byte)'\r' or (byte)'\e';
        return file.Take(LogPage.HeaderSize).All(IsText) && file.Count(IsText) >= 0.9 * file.Length;
    }

    /// <summary>A page has zero bytes where UTF-16 has them, so text with zero bytes needs a byte-order mark or a fair run of ASCII.</summary>
    private static bool IsBinary(byte[] file, string text, List<string> lines) =>
        text.Contains('\0')
        || lines.Any(line => line.Any(letter => char.IsControl(letter) && letter != '\t'))
        || (file.Contains((byte)0) && file is not ([0xFF, 0xFE, ..] or [0xFE, 0xFF, ..] or [0, 0, 0xFE, 0xFF, ..])
            && (lines.Sum(line => line.Length) < 8 || !lines.All(line => line.All(char.IsAscii))));

    private static List<byte> ReadWords(string line, SourceLocation place, Problems problems)
    {
        List<byte> bytes = [];
        foreach (Match word in Word().Matches(line))
        {
            if (Hex.Parse(word.Value, out _) is not { } parsed)
            {
                var shown = Printable.Escape(word.Length > 24 ? word.Value[..24] + "..." : word.Value);
                problems.Add(
                    place with { Column = place.Column + word.Index },
                    $"'{shown}' is not hex bytes; write each byte as two digits, and start a comment with #");
                break;
            }

            bytes.AddRange(parsed);
        }

        return bytes;
    }

    /// <summary>Page 00h starts with a zero too, so an offset must stand further from the bytes than they do from each other.</summary>
    private static bool StartsDump(string line) =>
        DumpLine().Match(line) is { Success: true } row && Offset(row) == 0 && row.Groups["bytes"].Length > 2;

    private static long Offset(Match row) => long.Parse(row.Groups["offset"].Value, NumberStyles.AllowHexSpecifier);

    [GeneratedRegex("""[^\s,;:"\[\]{}-]+""")]
    private static partial Regex Word();

    /// <summary>A row of xxd, or of sg_logs -H, sg_raw or hexdump -C: an offset, up to 16 bytes, and perhaps the same as text.</summary>
    [GeneratedRegex(
        @"^\s*(?:(?<offset>[0-9a-f]{4,8}):\s+(?<bytes>(?:[0-9a-f]{4} ){0,7}[0-9a-f]{2}(?:[0-9a-f]{2})?)(?:\s\s.*)?"
        + @"|(?:(?<offset>[0-9a-f]{2,8})(?::\s+|\s{3,})|(?<offset>[0-9a-f]{6,8})\s+)(?<bytes>[0-9a-f]{2}(?:\s{1,2}[0-9a-f]{2}){0,15})(?:\s\s.*)?)$",
        RegexOptions.IgnoreCase)]
    private static partial Regex DumpLine();

    /// <summary>What sg_logs -H and sg_raw print above a dump.</summary>
    [GeneratedRegex(@"^\s*(?:Log page code=|SCSI Status:|Received \d+ bytes)")]
    private static partial Regex Heading();
}
