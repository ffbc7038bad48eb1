using ScsiConform.Scsi;
using ScsiConform.Text;

namespace ScsiConform.Specs;

/// <summary>Reads the steps that give the two commands by their fields.</summary>
internal static class LogStepReader
{
    public static readonly string[] SenseKeys = ["page", "subpage", "except", "pc", "pointer", "length", "spare", "sp", "ppc"];
    public static readonly string[] SelectKeys = ["pcr", "sp", "pc", "page", "list", "trim", "set-bit"];
    public static readonly string[] BitKeys = ["byte", "bit"];
    public static readonly string[] PageKeys = ["page", "parameters", "disable-save", "trim"];
    public static readonly string[] ParameterKeys = ["code", "value", "set", "flip", "tmc", "trim"];
    public static readonly string[] ValueWords = ["new", "same", "near-maximum", "maximum"];

    public static LogSenseStep? ReadSense(Node node, Problems problems)
    {
        var fields = new Fields(node, "'log-sense'", SenseKeys, problems);
        if (fields.Required("page") is not { } page)
        {
            return null;
        }

        var pages = PageChoice.Read(page, problems);
        if (fields["subpage"]?.Code("subpage code", byte.MaxValue, problems) is { } subpage)
        {
            if (pages.Named is not [{ Variable: null } main] || Operand.ToPage(main.Number).Subpage != 0)
            {
                problems.Add(fields["subpage"]!.Location, "'subpage' goes with a single page code");
                return null;
            }

            pages = new PageChoice([new Operand(main.Number | subpage)]);
        }

        return new LogSenseStep(
            pages with { Except = [.. pages.Except, .. PageChoice.ReadPages(fields["except"], problems)] }, Control(fields, problems))
        {
            Pointer = fields["pointer"] is { } pointer ? Operand.ReadCode(pointer, problems) : default,
            Length = fields["length"] is { } length
                ? Operand.Read(length, problems, number => number.Number(ushort.MaxValue, problems))
                : null,
            Spare = fields["spare"]?.Number(ushort.MaxValue, problems) ?? 0,
            Save = fields["sp"]?.Flag(problems) ?? false,
            Ppc = fields["ppc"]?.Flag(problems) ?? false,
        };
    }

    public static LogSelectStep ReadSelect(Node node, Problems problems)
    {
        var fields = new Fields(node, "'log-select'", SelectKeys, problems);
        var bit = fields["set-bit"] is { } set ? new Fields(set, "'set-bit'", BitKeys, problems) : null;
        return new LogSelectStep(Control(fields, problems), [.. fields["list"].Items().Select(page => ReadPage(page, problems))])
        {
            Reset = fields["pcr"]?.Flag(problems) ?? false,
            Save = fields["sp"]?.Flag(problems),
            Page = fields["page"] is { } page ? Operand.ReadPage(page, problems) : default,
            Trim = Trim(fields, problems),
            SetBit = bit is null
                ? null
                : (bit.Required("byte")?.Number(LogCdb.PacketSize - 1, problems) ?? 0, bit.Required("bit")?.Number(7, problems) ?? 0),
        };
    }

    private static ListPage ReadPage(Node node, Problems problems)
    {
        var fields = new Fields(node, "a page of a list", PageKeys, problems);
        return new ListPage(
            fields.Required("page") is { } page ? Operand.ReadPage(page, problems) : default,
            [.. fields["parameters"].Items().Select(parameter => ReadParameter(parameter, problems))],
            fields["disable-save"]?.Flag(problems) ?? false,
            Trim(fields, problems));
    }

    private static ListParameter ReadParameter(Node node, Problems problems)
    {
        var fields = new Fields(node, "a parameter of a list", ParameterKeys, problems);
        var isNumber = fields["value"] is Scalar { Text: [var first, ..] text }
            && (char.IsAsciiDigit(first) || Hex.Digits(text) is not null);
        var value = isNumber
            ? ListValue.Number
            : Keyword.Parse<ListValue>(fields["value"]?.Word("value", ValueWords, problems) ?? "") ?? ListValue.New;
        if (fields["tmc"] is { } tmc && Operand.TwoBits(tmc) is null)
        {
            problems.Add(tmc.Location, "TMC is 00b, 01b, 10b or 11b");
        }

        return new ListParameter(
            fields.Required("code") is { } code ? Operand.ReadCode(code, problems) : default,
            value,
            isNumber ? fields["value"]!.Number(problems) ?? 0 : 0)
        {
            Set = Bits(fields["set"], problems),
            Flip = Bits(fields["flip"], problems),
            Tmc = fields["tmc"] is { } criteria ? Operand.TwoBits(criteria) : null,
            Trim = Trim(fields, problems),
        };
    }

    private static Operand Control(Fields fields, Problems problems) =>
        fields["pc"] is { } control ? Operand.ReadControl(control, problems) : new Operand((int)PageControl.Cumulative);

    private static int Trim(Fields fields, Problems problems) => fields["trim"]?.Number(byte.MaxValue, problems) ?? 0;

    private static ParameterControl Bits(Node? node, Problems problems) =>
        node.Items()
            .Aggregate(ParameterControl.None, (bits, item) => bits | (item.Word<ParameterControl>("control bit", problems) ?? default));
}
