using ScsiConform.Scsi;
using ScsiConform.Specs;
using ScsiConform.Text;
using ScsiConform.Transcripts;

namespace ScsiConform.Judging;

/// <summary>Puts the catalogue's checks to what a step saw.</summary>
internal static class CatalogueChecks
{
    public static IEnumerable<Miss> Misses(CatalogueCheck check, StepRecord seen, CaseFacts facts)
    {
        var context = new PageContext(facts.Run.Device.DeviceType, facts.Run.Device.Version, facts.Profile);
        return seen.Readings.FirstOrDefault(reading => reading is { Exchange.Completed: true, Page: null }) is { } wrong
            ? [Broken.WrongPage(wrong)]
            : check switch
            {
                AspectCheck aspects => Aspects(aspects, seen, facts, context),
                AgreementCheck { Fact: SharedFact.Temperature } => AgreementChecks.Temperature(seen, context),
                AgreementCheck => AgreementChecks.TapeAlert(seen, facts, context),
                CountedCheck counted => new CountingChecks(facts.Saved(counted.Start), facts.Saved(counted.Middle), seen, facts, context).Misses(),
                ResetReachCheck { Cleared: true } reset => ResetReachChecks.Cleared(facts.Saved(reset.Since), seen, facts, context),
                _ => ResetReachChecks.Kept(facts.Saved(((ResetReachCheck)check).Since), seen, context),
            };
    }

    /// <param name="flaw">The flaw.</param>
    /// <param name="reading">Where it was seen.</param>
    /// <param name="kind">What is wrong. Pages 02h to 06h are one piece of firmware, and so are the subpages of a page.</param>
    public static Broken AsMiss(this PageFlaw flaw, Reading reading, string? kind = null) => Broken
        .At(reading, flaw.Offset, flaw.Summary[$"Page {reading.Id} ".Length..], $"{flaw.Expected} ({flaw.Source})", flaw.Actual)
        .Titled($"{kind ?? Keyword.Of(flaw.Aspect)} on {(reading.Id.IsErrorCounters ? "error counters" : $"{reading.Id.Code:X2}h")}", flaw.Summary) with
    {
        Basis = flaw.Basis.IsSpc ? null : flaw.Source,
        IsAdvisory = flaw.IsAdvisory,
    };

    private static IEnumerable<Miss> Aspects(AspectCheck check, StepRecord seen, CaseFacts facts, PageContext context)
    {
        // A page that a read clears showed its values only the first time.
        var readings = seen.Readings.Where(reading => reading.Page is not null && context.Find(reading.Id) is not null)
            .SelectMany(reading => context.Find(reading.Id)!.ClearsWhenRead && facts.Run.First(reading.Id) is { } first ? new[] { first, reading } : [reading])
            .ToList();
        var ofLayout = check.Aspects.Any(aspect => aspect < PageAspect.Values);
        var ofValues = check.Aspects.Any(aspect => aspect >= PageAspect.Values);
        List<Miss> misses =
        [
            .. from reading in readings
               from flaw in (ofLayout ? PageLayout.Check(reading.Page!, context) : []).Concat(ofValues ? PageValues.Check(reading.Page!, context) : [])
               where check.Aspects.Contains(flaw.Aspect)
               select flaw.AsMiss(reading, flaw.Aspect is PageAspect.Formats or PageAspect.FixedBits ? "control byte" : null),
        ];
        return misses.Count > 0
            || seen.Readings.Any(reading => reading.Page is null)
            || readings.Exists(reading => check.Aspects.Any(aspect => Applies(aspect, reading.Page!, context)))
            ? misses
            : throw new NotApplicableException("the device has no parameter of the kind that this case is about");
    }

    private static bool Applies(PageAspect aspect, LogPage page, PageContext context) => aspect switch
    {
        PageAspect.Required => true,
        PageAspect.FixedBits => PageLayout.HasFixedBits(page.Id, context),
        PageAspect.ComparisonBits => page.Parameters.Any(parameter => parameter.IsList),
        PageAspect.Ascii or PageAspect.Dates => JudgedValue.Of(page, context)
            .SelectMany(value => value.Row.Fields)
            .Any(field => aspect == PageAspect.Ascii ? field.Type == FieldType.Ascii : field.Type is FieldType.Digits or FieldType.Text),
        _ => page.Parameters.Count > 0,
    };
}
