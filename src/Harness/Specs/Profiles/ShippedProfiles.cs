using ScsiConform.Scsi;

namespace ScsiConform.Specs;

/// <summary>A profile that comes with the tool. Every run looks at what each matches, and makes only those that it needs.</summary>
internal sealed record ShippedProfile(string Name, InquiryMatch[] Matches, InquiryMatch[] Family, Lazy<Profile> Profile);

/// <summary>Chooses among the profiles that come with the tool.</summary>
internal static class ShippedProfiles
{
    public static IReadOnlyList<string> Names { get; } = Array.ConvertAll(ShippedData.Profiles, entry => entry.Name);

    public static IEnumerable<Profile> All => Names.Select(Get);

    public static Profile Get(string name) => ShippedData.Profiles.First(entry => entry.Name == name).Profile.Value;

    /// <summary>The profile that names this drive, if one does.</summary>
    public static Profile? ForDrive(DeviceIdentity device) =>
        Where(entry => entry.Matches.Any(match => match.NamesDrive && match.Matches(device))).FirstOrDefault();

    /// <summary>The profiles whose family this drive belongs to.</summary>
    public static Profile[] ForFamily(DeviceIdentity device) => Where(entry => entry.Family.Any(match => match.Matches(device)));

    /// <summary>The profile of the standard that the device claims.</summary>
    public static Profile ForVersion(DeviceIdentity device) => Get(NameOfStandard(device));

    public static string NameOfStandard(DeviceIdentity device) => NameOfStandard(VersionClaim.Of(device).Version);

    public static string NameOfStandard(int version) =>
        ShippedData.Profiles.First(entry => entry.Matches.Any(match => !match.NamesDrive && match.Versions.Contains(version))).Name;

    /// <summary>
    /// Every profile that may describe the drive, for deciding what is safe to send: those that know its product under any
    /// vendor's name, and for a tape drive those of the same vendor's other tape drives.
    /// </summary>
    public static Profile[] AllFor(DeviceIdentity device) => Where(entry => Array.Exists([.. entry.Matches, .. entry.Family], match =>
        (match.NamesDrive && match.Matches(device))
        || match.MatchesProduct(device)
        || (device.DeviceType == DeviceIdentity.Tape
            && match.NamesVendor(device)
            && entry.Profile.Value.Emulator.DeviceType == DeviceIdentity.Tape)));

    private static Profile[] Where(Predicate<ShippedProfile> fits) =>
        Array.ConvertAll(Array.FindAll(ShippedData.Profiles, fits), entry => entry.Profile.Value);
}
