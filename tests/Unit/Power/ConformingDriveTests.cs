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

    /// <summary>Drives that were once blamed, or whose run could not end well.</summary>
    [TestCase("emulated-log-unit", 1000032)]
    [TestCase("emulated-sas-ssd", 3000114)]
    [TestCase("fujitsu-maw-max", 4000001)]
    [TestCase("linux-scsi-debug", 10000113)]
    [TestCase("quantum-dlt1-vs80", 13000108)]
    [TestCase("seagate-dds4", 15000022)]
    [TestCase("sony-sdx-460v", 17000132)]
    public void A_rare_conforming_drive_does_not_fail(string name, int seed)
    {
        var drive = ConformingDrive.Draw(ShippedProfiles.Get(name), seed);
        Assert.That(Bench.Run(drive.Device, ShippedProfiles.Get(name)).Stories(Verdict.Fail, Verdict.Error), Is.Empty, drive.Description);
    }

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
