using ScsiConform.Reports;
using ScsiConform.Text;

namespace ScsiConform.Cli.Output;

/// <summary>Runs side by side, as <c>compare</c> prints them.</summary>
internal static class MatrixText
{
    /// <param name="matrix">The runs.</param>
    /// <param name="terminal">Where they go.</param>
    /// <param name="all">Whether to show the rows in which the drives agree, too.</param>
    public static void Write(Matrix matrix, Terminal terminal, bool all)
    {
        foreach (var drive in matrix.Drives)
        {
            var run = drive.Run;
            terminal.Line($"{drive.Label,-4}{run.Device.Describe()}; profile {run.Profile}; {run.Location()}");
            terminal.Line($"    {run.Cases.Totals()}{(run.Stopped is null ? "" : $"; stopped: {run.Stopped}")}");
        }

        WriteTable(matrix, "rule", matrix.Rules, terminal, all);
        WriteTable(matrix, "case", matrix.Cases, terminal, all);
        terminal.Line();
        terminal.Line($"The drives differ in {Differences(matrix.Rules, "rule")} and {Differences(matrix.Cases, "case")}.");
    }

    private static string Differences(IReadOnlyList<Matrix.Row> rows, string noun) =>
        $"{rows.Count(row => row.Difference != Matrix.Difference.None)} of {rows.Count.Counted(noun)}";

    private static void WriteTable(Matrix matrix, string heading, IReadOnlyList<Matrix.Row> rows, Terminal terminal, bool all)
    {
        var shown = rows.Where(row => all || row.Difference != Matrix.Difference.None).ToList();
        if (shown.Count == 0)
        {
            return;
        }

        static string Word(Verdict? cell) => cell?.Word() ?? "-";
        var first = shown.Max(row => Math.Max(heading.Length, Printable.Escape(row.Id).Length)) + 2;
        var widths = matrix.Drives.Select((drive, column) =>
            shown.Max(row => Math.Max(drive.Label.Length, Word(row.Cells[column]).Length)) + 2)
            .ToList();
        terminal.Line();
        terminal.Line(heading.PadRight(first) + string.Concat(matrix.Drives.Zip(widths, (drive, width) => drive.Label.PadRight(width))));
        foreach (var row in shown)
        {
            var remark = row.Difference == Matrix.Difference.Firmware ? "firmware differs"
                : all && row.Difference == Matrix.Difference.Drives ? "drives differ"
                : "";
            terminal.Line([(Printable.Escape(row.Id).PadRight(first), null), .. row.Cells.Zip(
                widths, (cell, width) => (Word(cell).PadRight(width), cell)), (remark, null)]);
        }
    }
}
