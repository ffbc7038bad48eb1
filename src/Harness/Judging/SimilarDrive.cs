using ScsiConform.Specs;
using ScsiConform.Text;

namespace ScsiConform.Judging;

/// <summary>Tells whether the failures of a drive that no profile names are what some other drive's manual describes.</summary>
internal static class SimilarDrive
{
    /// <summary>Null unless one shipped profile explains most of the failed cases.</summary>
    public static string? Advice(RunResult run)
    {
        var failed = run.Cases.Where(result => result.Verdict == Verdict.Fail).ToList();
        if (failed.Count == 0 || ShippedProfiles.ForDrive(run.Device) is not null)
        {
            return null;
        }

        var best = ShippedProfiles.All.Where(profile => profile.Emulator.DeviceType == run.Device.DeviceType)
            .Select(profile =>
                (Profile: profile, Count: failed.Count(result => result.Findings.Any(finding => Explains(profile, finding)))))
            .OrderByDescending(fit => (fit.Count, fit.Profile.Emulator.Version == run.Device.Version))
            .FirstOrDefault();
        return best.Count * 2 <= failed.Count
            ? null
            : $"in {best.Count} of {failed.Count.Counted("failed case")} the drive behaves as the manual of {best.Profile.Title} describes "
                + $"(--profile {best.Profile.Name}). If its own manual says the same, 'scsi-conform probe' drafts a profile for it";
    }

    private static bool Explains(Profile profile, Finding finding) => finding.Departures.Count > 0 && finding.Departures.All(departure =>
        profile.PolicyFor(departure.Quirk, finding.Page) is { Leading.Source.Evidence: Evidence.Manual } policy
        && departure.Values.Any(policy.Expects));
}
