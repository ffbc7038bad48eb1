using System.Collections.Concurrent;
using ScsiConform.Specs;
using ScsiConform.Transports;

namespace ScsiConform.Lab;

/// <summary>
/// The drives, each made when it is first asked for. The target "iqn...:PROFILE" or "iqn...:PROFILE.LABEL" is an emulator of
/// that profile, and the initiators "iqn...:0" and "iqn...:1" are its two I_T nexuses.
/// </summary>
internal sealed class Rack(string? recordFolder)
{
    public const string Prefix = "iqn.2026-01.test.lab:";

    private readonly ConcurrentDictionary<string, ServedDrive> drives = new();

    public IEnumerable<string> TargetNames => drives.Keys.Select(name => Prefix + name);

    public static int? InitiatorOf(string initiatorName) => Suffix(initiatorName) switch { "0" => 0, "1" => 1, _ => null };

    public ServedDrive Add(string name, IScsiTransport device) =>
        drives.GetOrAdd(name, new ServedDrive(device, recordFolder is null ? null : Path.Combine(recordFolder, $"{name}.received")));

    public ServedDrive? Find(string targetName) =>
        drives.GetValueOrDefault(Suffix(targetName))
        ?? (Suffix(targetName).Split('.')[0] is var profile && ShippedProfiles.Names.Contains(profile)
            ? Add(Suffix(targetName), new EmulatedDevice(profile))
            : null);

    private static string Suffix(string name) => name[(name.LastIndexOf(':') + 1)..];
}
