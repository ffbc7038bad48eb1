using ScsiConform.Scsi;
using ScsiConform.Specs;
using ScsiConform.Text;

namespace ScsiConform.Judging;

/// <summary>Checks a whole page's codes, lengths and control bytes against its definition.</summary>
internal sealed class PageLayout(LogPage page, PageDefinition definition, PageContext context)
{
    private const ParameterControl FormatBits = ParameterControl.Lp | ParameterControl.Lbin;

    private readonly PageDefinition? standard = PageContext.StandardOf(definition);

    public static IEnumerable<PageFlaw> Check(LogPage page, PageContext context) =>
        context.Find(page.Id) is { } definition ? new PageLayout(page, definition, context).Flaws() : [];

    /// <summary>True if the device's version fixes a bit that <see cref="PageAspect.FixedBits"/> is about.</summary>
    public static bool HasFixedBits(PageId page, PageContext context) => PageCatalogue.Find(context.DeviceType, page) is { } standard
        && (context.IsSpc3
            ? standard.Parameters.Any(row => row.Spc3Controls.Count > 0)
            : context.Edition > PageContext.Spc4 && standard.DisableSave);

    /// <summary>For example "parameter 0000h (Temperature)".</summary>
    public static string Name(ParameterDefinition? row, int code) =>
        $"parameter {code:X4}h{(row?.NameOf(code) is { Length: > 0 } name ? $" ({name})" : "")}";

    private IEnumerable<PageFlaw> Flaws() =>
        page.Parameters.SelectMany(
            parameter => new[] { Code(parameter), Length(parameter), Format(parameter), FixedBits(parameter), Comparison(parameter) })
            .Append(Missing())
            .Append(Header())
            .OfType<PageFlaw>();

    private PageFlaw? Header() => standard is { DisableSave: true } && !page.DisableSave && context.Edition > PageContext.Spc4
        ? new(PageAspect.FixedBits, 0, $"Page {page.Id} has DS=0 in its header", "DS=1", "DS=0", context.SourceOf(standard))
        : null;

    private PageFlaw? Missing()
    {
        if (page.IsCutShort || page.Overrun is not null)
        {
            return null;
        }

        var present = page.Parameters.Select(parameter => parameter.Code).ToHashSet();
        var own = context.Profile?.Page(page.Id)?.Parameters.Where(spec => spec.Source.IsFirm).ToList() ?? [];
        var (row, code) = PageContext.Rows(definition).Where(row => row.Required)
            .SelectMany(row => row.Codes.All.Select(code => (row, code)))
            .FirstOrDefault(entry => !present.Contains(entry.code));

        // SPC-3 calls no counter mandatory, and a drive's own manual may list fewer parameters than the standard.
        var advisory = (own.Count > 0 && !own.Exists(spec => spec.Code == code))
            || (context.Edition == PageContext.Spc3 && standard is { Parameters: [{ HasViews: true }, ..] });
        if (row is not null)
        {
            var name = Name(definition.Find(code), code);
            var (summary, actual) = present.Count == 0 ? ("is empty", "no parameter") : ($"lacks {name}", "a page without it");
            var basis = row == PageContext.OwnRow(definition, code) ? new(row.Source) : context.SourceOf(standard ?? definition, row);
            return new(PageAspect.Required, null, $"Page {page.Id} {summary}", name, actual, basis) { IsAdvisory = advisory };
        }

        if (standard is { NotEmpty: true } && present.Count == 0)
        {
            return new(PageAspect.Required, 2, $"Page {page.Id} is empty", "at least one parameter", "none", context.SourceOf(standard))
            {
                IsAdvisory = advisory,
            };
        }

        // SPC-3 7.2.2 allows no gap.
        return page.Id == PageId.ApplicationClient && context.Edition == PageContext.Spc3 && standard is not null
            && Enumerable.Range(0, 0x1000).First(next => !present.Contains(next) || next == 0x0FFF) is var gap
            && present.Any(later => later > gap && later <= 0x0FFF)
            ? new(PageAspect.Required, null, "Page 0Fh has a gap in its codes", $"parameter {gap:X4}h", "a page without it",
                context.SourceOf(standard))
            : null;
    }

    // A later version may define any code. None has added to the error counters, so only there does a reserved code fail.
    private PageFlaw? Code(LogParameter parameter) =>
        standard is { ReservesOtherCodes: true }
        && parameter.Code < LogParameter.FirstVendorCode
        && PageContext.Known(definition, parameter.Code) is null
        && (page.Id.IsErrorCounters || context.Edition <= PageContext.Spc4)
            ? new(
                PageAspect.Codes,
                parameter.Offset,
                $"Page {page.Id} has the reserved parameter {parameter.Code:X4}h",
                "only the codes that the page defines, and the vendor's from 8000h",
                $"parameter {parameter.Code:X4}h",
                context.SourceOf(standard))
            {
                IsAdvisory = !page.Id.IsErrorCounters || context.Edition > PageContext.Spc4,
            }
            : null;

    private PageFlaw? Length(LogParameter parameter)
    {
        var (own, usual, length) = (PageContext.OwnRow(definition, parameter.Code), standard?.Own(parameter.Code), parameter.Value.Length);

        // What a profile gives exactly is judged by 'layout: described'.
        var isDescribed = context.Profile?.Page(page.Id)?.Parameters.Any(spec => spec.Code == parameter.Code) ?? false;
        var byOwn = own is { Length: not null } && !isDescribed && (own.Source.IsFirm || usual?.Length is null);
        var row = byOwn ? own : own?.Length == length || own is { Length: not null, Source.IsFirm: true } ? null : usual;
        if (row is null || (length >= (row.Length ?? row.LeastLength ?? 0) && length <= (row.Length ?? length)))
        {
            return null;
        }

        // A version that was not read may have added fields at the end. A lone number cannot grow in that way.
        var basis = byOwn ? new(row.Source) : context.SourceOf(standard!, row);
        var mayHaveGrown = length > row.Length && !basis.Source.IsFirm;
        var name = Name(definition.Find(parameter.Code), parameter.Code);
        return mayHaveGrown && !basis.IsSpc && (row.Fields is not ([] or [{ Last: null }]) || row.Kind == ValueKind.Reading) ? null : new(
            PageAspect.Lengths,
            parameter.Offset + 3,
            $"Page {page.Id} has the wrong length for {name}",
            $"{name} of {(row.Length is { } exact ? exact.Counted("byte") : $"at least {row.LeastLength!.Value.Counted("byte")}")}",
            length.Counted("byte"),
            basis)
        {
            IsAdvisory = mayHaveGrown,
        };
    }

    private PageFlaw? Format(LogParameter parameter)
    {
        var own = PageContext.OwnRow(definition, parameter.Code);
        var row = own is { Format: not null, Source.IsFirm: true } ? own : standard?.Own(parameter.Code) ?? own;
        var bits = (int)(parameter.Control & FormatBits);
        var (fits, expected) = row?.Format switch
        {
            LogFormat.Counter => (!parameter.IsList, "a counter (00b or 10b)"),
            LogFormat.Unbounded => (bits == 0b10, "an unbounded counter (10b)"),
            LogFormat.Ascii => (bits == 0b01, "an ASCII list (01b)"),

            // LBIN came with SPC.
            LogFormat.Binary => (bits == 0b11 || (bits == 0b01 && context.Version == 2), "a binary list (11b)"),
            _ => (true, ""),
        };
        if (fits || Overrides(own, parameter, FormatBits))
        {
            return null;
        }

        var basis = row == own ? new(own!.Source) : context.SourceOf(standard!, row);
        return Control(PageAspect.Formats, parameter, "the wrong format bits", $"as {expected}", basis);
    }

    private PageFlaw? FixedBits(LogParameter parameter)
    {
        const ParameterControl Bits = ParameterControl.Du | ParameterControl.Ds | ParameterControl.Tsd;
        return context.IsSpc3
            && standard?.Own(parameter.Code) is { Spc3Controls: [_, ..] allowed } row
            && !allowed.Any(control => ((control ^ parameter.Control) & Bits) == 0)
            && !Overrides(PageContext.OwnRow(definition, parameter.Code), parameter, Bits)
            ? Control(
                PageAspect.FixedBits,
                parameter,
                "the wrong DU, DS or TSD bit",
                $"with control byte {string.Join(" or ", allowed.Select(control => $"{(int)control:X2}h"))}",
                context.SourceOf(standard, row))
            : null;
    }

    // SPC-3's tables of fixed control bytes leave TMC free.
    private PageFlaw? Comparison(LogParameter parameter)
    {
        var row = standard?.Own(parameter.Code);
        var bits = ParameterControl.Etc | (context.Edition < PageContext.Spc4 && row?.Spc3Controls.Count > 0 ? 0 : ParameterControl.Tmc);
        return row is not null && (parameter.IsList || row.Format == LogFormat.Unbounded)
            && (parameter.Control & bits) != 0
            && !Overrides(PageContext.OwnRow(definition, parameter.Code), parameter, bits)
            ? Control(
                PageAspect.ComparisonBits,
                parameter,
                "ETC or TMC set",
                "with ETC=0 and TMC=00b, since it has no threshold",
                context.SourceOf(standard!, row) with { IsSpc = true })
            : null;
    }

    private static bool Overrides(ParameterDefinition? own, LogParameter parameter, ParameterControl bits) =>
        own?.Control is { } control && (own.Source.IsFirm || ((control ^ parameter.Control) & bits) == 0);

    private PageFlaw Control(PageAspect aspect, LogParameter parameter, string fault, string expected, PageSource basis)
    {
        var name = Name(definition.Find(parameter.Code), parameter.Code);
        return new(aspect, parameter.Offset + 2, $"Page {page.Id} has {fault} for {name}", $"{name} {expected}",
            $"control byte {(int)parameter.Control:X2}h", basis);
    }
}
