using ScsiConform.Specs;
using ScsiConform.Transports;

namespace ScsiConform.Tests;

/// <summary>
/// Each option of <c>scsi-conform run</c> that concerns the device is a run parameter of the same name, or an environment
/// variable: <c>second-path</c> is <c>SCSI_CONFORM_SECOND_PATH</c>.
/// </summary>
internal static class TestSettings
{
    // Tests run in the build's output folder, where the user's files are not, and where a backup would soon be deleted.
    private static readonly string ShellFolder = Environment.GetEnvironmentVariable("PWD") ?? "";

    public static Suite Suite() =>
        Setting("suite") is [var path] ? ScsiConform.Suite.Load(Path.Combine(ShellFolder, path)) : ScsiConform.Suite.Shipped;

    public static DeviceSettings Devices(Suite suite) => new DeviceSettings(suite.Catalogue)
    {
        WorkingFolder = ShellFolder,
        Profile = Setting("profile") is [var name]
            ? Profile.Load(Path.HasExtension(name) ? Path.Combine(ShellFolder, name) : name, suite.Catalogue)
            : null,
    }.With(Setting);

    private static string[] Setting(string name) =>
        (TestContext.Parameters.Get(name)
            ?? Environment.GetEnvironmentVariable($"SCSI_CONFORM_{name.ToUpperInvariant().Replace('-', '_')}")) is { Length: > 0 } value
            ? [value]
            : [];
}
