using ScsiConform.Scsi;
using ScsiConform.Transcripts;

namespace ScsiConform.Execution;

/// <summary>What one LOG SENSE left out of a page, because of the page's size, the adapter's limit or a bug in the drive.</summary>
/// <param name="Parts">The further parts that the parameter pointer reached.</param>
/// <param name="MissingBytes">How many bytes the drive is known to hold beyond them.</param>
internal sealed record PageRemainder(IReadOnlyList<LogPage> Parts, int MissingBytes)
{
    // A length that is wrong by a header or two loses no more than the end of one value.
    private const int Negligible = 8;
    private const int MostParts = 4096;

    public static PageRemainder Of(Reading first, PageCache pages)
    {
        List<Reading> readings = [first];
        while (readings.Count <= MostParts && Next(readings[^1].Page!, pages) is { } next)
        {
            readings.Add(next);
        }

        var missing = MissingFrom(readings[^1]);
        return new PageRemainder([.. readings.Skip(1).Select(reading => reading.Page!)], missing > Negligible ? missing : 0);
    }

    // Page 0Fh is always asked for more. It holds the owner's data, and a drive may cut its page length to what it sends.
    private static Reading? Next(LogPage page, PageCache pages)
    {
        if (page.Parameters is not [.., { Code: < ushort.MaxValue } last] || !(page.IsCutShort || page.Id == PageId.ApplicationClient))
        {
            return null;
        }

        try
        {
            var next = pages.ReadFrom(page.Id, last.Code + 1);
            return next.Page?.Parameters is [var start, ..] && start.Code > last.Code ? next : null;
        }
        catch (CaseEndedException ended) when (ended.IsUnavailable)
        {
            // A replay has no drive to protect.
            return null;
        }
    }

    // Data that ends between two parameters is whole, and the page length is then merely too large.
    private static int MissingFrom(Reading reading) => reading.Page! switch
    {
        { IsCutShort: true, Parameters: [.., var last] } page when last.End == page.Bytes.Length => 0,
        { IsCutShort: true } page => page.Size - page.Bytes.Length,
        var page => reading.Exchange.Data.Span.LastIndexOfAnyExcept((byte)0) + 1 - page.Size,
    };
}
