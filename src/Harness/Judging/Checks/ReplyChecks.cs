using ScsiConform.Execution;
using ScsiConform.Scsi;
using ScsiConform.Text;
using ScsiConform.Transcripts;

namespace ScsiConform.Judging;

/// <summary>Each command ends in one of these statuses and, for CHECK CONDITION, with one of these sense codes (any, if none is given).</summary>
internal sealed record StatusCheck(IReadOnlyList<ScsiStatus> Statuses, IReadOnlyList<SenseCode> Senses) : Check
{
    public static readonly StatusCheck Good = new([ScsiStatus.Good], []);

    /// <summary>True if the case asks for exactly this reply, which the harness must then not retry.</summary>
    public bool Names(Exchange exchange) => exchange.Reply is { } reply && Statuses.Contains(reply.Status)
        && (reply.Status != ScsiStatus.CheckCondition || Senses.Any(sense => sense.Key == exchange.Sense?.Code.Key));

    public override IEnumerable<Miss> Judge(Observation seen, CaseContext context)
    {
        foreach (var exchange in seen.Exchanges.Where(exchange => !Accepts(exchange)))
        {
            if (exchange.Sense is { HasAsc: false } cut && Senses.Any(sense => sense.Key == cut.Code.Key))
            {
                yield return new Unproven("the path cut the sense data short before the additional sense code");
                continue;
            }

            var got = exchange.Sense?.Code.ToString() ?? exchange.Reply?.Status.Name();
            yield return new Broken(new Finding($"status {got}", Expected(), exchange.Outcome) { Exchange = exchange });
        }
    }

    private bool Accepts(Exchange exchange) => (exchange.Completed && Statuses.Contains(ScsiStatus.Good))
        || (exchange.Reply is { } reply && Statuses.Contains(reply.Status)
            && (reply.Status != ScsiStatus.CheckCondition
                || Senses.Count == 0
                || (exchange.Sense is { } sense && Senses.Contains(sense.Code))));

    private string Expected() => string.Join(", or ", Statuses.Select(status => status == ScsiStatus.CheckCondition && Senses.Count > 0
        ? $"{status.Name()}  {string.Join(" or ", Senses.Select(sense => sense.Describe()))}"
        : status.Name()));
}

/// <summary>A field pointer, if there is one, points at one of these bytes of the CDB.</summary>
internal sealed record FieldPointerCheck(IReadOnlyList<int> Bytes) : Check
{
    public override IEnumerable<Miss> Judge(Observation seen, CaseContext context) =>
        from exchange in seen.Exchanges
        let field = exchange.Sense?.Field
        where field is { } given && !(given.InCdb && Bytes.Contains(given.Byte))
        select new Broken(new Finding(
            "field pointer", $"a field pointer to CDB byte {string.Join(" or ", Bytes)}", $"one to {field}")
        {
            Exchange = exchange,
        });
}

/// <summary>Exactly this many bytes come back.</summary>
internal sealed record LengthCheck(int Length) : Check
{
    public override IEnumerable<Miss> Judge(Observation seen, CaseContext context) =>
        from exchange in seen.Exchanges
        let known = context.PageCache.TrustsLengths || exchange.Command.DataInLength == 0
        where !known || exchange.Data.Length != Length
        select known
            ? new Broken(new Finding("length", $"{Length} bytes", exchange.Outcome) { Exchange = exchange })
            : (Miss)new Unproven(PageCache.UselessLengths);
}

/// <summary>The data starts with these bytes.</summary>
internal sealed record DataCheck(ReadOnlyMemory<byte> Start) : Check
{
    public override IEnumerable<Miss> Judge(Observation seen, CaseContext context) =>
        from exchange in seen.Exchanges
        let same = exchange.Data.Span.CommonPrefixLength(Start.Span)
        where same < Start.Length
        let actual = Hex.Format(exchange.Data.Span[..Math.Min(Start.Length, exchange.Data.Length)])
        select new Broken(new Finding(
            $"data at {same}", Hex.Format(Start.Span), actual.Length > 0 ? actual : "no data")
        {
            Exchange = exchange,
            Offset = same,
        });
}

/// <summary>A unit attention of this code (any, if null) is among those gathered, or is not.</summary>
internal sealed record AttentionCheck(SenseCode? Code, bool Raised) : Check
{
    private const byte LogException = 0x5B;

    public override IEnumerable<Miss> Judge(Observation seen, CaseContext context)
    {
        var codes = seen.Exchanges.Select(exchange => exchange.Sense?.Code)
            .OfType<SenseCode>()
            .Where(code => code.Key == SenseKey.UnitAttention || code.IsAside)
            .ToList();
        if (codes.Exists(code => Code is null ? code.Key == SenseKey.UnitAttention : code == Code) != Raised)
        {
            var expected = $"{(Raised ? "" : "no ")}{Code?.Describe() ?? "unit attention"} for initiator {seen.Exchanges[0].Command.Initiator}";
            var actual = codes.Count == 0 ? "none" : string.Join(", ", codes.Select(code => code.Describe()));

            // A log exception follows from a count, which can move by itself.
            yield return new Broken(new Finding(expected, expected, actual) { Exchange = seen.Exchanges[0] })
                .Doubted(Code?.Asc == LogException);
        }
    }
}

/// <summary>Some command of the case, up to this step, carried this sense code; or none did.</summary>
internal sealed record ReportedCheck(SenseCode Code, bool Reported) : Check
{
    public override IEnumerable<Miss> Judge(Observation seen, CaseContext context)
    {
        var carrier = context.Transport.Log.Take(seen.Position).FirstOrDefault(exchange => exchange.Sense?.Code == Code);
        if (carrier is not null != Reported)
        {
            var expected = $"{(Reported ? "a" : "no")} command that ends in {Code.Describe()}";

            // A report can be left over from an event before the case.
            yield return new Broken(new Finding(expected, expected, carrier?.Outcome ?? "none") { Exchange = carrier ?? seen.Exchanges[0] })
                .Doubted(!Reported);
        }
    }
}
