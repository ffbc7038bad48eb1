using System.Numerics;
using ScsiConform.Scsi;
using ScsiConform.Specs;

namespace ScsiConform.Transports.Emulator;

/// <summary>How the emulator plays one parameter, as the page catalogue and the profile describe it.</summary>
/// <param name="Role">What can change it.</param>
/// <param name="Format">The low two bits of its control byte.</param>
/// <param name="Definition">Null for a parameter that no source describes.</param>
internal sealed record ParameterModel(Role Role, ParameterControl Format, ParameterDefinition? Definition)
{
    private const ParameterControl Binary = ParameterControl.Lbin | ParameterControl.Lp;

    /// <summary>The codes and lengths of a page: those that the profile fixes, or else the standard's, and those that it names.</summary>
    public static IEnumerable<ParameterSpec> LayoutOf(PageSpec spec, PageDefinition? page)
    {
        var rows = (spec.Definition?.Parameters ?? []).Concat(spec.Parameters.Count > 0 ? [] : (page?.Standard ?? page)?.Parameters ?? []);
        var usual =
            from row in rows
                // Of a long range of codes, such as a log of events, a drive has few.
            let hasExample = row.ExampleBytes is not null || row.ExampleNumber is not null
            from code in row.Codes.All.Take(row.Codes.Last - row.Codes.First < 0x40 ? 0x40 : hasExample ? 1 : 0)
            let known = page!.Find(code)!
            where (known.Length ?? known.UsualLength) is not null
            select new ParameterSpec(code, (known.Length ?? known.UsualLength)!.Value, known.Control, Source.Assumed);
        List<ParameterSpec> all = [.. spec.Parameters.UnionBy(usual, parameter => parameter.Code).OrderBy(parameter => parameter.Code)];
        int[] someCodes = [0x0001, 0x0002, 0x0005];
        return all.Count > 0 ? all : someCodes.Select(code => new ParameterSpec(code, 4, null, Source.Assumed));
    }

    /// <param name="page">The page's definition.</param>
    /// <param name="code">The parameter code.</param>
    /// <param name="declared">The control byte that the profile gives, which decides where no source says what the parameter is.</param>
    public static ParameterModel Of(PageDefinition? page, int code, ParameterControl? declared)
    {
        if (page?.Find(code) is not { Kind: not null } known)
        {
            var isList = (declared & ParameterControl.Lp) == ParameterControl.Lp || (page is { Since.Length: > 0, HoldsLists: true });
            return isList ? new(Role.Fixed, Binary, null) : new(Role.Counter, ParameterControl.None, page?.Find(code));
        }

        var role = known switch
        {
            { HasViews: true } => Role.Counter,
            { Kind: ValueKind.Stored } => Role.Writable,

            // Page 12h is filled in from the flags of 2Eh when it is read.
            { Kind: ValueKind.Alert, Fields: not [{ Type: FieldType.Flags }] } => Role.Warning,
            { Kind: ValueKind.Entry or ValueKind.Counter, Reset: ResetRule.ResetOnly or ResetRule.Always } => Role.History,
            _ => Role.Fixed,
        };
        var format = known switch
        {
            { Format: LogFormat.Ascii } or { Format: null, Fields: [{ Type: FieldType.Ascii }] } => ParameterControl.Lp,
            { Format: LogFormat.Unbounded } => ParameterControl.Lbin,
            _ when (known.Format ?? known.UsualFormat) == LogFormat.Binary => Binary,
            { Format: LogFormat.Counter } or { HasViews: true } => ParameterControl.None,
            _ => IsNumber(known) ? ParameterControl.None : Binary,
        };
        return new(role, format, known);
    }

    /// <summary>What one event adds: 1, or 1 in each of the counters that share the value.</summary>
    public BigInteger UnitOf(int length) => Definition is { IsCounter: true, Fields: { Count: > 1 } fields }
        ? fields.Where(field => field.Last < length).Aggregate(BigInteger.Zero, (sum, field) => sum + Place(field, length))
        : 1;

    /// <summary>The value on a drive that has been in use. Neighbours differ, so that a value in the wrong place shows.</summary>
    public byte[] UsedValue(int code, int length, int seed) => Definition switch
    {
        { Kind: ValueKind.Entry, Required: true } when code != Definition.Codes.First => new byte[length],
        { ExampleNumber: { } number } => Parameter.Bytes(number, length),
        { ExampleBytes: { } bytes } => Fit(bytes, length),
        { IsCounter: true, Fields.Count: > 1 } => Parameter.Bytes(
            Definition.Fields.Where(field => field.Last < length)
                .Aggregate(BigInteger.Zero, (sum, field) => sum + (UsedCount(seed + field.First, 8) * Place(field, length))),
            length),
        _ when Role == Role.Counter || (Definition is { Kind: ValueKind.Counter or ValueKind.Reading } && IsNumber(Definition)) =>
            Parameter.Bytes(UsedCount(seed, length), length),
        null => Fit("EMULATED"u8, length),
        _ => Fit([], length),
    };

    /// <summary>The value once a warning is raised: TapeAlert flag 14h, or a predicted general failure on page 2Fh.</summary>
    public byte[]? Alarm(PageId page, int code, byte[] calm) =>
        Role != Role.Warning || calm.Length == 0 ? null
        : page == PageId.TapeAlert ? code == 0x0014 ? [1, .. calm[1..]] : null
        : [.. new byte[] { 0x5D, 0x10 }.Concat(calm.Skip(2)).Take(calm.Length)];

    private static bool IsNumber(ParameterDefinition known) =>
        known.Fields is [] or [{ First: 0, Last: null, Fields: [], Type: FieldType.Number or FieldType.Signed }];

    private static BigInteger Place(FieldDefinition field, int length) => BigInteger.One << (8 * (length - 1 - field.Last!.Value));

    private static long UsedCount(int seed, int length) => 11 + (seed * 13 % 89) + length switch
    {
        <= 1 => 0,
        < 8 => 300,
        _ => 6_000_000_000,
    };

    private byte[] Fit(ReadOnlySpan<byte> start, int length)
    {
        var bytes = new byte[length];
        Array.Fill(bytes, Format == ParameterControl.Lp ? (byte)' ' : default);
        start[..Math.Min(start.Length, length)].CopyTo(bytes);
        return bytes;
    }
}
