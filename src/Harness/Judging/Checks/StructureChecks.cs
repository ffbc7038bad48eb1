using ScsiConform.Execution;
using ScsiConform.Scsi;
using ScsiConform.Specs;
using ScsiConform.Transcripts;

namespace ScsiConform.Judging;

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

internal sealed record WellFormedCheck(Aspects Aspects) : PageCheck
{
    protected override IEnumerable<Miss> Judge(LogPage page, Reading reading, CaseContext context)
    {
        if (Aspects.HasFlag(Aspects.Header) && page.WrongFormatBit is { } bit)
        {
            yield return Broken.At(reading, bit.Offset, "SPF", "SPF=1 exactly when the subpage is not 0", bit.Message);
        }

        if (Aspects.HasFlag(Aspects.Lengths) && page.IsCutShort && page.Size <= reading.Cdb.Length)
        {
            yield return context.PageCache.TrustsLengths
                ? Broken.At(reading, 2, "cut short", $"the {page.Size} bytes that the header declares", $"{page.Bytes.Length} bytes")
                : new Unproven(PageCache.UselessLengths);
        }

        if (context.Profile.Page(page.Id)?.Opaque ?? false)
        {
            yield break;
        }

        if (Aspects.HasFlag(Aspects.Lengths) && page.Overrun is { } overrun)
        {
            yield return Broken.At(reading, overrun.Offset, "overrun", "parameters that fill the page length exactly", overrun.Message);
        }

        if (Aspects.HasFlag(Aspects.Order) && page.Disorder().FirstOrDefault() is { } disorder)
        {
            yield return Broken.At(reading, disorder.Offset, "disorder", "parameter codes that ascend", disorder.Message);
        }
    }
}

/// <summary>The reply has the header of this page, whichever was asked for.</summary>
internal sealed record HeaderCheck(Operand Page) : Check
{
    public override IEnumerable<Miss> Judge(Observation seen, CaseContext context) =>
        from reading in seen.Readings
        let expected = Operand.ToPage(context.Resolve(Page))
        let actual = LogPage.Parse(reading.Exchange.Data)?.Id
        where reading.Exchange.Completed && actual != expected
        select Broken.At(
            reading,
            0,
            "other header",
            $"the header of page {expected}",
            actual is null ? reading.Exchange.Outcome : $"the header of page {actual}");
}

/// <summary>The transfer is the lesser of the page and the allocation length, and its length fields are those of the whole page.</summary>
internal sealed record TransferCheck : Check
{
    public override IEnumerable<Miss> Judge(Observation seen, CaseContext context) =>
        seen.Readings.Where(reading => reading.Exchange.Completed).Select(reading => Judge(reading, context.PageCache)).OfType<Miss>();

    private static Miss? Judge(Reading reading, PageCache survey)
    {
        if (survey.Whole(reading.Id) is not { } whole)
        {
            return new Unproven("the page cannot be read whole, so there is nothing to compare with");
        }

        var data = reading.Exchange.Data;
        var size = Math.Min(whole.Size, reading.Cdb.Length);
        var fixedOffsets = Enumerable.Range(0, LogPage.HeaderSize)
            .Concat(survey.HasParameters(reading.Id)
                ? whole.Parameters.SelectMany(parameter => new[] { parameter.Offset, parameter.Offset + 1, parameter.Offset + 3 })
                : []);
        foreach (var at in fixedOffsets.Where(at => at < Math.Min(size, data.Length) && data.Span[at] != whole.Bytes.Span[at]))
        {
            return Broken.At(
                reading, at, "a header changes", $"{whole.Bytes.Span[at]:X2}h at byte {at}, as in the whole page", $"{data.Span[at]:X2}h")
                .Doubted(survey.HasChangedShape(reading.Id));
        }

        var hasSpare = reading.Exchange.Command.DataInLength > reading.Cdb.Length;
        if (reading.Exchange.Command.DataInLength > 0 && (!survey.TrustsLengths || (hasSpare && !survey.LeavesSpareRoom)))
        {
            return new Unproven(PageCache.UselessLengths);
        }

        var expected = $"{size} bytes: the page has {whole.Size} and the allocation length is {reading.Cdb.Length}";
        return data.Length == size
            ? null
            : Broken.At(
                reading, Math.Min(size, data.Length), data.Length > size ? "too long" : "too short", expected, reading.Exchange.Outcome)
                .Doubted(survey.HasChangedShape(reading.Id));
    }
}

/// <summary>The page holds the whole page's parameters from one code on. The page length shrinks to fit, or stays whole.</summary>
internal sealed record StartsAtCheck(Operand Code, bool WholeLength) : PageCheck
{
    protected override IEnumerable<Miss> Judge(LogPage page, Reading reading, CaseContext context)
    {
        if (context.PageCache.Whole(page.Id) is not { Overrun: null, IsCutShort: false } whole || whole.Disorder().Any())
        {
            yield return new Unproven("the whole page is not well formed, so there is nothing to compare with");
            yield break;
        }

        var start = context.Resolve(Code);
        var expected = whole.Parameters.Where(parameter => parameter.Code >= start).ToList();
        var actual = WholeLength && !context.PageCache.TrustsLengths ? page.Parameters.Take(expected.Count).ToList() : page.Parameters;
        var size = WholeLength ? whole.Size : LogPage.HeaderSize + expected.Sum(parameter => parameter.End - parameter.Offset);
        if (!actual.Select(parameter => parameter.Code).SequenceEqual(expected.Select(parameter => parameter.Code)))
        {
            yield return Broken.At(reading, LogPage.HeaderSize, "other parameters", Describe(expected), Describe(actual))
                .Doubted(context.PageCache.HasChangedShape(page.Id));
        }
        else if (page.Size != size)
        {
            yield return Broken.At(
                reading, 2, "page length", $"page length {size - LogPage.HeaderSize}", $"page length {page.Size - LogPage.HeaderSize}")
                .Doubted(context.PageCache.HasChangedShape(page.Id));
        }
    }

    private static string Describe(IReadOnlyList<LogParameter> parameters) => parameters switch
    {
        [] => "no parameter",
        [var only] => $"parameter {only.Code:X4}h alone",
        _ => $"{parameters.Count} parameters, {parameters[0].Code:X4}h to {parameters[^1].Code:X4}h",
    };
}
