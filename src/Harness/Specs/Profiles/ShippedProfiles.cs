using System.Collections.Concurrent;
using ScsiConform.Scsi;

namespace ScsiConform.Specs;

/// <summary>The profiles that come with the tool. Each is read when it is first needed.</summary>
internal static class ShippedProfiles
{
    private static readonly ConcurrentDictionary<string, Lazy<Profile>> Loaded = new();

    public static IReadOnlyList<string> Names { get; } =
        [.. ShippedFiles.In("profiles").Select(name => Path.GetFileNameWithoutExtension(name))];

    private static Lazy<Entry[]> Index { get; } = new(() => [.. Names.Select(ReadEntry)]);

    public static IEnumerable<Profile> All => Names.Select(Get);

    public static Profile Get(string name) =>
        Loaded.GetOrAdd(name, static name => new(() => ProfileLoader.Shipped(name))).Value;

    /// <summary>The profile that names this drive, if one does.</summary>
    public static Profile? ForDrive(DeviceIdentity device) =>
        Where(entry => entry.Matches.Any(match => match.NamesDrive && match.Matches(device))).FirstOrDefault();

    /// <summary>The profiles whose family this drive belongs to.</summary>
    public static IReadOnlyList<Profile> ForFamily(DeviceIdentity device) =>
        [.. Where(entry => entry.Family.Any(match => match.Matches(device)))];

    /// <summary>The profile of the standard that the device claims.</summary>
    public static Profile ForVersion(DeviceIdentity device) => Get(NameOfStandard(device));

    public static string NameOfStandard(DeviceIdentity device) => NameOfStandard(VersionClaim.Of(device).Version);

    public static string NameOfStandard(int version) =>
        Index.Value.First(entry => entry.Matches.Any(match => !match.NamesDrive && match.Versions.Contains(version))).Name;

    /// <summary>
    /// Every profile that may describe the drive, for deciding what is safe to send: those that know its product under any
    /// vendor's name, and for a tape drive those of the same vendor's other tape drives.
    /// </summary>
    public static IReadOnlyList<Profile> AllFor(DeviceIdentity device) =>
    [
        .. Where(entry => entry.Matches.Concat(entry.Family).Any(match =>
            (match.NamesDrive && match.Matches(device))
            || match.MatchesProduct(device)
            || (device.DeviceType == DeviceIdentity.Tape
                && match.NamesVendor(device)
                && Get(entry.Name).Emulator.DeviceType == DeviceIdentity.Tape))),
    ];

    private static IEnumerable<Profile> Where(Func<Entry, bool> fits) => Index.Value.Where(fits).Select(entry => Get(entry.Name));

    // Every run chooses a profile, so it reads only these two keys of each.
    private static Entry ReadEntry(string name)
    {
        var problems = new Problems();
        var file = ShippedFiles.Read($"profiles/{name}.yaml", problems).Entries("a profile", problems);
        return new Entry(name, Read("match"), Read("family"));

        InquiryMatch[] Read(string key) => InquiryMatch.Read(file.FirstOrDefault(entry => entry.Key.Text == key).Value, problems);
    }

    private sealed record Entry(string Name, InquiryMatch[] Matches, InquiryMatch[] Family);
}
