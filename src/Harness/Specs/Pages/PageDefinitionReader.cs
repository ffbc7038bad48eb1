using System.Text;
using ScsiConform.Scsi;

namespace ScsiConform.Specs;

/// <summary>Reads a page's definition, which has the same form in the catalogue and in a profile.</summary>
internal sealed class PageDefinitionReader(SourceReader sources, Problems problems)
{
    public static readonly string[] PageKeys =
    [
        "name", "source", "at", "note", "since", "spc-3", "like", "opaque", "clears-when-read", "disable-save", "not-empty",
        "reserves-other-codes", "format", "usual-format", "kind", "reset", "usual-length", "parameters",
    ];

    public static readonly string[] ParameterKeys =
    [
        "codes", "name", "source", "at", "since", "length", "least-length", "usual-length", "format", "usual-format", "control",
        "spc-3-control", "required", "kind", "reset", "not-above", "example", "step", "fields", .. FieldReader.ValueKeys,
    ];

    /// <param name="pages">The page's key.</param>
    /// <param name="page">Its keys and values.</param>
    /// <param name="find">Finds the page that <c>like</c> names.</param>
    public PageDefinition Read(PageRange pages, Fields page, Func<PageId, PageDefinition?> find)
    {
        var source = sources.Of(page) ?? Source.Assumed;
        var model = page["like"]?.Page(problems) is { } id ? find(id) : null;
        if (model is null && page["like"] is { } like)
        {
            problems.Add(like.Location, "'like' must name a page that is described in this file (in a profile, above this one)");
        }

        var parameters = new List<ParameterDefinition>();
        foreach (var node in page["parameters"].Items())
        {
            if (ReadParameter(new Fields(node, "a parameter", ParameterKeys, problems), page, source) is not { } parameter)
            {
                continue;
            }

            if (parameters.Find(
                other => other.Codes.First <= parameter.Codes.Last && parameter.Codes.First <= other.Codes.Last) is { } earlier)
            {
                problems.Add(node.Location, $"parameter {Math.Max(earlier.Codes.First, parameter.Codes.First):X4}h is described twice");
            }

            parameters.Add(parameter);
        }

        return new PageDefinition(pages, source, [.. parameters, .. model?.Parameters.Select(row => row with { Source = source }) ?? []])
        {
            Name = page["name"]?.Text(problems) ?? "",
            Since = page["since"]?.Text(problems) ?? model?.Since ?? "",
            Spc3Clause = page["spc-3"]?.Text(problems) ?? model?.Spc3Clause,
            NotEmpty = page["not-empty"]?.Flag(problems) ?? model?.NotEmpty ?? false,
            ReservesOtherCodes = page["reserves-other-codes"]?.Flag(problems) ?? model?.ReservesOtherCodes ?? false,
            DisableSave = page["disable-save"]?.Flag(problems) ?? false,
            ClearsWhenRead = page["clears-when-read"]?.Flag(problems) ?? false,
        };
    }

    private ParameterDefinition? ReadParameter(Fields fields, Fields page, Source source)
    {
        if (fields.Required("codes")?.Codes(problems) is not { } codes)
        {
            return null;
        }

        string[] names = [.. fields["name"].Items().Select(name => name.Text(problems) ?? "")];
        if (names.Length > 1 && names.Length != codes.Last - codes.First + 1)
        {
            problems.Add(fields.Location,
                $"there are {names.Length} names for {codes.Last - codes.First + 1} codes; give one, or one for each");
            return null;
        }

        var parts = new FieldReader(problems).Read(fields);
        var format = Shared("format")?.Word<LogFormat>("format", problems);
        var isText = format == LogFormat.Ascii || parts is [{ Type: FieldType.Ascii }];
        var example = fields["example"];
        return new ParameterDefinition(codes, sources.Of(fields) ?? source)
        {
            Names = names,
            Since = fields["since"]?.Text(problems),
            Length = fields["length"]?.Number(byte.MaxValue, problems),
            LeastLength = fields["least-length"]?.Number(byte.MaxValue, problems),
            UsualLength = Shared("usual-length")?.Number(byte.MaxValue, problems),
            Format = format,
            Control = fields["control"] is { } control ? Control(control) : null,
            Spc3Controls = [.. fields["spc-3-control"].Items().Select(Control)],
            Required = fields["required"]?.Flag(problems) ?? false,
            Kind = Shared("kind")?.Word<ValueKind>("kind", problems),
            Reset = Shared("reset")?.Word<ResetRule>("reset", problems),
            UsualFormat = Shared("usual-format")?.Word<LogFormat>("format", problems),
            NotAbove = fields["not-above"]?.Code("parameter code", ushort.MaxValue, problems),
            Step = fields["step"]?.Number(int.MaxValue, problems),
            Fields = parts.Count == 0 && isText ? [new FieldDefinition("", FieldType.Ascii)] : parts,
            ExampleNumber = isText || fields["fields"] is not null ? null : example?.Number(problems),
            ExampleBytes = example is null ? null
                : isText ? Encoding.Latin1.GetBytes(example.Text(problems) ?? "")
                : fields["fields"] is null ? null
                : example.Bytes(problems),
        };

        Node? Shared(string key) => fields[key] ?? page[key];
    }

    private ParameterControl Control(Node node) => (ParameterControl)(node.Code("control byte", byte.MaxValue, problems) ?? 0);
}
