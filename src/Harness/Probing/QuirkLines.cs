using ScsiConform.Judging;
using ScsiConform.Reports;
using ScsiConform.Scsi;
using ScsiConform.Specs;
using ScsiConform.Text;

namespace ScsiConform.Probing;

/// <summary>The <c>quirks</c> of a probed profile.</summary>
internal static class QuirkLines
{
    private const string CdbLength = "cdb.length";

    /// <param name="probe">What was seen.</param>
    /// <param name="own">The shipped profile that names the drive, if one does.</param>
    public static IEnumerable<string> Of(ProbeResult probe, Profile? own) =>
        probe.Standard.Catalogue.Quirks.Values.SelectMany(quirk => quirk.Name == CdbLength
            ? Packets(probe, own)
            : Of(quirk, probe));

    private static string[] Packets(ProbeResult probe, Profile? own) =>
        probe.NeedsPackets ? [$"{CdbLength}: {{value: twelve, source: probe, at: page 00h could be read only with a 12-byte packet}}"]
        : own?.PolicyFor(CdbLength).ExpectsOnly("twelve") ?? false ? [$"{CdbLength}: {{value: twelve, source: related, at: {own.Name}}}"]
        : [];

    private static IEnumerable<string> Of(QuirkDefinition quirk, ProbeResult probe)
    {
        var all = probe.Facts.Where(fact => fact.Quirk == quirk).OrderBy(fact => fact.Page).ToList();
        var groups = all.Where(fact => fact.Values.Count > 0)
            .GroupBy(fact => string.Join(' ', fact.Values))
            .OrderBy(group => group.First().Values.Count)
            .ToList();
        if (groups.Count == 0)
        {
            return
            [
                ProfileWriter.Comment(
                    $"{quirk.Name} is unknown: {(all.Count > 0 ? "the drive's replies fit no one value" : WhyUnknown(quirk, probe))}"),
            ];
        }

        var common = quirk.Values.Where(value => groups.TrueForAll(group => group.First().Values.Contains(value))).ToList();
        return
        [
            ProfileWriter.Comment(quirk.About),
            $"{quirk.Name}:",
            .. groups.SelectMany(group => Fact([.. group], common, probe.Standard)),
            .. quirk.ByPage && common.Count > 0
                ? new[]
                {
                    $"  - {{value: {Preferred(common, common, quirk, probe.Standard, null)[0]}, source: assumed, note: for the emulator's other pages}}",
                }
                : [],
        ];
    }

    private static IEnumerable<string> Fact(List<Learnt> facts, List<string> common, Profile standard)
    {
        var (quirk, page, values, witness) = facts[0];
        var ordered = Preferred(values, common, quirk, standard, page);
        var stated = facts.Select(fact => standard.PolicyFor(quirk.Name, fact.Page))
            .FirstOrDefault(policy => values.All(value => policy.GradeOf(value) != Grade.Allowed))?.Leading;
        var meaning = values is [var only]
            ? quirk.Meanings[quirk.Values.ToList().IndexOf(only)]
            : "The experiments could not tell these apart.";
        yield return $"  - value: {(values.Count == 1 ? ordered[0] : $"[{string.Join(", ", ordered)}]")}  {ProfileWriter.Comment(meaning)}";
        if (stated is not null)
        {
            yield return $"    {ProfileWriter.Comment($"This departs from {standard.Name}, which has {string.Join(" or ", stated.Values)}.")}";
        }

        if (page is not null)
        {
            yield return $"    pages: [{string.Join(", ", facts.Select(fact => fact.Page))}]";
        }

        yield return "    source: probe";
        var exchange = witness.QuirkObservation!.Exchange is { } seen
            ? $"{Hex.Format(seen.Command.Cdb.Span)} gave {seen.Outcome.Replace("  ", " ", StringComparison.Ordinal)} in "
            : "";
        yield return $"    at: {ProfileWriter.Quoted(exchange + witness.Id)}";
    }

    // The emulator takes the first.
    private static List<string> Preferred(IEnumerable<string> values, List<string> common, QuirkDefinition quirk, Profile standard, PageId? page) =>
        [.. values.OrderBy(value => (!common.Contains(value), value != standard.Pick(quirk.Name, page)))];

    private static string WhyUnknown(QuirkDefinition quirk, ProbeResult probe)
    {
        var cases = Suite.Shipped.Cases.Where(definition => definition.When.Terms.Count == 0 && definition.Quirks.Contains(quirk.Name))
            .ToDictionary(definition => definition.Id);
        var results = probe.Last.Cases.Where(result =>
            cases.ContainsKey(result.CaseId) && result.Verdict is Verdict.Skip or Verdict.Inconclusive);
        var lacksSelect = probe.Facts.Any(fact => fact is { Quirk.Name: "select.command", Values: ["absent"] });
        return lacksSelect && cases.Values.All(definition => definition.Needs.Contains(Need.LogSelect))
            ? "the device has no LOG SELECT"
            : results.ByReason() is [var commonest, ..] ? commonest.Key
            : "no reply told its values apart";
    }
}
