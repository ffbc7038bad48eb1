using ScsiConform.Execution;
using ScsiConform.Judging;
using ScsiConform.Reports;
using ScsiConform.Specs;

namespace ScsiConform.Tests;

/// <summary>Runs cases on a device in this process.</summary>
internal static class Bench
{
    public static readonly string[] FiveDrives =
        ["ibm-ultrastar-146z10", "ibm-ultrastar-36lzx", "seagate-dds4", "sony-sdx-460v", "fujitsu-maw-max"];

    public static IEnumerable<string> Profiles => ShippedProfiles.Names;

    public static RunOptions Options(Profile? profile, Allow allow = Allow.All) =>
        new() { LoadedProfile = profile, Allow = allow, BackupFolder = null };

    /// <summary>SCSI_CONFORM_SWEEP=full tries every profile where CI has time for only a few.</summary>
    public static IEnumerable<T> InSweep<T>(this IEnumerable<T> all, int few) =>
        Environment.GetEnvironmentVariable("SCSI_CONFORM_SWEEP") == "full" ? all : all.Take(few);

    public static RunResult Run(IScsiTransport device, Profile profile, params IEnumerable<string> filters) =>
        Run(device, Options(profile), Suite.Shipped, filters);

    public static RunResult Run(IScsiTransport device, RunOptions options, Suite? suite = null, params IEnumerable<string> filters) =>
        new DeviceRun("bench", options, suite ?? Suite.Shipped, new CaseFilter([.. filters])).Execute(device);

    public static IEnumerable<CaseResult> With(this RunResult run, params Verdict[] verdicts) =>
        run.Cases.Where(result => verdicts.Contains(result.Verdict));

    /// <summary>The first few such results in full, for an assertion that there are none.</summary>
    public static string Stories(this RunResult run, params Verdict[] verdicts) =>
        string.Join(
            '\n', run.With(verdicts).Take(3).Select(result => FailureText.Format(result, run)).Append(run.Stopped).OfType<string>());

    public static Dictionary<string, Verdict> Verdicts(this RunResult run) =>
        run.Cases.ToDictionary(result => result.Id, result => result.Verdict);
}
