using System.Text.RegularExpressions;
using ScsiConform.Text;

namespace ScsiConform.Tests.Decoding;

/// <summary>How tools lay out bytes, and what happens to their output on its way into a report.</summary>
internal static partial class Layouts
{
    public static readonly Dictionary<string, Func<byte[], string>> Dumps = new()
    {
        ["sg_logs -H"] = bytes => Rows(bytes, (at, row) => $" {at,-6:x2} {Halves(row, "  ")}"),
        ["sg_logs -HH"] = bytes => Rows(bytes, (at, row) => $" {at,-6:x2} {Halves(row, "  "),-48}    {Text(row)}"),
        ["sg_logs -HHH"] = bytes => Rows(bytes, (_, row) => Halves(row, "  ")),
        ["hexdump -C"] = bytes => Rows(bytes, (at, row) => $"{at:x8}  {Halves(row, "  "),-48}  |{Text(row)}|") + $"\n{bytes.Length:x8}",
        ["hexdump"] = bytes =>
            Rows(bytes, (at, row) => $"{at:x7} {Words(row.Chunk(2).SelectMany(word => word.Append((byte)0).Take(2).Reverse()))}")
            + $"\n{bytes.Length:x7}",
        ["od -tx1"] = bytes => Rows(bytes, (at, row) => $"{Octal(at)} {Halves(row, " ")}") + $"\n{Octal(bytes.Length)}",
        ["xxd"] = bytes => Rows(bytes, (at, row) => $"{at:x8}: {Words(row),-39}  {Text(row)}"),
        ["openSeaChest"] = bytes => $"        {string.Join("  ", "0123456789ABCDEF".Take(bytes.Length))}\n"
            + Rows(bytes, (at, row) => $"  0x{at:X2} {Hex.Format(row),-47}   {Text(row)}"),
        ["dash in the middle"] = bytes =>
            Rows(bytes, (at, row) => $"{at:x4}: {Halves(row, " - "),-49}   {Text(row[..Math.Min(8, row.Length)])} {Text(row.Skip(8))}"),
        ["words in brackets"] = bytes => "       0 1  2 3  4 5  6 7  8 9  A B  C D  E F   0123456789ABCDEF\n"
            + Rows(bytes, (at, row) => $"{at:X4} - {Words(row),-39}  [{Text(row),-16}]"),
        ["print_hex_dump"] = bytes => Rows(bytes, (at, row) => $"[   12.5] log page: {at:x8}: {Halves(row, " "),-47}  {Text(row)}"),
    };

    public static readonly Dictionary<string, Func<string, string>> Damages = new()
    {
        ["none"] = text => text,
        ["mail"] = text => $"On Monday you wrote:\n{Each(text, line => "> > " + line)}\n\nAny idea?\n-- \nA. User",
        ["fence"] = text => $"The drive returns this:\r\n```text\r\n{text.ReplaceLineEndings("\r\n")}\r\n```\r\n",
        ["collapsed"] = text => Each(text, line => Spaces().Replace(line, " ").Trim()),
        ["web page"] = text => $"<pre>{System.Net.WebUtility.HtmlEncode(text).Replace(' ', '\u00A0')}</pre>",
        ["colour"] = text => Each(text, line => $"\e[32m{line}\e[0m"),
    };

    private static string Each(string text, Func<string, string> change) => string.Join('\n', text.Split('\n').Select(change));

    private static string Rows(byte[] bytes, Func<int, byte[], string> row) =>
        string.Join('\n', bytes.Chunk(16).Select((values, index) => row(16 * index, values)));

    private static string Halves(byte[] row, string between) =>
        string.Join(between, row.Chunk(8).Select(half => Hex.Format(half).ToLowerInvariant()));

    private static string Words(IEnumerable<byte> row) => string.Join(' ', row.Chunk(2).Select(word => Convert.ToHexStringLower(word)));

    private static string Text(IEnumerable<byte> row) =>
        string.Concat(row.Select(value => value is >= 0x20 and < 0x7F ? (char)value : '.'));

    private static string Octal(int offset) => Convert.ToString(offset, 8).PadLeft(7, '0');

    [GeneratedRegex(" +")]
    private static partial Regex Spaces();
}
