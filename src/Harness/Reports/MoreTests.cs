using System.Numerics;
using System.Text.RegularExpressions;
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

        var barred = summary.Cases.Where(result => result.Lacks != Allow.None).ToList();
        var runnable = barred.FindAll(result => Fixture(result) is not { } option || run.Arguments.Contains(option));
        var words = barred.GroupBy(result => result.Command()).OrderBy(cases => cases.Key != ResultViews.LogSelect)
            .Select(cases => Best([.. cases.Select(result => result.Lacks)]))
            .Append(barred.Aggregate(Allow.None, (all, result) => all | result.Lacks))
            .Distinct()
            .Select(more => (More: more, Gain: runnable.Count(result => more.HasFlag(result.Lacks))))
            .Where(choice => choice.Gain > 0)
            .Select(choice => $"--allow {AllowWords.Format(run.Allowed | choice.More)} "
                + $"would run up to {choice.Gain.Counted("more case")}; it "
                + string.Join(" and ", Risks.Where(risk => choice.More.HasFlag(risk.Word)).Select(risk => risk.Risk)));
        var fixtures = summary.Cases.Where(result => result.IsUntested() && result.Lacks == Allow.None)
            .Select(Fixture).OfType<string>().Where(option => !run.Arguments.Contains(option))
            .CountBy(option => option).OrderByDescending(option => option.Value)
            .Select(option => $"{option.Key} would test {option.Value.Counted("more case")}");
        return [.. words.Concat(fixtures).Take(MostOptions)];
    }

    /// <summary>
    /// Why cases that apply and were allowed showed nothing, the commonest first. Errors with a command to show are not here.
    /// </summary>
    public static IReadOnlyList<IGrouping<string, CaseResult>> Gaps(RunSummary summary) =>
    [
        .. summary.Cases.Where(result => result.IsUntested() && result is { Lacks: Allow.None, PlannedHarm: null } && !result.HasStory())
            .GroupBy(result => result.BlockedBy is null ? Reason(result, summary) : "a defect keeps the drive from being prepared for them")
            .OrderByDescending(cases => cases.Count()),
    ];

    /// <summary>Of the sets of words that cases lack, the shortest that lets most of them run.</summary>
    public static Allow Best(IReadOnlyList<Allow> lacks) =>
        lacks.Distinct().MinBy(words => (BitOperations.PopCount((uint)words), -lacks.Count(lack => words.HasFlag(lack))));

    /// <summary>A case's reason, without the advice to give an option that has been given.</summary>
    public static string Reason(CaseResult result, RunSummary summary) =>
        Fixture(result) is { } option && summary.Run.Arguments.Contains(option)
        && result.Reason.Split("; ").Where(part => !part.Contains($"give {option}", StringComparison.Ordinal)).ToList() is [_, ..] rest
            ? string.Join("; ", rest)
            : result.Reason;

    private static string? Fixture(CaseResult result) =>
        FixtureOption().Match(result.Reason) is { Success: true } option ? option.Value : null;

    [GeneratedRegex("--(?!allow|timeout)[a-z-]+")]
    private static partial Regex FixtureOption();
}
