using ScsiConform.Scsi;
using ScsiConform.Specs;

namespace ScsiConform.Judging;

/// <summary>A parameter that has the length of its definition, so that its fields can be judged.</summary>
internal sealed record JudgedValue(PageId Page, LogParameter Parameter, ParameterDefinition Row, ParameterValue Value, PageSource Basis)
{
    public string Name => PageLayout.Name(Row, Parameter.Code);

    /// <summary>Total bytes processed, in whatever unit.</summary>
    public bool IsByteCount => Page.IsErrorCounters && Parameter.Code == 0x0005;

    public static List<JudgedValue> Of(LogPage page, PageContext context)
    {
        if (context.Find(page.Id) is not { } definition)
        {
            return [];
        }

        List<JudgedValue> values =
        [
            .. from parameter in page.Parameters
               let row = PageContext.Known(definition, parameter.Code)
               let own = PageContext.OwnRow(definition, parameter.Code)
               let usual = PageContext.StandardOf(definition)?.Own(parameter.Code)
               let length = parameter.Value.Length
               let form = own is { Fields.Count: > 0 } || usual is null ? own : usual
               where row is not null && length > 0 && length == (form.Length ?? length)
               select new JudgedValue(
                   page.Id,
                   parameter,
                   row,
                   ParameterValue.Read(row, parameter),
                   form == own ? new(own.Source) : context.SourceOf(PageContext.StandardOf(definition)!, usual)),
        ];

        // IBM's reference, 6.4.14: the other values are undefined.
        return values is [{ Value.Name: "Page valid", Parameter.Number.IsZero: true }, ..] ? [] : values;
    }

    public string NameOf(FieldValue field) => field.Name.Length == 0 ? Name : $"{field.Name} of {Name}";

    public PageFlaw Flaw(PageAspect aspect, FieldValue? field, string fault, string expected, string actual) => new(
        aspect,
        Parameter.Offset + LogParameter.HeaderSize + (field?.Offset ?? 0),
        $"Page {Page} has {fault} in {Name}",
        $"{(field is null ? Name : NameOf(field))}: {expected}",
        actual,
        Basis);
}
