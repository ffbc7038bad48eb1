using System.Numerics;
using ScsiConform.Scsi;

namespace ScsiConform.Specs;

/// <summary>A parameter as named fields. Any bytes can be read: a field that the value is too short for is left out.</summary>
/// <param name="Name">Empty if no source knows the parameter.</param>
/// <param name="AllFields">Its fields, the reserved ones included.</param>
internal sealed record ParameterValue(string Name, IReadOnlyList<FieldValue> AllFields)
{
    private const int WidestNumber = 16;

    /// <summary>An entry of a log that is all zeros.</summary>
    public bool IsUnused { get; private init; }

    /// <summary>The fields worth showing: a reserved field only if it is not zero, and none of an unused entry.</summary>
    public IEnumerable<FieldValue> Fields =>
        AllFields.Where(each => !IsUnused && (each.Definition.Type != FieldType.Reserved || !each.IsZero));

    /// <summary>The whole value on one line.</summary>
    public string Text => IsUnused ? "unused"
        : AllFields.Count == 0 ? "empty"
        : string.Join(", ", Fields.Select(each => each.Name.Length == 0 ? each.Text : $"{each.Name}: {each.Text}"));

    public static ParameterValue Of(PageDefinition? page, LogParameter parameter) => Read(page?.Find(parameter.Code), parameter);

    public static ParameterValue Read(ParameterDefinition? definition, LogParameter parameter)
    {
        var fields = Read(definition?.Fields ?? [], parameter.Value, 0, "").ToList();
        if (parameter.Value.Length > 0 && fields.TrueForAll(field => field.Definition.Type == FieldType.Reserved))
        {
            var type = definition switch
            {
                { Fields.Count: > 0 } or { Kind: ValueKind.Entry or ValueKind.Stored } => FieldType.Bytes,
                { Kind: not null } => FieldType.Number,
                _ => !parameter.IsList ? FieldType.Number
                    : parameter.Control.HasFlag(ParameterControl.Lbin) ? FieldType.Bytes
                    : FieldType.Text,
            };
            fields = [.. Read([new FieldDefinition("", type)], parameter.Value, 0, "")];
        }

        return new ParameterValue(definition?.NameOf(parameter.Code) ?? "", fields)
        {
            IsUnused = definition?.Kind == ValueKind.Entry && parameter.Value.Length > 0
                && !parameter.Value.Span.ContainsAnyExcept((byte)0),
        };
    }

    /// <summary>The number in the field of this name; null if the value has no such field.</summary>
    public BigInteger? NumberOf(string name) => AllFields.FirstOrDefault(field => field.Name == name)?.Number;

    private static List<FieldValue> Read(IReadOnlyList<FieldDefinition> definitions, ReadOnlyMemory<byte> bytes, int offset, string prefix)
    {
        var fields = new List<FieldValue>();
        foreach (var field in definitions)
        {
            if ((field.Last ?? field.First) >= bytes.Length
                || (field.When is var (name, number) && !fields.Exists(other => other.Definition.Name == name && other.Number == number)))
            {
                continue;
            }

            var own = bytes[field.First..(field.Last + 1 ?? bytes.Length)];
            if (field.Fields.Count > 0)
            {
                fields.AddRange(Descriptors(field, own, offset + field.First));
                continue;
            }

            var tooWide = own.Length > WidestNumber && field.Type is FieldType.Number or FieldType.Signed or FieldType.Hex;
            var label = field is { Type: FieldType.Reserved, Name: "" } ? "Reserved" : field.Name;
            fields.Add(new FieldValue(
                (prefix + label).Trim(), tooWide ? field with { Type = FieldType.Bytes } : field, own, offset + field.First));
        }

        return fields;
    }

    private static List<FieldValue> Descriptors(FieldDefinition list, ReadOnlyMemory<byte> bytes, int offset)
    {
        var fields = new List<FieldValue>();
        for (var (at, index) = (0, 1); at < bytes.Length; index++)
        {
            var size = list.LengthByte is not { } place ? list.Size!.Value
                : at + place >= bytes.Length ? place + 1
                : bytes.Span[at + place] == 0 && list.Size is { } usual ? usual
                : place + 1 + bytes.Span[at + place];
            var (name, overrun) = ($"{list.Name} {index}", at + size - bytes.Length);
            fields.AddRange(overrun > 0
                ? [new FieldValue(name, new FieldDefinition(list.Name, FieldType.Bytes), bytes[at..], offset + at) { Overrun = overrun }]
                : Read(list.Fields, bytes.Slice(at, size), offset + at, name + " "));
            at += size;
        }

        return fields;
    }
}
