using System.Numerics;

namespace ScsiConform.Specs;

/// <summary>Reads the fields of a parameter's definition.</summary>
internal sealed class FieldReader(Problems problems)
{
    /// <summary>The keys that a parameter of one field can carry itself.</summary>
    public static readonly string[] ValueKeys = ["type", "unit", "measures", "most", "values", "all-ones"];
    public static readonly string[] Keys = ["name", "bytes", "bits", .. ValueKeys, "when", "fields", "size", "length-byte"];

    public IReadOnlyList<FieldDefinition> Read(Fields parameter) =>
        parameter["fields"] is { } fields ? [.. fields.Items().Select(ReadField)]
        : ValueKeys.Any(key => parameter[key] is not null) ? [ReadValue(parameter)]
        : [];

    private FieldDefinition ReadField(Node node)
    {
        var fields = new Fields(node, "a field", Keys, problems);
        var (first, last) = fields.Required("bytes") is { } bytes ? Span(bytes, byte.MaxValue) : (0, null);
        var field = ReadValue(fields) with
        {
            Name = fields["name"]?.Text(problems) ?? "",
            First = first,
            Last = last,
            Bits = fields["bits"] is { } bits && Span(bits, 7) is var (high, low)
                ? (Math.Max(high, low ?? 0), Math.Min(high, low ?? 0))
                : null,
            When = fields["when"].Entries("'when'", problems) is [var (name, number), ..]
                ? (name.Text, number.Number(problems) ?? 0)
                : null,
            Fields = [.. fields["fields"].Items().Select(ReadField)],
            Size = fields["size"]?.Number(byte.MaxValue, problems),
            LengthByte = fields["length-byte"]?.Number(byte.MaxValue, problems),
        };
        var mistake = field switch
        {
            _ when last < first => "the bytes end before they start",
            { Bits: not null } when last != first => "'bits' needs a field of one byte",
            { Size: 0 } or { Fields.Count: > 0, Size: null, LengthByte: null } =>
                "a list of descriptors needs 'length-byte', or a 'size' above 0",
            _ => null,
        };
        if (mistake is not null)
        {
            problems.Add(node.Location, mistake);
        }

        return field;
    }

    private FieldDefinition ReadValue(Fields fields)
    {
        var values = new Dictionary<BigInteger, string>();
        foreach (var (number, meaning) in fields["values"].Entries("'values'", problems))
        {
            values[number.Number(problems) ?? 0] = meaning.Text(problems) ?? "";
        }

        return new FieldDefinition("", fields["type"]?.Word<FieldType>("type", problems) ?? FieldType.Number)
        {
            Unit = fields["unit"]?.Text(problems) ?? "",
            Measures = fields["measures"]?.Word<Traffic>("traffic", problems),
            Most = fields["most"]?.Number(int.MaxValue, problems),
            Values = values,
            AllOnes = fields["all-ones"]?.Text(problems),
        };
    }

    /// <summary>Reads 4, 4-7, or 4-end.</summary>
    private (int First, int? Last) Span(Node node, int most)
    {
        var ends = (node.Text(problems) ?? "0").Split('-', 2, StringSplitOptions.TrimEntries);
        return (Number(ends[0]), ends is [_, "end"] ? null : Number(ends[^1]));

        int Number(string text) => new Scalar(node.Location, text).Number(most, problems) ?? 0;
    }
}
