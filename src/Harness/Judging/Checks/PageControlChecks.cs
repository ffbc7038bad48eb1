using System.Numerics;
using ScsiConform.Scsi;
using ScsiConform.Specs;
using ScsiConform.Transcripts;

namespace ScsiConform.Judging;

/// <summary>Finds a device that ignores PC on a page whose counters no exercise reaches.</summary>
internal static class PageControlChecks
{
    /// <summary>
    /// Defaults need not be 0, and a new drive's counts equal them. But no drive has its counts, its thresholds and its default
    /// counts all the same and above 0, nor defaults that change along with the counts.
    /// </summary>
    public static IEnumerable<Miss> NotCounts(LogPage page, Reading reading, CaseFacts facts)
    {
        var definition = PageCatalogue.Find(facts.Run.Device.DeviceType, page.Id, facts.Profile);
        var isVendors = PageCatalogue.IsVendorSpecific(page.Id);
        LogParameter[] counters =
        [
            .. page.Parameters.Where(parameter => !parameter.IsList
                && (isVendors
                    ? definition.IsCounter(parameter)
                    : parameter.Code < LogParameter.FirstVendorCode && definition?.Find(parameter.Code)?.IsCounter == true)),
        ];
        if (counters is [])
        {
            return facts.NotApplicable<Miss[]>("the page has no counter in a counter's format, and PC is ignored for lists", []);
        }

        BigInteger?[] ValuesIn(Reading? other) => [.. counters.Select(counter => other?.Page?.Find(counter.Code)?.Number)];

        // Each reading is compared with the counts that were read nearest to it, with nothing between that could change them.
        Reading? CountsBeside(Reading view) => facts.Run.History(page.Id)
            .Where(counts => !facts.Run.MayHaveChanged(Math.Min(counts.Position, view.Position), Math.Max(counts.Position, view.Position)))
            .MinBy(counts => Math.Abs(counts.Position - view.Position));
        bool IsCopy(Reading view) => ValuesIn(view).SequenceEqual(ValuesIn(CountsBeside(view)));

        var views = facts.Run.History(page.Id, reading.Cdb.Control).Where(view =>
            view.Page is not null && CountsBeside(view) is not null).ToList();
        var values = ValuesIn(reading);
        if (!views.TrueForAll(IsCopy))
        {
            return [];
        }

        // A vendor's counter may be a constant, which is rightly the same whatever PC is.
        var other = reading.Cdb.Control == PageControl.DefaultCumulative ? PageControl.Thresholds : PageControl.DefaultCumulative;
        var isAllAlike = !isVendors && values.Any(value => value > 0)
            && facts.Run.History(page.Id, other) is [.., var latest] && ValuesIn(latest).SequenceEqual(values);
        if (!isAllAlike && views.TrueForAll(view => ValuesIn(view).SequenceEqual(values)))
        {
            return [new Unproven("the values equal the counts, as they may on a drive that has counted nothing")];
        }

        var pc = $"PC={(int)reading.Cdb.Control:B2}b";
        var first = Array.Find(counters, counter => !counter.Number.IsZero) ?? counters[0];
        var broken = Broken.At(
            reading, first.Offset + LogParameter.HeaderSize, "the counts", $"values of their own with {pc}", "the same as with PC=01b");
        return [broken.Titled("the counts", $"LOG SENSE with {pc} returns the current counts") with { IsAdvisory = isVendors }];
    }
}
