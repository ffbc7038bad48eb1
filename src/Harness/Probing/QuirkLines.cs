using ScsiConform.Judging;
using ScsiConform.Reports;
using ScsiConform.Scsi;
using ScsiConform.Specs;
using ScsiConform.Text;

namespace ScsiConform.Probing;

/// <summary>The <c>quirks</c> of a probed profile.</summary>
internal static class QuirkLines
{
    public static IEnumerable<string> Of(ProbeResult probe) => probe.Parent.Catalogue.Quirks.Values.SelectMany(quirk =>
        quirk.Name != Quirk.CdbLength.Name ? Of(quirk, probe)
        : probe.NeedsPackets ? [$"{quirk.Name}: {{value: twelve, source: probe, at: page 00h could be read only with a 12-byte packet}}"]
        : []);

    private static IEnumerable<string> Of(QuirkDefinition quirk, ProbeResult probe)
    {
        var all = probe.Facts.Where(fact => fact.Quirk == quirk).OrderBy(fact => fact.Page).ToList();
        var groups = all.Select(fact => Narrowed(fact, probe.Parent)).Where(fact => fact.Values.Count > 0)
            .GroupBy(fact => string.Join(' ', fact.Values))
            .OrderBy(group => group.First().Values.Count)
            .ToList();
        if (groups.Count == 0)
        {
            var why = all.Find(fact => fact.Values.Count > 0) is { } open ? $"the replies fit {string.Join(" or ", open.Values)}"
                : all.Count > 0 ? "the drive's replies fit no one value"
                : WhyUnknown(quirk, probe);
            return [ProfileWriter.Comment($"{quirk.Name} was not settled: {why}")];
        }

        var common = quirk.Values.Where(value => groups.TrueForAll(group => group.First().Values.Contains(value))).ToList();
        return
        [
            ProfileWriter.Comment(quirk.About),
            $"{quirk.Name}:",
            .. groups.SelectMany(group => Fact([.. group], common, probe.Parent)),
            .. quirk.ByPage && common.Count > 0
                ? new[]
                {
                    $"  - {{value: {Preferred(common, common, quirk, probe.Parent, null)[0]}, source: assumed, note: for the emulator's other pages}}",
                }
                : [],
        ];
    }

    // A fact replaces the inherited one, so values that the experiments merely failed to rule out would loosen the profile.
    private static Learnt Narrowed(Learnt fact, Profile parent)
    {
        var policy = parent.PolicyFor(fact.Quirk.Name, fact.Page);
        bool IsAllowed(string value) => policy.GradeOf(value) == Grade.Allowed;
        var isNoNews = fact.Quirk.Values.Where(value => policy.GradeOf(value) != Grade.Fail).All(fact.Values.Contains);
        return !policy.IsFirm || !fact.Values.Any(IsAllowed) || fact.Values.All(IsAllowed) ? fact
            : fact with { Values = isNoNews ? [] : [.. fact.Values.Where(IsAllowed)] };
    }

    private static IEnumerable<string> Fact(List<Learnt> facts, List<string> common, Profile parent)
    {
        var (quirk, page, values, witness) = facts[0];
        var ordered = Preferred(values, common, quirk, parent, page);
        var stated = facts.Select(fact => parent.PolicyFor(quirk.Name, fact.Page))
            .FirstOrDefault(policy => values.All(value => policy.GradeOf(value) != Grade.Allowed))?.Leading;
        var meaning = values is [var only]
            ? quirk.Meanings[quirk.Values.ToList().IndexOf(only)]
            : "The experiments could not tell these apart.";
        yield return $"  - value: {(values.Count == 1 ? ordered[0] : $"[{string.Join(", ", ordered)}]")}  {ProfileWriter.Comment(meaning)}";
        if (stated is not null)
        {
            yield return $"    {ProfileWriter.Comment($"This departs from {parent.Name}, which has {string.Join(" or ", stated.Values)}.")}";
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
    private static List<string> Preferred(
        IEnumerable<string> values, List<string> common, QuirkDefinition quirk, Profile parent, PageId? page) =>
        [.. values.OrderBy(value => (!common.Contains(value), value != parent.Pick(quirk.Name, page)))];

    private static string WhyUnknown(QuirkDefinition quirk, ProbeResult probe)
    {
        var cases = probe.Suite.Cases.Where(definition => definition.When.Terms.Length == 0 && definition.Quirks.Contains(quirk.Name))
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
