using ScsiConform.Scsi;

namespace ScsiConform.Specs;

/// <summary>The profile that judges a device, and why.</summary>
internal sealed record ProfileSelection(Profile Profile, string Reason, string? Notice = null)
{
    public static ProfileSelection For(DeviceIdentity device, Profile? named)
    {
        var selection = named is null ? Choose(device) : Named(device, named);
        return selection with { Profile = selection.Profile.ForDeviceType(device.DeviceType) };
    }

    /// <summary>The standard that the device claims, and nothing else.</summary>
    public static ProfileSelection Claimed(DeviceIdentity device)
    {
        var claim = VersionClaim.Of(device);
        var profile = ShippedProfiles.ForVersion(device).ForDeviceType(device.DeviceType);
        var reason = claim.Version == device.Version
            ? $"INQUIRY claims version {claim.Version}"
            : $"a version descriptor claims {profile.Title}";
        if (!claim.IsKnown)
        {
            return new(
                profile.WithSources(source => source.Evidence == Evidence.Corroborated ? source.Weakened() : source),
                reason,
                $"the log commands of version {claim.Version} are not known, so most rules of the nearest, {profile.Title}, only warn");
        }

        return claim.Other is { } version && ShippedProfiles.Get(ShippedProfiles.NameOfStandard(version)) is var other
            && other.Name != profile.Name
            ? new(
                RelatedModels.AlsoClaiming(profile, other),
                reason,
                $"INQUIRY claims {profile.Title} in its VERSION byte and {other.Title} in a version descriptor. Where the two differ, "
                    + $"neither answer fails; --profile {profile.Name} or --profile {other.Name} judges by one alone")
            : new(profile, reason);
    }

    private static ProfileSelection Named(DeviceIdentity device, Profile named) => new(
        named,
        "it was named",
        named.Matches.Count == 0 || named.Matches.Any(match => match.Matches(device))
            ? null
            : $"profile {named.Name} does not match this device's INQUIRY ({Who(device)}, version {device.Version}); "
                + "it is used because it was named");

    private static ProfileSelection Choose(DeviceIdentity device)
    {
        if (ShippedProfiles.ForDrive(device) is { } own)
        {
            // Software targets borrow the strings of real drives.
            return new(
                own, $"INQUIRY matches: {Who(device)}; --profile {ShippedProfiles.NameOfStandard(device)} judges by the standard alone");
        }

        var claimed = Claimed(device);
        var reason = $"no drive's profile matches {Who(device)}, and {claimed.Reason}";
        return ShippedProfiles.ForFamily(device) is [_, ..] relatives
            ? new(
                RelatedModels.Apply(claimed.Profile, relatives),
                $"{reason}; it may also behave as {string.Join(" or ", relatives.Select(relative => relative.Name))}, of the same family",
                $"no profile names this model. Where the manual of {string.Join(" or ", relatives.Select(relative => relative.Title))} "
                    + $"departs from {claimed.Profile.Title}, either answer passes; --profile {claimed.Profile.Name} judges by the standard alone")
            : claimed with { Reason = reason };
    }

    private static string Who(DeviceIdentity device) => $"vendor '{device.Vendor}', product '{device.Product}'";
}
