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
    // The shells of Windows set no PWD, so there paths start from the checkout.
    private static readonly string ShellFolder = Environment.GetEnvironmentVariable("PWD") ?? Checkout(new(AppContext.BaseDirectory));

    /// <exception cref="InputException">A setting is wrong, or names a file that is.</exception>
    public static (Suite Suite, IReadOnlyList<Target> Targets) Read()
    {
        var problems = new Problems();
        var named = Setting("profile").Select(name => Path.HasExtension(name) ? FromShell(name) : name).FirstOrDefault();
        var (suite, profile) = Suite.Load(Paths("suite"), Paths("add-suite"), named, problems);
        problems.ThrowIfAny();
        return (suite, TargetKinds.Parse(
            new DeviceSettings(suite.Catalogue) { WorkingFolder = ShellFolder, Profile = profile }.With(Setting)));
    }

    private static string Checkout(DirectoryInfo? folder) =>
        folder is null ? "" : File.Exists(Path.Join(folder.FullName, "ConformanceSuite.sln")) ? folder.FullName : Checkout(folder.Parent);

    private static string FromShell(string path) => Path.Combine(ShellFolder, path);

    private static string[] Paths(string name) =>
        [.. Setting(name).SelectMany(list => list.Split(Path.PathSeparator, StringSplitOptions.RemoveEmptyEntries)).Select(FromShell)];

    private static string[] Setting(string name) =>
        (TestContext.Parameters.Get(name)
            ?? Environment.GetEnvironmentVariable($"SCSI_CONFORM_{name.ToUpperInvariant().Replace('-', '_')}")) is { Length: > 0 } value
            ? [value]
            : [];
}
