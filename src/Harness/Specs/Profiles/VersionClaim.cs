using ScsiConform.Scsi;

namespace ScsiConform.Specs;

/// <summary>The version of SPC that a device claims, as a value of the VERSION byte.</summary>
/// <param name="Version">The VERSION byte; or if that claims nothing, the latest that a version descriptor names.</param>
/// <param name="Other">The latest that a descriptor names, if the descriptors leave out the VERSION byte's.</param>
internal sealed record VersionClaim(int Version, int? Other)
{
    /// <summary>SCSI-2 to SPC-5. Of other versions, no drive's manual was read either.</summary>
    public bool IsKnown => Version is > 1 and < 0x0D;

    public static VersionClaim Of(DeviceIdentity device)
    {
        int[] described = [.. device.VersionDescriptors.Select(VersionOf).Where(version => version > 0)];
        return described.Length == 0 || described.Contains(device.Version) ? new(device.Version, null)
            : device.Version == 0 ? new(described.Max(), null)
            : new(device.Version, described.Max());
    }

    // SPC-4 6.6.2: each standard has 32 values, one for each revision.
    private static int VersionOf(int descriptor) => (descriptor & ~0x1F) switch
    {
        0x0120 => 3,
        0x0260 => 4,
        0x0300 => 5,
        0x0460 => 6,
        0x05C0 => 7,
        _ => 0,
    };
}
