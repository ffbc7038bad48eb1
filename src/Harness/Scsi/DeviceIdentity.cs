using System.Text;

namespace ScsiConform.Scsi;

/// <summary>Who a device says that it is. The strings are its own bytes, read as Latin-1: escape them before showing them.</summary>
internal sealed record DeviceIdentity(string Vendor, string Product, string Revision, string Serial)
{
    public const int Disk = 0x00;
    public const int Tape = 0x01;
    public const int VersionDescriptorsAt = 58;

    /// <summary>The VERSION byte of a device that claims SPC-3.</summary>
    internal const int Spc3 = 5;

    public static readonly DeviceIdentity Unknown = new("", "", "", "") { DeviceType = 0x1F };

    /// <summary>The peripheral device type.</summary>
    public int DeviceType { get; init; }

    /// <summary>The VERSION byte: 2 is SCSI-2, 3 SPC, 4 SPC-2 and so on.</summary>
    public int Version { get; init; }

    /// <summary>The standards that INQUIRY bytes 58-73 claim, for example 0460h for SPC-4; unused slots are left out.</summary>
    public IReadOnlyList<int> VersionDescriptors { get; init; } = [];

    /// <summary>The logical unit's designator from VPD page 83h, in hex; empty if it has none.</summary>
    public string UnitName { get; init; } = "";

    /// <summary>The same over every path to the logical unit; null if it has neither a name nor a serial number.</summary>
    public string? UnitKey => UnitName.Length + Serial.Length > 0 ? $"{Vendor}\n{Product}\n{Serial}\n{UnitName}" : null;

    private (string, string, string, string, int, int, string) Key => (Vendor, Product, Revision, Serial, DeviceType, Version, UnitName);

    /// <summary>Reads standard INQUIRY data and VPD pages 80h and 83h, any of which may be short or empty.</summary>
    public static DeviceIdentity Parse(ReadOnlySpan<byte> standard, ReadOnlySpan<byte> serialPage, ReadOnlySpan<byte> namesPage) =>
        new(
            Text(standard, 8, 8),
            Text(standard, 16, 16),
            Text(standard, 32, 4),
            serialPage is [_, 0x80, 0, var length, ..] ? Text(serialPage, 4, length) : "")
        {
            DeviceType = standard.IsEmpty ? Unknown.DeviceType : standard[0] & 0x1F,

            // Before SPC-2 the upper bits of this byte are the ISO and ECMA versions.
            Version = standard.Length < 3 ? 0 : standard[2] < 0x10 ? standard[2] : standard[2] & 0x07,
            UnitName = namesPage is [_, 0x83, _, _, ..] ? Designator(namesPage) : "",
        };

    public static int[] ParseVersionDescriptors(byte[]? standard) => standard is [_, _, _, _, var additional, ..]
        ? [.. standard.Take(additional + 5).Skip(VersionDescriptorsAt).Take(16).Chunk(2)
            .Select(pair => pair is [var high, var low] ? (high << 8) | low : 0).Where(code => code != 0)]
        : [];

    /// <summary>The version descriptors are left out: they do not tell one drive from another, and reports do not keep them.</summary>
    public bool Equals(DeviceIdentity? other) => other is not null && Key == other.Key;

    public override int GetHashCode() => Key.GetHashCode();

    /// <summary>True only if both have a name or a serial number, and all that they have agrees.</summary>
    public bool IsSameUnit(DeviceIdentity other) => UnitKey is { } key && key == other.UnitKey;

    private static string Text(ReadOnlySpan<byte> bytes, int start, int length) =>
        start >= bytes.Length ? "" : Encoding.Latin1.GetString(bytes.Slice(start, Math.Min(length, bytes.Length - start))).Trim(' ', '\0');

    private static string Designator(ReadOnlySpan<byte> page)
    {
        var end = Math.Min(page.Length, 4 + ((page[2] << 8) | page[3]));
        for (var at = 4; at + 4 <= end && at + 4 + page[at + 3] <= end; at += 4 + page[at + 3])
        {
            // Association 0 is the logical unit; types 2 and 3 are EUI-64 and NAA.
            if ((page[at + 1] & 0x3F) is 2 or 3)
            {
                return Convert.ToHexStringLower(page.Slice(at + 4, page[at + 3]));
            }
        }

        return "";
    }
}
