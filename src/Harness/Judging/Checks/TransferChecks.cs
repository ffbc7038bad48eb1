using ScsiConform.Scsi;
using ScsiConform.Specs;
using ScsiConform.Text;
using ScsiConform.Transcripts;

namespace ScsiConform.Judging;

/// <summary>Checks of how many bytes came back.</summary>
internal static class TransferChecks
{
    public const string UselessLengths = "the path does not report how many bytes were transferred";

    public static IEnumerable<Miss> Length(LengthCheck check, StepRecord seen, CaseFacts facts) =>
        from exchange in seen.Exchanges
        where exchange.Completed
        let known = exchange.Command.DataInLength == 0 || facts.TrustsLengths
        let sent = exchange.BytesSent
        where !known || sent != check.Length
        let allocation = exchange.LogCdb?.Length
        let broken = Broken.In(exchange, "length", $"{check.Length} bytes", exchange.Outcome)
        select !known ? new Unproven(UselessLengths)
            : sent > allocation ? EveryReply.PastAllocation(broken)
            : (Miss)broken.Doing("length", $"returns {sent.Counted("byte")}, not {check.Length}");

    public static Miss[] Lesser(StepRecord seen, CaseFacts facts)
    {
        Miss[] misses = [];
        foreach (var reading in seen.Readings)
        {
            misses = reading.Exchange.Completed && Lesser(reading, facts) is { } miss ? [.. misses, miss] : misses;
        }

        return misses;
    }

    private static Miss? Lesser(Reading reading, CaseFacts facts)
    {
        if (facts.Whole(reading.Id) is not { } whole)
        {
            return new Unproven("the page cannot be read whole, so there is nothing to compare with");
        }

        var (data, allocation) = (reading.Exchange.Data, reading.Cdb.Length);
        var (size, sent) = (Math.Min(whole.Size, allocation), reading.Exchange.BytesSent);
        if (ChangedHeader(data.Span[..Math.Min(size, data.Length)], whole, facts.HasParameters(reading.Id)) is { } at)
        {
            var expected = $"{whole.Bytes.Span[at]:X2}h at byte {at}, as in the whole page";
            var field = at is 2 or 3 ? "the page length" : at < 2 ? "the page header" : "a parameter's header";
            return Broken.At(reading, at, "a header changes", expected, $"{data.Span[at]:X2}h")
                .Titled("a header changes", $"The allocation length changes {field}")
                .Doubted(facts.HasChangedShape(reading.Id));
        }

        var trustsLengths = reading.Exchange.Command.DataInLength == 0 || facts.TrustsLengths;
        if (trustsLengths ? sent == size : !ContinuesPage(data.Span, whole.Bytes.Span, allocation))
        {
            return trustsLengths ? null : new Unproven(UselessLengths);
        }

        var broken = Broken.At(
            reading,
            Math.Min(size, data.Length),
            sent > size ? "too long" : "too short",
            $"{size} bytes: the page has {whole.Size} and the allocation length is {allocation}",
            reading.Exchange.Outcome);
        return sent > allocation ? EveryReply.PastAllocation(broken)
            : sent > size ? (broken with { IsBasic = true }).Titled("padded", "LOG SENSE sends more bytes than the page has")
                .Doubted(facts.HasChangedShape(reading.Id))
            : broken.Titled(MissKind.TooShort, "LOG SENSE sends less of the page than the allocation length allows")
                .Doubted(facts.HasChangedShape(reading.Id));
    }

    /// <summary>The first byte of the page's header, or of a parameter's code or length, that is not as in the whole page.</summary>
    private static int? ChangedHeader(ReadOnlySpan<byte> data, LogPage whole, bool hasParameters)
    {
        var page = whole.Bytes.Span;
        for (var at = data.CommonPrefixLength(page); at < Math.Min(data.Length, page.Length); at++)
        {
            if (data[at] != page[at] && (at < LogPage.HeaderSize || (hasParameters && IsCodeOrLength(whole, at))))
            {
                return at;
            }
        }

        return null;
    }

    private static bool IsCodeOrLength(LogPage page, int at) => page.Parameters.Any(parameter => at - parameter.Offset is 0 or 1 or 3);

    // A path that cannot count still shows an overrun, if the spare room holds the rest of the page.
    private static bool ContinuesPage(ReadOnlySpan<byte> data, ReadOnlySpan<byte> page, int allocation)
    {
        const int Convincing = 3;
        var same = page[..data.CommonPrefixLength(page)];
        return same.Length > allocation && same[allocation..].Length - same[allocation..].Count((byte)0) >= Convincing;
    }
}
