using System.Buffers.Binary;
using System.Numerics;
using ScsiConform.Scsi;
using ScsiConform.Specs;
using ScsiConform.Transcripts;

namespace ScsiConform.Judging;

/// <summary>Checks how counters moved in two rounds of exercise. The amount is known where the run itself read the blocks.</summary>
internal sealed class CountingChecks(StepRecord start, StepRecord middle, StepRecord end, CaseFacts facts, PageContext context)
{
    // No exercise moves 64 GiB, or causes 16 million events.
    private const long TooManyBytes = 1L << 36;
    private const long TooManyEvents = 1L << 24;

    private readonly List<ScsiCommand> reads =
    [
        .. facts.Run.ExchangesBetween(start.End, middle.Start)
            .Where(exchange => exchange.Completed && (Opcode)exchange.Command.Cdb.Span[0] == Opcode.Read10)
            .Select(exchange => exchange.Command),
    ];

    public IEnumerable<Miss> Misses()
    {
        List<Counter> counters = [.. end.Readings.SelectMany(CountersOf)];
        List<Miss> misses = [.. counters.Select(each => Swapped(each) ?? TooLow(each) ?? Idle(each, counters)).OfType<Broken>()];
        return misses.Count > 0 || counters.Exists(counter => counter.Rose)
            ? misses
            : [new Unproven("the exercise raised no counter, so it is not known that it reached the drive")];
    }

    private static long? BytesIn(string unit) => unit switch
    {
        "" or "bytes" => 1,
        "KiB" => 1 << 10,
        "MB" => 1_000_000,
        "MiB" => 1 << 20,
        _ => null,
    };

    // A full or disabled counter may stop its whole page.
    private IEnumerable<Counter> CountersOf(Reading reading) =>
        (start.PageOf(reading.Id), middle.PageOf(reading.Id), reading.Page) is ({ } first, { } second, { } third)
        && !third.Parameters.Any(
            parameter => !parameter.IsList && (parameter.Control.HasFlag(ParameterControl.Du) || parameter.Number == parameter.Maximum))
            ? from value in JudgedValue.Of(third, context)
              let before = first.Find(value.Parameter.Code)?.Value
              let between = second.Find(value.Parameter.Code)?.Value
              where value.Row.IsCounter && before?.Length == value.Parameter.Value.Length && between?.Length == value.Parameter.Value.Length
              from field in value.Value.AllFields
              where field.Definition is { Type: FieldType.Number, Bits: null }
              let size = field.Bytes.Length
              select new Counter(
                  reading, value, field, [before!.Value.Slice(field.Offset, size), between!.Value.Slice(field.Offset, size), field.Bytes])
            : [];

    /// <summary>How far the blocks that the run read in one round should raise the counter; 0 if that is not known.</summary>
    private long Expected(FieldValue field) => field.Definition.Measures != Traffic.Read ? 0 : field.Unit switch
    {
        "commands" => reads.Count,
        "blocks" => reads.Sum(read => BinaryPrimitives.ReadUInt16BigEndian(read.Cdb.Span[7..])),
        var unit => reads.Sum(read => (long)read.DataInLength) / BytesIn(unit) ?? 0,
    };

    private Broken? Swapped(Counter counter)
    {
        var (size, expected) = (counter.Field.Bytes.Length, Expected(counter.Field));
        var isAmount = counter.Value.IsByteCount || counter.Field.Unit.Length > 0;
        var rounds = counter.Steps(bigEndian: true)
            .Zip(counter.Steps(bigEndian: false), (read, backwards) => (Read: read, Backwards: backwards)).ToList();
        var isSwapped = size >= 4 && rounds.TrueForAll(round => round.Backwards > 0 && round.Backwards != round.Read)
            && (rounds.TrueForAll(round => round.Backwards >= expected && round.Backwards < 2 * expected)
                || rounds.TrueForAll(round =>
                    BigInteger.Abs(round.Read) >= (isAmount ? TooManyBytes : TooManyEvents) && round.Backwards < BigInteger.Abs(round.Read))
                || (rounds.Exists(round => round.Read < 0) && rounds.TrueForAll(round => round.Backwards < TooManyEvents)));
        return !isSwapped ? null : counter.Miss(
            PageValues.LooksSwapped,
            PageValues.MostSignificantFirst,
            $"a change of {rounds[0].Read} in one exercise, or of {rounds[0].Backwards} if read backwards",
            "plausibility",
            isAdvisory: expected == 0);
    }

    // Two rounds must show one round's worth, which leaves room for a count that is brought up to date late.
    private Broken? TooLow(Counter counter)
    {
        var (expected, rise) = (Expected(counter.Field), counter.Steps(bigEndian: true).Aggregate(BigInteger.Add));
        var unit = counter.Field.Unit is "" ? "bytes" : counter.Field.Unit;
        return rise < 0 || rise >= expected ? null : counter.Miss(
            rise.IsZero ? "a counter that never counts" : "a counter that counts too little",
            $"a rise of {2 * expected} or more, for the {2 * expected} {unit} that were read",
            $"a rise of {rise}",
            "counting",
            isAdvisory: false);
    }

    private static Broken? Idle(Counter counter, List<Counter> all)
    {
        var least = BytesIn(counter.Field.Unit) ?? 1;
        var witness = all.Where(other => counter.Field.Definition.Measures is { } traffic && other.Field.Definition.Measures == traffic
                && other.Steps(bigEndian: true).All(step => step * (BytesIn(other.Field.Unit) ?? 1) >= least))
            .MaxBy(other => other.Field.Unit.Length > 0);

        // A count with no stated unit may include the drive's own traffic, so it does not prove that a host's came.
        return witness is null || counter.Steps(bigEndian: true).Any(step => !step.IsZero) ? null : counter.Miss(
            "a counter that never counts",
            $"a rise, as in {witness.Value.NameOf(witness.Field)} of page {witness.Reading.Id}",
            $"{counter.Field.Text} before and after two exercises",
            "counting",
            isAdvisory: witness.Field.Unit.Length == 0);
    }

    /// <summary>One counter, with its bytes in each of the three readings.</summary>
    private sealed record Counter(Reading Reading, JudgedValue Value, FieldValue Field, ReadOnlyMemory<byte>[] Samples)
    {
        public bool Rose => Steps(bigEndian: true).Any(step => step > 0);

        public IEnumerable<BigInteger> Steps(bool bigEndian) => Samples.Zip(
            Samples.Skip(1), (before, after) => new BigInteger(after.Span, true, bigEndian) - new BigInteger(before.Span, true, bigEndian));

        // SPC leaves the error counters' exact meaning to the vendor, so only a counter with a stated unit can fail.
        public Broken Miss(string fault, string expected, string actual, string kind, bool isAdvisory) =>
            (Value.Flaw(PageAspect.Values, Field, fault, expected, actual) with { IsAdvisory = isAdvisory || Field.Unit.Length == 0 })
            .AsMiss(Reading, kind)
            .Doubted();
    }
}
