using ScsiConform.Text;
using static ScsiConform.Reports.Markup;

namespace ScsiConform.Reports;

/// <summary>The tables of rules and cases against drives.</summary>
internal static class HtmlMatrix
{
    /// <summary>With more drives than this, a cell holds a sign in place of a word, so that a rack fits a page.</summary>
    private const int MostInWords = 6;

    public static Markup Of(Matrix matrix)
    {
        var cases = matrix.Cases.Where(row => row.Difference != Matrix.Difference.None).ToList();
        var differing = matrix.Rules.Count(row => row.Difference != Matrix.Difference.None);
        var byFirmware = matrix.Rules.Count(row => row.Difference == Matrix.Difference.Firmware);
        var legend = Enum.GetValues<Verdict>()
            .Select(verdict => Html($"""<span class="badge {verdict.Word()}">{Sign(verdict)} {verdict.Word()}</span> """));
        return Html($"""
            <section id="matrix">
            <h2>Rules against drives <small>differences in {differing} of {matrix.Rules.Count.Counted("rule")},
            {byFirmware} between firmware revisions</small></h2>
            {When(matrix.Drives.Count > MostInWords, Html($"<p>{legend}</p>"))}
            {Table(matrix, "Rule", matrix.Rules)}
            {When(cases.Count > 0,
                Html($"<h2>Cases that differ <small>{cases.Count} of {matrix.Cases.Count}</small></h2>{Table(matrix, "Case", cases)}"))}
            </section>
            """);
    }

    private static Markup Table(Matrix matrix, string heading, IEnumerable<Matrix.Row> rows)
    {
        var inWords = matrix.Drives.Count <= MostInWords;
        var models = matrix.Drives.GroupBy(drive => drive.Run.Device.Model()).ToList();
        var revisions = models.SelectMany(model => model.GroupBy(drive => drive.Run.Device.Revision));
        Markup Cell(Verdict? cell) => cell is { } verdict
            ? Html($"""<td class="{verdict.Word()}" title="{verdict.Word()}">{(inWords ? verdict.Word() : Sign(verdict))}</td>""")
            : Html($"""<td title="not in this run"></td>""");
        return Html($"""
            <div class="scroll"><table class="matrix{(inWords ? "" : " dense")}">
            <thead>
            <tr><th rowspan="3">{heading}</th>{models.Select(model =>
                Html($"""<th class="model" colspan="{model.Count()}"><span>{model.Key}</span></th>"""))}</tr>
            <tr>{revisions.Select(revision =>
                Html($"""<th class="revision" colspan="{revision.Count()}"><span>{revision.Key}</span></th>"""))}</tr>
            <tr>{matrix.Drives.Select(drive =>
                Html($"""<th><a href="#run-{drive.Index + 1}">{(inWords ? drive.Label : drive.Label[1..])}</a></th>"""))}</tr>
            </thead>
            <tbody>{rows.Select(row => Html($"""
                <tr data-row="{row.Id}"{When(row.Difference != Matrix.Difference.None, Html($" class=\"differs\""))}>
                <th><b>{row.Id}</b> {Remark(row)} <small>{row.Text}</small></th>{row.Cells.Select(Cell)}</tr>
                """))}</tbody>
            </table></div>
            """);
    }

    private static Markup Remark(Matrix.Row row) => row.Difference switch
    {
        Matrix.Difference.Firmware => Html($"<mark>firmware differs</mark>"),
        Matrix.Difference.Drives => Html($"<em>drives differ</em>"),
        _ => default,
    };

    private static string Sign(Verdict verdict) => verdict switch
    {
        Verdict.Pass => "\u2713",
        Verdict.Fail => "\u2717",
        Verdict.Warn => "!",
        Verdict.Inconclusive => "?",
        Verdict.Skip => "\u2013",
        Verdict.Waived => "W",
        _ => "E",
    };
}
