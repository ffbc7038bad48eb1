using ScsiConform.Judging;
using ScsiConform.Scsi;
using ScsiConform.Specs;

namespace ScsiConform.Probing;

/// <summary>The <c>pages</c> of a probed profile.</summary>
internal static class PageLines
{
    private const int FirstVendorPage = 0x30;

    /// <param name="probe">What was seen.</param>
    /// <param name="chosen">The profile that judged the first round.</param>
    public static IEnumerable<string> Of(ProbeResult probe, Profile chosen)
    {
        var pages = probe.First.Pages.Where(entry => !entry.Id.IsDirectory).ToList();

        // What the drive did must not replace what its manual says, or a page that departs from the manual would pass.
        return probe.Parent.Pages.Any(page => page.Definition?.Parameters.Any(row => row.Source.Evidence != Evidence.Assumed) ?? false)
            ? [ProfileWriter.Comment(
                $"The pages stay as {probe.Parent.Name} describes them. The drive listed {string.Join(", ", pages.Select(entry => entry.Id))}.")]
            : pages.SelectMany(entry =>
                Of(entry.Id, entry.Page, probe, chosen.Page(entry.Id)).Select(line => $"    {line}").Prepend($"  {entry.Id}:"))
                .DefaultIfEmpty("  {}")
                .Prepend("pages:");
    }

    private static IEnumerable<string> Of(PageId id, LogPage? page, ProbeResult probe, PageSpec? known)
    {
        if (known is { ClearsWhenRead: true } || probe.First.ClearedPages.Contains(id))
        {
            yield return "clears-when-read: true";
        }

        if (page is null)
        {
            yield return "note: listed, and not read";
            yield break;
        }

        if (page.DisableSave)
        {
            yield return "disable-save: true";
        }

        if (page.Overrun is not null || page.Disorder() is not [] || page.IsCutShort)
        {
            yield return id.Code >= FirstVendorPage && !page.IsCutShort
                ? "opaque: true  # It is not a list of parameters."
                : "note: not well formed";
            yield break;
        }

        var runs = Runs(page).ToList();
        if (runs.Count > 0)
        {
            var context = new PageContext(probe.First.Device.DeviceType, probe.First.Device.Version, probe.Parent);
            yield return PageLayout.Check(page, context).Any()
                ? "source: assumed  # The page departs from its standard, which goes on judging it."
                : IsSteady(page, probe) ? "source: probe"
                : "source: assumed  # Parameters may come and go here, so these judge nothing.";
            yield return "parameters:";
        }

        foreach (var (first, last) in runs)
        {
            var codes = first == last ? $"{first.Code:X4}h" : $"{first.Code:X4}h-{last.Code:X4}h";
            yield return $"  - {{codes: {codes}, length: {first.Value.Length}, control: {(int)ControlOf(page, first):X2}h}}";
        }
    }

    // On the other pages a list may be a log of events, and a vendor's counter may be one entry of a table.
    private static bool IsSteady(LogPage page, ProbeResult probe) =>
        (page.Id.IsErrorCounters
            || page.Id.HoldsLists
            || (page.Id.Code is 0x0C or >= FirstVendorPage && page.Parameters.All(page.IsCounter)))
        && probe.Last.Pages.FirstOrDefault(entry => entry.Id == page.Id).Page?.Parameters.Select(Shape)
            .SequenceEqual(page.Parameters.Select(Shape)) != false;

    private static (int Code, int Length) Shape(LogParameter parameter) => (parameter.Code, parameter.Value.Length);

    // A counter sets DU when it is full, which is its state and not its layout.
    private static ParameterControl ControlOf(LogPage page, LogParameter parameter) =>
        page.IsCounter(parameter) ? parameter.Control & ~ParameterControl.Du : parameter.Control;

    /// <summary>Stretches of consecutive codes with one length and one control byte.</summary>
    private static IEnumerable<(LogParameter First, LogParameter Last)> Runs(LogPage page)
    {
        for (int start = 0, next = 1; start < page.Parameters.Length; next++)
        {
            var (first, last) = (page.Parameters[start], page.Parameters[next - 1]);
            if (page.Parameters.ElementAtOrDefault(next) is not { } following
                || Shape(following) != (last.Code + 1, first.Value.Length)
                || ControlOf(page, following) != ControlOf(page, first))
            {
                yield return (first, last);
                start = next;
            }
        }
    }
}
