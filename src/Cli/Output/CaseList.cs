using ScsiConform.Reports;

namespace ScsiConform.Cli.Output;

/// <summary>For <c>--verbose</c>: every case of a run that shows no defect, by verdict and reason.</summary>
internal static class CaseList
{
    public static void Write(RunSummary run, Terminal terminal)
    {
        foreach (var result in run.Cases.Where(result => !result.ShowsDefect()).OrderBy(result => result.Verdict))
        {
            var remarks = result.Notes.Where(_ => result.Verdict == Verdict.Pass).Prepend(result.Reason).Where(text => text.Length > 0);
            terminal.Line(result.Verdict, $"{result.Verdict.Word(),-12}", $" {result.Id}  {string.Join("; ", remarks)}");
        }

        terminal.Line();
    }
}
