using ScsiConform.Execution;
using ScsiConform.Scsi;
using ScsiConform.Specs;
using ScsiConform.Text;
using ScsiConform.Transcripts;

namespace ScsiConform.Judging;

internal enum ParameterFormat
{
    Counter,
    Ascii,
    Binary,
}

/// <summary>What a page's definition says of some parameter codes. Null leaves the matter open.</summary>
internal sealed record LayoutRow(CodeRange Codes, int? Length, int LeastLength, ParameterFormat? Format, bool Required);

/// <summary>The page has only these codes, with these lengths and formats, except where the profile's own evidence says otherwise.</summary>
internal sealed record LayoutCheck(IReadOnlyList<LayoutRow> Rows) : PageCheck
{
    protected override IEnumerable<Miss> Judge(LogPage page, Reading reading, CaseContext context)
    {
        if (page.Parameters.Count == 0)
        {
            yield return new Unproven("the page has no parameter");
            yield break;
        }

        foreach (var parameter in page.Parameters)
        {
            var row = Rows.FirstOrDefault(row => row.Codes.Contains(parameter.Code));
            var own = context.Described(page.Id, parameter.Code);
            var name = $"parameter {parameter.Code:X4}h";
            if (row is null && own is null)
            {
                yield return Broken.At(reading, parameter.Offset, $"{name} is reserved", "only the codes that the page defines", name);
            }

            if (row is not null
                && own?.Length != parameter.Value.Length
                && (parameter.Value.Length != (row.Length ?? parameter.Value.Length) || parameter.Value.Length < row.LeastLength))
            {
                var length = row.Length is { } exact ? $"{exact}" : $"at least {row.LeastLength}";
                yield return Broken.At(
                    reading, parameter.Offset + 3, $"{name} length", $"{name} of {length} bytes", $"{parameter.Value.Length} bytes");
            }

            if (row?.Format is { } format && own?.Control is null && FormatOf(parameter) != format)
            {
                yield return Broken.At(
                    reading,
                    parameter.Offset + 2,
                    $"{name} format",
                    $"{name} in {Keyword.Of(format)} format",
                    $"control byte {(int)parameter.Control:X2}h");
            }
        }

        foreach (var code in Rows.Where(row => row.Required)
            .SelectMany(row => row.Codes.All)
            .Where(code => page.Find(code) is null)
            .Take(1))
        {
            yield return Broken.At(reading, null, $"parameter {code:X4}h is missing", $"parameter {code:X4}h", "a page without it");
        }
    }

    private static ParameterFormat FormatOf(LogParameter parameter) =>
        !parameter.IsList ? ParameterFormat.Counter
            : parameter.Control.HasFlag(ParameterControl.Lbin) ? ParameterFormat.Binary
            : ParameterFormat.Ascii;
}

/// <summary>The page has the parameters that the profile describes. Each one's own evidence decides how severe a difference is.</summary>
internal sealed record DescribedLayoutCheck : PageCheck
{
    // A host or a full counter can change the other bits.
    private const ParameterControl Lasting = ParameterControl.Lp | ParameterControl.Lbin | ParameterControl.Ds | ParameterControl.Tsd;

    protected override IEnumerable<Miss> Judge(LogPage page, Reading reading, CaseContext context) =>
        from spec in context.Profile.Page(page.Id)?.Parameters ?? []
        where spec.Source.Evidence != Evidence.Assumed
        let found = page.Find(spec.Code)
        where found is null || found.Value.Length != spec.Length || (((spec.Control ?? found.Control) ^ found.Control) & Lasting) != 0
        let expected = $"parameter {spec.Code:X4}h of {spec.Length} bytes{(spec.Control is { } control ? $", control byte {(int)control:X2}h" : "")} ({spec.Source})"
        let actual = found is null ? "a page without it" : $"{found.Value.Length} bytes, control byte {(int)found.Control:X2}h"
        select Broken.At(reading, found?.Offset, $"parameter {spec.Code:X4}h differs", expected, actual) with
        {
            IsFirm = spec.Source.Evidence.IsFirm(),
        };
}

/// <summary>One bit of the control byte, on each chosen parameter. A profile that has DU=1 for a parameter goes before the standard.</summary>
internal sealed record ControlCheck(ParameterControl Bit, bool IsSet, Selection Selection) : PageCheck
{
    protected override IEnumerable<Miss> Judge(LogPage page, Reading reading, CaseContext context)
    {
        var name = Keyword.Of(Bit).ToUpperInvariant();
        return from parameter in Selection.From(page, context)
               where parameter.Control.HasFlag(Bit) != IsSet
                   && (context.Described(page.Id, parameter.Code)?.Control & Bit) != ParameterControl.Du
               let expected = $"{name}={(IsSet ? 1 : 0)} on parameter {parameter.Code:X4}h"
               select Broken.At(reading, parameter.Offset + 2, expected, expected, $"control byte {(int)parameter.Control:X2}h");
    }
}
