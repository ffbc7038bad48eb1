using System.Globalization;
using System.Text;
using ScsiConform.Text;

namespace ScsiConform.Transports.Iscsi;

/// <summary>The KEY=VALUE pairs of login and text PDUs (RFC 7143 6.1).</summary>
internal static class TextKeys
{
    private const int MostBytes = 1 << 20;

    public static byte[] Write(IEnumerable<string> pairs) => Encoding.UTF8.GetBytes(string.Concat(pairs.Select(pair => $"{pair}\0")));

    /// <summary>Reads a text that may go on over several PDUs.</summary>
    /// <param name="response">The first of them, and afterwards the last.</param>
    /// <param name="more">Asks for the one after the given one, or gives null if that was the last.</param>
    public static List<(string Key, string Value)> Read(ref Pdu response, Func<Pdu, Pdu?> more)
    {
        List<byte> text = [.. response.Data.Span];
        while (more(response) is { } next)
        {
            text.AddRange((response = next).Data.Span);
            if (text.Count > MostBytes)
            {
                throw new IscsiException($"the target sent an oversized text: more than {MostBytes} bytes of keys");
            }
        }

        var last = response;
        return
        [
            .. Encoding.UTF8.GetString([.. text]).Split('\0', StringSplitOptions.RemoveEmptyEntries).Select(pair =>
                pair.Split('=', 2) is [{ Length: > 0 and <= 63 } key, var value]
                    ? (key, value)
                    : throw IscsiException.Malformed(last, $"{Quote(pair)} is not KEY=VALUE")),
        ];
    }

    /// <summary>A decimal or hex constant, or null.</summary>
    public static uint? Number(string value) => (value is ['0', 'x' or 'X', .. var digits]
        ? uint.TryParse(digits, NumberStyles.AllowHexSpecifier, CultureInfo.InvariantCulture, out var number)
        : uint.TryParse(value, NumberStyles.None, CultureInfo.InvariantCulture, out number)) ? number : null;

    /// <summary>A hex or base64 constant, or null.</summary>
    public static byte[]? Binary(string value)
    {
        try
        {
            return value switch
            {
                ['0', 'x' or 'X', _, ..] => Convert.FromHexString(value.Length % 2 == 0 ? value[2..] : $"0{value[2..]}"),
                ['0', 'b' or 'B', _, ..] => Convert.FromBase64String(value[2..]),
                _ => null,
            };
        }
        catch (FormatException)
        {
            return null;
        }
    }

    /// <summary>The target's own words, made fit for a message.</summary>
    public static string Quote(string text) => $"'{Printable.Escape(text.Length > 64 ? $"{text[..64]}..." : text)}'";
}
