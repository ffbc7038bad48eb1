using ScsiConform.Specs;
using ScsiConform.Tests.Emulator;

namespace ScsiConform.Tests.Power;

/// <summary>The suite blames no correct drive.</summary>
[Category("sweep")]
[Parallelizable(ParallelScope.All)]
internal sealed class ConformingDriveTests
{
    /// <summary>Set SCSI_CONFORM_DRAWS to draw more.</summary>
    private static int DrivesForEachProfile =>
        int.TryParse(Environment.GetEnvironmentVariable("SCSI_CONFORM_DRAWS"), out var draws) ? draws : 20;

    [TestCaseSource(typeof(Bench), nameof(Bench.Profiles))]
    public void No_random_conforming_drive_fails(string name)
    {
        var profile = ShippedProfiles.Get(name);
        var first = 1_000_000 * Bench.Profiles.ToList().IndexOf(name);
        var passes = 0;
        foreach (var drive in Enumerable.Range(first, DrivesForEachProfile).Select(seed => ConformingDrive.Draw(profile, seed)))
        {
            var run = Bench.Run(drive.Device, profile);
            Assert.That(run.Stories(Verdict.Fail, Verdict.Error), Is.Empty, drive.Description);
            passes += run.With(Verdict.Pass).Count();
        }

        Assert.That(passes / DrivesForEachProfile, Is.GreaterThan(100), "a drive that is asked nothing raises no alarm either");
    }
}
