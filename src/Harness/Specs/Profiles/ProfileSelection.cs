using ScsiConform.Scsi;

namespace ScsiConform.Specs;

/// <summary>The profile that judges a device, and why.</summary>
internal sealed record ProfileSelection(Profile Profile, string Reason, string? Notice = null)
{
    public static ProfileSelection For(DeviceIdentity device, Profile? named)
    {
        var who = $"vendor '{device.Vendor}', product '{device.Product}'";
        if (named is not null)
        {
            var fits = named.Matches.Count == 0 || named.Matches.Any(match => match.Matches(device));
            return new ProfileSelection(
                named,
                "it was named",
                fits
                    ? null
                    : $"profile {named.Name} does not match this device's INQUIRY ({who}, version {device.Version}); it is used because it was named");
        }

        if (ShippedProfiles.ForDrive(device) is { } own)
        {
            return new ProfileSelection(own, $"INQUIRY matches: {who}");
        }

        var claimed = Claimed(device);
        var (name, rules) = (claimed.Profile.Name, claimed.Profile.Rules);
        var firm = rules.Values.Count(source => source.IsFirm);
        return claimed with
        {
            Reason = $"no drive's profile matches {who}, and {claimed.Reason}",
            Notice = firm * 2 < rules.Count
                ? $"{rules.Count - firm} of the {rules.Count} rules of {name} can only warn, since its own text of them was not read; --profile spc-4 judges firmly by SPC-4"
                : null,
        };
    }

    public static ProfileSelection Claimed(DeviceIdentity device) =>
        new(ShippedProfiles.ForVersion(device), $"INQUIRY claims version {device.Version}");
}
