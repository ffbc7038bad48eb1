namespace ScsiConform.Scsi;

/// <summary>The rules that page 00h, 00h/FFh or xx/FFh can be held to by its own bytes (SPC-4 7.3.18 to 7.3.20).</summary>
internal static class PageDirectory
{
    /// <summary>How many entries at the end are zeros, with which some tape drives pad the list to a multiple of 4 bytes.</summary>
    public static int Padding(LogPage page) => Math.Min(3, page.Entries.Skip(1).Reverse().TakeWhile(entry => entry == default).Count());

    /// <summary>The entries are page codes in ascending order, each once, and page 00h starts with itself.</summary>
    public static IEnumerable<DirectoryFault> Faults(LogPage page, bool padded)
    {
        var count = page.Entries.Length - (padded ? Padding(page) : 0);
        if (padded && page.Size % 4 != 0)
        {
            yield return new(2, "not padded", "a page length that is a multiple of 4", $"page length {page.Size - LogPage.HeaderSize}");
        }

        if (page.Id.Code == 0 && page.Entries is not [{ Code: 0, Subpage: 0 }, ..])
        {
            yield return new(LogPage.HeaderSize, "omits itself", "00h as the first entry", count == 0 ? "no entry" : $"{page.Entries[0]}");
        }

        for (var i = 0; i < count; i++)
        {
            var at = page.OffsetOfEntry(i);
            if (page.Bytes.Span[at] > PageId.HighestCode)
            {
                yield return new(at, "no page code", "a page code from 00h to 3Fh", $"{page.Bytes.Span[at]:X2}h");
                yield break;
            }

            if (i > 0 && page.Entries[i].CompareTo(page.Entries[i - 1]) <= 0)
            {
                yield return new(at, "disorder", "pages in ascending order", $"{page.Entries[i]} after {page.Entries[i - 1]}");
                yield break;
            }
        }
    }
}

internal sealed record DirectoryFault(int Offset, string Kind, string Expected, string Got);
