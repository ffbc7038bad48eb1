using System.Numerics;
using ScsiConform.Scsi;

namespace ScsiConform.Specs;

/// <summary>A check that is put to each page that a step read.</summary>
internal abstract record PageCheck : Check;

internal sealed record WellFormedCheck(Aspects Aspects) : PageCheck;

[Flags]
internal enum Aspects
{
    /// <summary>The header names the page that was asked for, and SPF fits the subpage.</summary>
    Header = 1,

    /// <summary>The page arrives whole, and its contents fill the page length exactly.</summary>
    Lengths = 2,

    /// <summary>The parameter codes ascend.</summary>
    Order = 4,

    All = Header | Lengths | Order,
}

/// <summary>The reply has the header of this page, whichever was asked for.</summary>
internal sealed record HeaderCheck(Operand Page) : Check;

/// <summary>The transfer is the lesser of the page and the allocation length, and its length fields are those of the whole page.</summary>
internal sealed record TransferCheck : Check;

/// <summary>The page holds the whole page's parameters from one code on. The page length shrinks to fit, or stays whole.</summary>
internal sealed record StartsAtCheck(Operand Code, bool WholeLength) : PageCheck;

/// <summary>Checks page 00h, 00h/FFh or xx/FFh.</summary>
internal sealed record DirectoryCheck(DirectoryRule Rule) : PageCheck;

internal enum DirectoryRule
{
    /// <summary>Page codes in ascending order, each once; page 00h starts with itself.</summary>
    Ascending,

    /// <summary>The same, then zeros up to a multiple of 4 bytes.</summary>
    Padded,

    /// <summary>It lists all that the other lists of pages say it should.</summary>
    Complete,
}

/// <summary>One parameter is there, is not, or has a value.</summary>
internal sealed record ValueCheck(Operand Code, ValueRule Rule, BigInteger Number) : PageCheck;

internal enum ValueRule
{
    Present,
    Absent,

    /// <summary>All ones.</summary>
    Maximum,
    Equal,
}

/// <summary>Page 2Fh reports a warning, or does not.</summary>
internal sealed record WarningCheck(bool Reported) : PageCheck;

/// <summary>The page has at least one parameter.</summary>
internal sealed record NotEmptyCheck : PageCheck;

/// <summary>One bit of the control byte, on each chosen parameter.</summary>
internal sealed record ControlCheck(ParameterControl Bit, bool IsSet, Selection Selection) : PageCheck;

/// <summary>
/// The page has only these codes, with these lengths and formats, except where the profile's own evidence says otherwise.
/// </summary>
internal sealed record LayoutCheck(IReadOnlyList<LayoutRow> Rows) : PageCheck;

/// <summary>What a case says of some parameter codes. Null leaves the matter open.</summary>
internal sealed record LayoutRow(CodeRange Codes, int? Length, int LeastLength, LayoutFormat? Format, bool Required);

internal enum LayoutFormat
{
    Counter,
    Ascii,
    Binary,
}

/// <summary>The page has the parameters that the profile describes.</summary>
internal sealed record DescribedLayoutCheck : PageCheck;

/// <summary>Thresholds or defaults are not just the current counts again.</summary>
internal sealed record NotCountsCheck : PageCheck;
