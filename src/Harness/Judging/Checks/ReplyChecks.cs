using ScsiConform.Scsi;
using ScsiConform.Specs;
using ScsiConform.Text;
using ScsiConform.Transcripts;

namespace ScsiConform.Judging;

/// <summary>Checks of how a command ended.</summary>
internal static class ReplyChecks
{
    /// <summary>True if the step asks for exactly this reply, which the harness must then not retry.</summary>
    public static bool Names(this Step step, Exchange exchange)
    {
        bool IsNamedBy(Expectation expectation) =>
            Array.Exists(expectation.Checks, check => check is StatusCheck status && Names(status, exchange));
        return Array.Exists(step.Expect, IsNamedBy) || Array.Exists(step.Also, IsNamedBy);
    }

    public static Miss[] Status(StatusCheck check, StepRecord seen, CaseFacts facts)
    {
        Miss[] misses = [];
        foreach (var exchange in seen.Exchanges)
        {
            misses = Accepts(check, exchange) ? misses : [.. misses, MissOf(check, exchange, seen, facts)];
        }

        return misses;
    }

    public static IEnumerable<Miss> FieldPointer(FieldPointerCheck check, StepRecord seen) =>
        from exchange in seen.Exchanges
        let field = exchange.Sense?.Field
        where field is { } given
            && !(given.InCdb && check.Bytes.Contains(given.Byte)
                && (given.Byte != check.Bytes[0] || (given.Bit ?? check.Bit) == (check.Bit ?? given.Bit)))
        let expected = $"a field pointer to CDB byte {string.Join(" or ", check.Bytes)}"
            + (check.Bit is { } bit ? $", bit {bit} if it names a bit" : "")
        select Broken.In(exchange, "field pointer", expected, $"one to {field}")
            .Titled(MissKind.FieldPointer, EveryReply.WrongFieldPointer);

    public static IEnumerable<Miss> Data(DataCheck check, StepRecord seen) =>
        from exchange in seen.Exchanges
        let same = exchange.Data.Span.CommonPrefixLength(check.Start.Span)
        where same < check.Start.Length
        let actual = Hex.Format(exchange.Data.Span[..Math.Min(check.Start.Length, exchange.Data.Length)])
        let broken = Broken.In(exchange, $"data at {same}", Hex.Format(check.Start.Span), actual.Length > 0 ? actual : "no data")
        select broken.Doing("data", "returns the wrong data") with { Finding = broken.Finding with { Offset = same } };

    private static bool Names(StatusCheck check, Exchange exchange) => exchange.Reply is { } reply && check.Statuses.Contains(reply.Status)
        && (reply.Status != ScsiStatus.CheckCondition || Array.Exists(check.Senses, sense => sense.Key == exchange.Sense?.Code.Key));

    private static bool Accepts(StatusCheck check, Exchange exchange) => (exchange.Completed && check.Statuses.Contains(ScsiStatus.Good))
        || (exchange.Reply is { } reply && check.Statuses.Contains(reply.Status)
            && (reply.Status != ScsiStatus.CheckCondition || (check.Senses.Length == 0 ? !exchange.Completed : HasSense(check, exchange))));

    private static bool HasSense(StatusCheck check, Exchange exchange) =>
        exchange.Sense is { } got && Array.Exists(check.Senses, sense => sense.Matches(got.Code));

    private static Miss MissOf(StatusCheck check, Exchange exchange, StepRecord seen, CaseFacts facts)
    {
        // Every reply's sense data is judged under a rule of its own.
        if (exchange is { Reply.Status: ScsiStatus.CheckCondition, Sense: null } && check.Senses.Length > 0)
        {
            return new Unproven("the refusal came with no usable sense data");
        }

        if (exchange.Sense is { HasAsc: false } cut && check.Senses.Any(sense => (sense.Key ?? cut.Code.Key) == cut.Code.Key))
        {
            return new Unproven("the path cut the sense data short before the additional sense code");
        }

        if (exchange.Completed)
        {
            return Broken.In(exchange, "status GOOD", check.Wording, exchange.Outcome).Doing(MissKind.Accepted, "is accepted");
        }

        var got = exchange.Sense?.Code.ToString() ?? exchange.Reply?.Status.Name();
        var broken = Broken.In(exchange, $"status {got}", check.Wording, exchange.Outcome);
        if (check.Senses.Length > 0 && !check.Statuses.Contains(ScsiStatus.Good) && exchange.Sense?.Code != SenseCode.InvalidOpcode)
        {
            return broken.Doing(MissKind.WrongSense, $"is refused with {got}, not {string.Join(" or ", check.Senses)}");
        }

        var reading = Array.Find(seen.Readings, reading => reading.Exchange == exchange);
        broken = broken.Doing(MissKind.Refused, $"is refused with {got}");
        broken = reading is not null && facts.Run.Listed.Contains(reading.Id) ? broken.Spoiling(reading) : broken;
        return broken with { IsBasic = broken.Finding.SpoilsPage };
    }
}
