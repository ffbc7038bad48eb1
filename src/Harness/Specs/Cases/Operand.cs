using System.Text.RegularExpressions;
using ScsiConform.Scsi;
using ScsiConform.Text;

namespace ScsiConform.Specs;

/// <summary>A number, or something found on the device plus a number: <c>$size + 1</c>. A page is held as its two bytes.</summary>
internal readonly partial record struct Operand(int Number, Variable? Variable = null)
{
    public static Operand Of(PageId page) => new((page.Code << 8) | page.Subpage);

    public static PageId ToPage(int number) => new((byte)((number >> 8) & PageId.HighestCode), (byte)number);

    /// <summary>Reads a variable, or else hands the node to <paramref name="literal"/>.</summary>
    public static Operand Read(Node node, Problems problems, Func<Node, int?> literal)
    {
        if (node is not Scalar { Text: ['$', ..] text })
        {
            return new Operand(literal(node) ?? 0);
        }

        var match = Sum().Match(text);
        var variable = new Scalar(node.Location, match.Success ? match.Groups[1].Value : text[1..]).Word<Variable>("variable", problems);
        return new Operand(match.Groups[2].Success ? int.Parse(match.Groups[2].Value + match.Groups[3].Value) : 0, variable);
    }

    public static Operand ReadPage(Node node, Problems problems) =>
        Read(node, problems, page => page.Page(problems) is { } id ? Of(id).Number : null);

    public static Operand ReadCode(Node node, Problems problems) =>
        Read(node, problems, code => code.Code("parameter code", ushort.MaxValue, problems));

    /// <summary>Reads a PC field, by name, as 01b or as 0 to 3.</summary>
    public static Operand ReadControl(Node node, Problems problems) =>
        Read(node, problems, control => TwoBits(control) ?? ManualName(control)
            ?? (int?)control.Word<PageControl>("page control", problems));

    // Manuals say "current cumulative values", "accumulated" or "default threshold".
    private static int? ManualName(Node node) =>
        node is Scalar scalar && ControlName().Match(Keyword.Fold(scalar.Text)) is { Success: true } match
            ? (match.Groups[1].Success ? 0b10 : 0) | (match.Groups[2].Success ? 0 : 0b01)
            : null;

    public static int? TwoBits(Node node) => (node as Scalar)?.Text.ToLowerInvariant() switch
    {
        "00b" or "00" or "0" => 0,
        "01b" or "01" or "1" => 1,
        "10b" or "10" or "2" => 2,
        "11b" or "11" or "3" => 3,
        _ => null,
    };

    [GeneratedRegex("^(?:current|(default))?(?:(thresholds?)|cumulative|accumulated|counts?)(?:values?)?$")]
    private static partial Regex ControlName();

    [GeneratedRegex(@"^\$([A-Za-z][A-Za-z_-]*?)\s*(?:([+-])\s*([0-9]{1,5}))?$")]
    private static partial Regex Sum();
}

/// <summary>What a case can learn from the device. All but the last are about <c>$page</c>.</summary>
internal enum Variable
{
    Page,

    /// <summary>The view in which <c>$code</c> was found to be writable.</summary>
    Pc,

    /// <summary>The parameter that was found, or else the page's first that a host might write.</summary>
    Code,

    /// <summary>In a list: every parameter of the page that a host might write.</summary>
    Every,

    /// <summary>The parameter of the same kind after <c>$code</c>.</summary>
    Next,
    LaterPage,
    LaterCode,

    /// <summary>The page's size in bytes, with its header.</summary>
    Size,

    /// <summary>A length that ends inside the last parameter.</summary>
    Inside,
    Lowest,
    Second,
    Highest,

    /// <summary>A code that the page lacks, above 0 and below its highest.</summary>
    Gap,

    /// <summary>A reserved code above <c>$code</c> that the page lacks.</summary>
    Absent,

    /// <summary>Subpage FFh of the page.</summary>
    AllSubpages,

    /// <summary>Subpage 00h of the page.</summary>
    MainPage,
    UnlistedSubpage,
    UnlistedPage,
}
