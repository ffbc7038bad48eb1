using ScsiConform.Reports;
using ScsiConform.Text;

namespace ScsiConform.Cli.Output;

/// <summary>One line for each of several runs.</summary>
internal static class DriveTable
{
    public static bool IsEmulator(string target) => target.Split(':')[0] == "emulator";

    public static void Write(IReadOnlyList<RunSummary> runs, Terminal terminal)
    {
        var areEmulators = runs.All(run => run.Run.Target == $"emulator:{run.Run.Profile}");
        (string Heading, Func<RunSummary, string> Cell)[] columns =
        [
            ("verdict", run => run.Word),
            .. areEmulators ? [] : new (string, Func<RunSummary, string>)[] { ("target", run => run.Run.Target), ("drive", Drive) },
            (areEmulators ? "profile, on its emulator" : "profile", run => run.Run.Profile),
            (ResultViews.LogSense, run => run.Commands[0].Brief),
            (ResultViews.LogSelect, run => run.Commands[1].Brief),
            ("defects", run => $"{run.Defects.Count}"),
            ("departures", run => $"{run.Run.Departures.Count}"),
            ("saves", run => $"{run.Run.Saves}"),
        ];
        var cells = columns.Select(column => runs.Select(column.Cell).Prepend(column.Heading).Select(Printable.Escape).ToList()).ToList();
        var widths = cells.Select(column => column.Max(cell => cell.Length) + 2).ToList();
        for (var row = 0; row <= runs.Count; row++)
        {
            var verdict = row > 0 ? runs[row - 1].Shown : (Verdict?)null;
            terminal.Line([.. cells.Select((column, index) => (column[row].PadRight(widths[index]), index == 0 ? verdict : null))]);
        }

        terminal.Line();
    }

    private static string Drive(RunSummary run) => $"{run.Run.Device.Model()} {run.Run.Device.Revision} {run.Run.Device.Serial}".Trim();
}
