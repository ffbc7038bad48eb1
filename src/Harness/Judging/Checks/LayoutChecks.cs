using ScsiConform.Scsi;
using ScsiConform.Specs;
using ScsiConform.Text;
using ScsiConform.Transcripts;

namespace ScsiConform.Judging;

/// <summary>Checks of parameters' codes, lengths and control bytes against what a case or a profile says.</summary>
internal static class LayoutChecks
{
    // A host or a full counter can change the other bits.
    private const ParameterControl Lasting = ParameterControl.Lp | ParameterControl.Lbin | ParameterControl.Ds | ParameterControl.Tsd;

    public static IEnumerable<Miss> Rows(LayoutCheck check, LogPage page, Reading reading, CaseFacts facts)
    {
        if (page.Parameters.Length == 0)
        {
            return [new Unproven("the page has no parameter")];
        }

        var missing =
            from code in check.Rows.Where(row => row.Required).SelectMany(row => row.Codes.All)
            where page.Find(code) is null
            select Broken.At(reading, null, $"parameter {code:X4}h is missing", $"parameter {code:X4}h", "a page without it")
                .Titled($"codes of {page.Id}", $"Page {page.Id} lacks parameter {code:X4}h");
        return page.Parameters
            .SelectMany(parameter => Row(
                check.Rows.FirstOrDefault(row => row.Codes.Contains(parameter.Code)), facts.Described(page.Id, parameter.Code),
                parameter, reading))
            .Concat(missing.Take(1));
    }

    /// <summary>Each parameter's own source decides how severe a difference is.</summary>
    public static IEnumerable<Miss> Described(LogPage page, Reading reading, CaseFacts facts) =>
        from spec in facts.Profile.Page(page.Id)?.Parameters ?? []
        where spec.Source.Evidence != Evidence.Assumed
        let found = page.Find(spec.Code)
        where found is null || found.Value.Length != spec.Length || (((spec.Control ?? found.Control) ^ found.Control) & Lasting) != 0
        let control = spec.Control is null ? "" : $", control byte {(int)spec.Control:X2}h"
        let expected = $"parameter {spec.Code:X4}h of {spec.Length} bytes{control} ({spec.Source})"
        let actual = found is null ? "a page without it" : $"{found.Value.Length} bytes, control byte {(int)found.Control:X2}h"
        let offset = found?.Offset + (found?.Value.Length == spec.Length ? 2 : 3)
        select Broken.At(reading, offset, $"parameter {spec.Code:X4}h differs", expected, actual)
            .Titled($"differs on {page.Id}", $"Parameter {spec.Code:X4}h of page {page.Id} is not as the profile describes it") with
        {
            Basis = spec.Source,
        };

    /// <summary>A profile that has DU=1 for a parameter goes before the standard, and so does SPC-3, which has it on page 0Fh.</summary>
    public static IEnumerable<Miss> Control(ControlCheck check, LogPage page, Reading reading, CaseFacts facts) =>
        from parameter in facts.Choose(check.Selection, page)
        where parameter.Control.HasFlag(check.Bit) != check.IsSet
            && (facts.Described(page.Id, parameter.Code)?.Control & check.Bit) != ParameterControl.Du
            && !(check.Bit == ParameterControl.Du && facts.Run.Device.Version == DeviceIdentity.Spc3
                && PageCatalogue.Find(facts.Run.Device.DeviceType, page.Id, parameter.Code) is { } known
                && known.Spc3Controls.Contains(parameter.Control))
        let name = Keyword.Of(check.Bit).ToUpperInvariant()
        let expected = $"{name}={(check.IsSet ? 1 : 0)} on parameter {parameter.Code:X4}h"
        select Broken.At(reading, parameter.Offset + 2, expected, expected, $"control byte {(int)parameter.Control:X2}h")
            .Titled($"{name} bit", $"{CommandPhrase.Of(reading.Exchange)} returns {name}={(check.IsSet ? 0 : 1)}");

    private static IEnumerable<Miss> Row(LayoutRow? row, ParameterSpec? own, LogParameter parameter, Reading reading)
    {
        var (name, page, length) = ($"parameter {parameter.Code:X4}h", reading.Id, parameter.Value.Length);
        if (row is null && own is null)
        {
            yield return Broken.At(reading, parameter.Offset, $"{name} is reserved", "only the codes that the page defines", name)
                .Titled($"codes of {page}", $"Page {page} has the reserved {name}");
        }

        if (row is not null && own?.Length != length && (length != (row.Length ?? length) || length < row.LeastLength))
        {
            var expected = $"{name} of {(row.Length is { } exact ? $"{exact}" : $"at least {row.LeastLength}")} bytes";
            yield return Broken.At(reading, parameter.Offset + 3, $"{name} length", expected, $"{length} bytes")
                .Titled($"length on {page}", $"Page {page} has the wrong length for {name}");
        }

        if (row?.Format is { } format && own?.Control is null && FormatOf(parameter) != format)
        {
            var actual = $"control byte {(int)parameter.Control:X2}h";
            yield return Broken.At(reading, parameter.Offset + 2, $"{name} format", $"{name} in {Keyword.Of(format)} format", actual)
                .Titled($"format on {page}", $"Page {page} has the wrong format bits for {name}");
        }
    }

    private static LayoutFormat FormatOf(LogParameter parameter) =>
        !parameter.IsList ? LayoutFormat.Counter
        : parameter.Control.HasFlag(ParameterControl.Lbin) ? LayoutFormat.Binary
        : LayoutFormat.Ascii;
}
