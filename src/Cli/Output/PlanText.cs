using ScsiConform.Reports;
using ScsiConform.Scsi;

namespace ScsiConform.Cli.Output;

/// <summary>The plan of a dry run: each case that needs <c>--allow</c> with its steps, and with <c>--verbose</c> the others too.</summary>
internal static class PlanText
{
    public static void Write(Report report, TextWriter writer, bool verbose) => Terminal.Write(writer, terminal =>
    {
        foreach (var run in report.Runs)
        {
            terminal.Line($"The plan for {run.Target}. Only commands that read were sent.");
            foreach (var result in run.Cases.Where(result => result.PlannedHarm is not null))
            {
                var needs = result.PlannedHarm!.Value;
                terminal.Line($"  {AllowWords.Format(needs).Replace("none", "reads", StringComparison.Ordinal),-16} {result.Id}");
                foreach (var step in verbose || needs != Allow.None ? result.Notes : [])
                {
                    terminal.Line($"  {"",-18} {step}");
                }
            }

            terminal.Line();
        }
    });
}
