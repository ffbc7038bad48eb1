using ScsiConform.Judging;
using ScsiConform.Scsi;
using ScsiConform.Specs;
using ScsiConform.Text;
using static ScsiConform.Reports.Markup;

namespace ScsiConform.Reports;

/// <summary>The drive's log pages as they were before the run, decoded.</summary>
internal static class HtmlPages
{
    private const int MostRows = 128;
    private const int LongestValue = 600;

    public static Markup Of(RunResult run, bool isFolded)
    {
        var profile = ShippedProfiles.Names.Contains(run.Profile) ? ShippedProfiles.Get(run.Profile) : null;
        var pages = run.Pages.Where(entry => !entry.Id.IsDirectory || entry.Id.Code == 0)
            .Select(entry => Page(entry.Id, entry.Page, PageCatalogue.Find(run.Device.DeviceType, entry.Id, profile)));
        return When(run.Pages.Count > 0, isFolded
            ? Html($"<details><summary>Log pages before the run</summary>{pages}</details>")
            : Html($"<h2>Log pages before the run</h2>{pages}"));
    }

    private static Markup Page(PageId id, LogPage? page, PageDefinition? definition) => Html($"""
        <h3>Page {id.ToString()} <small>{definition?.Name ?? (PageCatalogue.IsVendorSpecific(id) ? "Vendor specific" : "")}</small></h3>
        {(page is null ? Html($"""<p class="why">Not read.</p>""")
            : id.IsDirectory ? Html($"<p>{string.Join(", ", page.Entries)}</p>")
            : Parameters(page, definition))}
        {When(page?.Overrun is not null, Html($"""<p class="why">At offset {page?.Overrun?.Offset ?? 0}, {page?.Overrun?.Message}.</p>"""))}
        """);

    /// <summary>Consecutive codes that read alike share a row, since a log or an application client page is mostly unused.</summary>
    private static Markup Parameters(LogPage page, PageDefinition? definition)
    {
        List<(int First, int Last, string Name, string Text)> rows = [];
        foreach (var parameter in page.Parameters)
        {
            var value = ParameterValue.Of(definition, parameter);
            var text = value.Text is { Length: > LongestValue } whole ? $"{whole[..LongestValue]} ..." : value.Text;
            if (rows is [.., var last] && (last.Last + 1, last.Name, last.Text) == (parameter.Code, value.Name, text))
            {
                rows[^1] = last with { Last = parameter.Code };
            }
            else
            {
                rows.Add((parameter.Code, parameter.Code, value.Name, text));
            }
        }

        return rows.Count == 0 ? Html($"""<p class="why">No parameters.</p>""") : Html($"""
            <table class="log"><tbody>{rows.Take(MostRows).Select(row => Html($"""
                <tr><th>{row.First:X4}h{(row.Last > row.First ? $"-{row.Last:X4}h" : "")}</th><td>{row.Name}</td><td>{row.Text}</td></tr>
                """))}</tbody></table>
            {When(rows.Count > MostRows, Html($"""<p class="why">And {(rows.Count - MostRows).Counted("more row")}.</p>"""))}
            """);
    }
}
