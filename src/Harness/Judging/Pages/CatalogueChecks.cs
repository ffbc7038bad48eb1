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
                AgreementCheck { Fact: SharedFact.Temperature } => AgreementChecks.Temperature(seen, facts, context),
                AgreementCheck => AgreementChecks.TapeAlert(seen, facts, context),
                CountedCheck counted =>
                    new CountingChecks(facts.Saved(counted.Start), facts.Saved(counted.Middle), seen, facts, context).Misses(),
                ResetReachCheck { Cleared: true } reset => ResetReachChecks.Cleared(facts.Saved(reset.Since), seen, facts, context),
                _ => ResetReachChecks.Kept(facts.Saved(((ResetReachCheck)check).Since), seen, facts, context),
            };
    }

    /// <summary>Flaws of one kind are one defect across pages 02h to 06h, and across the subpages of a page.</summary>
    public static Broken AsMiss(this PageFlaw flaw, Reading reading, string? kind = null)
    {
        var place = reading.Id.IsErrorCounters ? "error counters" : $"{reading.Id.Code:X2}h";

        // Codes that are shifted show as one that is missing and one that is reserved.
        kind ??= Keyword.Of(flaw.Aspect == PageAspect.Required ? PageAspect.Codes : flaw.Aspect);
        var miss = Broken
            .At(reading, flaw.Offset, flaw.Summary[$"Page {reading.Id} ".Length..], $"{flaw.Expected} ({flaw.Source})", flaw.Actual)
            .Titled($"{kind} on {place}", flaw.Summary);
        return miss with { Basis = flaw.Basis.IsSpc ? null : flaw.Source, IsAdvisory = flaw.IsAdvisory };
    }

    private static List<Miss> Aspects(AspectCheck check, StepRecord seen, CaseFacts facts, PageContext context)
    {
        // A page that a read clears showed its values only the first time.
        var readings = seen.Readings.Where(reading => reading.Page is not null && context.Find(reading.Id) is not null)
            .SelectMany(reading =>
                context.Find(reading.Id)!.ClearsWhenRead && facts.Run.First(reading.Id) is { } first ? new[] { first, reading } : [reading])
            .ToList();
        var ofLayout = check.Aspects.Any(aspect => aspect < PageAspect.Values);
        var ofValues = check.Aspects.Any(aspect => aspect >= PageAspect.Values);
        List<Miss> misses =
        [
            .. from reading in readings
               from flaw in (ofLayout ? PageLayout.Check(reading.Page!, context) : [])
                   .Concat(ofValues ? PageValues.Check(reading.Page!, context) : [])
               where check.Aspects.Contains(flaw.Aspect)
               select flaw.AsMiss(reading, flaw.Aspect is PageAspect.Formats or PageAspect.FixedBits ? "control byte" : null),
        ];
        return misses.Count > 0
            || seen.Readings.Any(reading => reading.Page is null)
            || readings.Exists(reading => check.Aspects.Any(aspect => Applies(aspect, reading.Page!, context)))
            ? misses
            : facts.NotApplicable("the device has no parameter of the kind that this case is about", misses);
    }

    /// <summary>True if the page could have had such a flaw.</summary>
    private static bool Applies(PageAspect aspect, LogPage page, PageContext context)
    {
        var definition = context.Find(page.Id)!;
        var rows = page.Parameters.Select(parameter => PageContext.Known(definition, parameter.Code)).OfType<ParameterDefinition>();
        var fields = rows.SelectMany(row => row.Fields);
        return aspect switch
        {
            PageAspect.Required =>
                PageContext.StandardOf(definition) is { NotEmpty: true } || PageContext.Rows(definition).Any(row => row.Required),
            PageAspect.Lengths => rows.Any(row => (row.Length ?? row.LeastLength) is not null),
            PageAspect.Formats => rows.Any(row => row.Format is not null),
            PageAspect.FixedBits => PageLayout.HasFixedBits(page.Id, context),
            PageAspect.ComparisonBits => rows.Any() && page.Parameters.Any(parameter => parameter.IsList),
            PageAspect.Values => fields.Any(
                field => field is { Most: not null } or { Fields.Count: > 0 } or { Type: FieldType.Reserved or FieldType.SenseData }),
            PageAspect.Ascii => fields.Any(field => field.Type == FieldType.Ascii),
            PageAspect.Dates => fields.Any(field => field.Type is FieldType.Digits or FieldType.Text),
            PageAspect.Plausibility =>
                JudgedValue.Of(page, context).SelectMany(value => value.Value.AllFields).Any(PageValues.CanBeImplausible),
            PageAspect.Codes => PageContext.StandardOf(definition) is { ReservesOtherCodes: true },
            _ => rows.Any(),
        };
    }
}
