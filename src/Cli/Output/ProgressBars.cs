using ScsiConform.Judging;
using ScsiConform.Text;
using Spectre.Console;

namespace ScsiConform.Cli.Output;

/// <summary>A live bar for each target. Only this class uses Spectre.Console, so a run without a terminal never loads it.</summary>
internal sealed class ProgressBars(IReadOnlyList<string> targets, ProgressContext context) : IProgressSink
{
    private const int LongestName = 32;

    private readonly ProgressTask[] bars = [.. targets.Select(target => context.AddTask(Label(target, 0)))];
    private readonly int[] failures = new int[targets.Count];

    public static void Show(IReadOnlyList<string> targets, Action<IProgressSink> work)
    {
        var console = AnsiConsole.Create(new AnsiConsoleSettings
        {
            Out = new AnsiConsoleOutput(Console.Error),
            ColorSystem = Terminal.WantsColour ? ColorSystemSupport.Detect : ColorSystemSupport.NoColors,
            Interactive = InteractionSupport.Yes,
        });
        console.Progress()
            .AutoClear(true)
            .Columns(
                new TaskDescriptionColumn { Alignment = Justify.Left },
                new ProgressBarColumn(),
                new PercentageColumn(),
                new ElapsedTimeColumn())
            .Start(context => work(new ProgressBars(targets, context)));
    }

    public void Advance(int target, int done, int total, CaseResult latest)
    {
        (bars[target].MaxValue, bars[target].Value) = (total, done);
        if (latest.Verdict == Verdict.Fail)
        {
            bars[target].Description = Label(targets[target], Interlocked.Increment(ref failures[target]));
        }
    }

    public void Finish(int target, RunResult run)
    {
        bars[target].Description += run.Stopped is null ? "" : " [fuchsia]stopped[/]";
        bars[target].StopTask();
    }

    private static string Label(string target, int failures) =>
        Printable.Escape(target.Length > LongestName ? $"...{target[^LongestName..]}" : target).EscapeMarkup()
            + (failures > 0 ? $" [red]{failures} failed[/]" : "");
}
