using ScsiConform.Scsi;
using ScsiConform.Specs;
using ScsiConform.Transcripts;

namespace ScsiConform.Judging;

/// <summary>Checks of two pages that report one fact.</summary>
internal static class AgreementChecks
{
    // Each reading should be within 3 degrees of the truth (SPC-4 7.3.8.2, 7.3.21.2), and the two are taken at different moments.
    private const int MostDegreesApart = 10;

    public static IEnumerable<Miss> Temperature(StepRecord seen, CaseFacts facts, PageContext context)
    {
        (JudgedValue Value, FieldValue Field)? Degrees(Reading? reading) =>
            reading?.Page is { } page && JudgedValue.Of(page, context) is [{ Parameter.Code: 0 } value, ..]
            && value.Value.AllFields.FirstOrDefault(field => field is { Unit: "C", Meaning: null }) is { } field
                ? (value, field)
                : null;

        var other = seen.ReadingOf(new PageId(0x2F));
        if (Degrees(seen.ReadingOf(new PageId(0x0D))) is not var (_, own) || Degrees(other) is not var (value, field))
        {
            return facts.NotApplicable<Miss[]>("the device does not give a temperature on both 0Dh and 2Fh", []);
        }

        var flaw = value.Flaw(
            PageAspect.Values, field, "a temperature unlike that of page 0Dh", $"near the {own.Text} of page 0Dh", field.Text);
        return Math.Abs((int)(own.Number! - field.Number!)) > MostDegreesApart
            ? [(flaw with { IsAdvisory = true }).AsMiss(other!, "temperature").Doubted()]
            : [];
    }

    /// <summary>A read clears 2Eh and not 12h, so only a flag that 2Eh shows can be missed, by a reading of 12h from just before.</summary>
    public static IEnumerable<Miss> TapeAlert(StepRecord seen, CaseFacts facts, PageContext context)
    {
        var raised = seen.PageOf(PageId.TapeAlert)?.Parameters.Where(flag => flag.Code is >= 1 and <= 0x40 && !flag.Number.IsZero).ToList();
        if (raised is not [_, ..] || facts.Run.History(new PageId(0x12)) is not [.., { Page: { } page } state]
            || JudgedValue.Of(page, context) is not [{ Value.AllFields: [var flags] } value, ..])
        {
            return [new Unproven("there is no flag on page 2Eh to compare with page 12h")];
        }

        return raised.Select(flag => flag.Code).Except(flags.SetFlags).Take(1).Select(missing => value
            .Flaw(PageAspect.Values, flags, "other flags than page 2Eh", $"flag {missing:X2}h set, as on page 2Eh", flags.Text)
            .AsMiss(state, "flags")
            .Doubted() with
        { Basis = null });
    }
}
