using ScsiConform.Scsi;
using ScsiConform.Specs;
using ScsiConform.Transcripts;

namespace ScsiConform.Judging;

/// <summary>Checks of a page's header, lengths and order.</summary>
internal static class StructureChecks
{
    private const int FirstVendorPage = 0x30;
    private const int Spc4 = 6;

    public static IEnumerable<Miss> WellFormed(WellFormedCheck check, LogPage page, Reading reading, CaseFacts facts)
    {
        var name = $"Page {page.Id}{(reading.Cdb.Control == PageControl.Cumulative ? "" : $" with PC={(int)reading.Cdb.Control:B2}b")}";
        if (check.Aspects.HasFlag(Aspects.Header) && page.WrongFormatBit is { } bit)
        {
            yield return Broken.At(reading, bit.Offset, "SPF", "SPF=1 exactly when the subpage is not 0", bit.Message)
                .Titled(MissKind.SubpageFormat, $"{name} has the wrong SPF bit");
        }

        if (check.Aspects.HasFlag(Aspects.Lengths) && page.IsCutShort && page.Size <= reading.Cdb.Length)
        {
            var broken = Broken.At(reading, 2, "cut short", $"the {page.Size} bytes that the header declares", $"{page.Bytes.Length} bytes")
                .Titled(MissKind.TooShort, $"{name} is shorter than its page length says");
            yield return facts.TrustsLengths ? LengthsDoNotAddUp(broken, reading) : new Unproven(TransferChecks.UselessLengths);
        }

        if (facts.Profile.Page(page.Id)?.Opaque ?? false)
        {
            yield break;
        }

        // SPC-3 D.5 frees a vendor's page from the parameter format. SPC-4 does not.
        var mayBeRaw = page.Id.Code >= FirstVendorPage && !page.Id.IsDirectory && facts.Run.Device.Version < Spc4
            && facts.Profile.Page(page.Id)?.Parameters.Any(parameter => parameter.Source.IsFirm) != true;
        if (check.Aspects.HasFlag(Aspects.Lengths) && page.Overrun is { } overrun)
        {
            var broken = Broken.At(reading, overrun.Offset, "overrun", "parameters that fill the page length exactly", overrun.Message)
                .Titled(overrun.IsPadding ? "padding" : "lengths", $"{name} is malformed: {overrun.Message}");
            yield return LengthsDoNotAddUp(broken, reading) with { IsAdvisory = mayBeRaw };
        }

        if (check.Aspects.HasFlag(Aspects.Order) && page.Disorder().FirstOrDefault() is { } disorder)
        {
            yield return Broken.At(reading, disorder.Offset, "disorder", "parameter codes that ascend", disorder.Message)
                .Titled("disorder", $"{name} has parameter codes that do not ascend") with
            {
                IsAdvisory = mayBeRaw,
            };
        }
    }

    public static IEnumerable<Miss> Header(HeaderCheck check, StepRecord seen, CaseFacts facts) =>
        from reading in seen.Readings
        let expected = Operand.ToPage(facts.Resolve(check.Page))
        let actual = LogPage.Parse(reading.Exchange.Data)?.Id
        where reading.Exchange.Completed && actual != expected
        select expected == reading.Id
            ? Broken.WrongPage(reading)
            : Broken.At(
                reading, 0, "other header", $"the header of page {expected}",
                actual is null ? reading.Exchange.Outcome : $"the header of page {actual}")
                .Doing(MissKind.WrongPage, $"does not return page {expected}");

    public static IEnumerable<Miss> StartsAt(StartsAtCheck check, LogPage page, Reading reading, CaseFacts facts)
    {
        if (facts.Whole(page.Id) is not { Overrun: null, IsCutShort: false } whole || whole.Disorder().Any())
        {
            yield return new Unproven("the whole page is not well formed, so there is nothing to compare with");
            yield break;
        }

        var start = facts.Resolve(check.Code);
        var expected = whole.Parameters.Where(parameter => parameter.Code >= start).ToList();
        var actual = check.WholeLength && !facts.TrustsLengths ? page.Parameters.Take(expected.Count).ToList() : page.Parameters;
        var size = check.WholeLength ? whole.Size : LogPage.HeaderSize + expected.Sum(parameter => parameter.End - parameter.Offset);
        if (!actual.Select(parameter => parameter.Code).SequenceEqual(expected.Select(parameter => parameter.Code)))
        {
            yield return Broken.At(reading, LogPage.HeaderSize, "other parameters", Describe(expected), Describe(actual))
                .Doing("other parameters", "returns the wrong parameters")
                .Doubted(facts.HasChangedShape(page.Id));
        }
        else if (page.Size != size)
        {
            yield return Broken.At(
                reading, 2, "page length", $"page length {size - LogPage.HeaderSize}", $"page length {page.Size - LogPage.HeaderSize}")
                .Doing("page length", "returns the wrong page length")
                .Doubted(facts.HasChangedShape(page.Id));
        }
    }

    private static Broken LengthsDoNotAddUp(Broken broken, Reading reading) =>
        broken.Spoiling(reading) with { IsBasic = reading.Id.Code < FirstVendorPage };

    private static string Describe(IReadOnlyList<LogParameter> parameters) => parameters switch
    {
        [] => "no parameter",
        [var only] => $"parameter {only.Code:X4}h alone",
        _ => $"{parameters.Count} parameters, {parameters[0].Code:X4}h to {parameters[^1].Code:X4}h",
    };
}
