using ScsiConform.Scsi;
using ScsiConform.Specs;
using ScsiConform.Transcripts;

namespace ScsiConform.Judging;

/// <summary>Checks of the values in one reading.</summary>
internal static class ValueChecks
{
    public static IEnumerable<Miss> Value(ValueCheck check, LogPage page, Reading reading, CaseFacts facts)
    {
        var code = facts.Resolve(check.Code);
        var found = page.Find(code);
        var (holds, expected) = check.Rule switch
        {
            ValueRule.Present => (found is not null, "is present"),
            ValueRule.Absent => (found is null, "is absent"),
            ValueRule.Maximum => (found is not null && found.Number == found.Maximum, "is at its maximum"),
            _ => (found?.Number == check.Number, $"= {check.Number}"),
        };
        if (!holds)
        {
            var name = $"parameter {code:X4}h {expected}";
            var effect = found is null ? $"lacks parameter {code:X4}h"
                : check.Rule == ValueRule.Absent ? $"returns parameter {code:X4}h"
                : $"has the wrong value in parameter {code:X4}h";
            yield return Broken.At(reading, found?.Offset + LogParameter.HeaderSize, name, name, found is null ? "a page without it" : $"{found.Number}")
                .Titled(expected, $"{CommandPhrase.Of(reading.Exchange)} {effect}");
        }
    }

    public static IEnumerable<Miss> Warning(WarningCheck check, LogPage page, Reading reading)
    {
        var general = page.Find(0);
        var asc = general is { Value.Length: > 0 } ? general.Value.Span[0] : 0;
        if (asc != 0 != check.Reported)
        {
            var expected = check.Reported ? "a warning" : "no warning";
            yield return Broken.At(reading, general?.Offset + LogParameter.HeaderSize, expected, expected, $"additional sense code {asc:X2}h")
                .Doing(expected, $"{(check.Reported ? "clears" : "does not clear")} the warning on page {page.Id}");
        }
    }

    public static IEnumerable<Miss> NotEmpty(LogPage page, Reading reading) => page.Parameters.Count > 0
        ? []
        : [Broken.At(reading, 2, "empty", "at least one parameter", "none").Titled("empty", $"{CommandPhrase.Of(reading.Exchange)} returns an empty page").Doubted()];

    /// <summary>
    /// Defaults need not be 0, and a new drive's counts equal them. But no drive has its counts, its thresholds and its default
    /// counts all the same and above 0, nor defaults that change along with the counts.
    /// </summary>
    public static IEnumerable<Miss> NotCounts(LogPage page, Reading reading, CaseFacts facts)
    {
        var other = reading.Cdb.Control == PageControl.DefaultCumulative ? PageControl.Thresholds : PageControl.DefaultCumulative;
        var history = facts.Run.History(page.Id, reading.Cdb.Control);
        var copies = history.Where(view => view.Page is not null && CopiesCounts(view, facts.Run)).ToList();
        if (!copies.Exists(copy => copy.Position == reading.Position))
        {
            return Counters(page).Any(counter => !counter.Number.IsZero) || Counters(facts.Whole(page.Id)).Any(counter => !counter.Number.IsZero)
                ? []
                : [new Unproven("the page's counts are all 0")];
        }

        var follows = copies.Exists(copy => !SameValues(copy.Page!, page));
        if (!follows && !(facts.Run.History(page.Id, other) is [.., { Page: { } view }] && SameValues(view, page)))
        {
            return [new Unproven("the values equal the counts, as they may on a drive that has counted nothing")];
        }

        var pc = $"PC={(int)reading.Cdb.Control:B2}b";
        var first = Counters(page).First(counter => !counter.Number.IsZero);
        return
        [
            Broken.At(reading, first.Offset + LogParameter.HeaderSize, "the counts", $"values of their own with {pc}", "the same as with PC=01b")
                .Titled("the counts", $"LOG SENSE with {pc} returns the current counts of page {page.Id}"),
        ];
    }

    private static IEnumerable<LogParameter> Counters(LogPage? page) =>
        page?.Parameters.Where(parameter => page.IsCounter(parameter) && parameter.Code < LogParameter.FirstVendorCode) ?? [];

    private static bool SameValues(LogPage first, LogPage second) =>
        Counters(first).Select(counter => (counter.Code, counter.Number)).SequenceEqual(Counters(second).Select(counter => (counter.Code, counter.Number)));

    private static bool CopiesCounts(Reading view, Transcript run) =>
        Counters(view.Page).Any(counter => !counter.Number.IsZero)
        && run.History(view.Id).LastOrDefault(counts => counts.Position < view.Position) is { Page: { } counts }
        && SameValues(view.Page!, counts);
}
