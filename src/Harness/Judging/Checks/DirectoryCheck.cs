using ScsiConform.Execution;
using ScsiConform.Scsi;
using ScsiConform.Transcripts;

namespace ScsiConform.Judging;

internal enum DirectoryRule
{
    /// <summary>Page codes in ascending order, each once; page 00h starts with itself.</summary>
    Ascending,

    /// <summary>The same, then zeros up to a multiple of 4 bytes.</summary>
    Padded,

    /// <summary>It lists all that the other directory pages say it should.</summary>
    Complete,
}

/// <summary>Checks page 00h, 00h/FFh or xx/FFh.</summary>
internal sealed record DirectoryCheck(DirectoryRule Rule) : PageCheck
{
    protected override IEnumerable<Miss> Judge(LogPage page, Reading reading, CaseContext context) =>
        Rule == DirectoryRule.Complete ? Complete(page, reading, context.PageCache) : Ordered(page, reading);

    private static IEnumerable<Miss> Complete(LogPage page, Reading reading, PageCache survey)
    {
        // xx/FFh pairs are optional in practice, and any subpage of a page stands for its code on page 00h.
        var everything = survey.Listed.Where(listed => listed.Subpage != PageId.AllSubpages);
        var missing = page.Id.Code == 0
            ? everything.Where(listed =>
                !page.Entries.Any(entry => entry.Code == listed.Code && (page.Id.Subpage == 0 || entry.Subpage != PageId.AllSubpages)))
            : everything.Where(listed => listed.Code == page.Id.Code && listed.Subpage != 0 && !page.Entries.Contains(listed));
        foreach (var listed in missing)
        {
            yield return Broken.At(
                reading, null, $"omits {listed}", $"an entry for page {listed}, which the device lists elsewhere", "none");
        }

        foreach (var (index, entry) in page.Entries.Index().Where(entry => page.Id.Code != 0 && entry.Item.Subpage != PageId.AllSubpages))
        {
            if (entry.Code != page.Id.Code || !survey.Listed.Contains(entry))
            {
                yield return Broken.At(
                    reading,
                    page.OffsetOfEntry(index),
                    $"adds {entry}",
                    $"only subpages of {page.Id.Code:X2}h that 00h/FFh lists",
                    $"an entry for page {entry}");
            }
        }
    }

    private IEnumerable<Miss> Ordered(LogPage page, Reading reading)
    {
        var count = page.Entries.Count;
        if (Rule == DirectoryRule.Padded)
        {
            count -= Math.Min(3, page.Entries.Skip(1).Reverse().TakeWhile(entry => entry == default).Count());
            if (page.Size % 4 != 0)
            {
                yield return Broken.At(
                    reading, 2, "not padded", "a page length that is a multiple of 4", $"page length {page.Size - LogPage.HeaderSize}");
            }
        }

        if (page.Id.Code == 0 && page.Entries is not [{ Code: 0, Subpage: 0 }, ..])
        {
            yield return Broken.At(
                reading, LogPage.HeaderSize, "omits itself", "00h as the first entry", count == 0 ? "no entry" : $"{page.Entries[0]}");
        }

        for (var i = 0; i < count; i++)
        {
            var at = page.OffsetOfEntry(i);
            if (page.Bytes.Span[at] > PageId.HighestCode)
            {
                yield return Broken.At(reading, at, "no page code", "a page code from 00h to 3Fh", $"{page.Bytes.Span[at]:X2}h");
                yield break;
            }

            if (i > 0 && page.Entries[i].CompareTo(page.Entries[i - 1]) <= 0)
            {
                yield return Broken.At(
                    reading, at, "disorder", "pages in ascending order", $"{page.Entries[i]} after {page.Entries[i - 1]}");
                yield break;
            }
        }
    }
}
