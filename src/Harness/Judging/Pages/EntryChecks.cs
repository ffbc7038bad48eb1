using System.Numerics;
using ScsiConform.Scsi;
using ScsiConform.Specs;

namespace ScsiConform.Judging;

/// <summary>Checks of the pages that are lists of entries: their order, and the counts that go with them.</summary>
internal static class EntryChecks
{
    private const int InProgress = 0x0F;

    public static IEnumerable<PageFlaw> Check(LogPage page, IReadOnlyList<JudgedValue> values, PageContext context) => page.Id switch
    {
        { Code: 0x10, Subpage: 0 } =>
            SelfTestOrder([.. values.Where(value => value.Row.Kind == ValueKind.Entry)]).Concat(values.SelectMany(SelfTest)),
        { Code: 0x07 or 0x0B, Subpage: 0 } => EventOrder(values, context),
        { Code: 0x18 } => values.SelectMany(Phys),
        _ => Count(page, values),
    };

    private static IEnumerable<PageFlaw> SelfTest(JudgedValue entry)
    {
        var (result, hours) = (entry.Value.NumberOf("Result"), entry.Value.NumberOf("Power-on hours"));
        if (!entry.Value.IsUnused && result == 0 && Field(entry, "First failure") is { Meaning: null } address)
        {
            yield return entry.Flaw(PageAspect.Values, address, "a failing address for a test that passed", "all FFh", address.Text);
        }

        if (result == InProgress && hours > 0)
        {
            yield return entry.Flaw(PageAspect.Values, Field(entry, "Power-on hours"), "a time for a test in progress", "0", $"{hours}");
        }
    }

    private static IEnumerable<PageFlaw> SelfTestOrder(List<JudgedValue> entries)
    {
        if (entries.SkipWhile(entry => !entry.Value.IsUnused).FirstOrDefault(entry => !entry.Value.IsUnused) is { } late)
        {
            yield return late.Flaw(
                PageAspect.Order, null, "a result after an unused entry", "zero, like the entry before it", late.Value.Text);
        }

        // One filler in every entry is no history: no two tests are in progress, and one that passed has an address of all FFh.
        var used = entries.FindAll(entry => !entry.Value.IsUnused);
        if (used is [_, .., var before, var last] && last == entries[^1]
            && last.Parameter.Value.Span.SequenceEqual(before.Parameter.Value.Span)
            && (last.Value.NumberOf("Result") == InProgress || last.Value.NumberOf("Power-on hours") == 0))
        {
            yield return last.Flaw(PageAspect.Order, null, "an unused entry that is not zero", "zero", last.Value.Text) with
            {
                IsAdvisory = last.Value.NumberOf("Result") != InProgress,
            };
        }

        // One step up may be a count of hours that wrapped, or that a repair began again.
        var finished = used.FindAll(entry => entry.Value.NumberOf("Result") != InProgress);
        var steps = finished.Zip(finished.Skip(1), (newer, older) => (Entry: older, Newer: Hours(newer), Older: Hours(older))).ToList();
        if (steps.FindAll(step => step.Older > step.Newer) is [var first, ..] rises)
        {
            yield return first.Entry.Flaw(
                PageAspect.Order,
                Field(first.Entry, "Power-on hours"),
                "self-test results out of order",
                $"at most {first.Newer}, since the newest result comes first",
                $"{first.Older}") with
            {
                IsAdvisory = rises.Count == 1 || steps.Exists(step => step.Older < step.Newer),
            };
        }
    }

    // Codes are given out from 0000h and wrap to it, so it is there whenever any entry is. SPC-3 does not say where they start.
    private static IEnumerable<PageFlaw> EventOrder(IReadOnlyList<JudgedValue> entries, PageContext context) =>
        entries is [{ Parameter.Code: > 0 } first, ..] && context.Edition >= PageContext.Spc4
            ? [first.Flaw(PageAspect.Order, null, "its oldest event", "an event at code 0000h before it", "none") with
                {
                    IsAdvisory = context.Edition > PageContext.Spc4,
                }]
            : [];

    private static IEnumerable<PageFlaw> Phys(JudgedValue port)
    {
        var found = port.Value.AllFields.Count(field => field.Definition.Name == "identifier" || field.Overrun > 0);
        return Field(port, "Number of phys") is { } count && count.Number != found
            ? [port.Flaw(PageAspect.Values, count, "the wrong number of phys", $"{found}, as many as it describes", count.Text)
                with { IsAdvisory = true }]
            : [];
    }

    // A page holds at most FFFFh bytes, which may be too few for all the entries.
    private static IEnumerable<PageFlaw> Count(LogPage page, IReadOnlyList<JudgedValue> values)
    {
        var found = page.Parameters.Count(parameter => parameter.Code is > 0 and <= 0xF000);
        return values is [var first, ..] && Field(first, "Entries") is { } count && count.Number != found
            && page is { IsCutShort: false, Size: < 0xFF00 }
            ? [first.Flaw(PageAspect.Values, count, "the wrong number of entries", $"{found}, as many as the page has", count.Text)]
            : [];
    }

    private static BigInteger? Hours(JudgedValue entry) => entry.Value.NumberOf("Power-on hours");

    private static FieldValue? Field(JudgedValue value, string name) => value.Value.AllFields.FirstOrDefault(field => field.Name == name);
}
