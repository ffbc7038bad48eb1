using ScsiConform.Scsi;
using ScsiConform.Specs;
using ScsiConform.Transports;
using ScsiConform.Transports.Emulator;

namespace ScsiConform.Tests;

/// <summary>
/// What the tests are aimed at. Each option of <c>scsi-conform run</c> that concerns the device is a run parameter of the
/// same name, or an environment variable: <c>second-path</c> is <c>SCSI_CONFORM_SECOND_PATH</c>.
/// </summary>
internal static class TestSettings
{
    public static Suite Suite() => Setting("suite") is { } path ? ScsiConform.Suite.Load(FromShell(path)) : ScsiConform.Suite.Shipped;

    public static IEnumerable<Target> Targets(Suite suite)
    {
        var profile = Setting("profile") is { } name
            ? Profile.Load(Path.HasExtension(name) ? FromShell(name) : name, suite.Catalogue)
            : null;
        var targets = Target.Parse(Setting("target") ?? "emulator", new TargetSettings(suite.Catalogue)
        {
            Profile = profile,
            Allow = Setting("allow") is { } words ? AllowWords.Parse(words) : null,
            Timeout = Setting("timeout") is { } seconds ? TargetSettings.ParseTimeout(seconds) : null,
            BackupFolder = Setting("target")?.StartsWith("emulator", StringComparison.Ordinal) ?? true
                ? null
                : FromShell(Setting("backup-dir") ?? "."),
            ExerciseCommand = Setting("exercise-command"),
            PowerCycleCommand = Setting("power-cycle-command"),
            Faults = Setting("fault") is { } fault ? [FaultCatalogue.Get(fault)] : [],
        });
        return targets.Select(target => Setting("second-path") is { } path ? target.WithSecondPath(path) : target);
    }

    /// <exception cref="InputException">The drive is in use, or was not confirmed.</exception>
    public static Target Admit(Target target)
    {
        if (!Consent.IsNeededFor(target))
        {
            return target;
        }

        Consent.RequireIdle(target);
        return new Consent([Setting("confirm") ?? ""], _ => null).Obtain(target, Consent.Identify(target));
    }

    private static string? Setting(string name) =>
        (TestContext.Parameters.Get(name)
            ?? Environment.GetEnvironmentVariable($"SCSI_CONFORM_{name.ToUpperInvariant().Replace('-', '_')}")) is { Length: > 0 } value
            ? value
            : null;

    // Tests run in the build's output folder, where the user's files are not, and where a backup would soon be deleted.
    private static string FromShell(string path) => Path.Combine(Environment.GetEnvironmentVariable("PWD") ?? "", path);
}
