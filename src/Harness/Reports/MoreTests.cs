using System.Numerics;
using System.Text.RegularExpressions;
using ScsiConform.Judging;
using ScsiConform.Scsi;
using ScsiConform.Text;

namespace ScsiConform.Reports;

/// <summary>What a run left untested, and the options that would test it.</summary>
internal static partial class MoreTests
{
    private const int MostOptions = 2;

    private static readonly (Allow Word, string Risk)[] Risks =
    [
        (Allow.Unlisted, "asks for unlisted pages, which has hung some drives"),
        (Allow.Clear, "erases the drive's counters"),
        (Allow.Save, "overwrites its saved logs"),
        (Allow.Other, "sends other commands"),
    ];

    /// <summary>The one or two options that would test most for the least risk, each as a sentence.</summary>
    public static IReadOnlyList<string> Options(RunSummary summary)
    {
        var run = summary.Run;
        if (run.Stopped is not null || run.Target.StartsWith("replay:", StringComparison.Ordinal))
        {
            return [];
        }

        var options = WordsToAllow(Array.FindAll(summary.Cases, result => result.Lacks != Allow.None), run);
        var fixtures = summary.Cases.Where(result => result.IsUntested() && result.Lacks == Allow.None)
            .Select(Fixture).OfType<string>().Where(option => !run.Arguments.Contains(option))
            .CountBy(option => option).OrderByDescending(option => option.Value)
            .Select(option => $"{option.Key} would test {option.Value.Counted("more case")}");
        return options.Count >= MostOptions ? options[..MostOptions] : [.. options.Concat(fixtures).Take(MostOptions)];
    }

    /// <summary>
    /// Why cases that apply and were allowed showed nothing, the commonest first. Errors with a command to show are not here.
    /// </summary>
    public static IReadOnlyList<IGrouping<string, CaseResult>> Gaps(RunSummary summary)
    {
        var cases = Array.FindAll(
            summary.Cases, result => result is { Lacks: Allow.None, PlannedHarm: null } && result.IsUntested() && !result.HasStory());
        return cases is [] ? [] :
        [
            .. cases.GroupBy(result => result.BlockedBy is null ? Reason(result, summary) : "a reported defect prevents the setup")
                .OrderByDescending(alike => alike.Count()),
        ];
    }

    /// <summary>Of the sets of words that the cases lack, the shortest that lets most of them run. None if there is no case.</summary>
    public static Allow Best(List<CaseResult> barred) => barred is []
        ? Allow.None
        : barred.Select(result => result.Lacks).Distinct().MinBy(words => (BitOperations.PopCount((uint)words), -Gain(words, barred)));

    /// <summary>A case's reason, without the advice to give an option that has been given.</summary>
    public static string Reason(CaseResult result, RunSummary summary) =>
        Fixture(result) is { } option && summary.Run.Arguments.Contains(option)
        && result.Reason.Split("; ").Where(part => !part.Contains($"give {option}", StringComparison.Ordinal)).ToList() is [_, ..] rest
            ? string.Join("; ", rest)
            : result.Reason;

    /// <summary>The best words for LOG SELECT, then those for LOG SENSE, and then all that any case lacks.</summary>
    private static List<string> WordsToAllow(CaseResult[] barred, RunResult run)
    {
        List<CaseResult> selects = [], senses = [], runnable = [];
        var all = Allow.None;
        foreach (var result in barred)
        {
            all |= result.Lacks;
            (result.Command() == ResultViews.LogSelect ? selects : senses).Add(result);
            if (Fixture(result) is not { } option || run.Arguments.Contains(option))
            {
                runnable.Add(result);
            }
        }

        var options = Array.ConvertAll([Best(selects), Best(senses), all], more => Gain(more, runnable) is > 0 and var gain
            ? $"--allow {AllowWords.Format(run.Allowed | more)} would run up to {gain.Counted("more case")}; it "
                + Array.ConvertAll(Risks, risk => more.HasFlag(risk.Word) ? risk.Risk : "").Joined(" and ")
            : "");
        return [.. Array.FindAll(options, option => option.Length > 0).Distinct()];
    }

    private static int Gain(Allow words, List<CaseResult> barred) => barred.Count(result => words.HasFlag(result.Lacks));

    // Most cases that are not allowed name no option but --allow.
    private static string? Fixture(CaseResult result) =>
        result.Reason.AsSpan().Count("--") > (result.Lacks == Allow.None ? 0 : 1)
        && FixtureOption().Match(result.Reason) is { Success: true } option
            ? option.Value
            : null;

    [GeneratedRegex("--(?!allow|timeout)[a-z-]+")]
    private static partial Regex FixtureOption();
}
