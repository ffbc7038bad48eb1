using System.Collections.Concurrent;
using ScsiConform.Scsi;

namespace ScsiConform.Specs;

/// <summary>The profiles that come with the tool. Each is read when it is first needed.</summary>
internal static class ShippedProfiles
{
    private static readonly ConcurrentDictionary<string, Lazy<Profile>> Loaded = new();

    public static IReadOnlyList<string> Names { get; } =
        [.. ShippedFiles.In("profiles").Select(name => Path.GetFileNameWithoutExtension(name))];

    public static IEnumerable<Profile> All => Names.Select(Get);

    public static Profile Get(string name) =>
        Loaded.GetOrAdd(name, static name => new(() => ProfileLoader.Parse(name, TextOf(name)))).Value;

    /// <summary>The profile that names this drive, if one does.</summary>
    public static Profile? ForDrive(DeviceIdentity device) => Names
        .Where(name => MayName(name, device))
        .Select(Get)
        .FirstOrDefault(profile => profile.Matches.Any(match => match.NamesDrive && match.Matches(device)));

    /// <summary>The profile of the standard that the device claims.</summary>
    public static Profile ForVersion(DeviceIdentity device) =>
        All.First(profile => profile.Matches.Any(match => !match.NamesDrive && match.Matches(device)));

    // Every run asks this, and shipped profiles spell their vendors out, so a search of the text saves parsing them all.
    private static bool MayName(string name, DeviceIdentity device) =>
        TextOf(name).Contains($"vendor: {device.Vendor}", StringComparison.OrdinalIgnoreCase);

    private static string TextOf(string name) => ShippedFiles.Text($"profiles/{name}.yaml");
}
