using ScsiConform.Judging;
using ScsiConform.Scsi;
using ScsiConform.Specs;

namespace ScsiConform.Probing;

/// <summary>The values of a quirk that agree with every reply.</summary>
/// <param name="Quirk">The quirk.</param>
/// <param name="Page">The page, if the quirk can differ from page to page.</param>
/// <param name="Values">None if the replies contradict each other.</param>
/// <param name="Witness">The case that says most about it.</param>
internal sealed record Learnt(QuirkDefinition Quirk, PageId? Page, IReadOnlyList<string> Values, CaseResult Witness);

/// <summary>Narrows each quirk down. A case may bear on several quirks at once, so what one settles can settle another.</summary>
internal sealed class Deduction(Catalogue catalogue)
{
    private readonly Dictionary<(string Quirk, PageId? Page), HashSet<string>> possible = [];

    public IReadOnlyList<Learnt> From(IEnumerable<CaseResult> results)
    {
        // A case that no known behaviour fits shows a bug of another kind, and says nothing about its quirks.
        var telling = results.Where(result => result.QuirkObservation is { Fits: [{ Count: > 0 }, ..] })
            .OrderBy(result => result.QuirkObservation!.Fits[0].Count)
            .ToList();
        for (var narrowed = true; narrowed;)
        {
            narrowed = telling.Aggregate(false, (any, result) => Narrow(result.QuirkObservation!) | any);
        }

        return
        [
            .. from result in telling
               from quirk in result.QuirkObservation!.Fits[0].Keys
               orderby result.QuirkObservation!.Fits.Select(fit => fit[quirk]).Distinct().Count()
               group result by Key(quirk, result.QuirkObservation!) into cases
               let quirk = catalogue.Quirks[cases.Key.Quirk]
               where possible[cases.Key].Count < quirk.Values.Length
               select new Learnt(quirk, cases.Key.Page, [.. quirk.Values.Where(possible[cases.Key].Contains)], cases.First()),
        ];
    }

    private (string Quirk, PageId? Page) Key(string quirk, QuirkObservation sighting) =>
        (quirk, catalogue.Quirks[quirk].ByPage ? sighting.Page : null);

    private bool Narrow(QuirkObservation sighting)
    {
        var open = sighting.Fits[0].Keys.ToDictionary(quirk => quirk, quirk =>
            possible.TryGetValue(Key(quirk, sighting), out var values)
                ? values
                : possible[Key(quirk, sighting)] = [.. catalogue.Quirks[quirk].Values]);
        var fits = sighting.Fits.Where(fit => fit.All(value => open[value.Key].Contains(value.Value))).ToList();

        // Where several quirks meet, a contradiction does not show which of them is to blame.
        return (fits.Count > 0 || open.Count == 1)
            && open.Sum(quirk => quirk.Value.RemoveWhere(value => !fits.Exists(fit => fit[quirk.Key] == value))) > 0;
    }
}
