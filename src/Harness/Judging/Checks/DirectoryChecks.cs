using ScsiConform.Scsi;
using ScsiConform.Specs;
using ScsiConform.Transcripts;

namespace ScsiConform.Judging;

/// <summary>Checks of the lists of pages: 00h, 00h/FFh and xx/FFh.</summary>
internal static class DirectoryChecks
{
    public static IEnumerable<Miss> Misses(DirectoryCheck check, LogPage page, Reading reading, CaseFacts facts) =>
        check.Rule == DirectoryRule.Complete
            ? Complete(page, reading, facts.Run.Listed)
            : PageDirectory.Faults(page, padded: check.Rule == DirectoryRule.Padded).Select(fault =>
                Broken.At(reading, fault.Offset, fault.Kind, fault.Expected, fault.Got)
                    .Titled(MissKind.ListOfPages, $"The list of pages on page {page.Id} has {fault.Got}, where it needs {fault.Expected}"));

    private static IEnumerable<Miss> Complete(LogPage page, Reading reading, IReadOnlyList<PageId> listed)
    {
        // The xx/FFh pairs are optional in practice, and page 00h lists only the pages that have subpage 00h (SPC-4 7.3.18).
        var pages = listed.Where(other => other.Subpage != PageId.AllSubpages);
        var missing = page.Id == PageId.SupportedPages ? pages.Where(other => other.Subpage == 0 && !page.Entries.Contains(other))
            : page.Id.Code == 0
                ? pages.Where(other => !page.Entries.Any(entry => entry.Code == other.Code && entry.Subpage != PageId.AllSubpages))
            : pages.Where(other => other.Code == page.Id.Code && other.Subpage != 0 && !page.Entries.Contains(other));
        foreach (var other in missing)
        {
            yield return Broken.At(reading, null, $"omits {other}", $"an entry for page {other}, which the device lists elsewhere", "none")
                .Titled(MissKind.ListOfPages, $"Page {page.Id} does not list page {other}");
        }

        foreach (var (index, entry) in page.Entries.Index().Where(entry => page.Id.Code != 0 && entry.Item.Subpage != PageId.AllSubpages))
        {
            if (entry.Code != page.Id.Code || !listed.Contains(entry))
            {
                var expected = $"only subpages of {page.Id.Code:X2}h that 00h/FFh lists";
                yield return Broken.At(reading, page.OffsetOfEntry(index), $"adds {entry}", expected, $"an entry for page {entry}")
                    .Titled(MissKind.ListOfPages, $"Page {page.Id} lists page {entry}, which is not one of its subpages in 00h/FFh");
            }
        }
    }
}
