using System.Collections.Concurrent;
using System.Globalization;
using System.Text;

namespace ScsiConform.Scsi;

/// <summary>The standard names of additional sense codes.</summary>
internal static class AdditionalSense
{
    private const int CodeWidth = 6;

    private static readonly ConcurrentDictionary<string, string?> Found = new();
    private static readonly UnmanagedMemoryStream Resource =
        (UnmanagedMemoryStream)typeof(AdditionalSense).Assembly.GetManifestResourceStream("AdditionalSense.txt")!;

    private static readonly Lazy<Dictionary<string, string>> CodesByName =
        new(() => Lines.ToDictionary(line => Fold(line[CodeWidth..]), line => line[..(CodeWidth - 1)]));

    public static IEnumerable<string> Names => Lines.Select(line => line[CodeWidth..]);

    // An embedded resource stays where it is, so it is read in place.
    private static unsafe ReadOnlySpan<byte> Table => new(Resource.PositionPointer, (int)Resource.Length);

    private static IEnumerable<string> Lines =>
        Encoding.ASCII.GetString(Table).Split('\n', StringSplitOptions.TrimEntries).Where(line => line is [not '#', ..]);

    /// <summary>Null for a code that is reserved or the vendor's.</summary>
    public static string? NameOf(byte asc, byte ascq) =>
        NameOf($"{asc:X2}/{ascq:X2}") ?? NameOf($"{asc:X2}/NN")?.Replace(" NN", $" {ascq:X2}h", StringComparison.Ordinal);

    /// <summary>SPC-4 4.5.6 leaves 80h to FFh of both bytes to the vendor.</summary>
    public static bool IsVendorSpecific(byte asc, byte ascq) => (asc | ascq) >= 0x80 && NameOf(asc, ascq) is null;

    /// <summary>The code with this name, in any letter case and punctuation. The ASCQ is null where the name covers all.</summary>
    public static (byte Asc, byte? Ascq)? Find(string name) => CodesByName.Value.TryGetValue(Fold(name), out var code)
        ? (Number(code[..2]), code.EndsWith('N') ? null : Number(code[3..]))
        : null;

    private static byte Number(string digits) => byte.Parse(digits, NumberStyles.AllowHexSpecifier, CultureInfo.InvariantCulture);

    private static string Fold(string name) => string.Concat(name.Where(char.IsAsciiLetterOrDigit)).ToUpperInvariant();

    // A run asks for a few names, so to search the text is quicker than to index it.
    private static string? NameOf(string code) => Found.GetOrAdd(code, static code =>
        Table.IndexOf(Encoding.ASCII.GetBytes($"\n{code}")) is >= 0 and var at && Table[(at + 1 + CodeWidth)..] is var rest
            ? Encoding.ASCII.GetString(rest[..rest.IndexOfAny("\r\n"u8)])
            : null);
}
