using ScsiConform.Judging;
using ScsiConform.Text;

namespace ScsiConform.Reports;

/// <summary>What one invocation of the tool showed, on every target.</summary>
internal sealed record Report(IReadOnlyList<RunResult> Runs)
{
    public const string ToolName = "scsi-conform";

    public string ToolVersion { get; init; } = typeof(Report).Assembly.GetName().Version?.ToString(3) ?? "";

    public string SuiteVersion { get; init; } = "";

    /// <summary>The options of the command line, by name.</summary>
    public IReadOnlyDictionary<string, string> Options { get; init; } = new Dictionary<string, string>();

    public GateOutcome Gate { get; init; } = new();

    /// <summary>True for a failure, or with a baseline for a regression; also for a stale waiver.</summary>
    public bool HasFailure =>
        Gate.Objections.Count > 0
            || (Gate.Baseline is null ? Cases.Any(result => result.Verdict == Verdict.Fail) : Gate.Changes.Any(change => change.IsRegression));

    public bool HasError => Runs.Any(run => run.Stopped is not null) || Cases.Any(result => result.Verdict == Verdict.Error);

    /// <summary>The whole report in one verdict. A report in which nothing was shown to hold is no pass.</summary>
    public Verdict Verdict =>
        HasError ? Verdict.Error
            : HasFailure ? Verdict.Fail
            : Cases.Any(result => result.Verdict == Verdict.Pass) ? Verdict.Pass : Verdict.Inconclusive;

    public IEnumerable<CaseResult> Cases => Runs.SelectMany(run => run.Cases);

    /// <summary>The verdict that one run would get in a report of its own.</summary>
    public Verdict VerdictOf(int run) =>
        (this with { Runs = [Runs[run]], Gate = new GateOutcome { Baseline = Gate.Baseline, Changes = [.. Gate.Changes.Where(change => change.Run == run)] } }).Verdict;

    /// <summary>One line that gives the grounds for <see cref="Verdict"/>.</summary>
    public string Summary()
    {
        var stopped = Runs.Count(run => run.Stopped is not null);
        var known = Gate.Changes.Count(change => change.Kind == DifferenceKind.KnownFailure);
        string?[] parts =
        [
            Cases.Totals() + (Runs.Count > 1 ? $" in {Runs.Count} runs" : ""),
            stopped > 0 ? $"{stopped.Counted("run")} stopped early" : null,
            Gate.Baseline is null
                ? null
                : $"{Gate.Changes.Count(change => change.IsRegression).Counted("regression")} and {known.Counted("known failure")} against {Gate.Baseline}",
            Gate.Objections.Count > 0 ? $"{Gate.Objections.Count.Counted("objection")} from the gate" : null,
            Verdict == Verdict.Inconclusive ? "no rule was shown to hold" : null,
        ];
        return string.Join("; ", parts.OfType<string>());
    }

    /// <summary>The same report with no drive's serial number or unit name anywhere in it.</summary>
    public Report MaskSerials()
    {
        var mask = new SerialMask(Runs.Select(run => run.Device), [.. Cases.SelectMany(result => result.Exchanges)]);
        return this with
        {
            Options = Options.ToDictionary(option => option.Key, option => mask.Hide(option.Value)),
            Gate = Gate with
            {
                Baseline = mask.Hide(Gate.Baseline),
                Objections = [.. Gate.Objections.Select(text => mask.Hide(text))],
                Notices = [.. Gate.Notices.Select(text => mask.Hide(text))],
            },
            Runs = [.. Runs.Select(run => Mask(run, mask))],
        };
    }

    private static RunResult Mask(RunResult run, SerialMask mask) => run with
    {
        Target = mask.Hide(run.Target),
        Origin = mask.Hide(run.Origin),
        Device = run.Device with { Serial = SerialMask.Blank(run.Device.Serial), UnitName = SerialMask.Blank(run.Device.UnitName) },
        ProfileReason = mask.Hide(run.ProfileReason),
        Notices = [.. run.Notices.Select(text => mask.Hide(text))],
        Stopped = mask.Hide(run.Stopped),
        Cases = [.. run.Cases.Select(result => Mask(result, mask))],
    };

    private static CaseResult Mask(CaseResult result, SerialMask mask)
    {
        var exchanges = result.Exchanges.Select(mask.Hide).ToList();
        return result with
        {
            Reason = mask.Hide(result.Reason),
            Notes = [.. result.Notes.Select(text => mask.Hide(text))],
            Exchanges = exchanges,
            Findings =
            [
                .. result.Findings.Select(finding => finding with
                {
                    Expected = mask.Hide(finding.Expected),
                    Actual = mask.Hide(finding.Actual),
                    Exchange = result.IndexOf(finding.Exchange) is { } index ? exchanges[index]
                        : finding.Exchange is { } other ? mask.Hide(other)
                        : null,
                }),
            ],
        };
    }
}
