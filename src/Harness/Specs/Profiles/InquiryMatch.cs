using ScsiConform.Scsi;
using ScsiConform.Text;

namespace ScsiConform.Specs;

/// <summary>The devices that a profile is for. An empty list matches anything.</summary>
internal sealed record InquiryMatch(IReadOnlyList<string> Vendors, IReadOnlyList<string> Products, IReadOnlyList<int> Versions)
{
    /// <summary>False for a standard's profile, which matches on the version alone.</summary>
    public bool NamesDrive => Vendors.Count + Products.Count > 0;

    public bool Matches(DeviceIdentity device) =>
        Any(Vendors, device.Vendor) && Any(Products, device.Product) && (Versions.Count == 0 || Versions.Contains(device.Version));

    private static bool Any(IReadOnlyList<string> patterns, string text) =>
        patterns.Count == 0 || patterns.Any(pattern => Glob.Matches(pattern, text));
}
