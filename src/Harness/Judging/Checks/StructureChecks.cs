using ScsiConform.Scsi;
using ScsiConform.Specs;
using ScsiConform.Transcripts;

namespace ScsiConform.Judging;

/// <summary>Checks of a page's header, lengths and order.</summary>
internal static class StructureChecks
{
    private const int FirstVendorPage = 0x30;
    private const int Spc4 = 6;

    public static Miss[] WellFormed(WellFormedCheck check, LogPage page, Reading reading, CaseFacts facts)
    {
        Miss[] misses = [];
        if (check.Aspects.HasFlag(Aspects.Header) && page.WrongFormatBit is { } bit)
        {
            misses =
            [
                Broken.At(reading, bit.Offset, "SPF", "SPF=1 exactly when the subpage is not 0", bit.Message)
                    .Titled(MissKind.SubpageFormat, $"{NameOf(reading)} has the wrong SPF bit"),
            ];
        }

        if (check.Aspects.HasFlag(Aspects.Lengths) && page.IsCutShort && page.Size <= reading.Cdb.Length)
        {
            var broken = Broken.At(reading, 2, "cut short", $"the {page.Size} bytes that the header declares", $"{page.Bytes.Length} bytes")
                .Titled(MissKind.TooShort, $"{NameOf(reading)} is shorter than its page length says");
            misses = [.. misses, facts.TrustsLengths ? LengthsDoNotAddUp(broken, reading) : new Unproven(TransferChecks.UselessLengths)];
        }

        if (facts.Profile.Page(page.Id)?.Opaque ?? false)
        {
            return misses;
        }

        if (check.Aspects.HasFlag(Aspects.Lengths) && page.Overrun is { } overrun)
        {
            var broken = Broken.At(reading, overrun.Offset, "overrun", "parameters that fill the page length exactly", overrun.Message)
                .Titled(overrun.IsPadding ? "padding" : "lengths", $"{NameOf(reading)} is malformed: {overrun.Message}");
            misses = [.. misses, LengthsDoNotAddUp(broken, reading) with { IsAdvisory = MayBeRaw(page.Id, facts) }];
        }

        if (check.Aspects.HasFlag(Aspects.Order) && page.Disorder() is [var disorder, ..])
        {
            var broken = Broken.At(reading, disorder.Offset, "disorder", "parameter codes that ascend", disorder.Message)
                .Titled("disorder", $"{NameOf(reading)} has parameter codes that do not ascend");
            misses = [.. misses, broken with { IsAdvisory = MayBeRaw(page.Id, facts) }];
        }

        return misses;
    }

    public static Miss[] Header(HeaderCheck check, StepRecord seen, CaseFacts facts)
    {
        Miss[] misses = [];
        foreach (var reading in seen.Readings)
        {
            var expected = Operand.ToPage(facts.Resolve(check.Page));
            var actual = (reading.Page ?? LogPage.Parse(reading.Exchange.Data))?.Id;
            misses = !reading.Exchange.Completed || actual == expected ? misses : [.. misses, OtherHeader(reading, expected, actual)];
        }

        return misses;
    }

    public static Miss? StartsAt(StartsAtCheck check, LogPage page, Reading reading, CaseFacts facts)
    {
        if (facts.Whole(page.Id) is not { Overrun: null, IsCutShort: false } whole || whole.Disorder() is not [])
        {
            return new Unproven("the whole page is not well formed, so there is nothing to compare with");
        }

        var start = facts.Resolve(check.Code);
        var expected = Array.FindAll(whole.Parameters, parameter => parameter.Code >= start);
        var actual = check.WholeLength && !facts.TrustsLengths ? [.. page.Parameters.Take(expected.Length)] : page.Parameters;
        var size = check.WholeLength ? whole.Size : LogPage.HeaderSize + (expected is [var first, ..] ? whole.Size - first.Offset : 0);
        var broken = !LogParameter.AreAlike(actual, expected, (one, other) => one.Code == other.Code)
            ? Broken.At(reading, LogPage.HeaderSize, "other parameters", Describe(expected), Describe(actual))
                .Doing("other parameters", "returns the wrong parameters")
            : page.Size != size
                ? Broken.At(reading, 2, "page length", PageLength(size), PageLength(page.Size))
                    .Doing("page length", "returns the wrong page length")
                : null;
        return broken?.Doubted(facts.HasChangedShape(page.Id));
    }

    private static string NameOf(Reading reading) =>
        $"Page {reading.Id}{(reading.Cdb.Control == PageControl.Cumulative ? "" : $" with PC={(int)reading.Cdb.Control:B2}b")}";

    private static string PageLength(int size) => $"page length {size - LogPage.HeaderSize}";

    // SPC-3 D.5 frees a vendor's page from the parameter format. SPC-4 does not.
    private static bool MayBeRaw(PageId page, CaseFacts facts) =>
        page.Code >= FirstVendorPage && !page.IsDirectory && facts.Run.Device.Version < Spc4
        && facts.Profile.Page(page)?.Parameters.Any(parameter => parameter.Source.IsFirm) != true;

    private static Broken OtherHeader(Reading reading, PageId expected, PageId? actual)
    {
        var got = actual is null ? reading.Exchange.Outcome : $"the header of page {actual}";
        return expected == reading.Id
            ? Broken.WrongPage(reading)
            : Broken.At(reading, 0, "other header", $"the header of page {expected}", got)
                .Doing(MissKind.WrongPage, $"does not return page {expected}");
    }

    private static Broken LengthsDoNotAddUp(Broken broken, Reading reading) =>
        broken.Spoiling(reading) with { IsBasic = reading.Id.Code < FirstVendorPage };

    private static string Describe(LogParameter[] parameters) => parameters switch
    {
        [] => "no parameter",
        [var only] => $"parameter {only.Code:X4}h alone",
        _ => $"{parameters.Length} parameters, {parameters[0].Code:X4}h to {parameters[^1].Code:X4}h",
    };
}
