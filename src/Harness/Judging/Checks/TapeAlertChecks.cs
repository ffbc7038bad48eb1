using ScsiConform.Scsi;
using ScsiConform.Specs;
using ScsiConform.Transcripts;

namespace ScsiConform.Judging;

/// <summary>Checks of which TapeAlert flags are set.</summary>
internal static class TapeAlertChecks
{
    public static IEnumerable<Miss> Flags(TapeAlertCheck check, LogPage page, Reading reading, CaseFacts facts)
    {
        var flags = FlagsOf(page);
        var earlier = page.Id != PageId.TapeAlert && facts.Run.History(PageId.TapeAlert) is [.., { Page: { } alerts }]
            ? FlagsOf(alerts)
            : [];
        if (check.Raised ? flags.Count > 0 && !earlier.Except(flags).Any() : flags.Count == 0)
        {
            return [];
        }

        // A drive can raise and lower a flag by itself.
        var (kind, effect) = check.Raised ? ("flags set", "clears") : ("flags clear", "does not clear");
        var expected = !check.Raised ? Describe([])
            : earlier.Count > 0 ? $"{Describe(earlier)}, as on page {PageId.TapeAlert}"
            : "a flag that is set";
        return [Broken.At(reading, null, kind, expected, Describe(flags)).Doing(kind, $"{effect} the TapeAlert flags on page {page.Id}")
            .Doubted()];
    }

    // Page 2Eh has a parameter for each flag. Page 12h has a bit for each, flag 1 first.
    private static List<int> FlagsOf(LogPage page) => page.Id == PageId.TapeAlert
        ? [.. page.Parameters.Where(flag => !flag.Number.IsEven).Select(flag => flag.Code)]
        : page.Find(0x0000) is { Value: var bits }
            ? [.. Enumerable.Range(0, bits.Length * 8).Where(bit => (bits.Span[bit / 8] & (0x80 >> (bit % 8))) != 0).Select(bit => bit + 1)]
            : [];

    private static string Describe(List<int> flags) =>
        flags.Count == 0 ? "no flag" : $"flag{(flags.Count > 1 ? "s" : "")} {string.Join(", ", flags.Select(flag => $"{flag:X2}h"))}";
}
