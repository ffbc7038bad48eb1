using System.Globalization;
using ScsiConform.Judging;
using ScsiConform.Scsi;
using ScsiConform.Specs;
using ScsiConform.Text;
using ScsiConform.Transcripts;

namespace ScsiConform.Reports;

/// <summary>The phrases and groupings that every kind of report shares.</summary>
internal static class ResultViews
{
    public const string LogSense = "LOG SENSE";
    public const string LogSelect = "LOG SELECT";
    public const string PageMark = ".page-";

    private const int MostLeadUp = 4;

    public static string Word(this Verdict verdict) => Keyword.Of(verdict);

    /// <summary>For example "412 pass, 2 fail, 90 skip".</summary>
    public static string Totals(this IEnumerable<CaseResult> cases)
    {
        var counts = CountVerdicts([.. cases]);
        string[] totals = [.. counts.Select((count, verdict) => count > 0 ? $"{count} {((Verdict)verdict).Word()}" : "")];
        return totals.Joined(", ") is [_, ..] text ? text : "no cases";
    }

    /// <summary>How many cases have each verdict, by its number.</summary>
    public static int[] CountVerdicts(List<CaseResult> cases)
    {
        var counts = new int[Keyword.All<Verdict>().Count];
        cases.ForEach(result => counts[(int)result.Verdict]++);
        return counts;
    }

    /// <summary>Joins the texts that are not empty.</summary>
    public static string Joined(this string[] texts, string separator) =>
        string.Join(separator, Array.FindAll(texts, text => text.Length > 0));

    public static string Model(this DeviceIdentity device) =>
        $"{device.Vendor} {device.Product}".Trim() is { Length: > 0 } model ? model : "unidentified device";

    /// <summary>The model, and the firmware revision and serial number if it has them.</summary>
    public static string Describe(this DeviceIdentity device) =>
        device.Model()
            + (device.Revision.Length > 0 ? $", firmware {device.Revision}" : "")
            + (device.Serial.Length > 0 ? $", serial {device.Serial}" : "");

    /// <summary>The target, and the report that it is from if several were merged.</summary>
    public static string Location(this RunResult run) => run.Origin is null ? run.Target : $"{run.Target} in {run.Origin}";

    /// <summary>The cases by their reason, the commonest first.</summary>
    public static IReadOnlyList<IGrouping<string, CaseResult>> ByReason(this IEnumerable<CaseResult> cases) =>
        [.. cases.GroupBy(result => result.Reason).OrderByDescending(group => group.Count())];

    /// <summary>
    /// For each set of words that some case lacks, the <c>--allow</c> that supplies them and how many more cases it would run.
    /// </summary>
    public static IEnumerable<(string Allow, int Cases)> AllowGains(this RunResult run)
    {
        var lacks = run.Cases.Select(result => result.Lacks).Where(lack => lack != Allow.None).ToList();
        return lacks.Distinct().Order().Select(words => (AllowWords.Format(run.Allowed | words), lacks.Count(lack => words.HasFlag(lack))));
    }

    /// <summary>Where an exchange stands in its case.</summary>
    public static int? IndexOf(this CaseResult result, Exchange? exchange) =>
        Array.IndexOf(result.Exchanges, exchange) is >= 0 and var index ? index : null;

    /// <summary>The last few commands before <paramref name="exchange"/> that could have changed the device.</summary>
    public static Exchange[] LeadUp(this CaseResult result, Exchange exchange)
    {
        var changes = Array.FindAll(result.Exchanges[..(result.IndexOf(exchange) ?? 0)], earlier =>
            !earlier.Command.DataOut.IsEmpty || earlier.LogCdb is { Opcode: Opcode.LogSelect } or { Save: true });
        return changes[Math.Max(0, changes.Length - MostLeadUp)..];
    }

    /// <summary>The rules that the findings name, or else all that the case covers.</summary>
    public static string[] BrokenRules(this CaseResult result) => RulesOf(result.Findings, result);

    /// <summary>The broken rules, less those that a failing case only warns of.</summary>
    public static string[] FailedRules(this CaseResult result) =>
        RulesOf(Array.FindAll(result.Findings, finding => !finding.IsWarning) is [_, ..] failures ? failures : result.Findings, result);

    /// <summary>The reason, less an opening that only restates the first finding.</summary>
    public static string Explanation(this CaseResult result)
    {
        if (result.Findings is not [var first, ..]
            || $"expected {first.Expected}; got {first.Actual}" is var opening
                && !result.Reason.StartsWith(opening, StringComparison.Ordinal))
        {
            return result.Reason;
        }

        return result.Reason[opening.Length..].Split(". ", 2) is [_, var rest] ? rest : "";
    }

    public static bool ShowsDefect(this CaseResult result) => result.Verdict is Verdict.Fail or Verdict.Warn or Verdict.Waived;

    /// <summary>
    /// True if the verdict has evidence of its own to show. An error with no command is one of many that a stop left behind.
    /// </summary>
    public static bool HasStory(this CaseResult result) =>
        result.ShowsDefect() || result is { Verdict: Verdict.Error, Exchanges: [_, ..] };

    /// <summary>True if the case applies to the drive, and something kept it from running to its end.</summary>
    public static bool WasHeldBack(this CaseResult result) => result.Verdict == Verdict.Error
        || result.Lacks != Allow.None || result.LacksFixture || result.IsUnavailable || result.BlockedBy is not null
            || result.PlannedHarm is not null;

    /// <summary>True if the case applies to the drive and showed nothing.</summary>
    public static bool IsUntested(this CaseResult result) => result.Verdict == Verdict.Inconclusive || result.WasHeldBack();

    /// <summary>The cases, with those that a stop left behind told apart from those that do not apply.</summary>
    public static CaseResult[] CasesWithStopMarked(this RunResult run)
    {
        if (run.Stopped is null)
        {
            return run.Cases;
        }

        var reached = run.Cases.Length - run.Cases.Reverse().TakeWhile(result => result.Verdict == Verdict.Skip).Count();
        return [.. run.Cases.Select((result, index) => index < reached ? result : result with { IsUnavailable = true })];
    }

    /// <summary>The command that a case is about. A case of LOG SENSE may send LOG SELECT to prepare the drive.</summary>
    public static string Command(this CaseResult result)
    {
        var id = result.Id.AsSpan(result.AsksPresence() ? "commands.".Length : 0);
        return IsIn(id, "log-select") || (result.SendsLogSelect && !IsIn(id, "log-sense") && !IsIn(id, "pages")) ? LogSelect : LogSense;

        static bool IsIn(ReadOnlySpan<char> id, string group) => id.StartsWith(group) && id[group.Length..] is [] or ['.', ..];
    }

    /// <summary>True if the case was judged and asks more than whether its command is there.</summary>
    public static bool TestsCommand(this CaseResult result) =>
        result.ShowsDefect() || (result.Verdict == Verdict.Pass && !result.AsksPresence());

    public static bool AsksPresence(this CaseResult result) => result.Id.StartsWith("commands.", StringComparison.Ordinal);

    /// <summary>The id without its page.</summary>
    public static string Definition(this CaseResult result) => SplitId(result.Id).Definition;

    /// <summary>The two parts of an id such as log-sense.page.order.page-0Dh-01h.</summary>
    public static (string Definition, PageId? Page) SplitId(string id) =>
        id.LastIndexOf(PageMark, StringComparison.OrdinalIgnoreCase) is >= 0 and var at && PageOf(id[(at + PageMark.Length)..]) is { } page
            ? (id[..at], page)
            : (id, null);

    /// <summary>Reads 0Dh, 0Dh/01h or 0Dh-01h.</summary>
    public static PageId? PageOf(string text)
    {
        static byte? Code(string word) =>
            word is [_, _, 'h' or 'H'] && byte.TryParse(word[..2], NumberStyles.AllowHexSpecifier, null, out var code) ? code : null;
        return text.Split('-', '/').Select(Code).ToArray() switch
        {
            [{ } code] => new PageId(code),
            [{ } code, { } subpage] => new PageId(code, subpage),
            _ => null,
        };
    }

    /// <summary>For example "SPC-4 6.8".</summary>
    public static string Citation(this BoundRule rule) => $"{rule.Source} {rule.Section}".Trim();

    /// <summary>Why evidence of this kind only warns; empty if it can fail a drive.</summary>
    public static string WhyWeak(this Evidence evidence) =>
        evidence.IsFirm() ? ""
        : evidence == Evidence.Related ? "that source is not about this very model"
        : evidence == Evidence.Unread ? "it was not checked against the version of the standard that the drive claims"
        : "no standard or manual is known to require it";

    /// <summary>The first few items, and how many are left out.</summary>
    public static string Listed<T>(this IReadOnlyCollection<T> items, int most) =>
        items.Count <= most ? string.Join(", ", items) : $"{string.Join(", ", items.Take(most))} and {items.Count - most} more";

    private static string[] RulesOf(Finding[] findings, CaseResult result) => findings switch
    {
        [] => result.RuleIds,
        [{ Rules: [_] only }] => only,
        _ => [.. findings.SelectMany(finding => finding.Rules.Length > 0 ? finding.Rules : result.Covers).Distinct()],
    };
}
