using System.Globalization;

namespace ScsiConform.Scsi;

/// <summary>The standard names of additional sense codes. The table is read when the first name is asked for.</summary>
internal static class AdditionalSense
{
    private const int CodeWidth = 6;

    private static readonly Lazy<Dictionary<string, string>> NamesByCode = new(Load);
    private static readonly Lazy<Dictionary<string, string>> CodesByName =
        new(() => NamesByCode.Value.ToDictionary(entry => Fold(entry.Value), entry => entry.Key));

    public static IEnumerable<string> Names => NamesByCode.Value.Values;

    /// <summary>Null for a code that is reserved or the vendor's.</summary>
    public static string? NameOf(byte asc, byte ascq) => NamesByCode.Value.GetValueOrDefault($"{asc:X2}/{ascq:X2}")
        ?? NamesByCode.Value.GetValueOrDefault($"{asc:X2}/NN")?.Replace(" NN", $" {ascq:X2}h", StringComparison.Ordinal);

    /// <summary>SPC-4 4.5.6 leaves 80h to FFh of both bytes to the vendor.</summary>
    public static bool IsVendorSpecific(byte asc, byte ascq) => (asc | ascq) >= 0x80 && NameOf(asc, ascq) is null;

    /// <summary>The code with this name, in any letter case and punctuation. The ASCQ is null where the name covers all.</summary>
    public static (byte Asc, byte? Ascq)? Find(string name) => CodesByName.Value.TryGetValue(Fold(name), out var code)
        ? (Number(code[..2]), code.EndsWith('N') ? null : Number(code[3..]))
        : null;

    private static byte Number(string digits) => byte.Parse(digits, NumberStyles.AllowHexSpecifier, CultureInfo.InvariantCulture);

    private static string Fold(string name) => string.Concat(name.Where(char.IsAsciiLetterOrDigit)).ToUpperInvariant();

    private static Dictionary<string, string> Load()
    {
        using var reader = new StreamReader(typeof(AdditionalSense).Assembly.GetManifestResourceStream("AdditionalSense.txt")!);
        var names = new Dictionary<string, string>();
        while (reader.ReadLine() is { } line)
        {
            if (!line.StartsWith('#'))
            {
                names.Add(line[..(CodeWidth - 1)], line[CodeWidth..]);
            }
        }

        return names;
    }
}
