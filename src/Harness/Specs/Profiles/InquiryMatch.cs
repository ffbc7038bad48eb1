using ScsiConform.Scsi;
using ScsiConform.Text;

namespace ScsiConform.Specs;

/// <summary>The devices that a profile is for. An empty list matches anything.</summary>
internal sealed record InquiryMatch(string[] Vendors, string[] Products, int[] Versions)
{
    /// <summary>False for a standard's profile, which matches on the version alone.</summary>
    public bool NamesDrive => Vendors.Length + Products.Length > 0;

    /// <summary>Reads one match, or a list of alternatives.</summary>
    public static InquiryMatch[] Read(Node? section, Problems problems) =>
    [
        .. section.Items().Select(node => new Fields(node, "a match", ProfileReader.MatchKeys, problems)).Select(fields => new InquiryMatch(
            [.. fields["vendor"].Items().Select(item => item.Text(problems) ?? "")],
            [.. fields["product"].Items().Select(item => item.Text(problems) ?? "")],
            [.. fields["versions"].Items().Select(item => item.Number(byte.MaxValue, problems) ?? 0)])),
    ];

    public bool Matches(DeviceIdentity device) =>
        Any(Vendors, device.Vendor) && Any(Products, device.Product) && (Versions.Length == 0 || Versions.Contains(device.Version));

    /// <summary>
    /// True if the product is one of these under any vendor's name. A name of some length may stand anywhere in the string.
    /// </summary>
    public bool MatchesProduct(DeviceIdentity device) => Array.Exists(Products, pattern =>
        Glob.Matches(pattern.AsSpan().IndexOfAny('*', '?') is < 0 or >= 5 ? $"*{pattern}*" : pattern, device.Product));

    public bool NamesVendor(DeviceIdentity device) => Vendors.Any(pattern => Glob.Matches(pattern, device.Vendor));

    private static bool Any(string[] patterns, string text) =>
        patterns.Length == 0 || Array.Exists(patterns, pattern => Glob.Matches(pattern, text));
}
