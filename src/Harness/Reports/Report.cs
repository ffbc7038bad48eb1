using ScsiConform.Judging;

namespace ScsiConform.Reports;

/// <summary>What one invocation of the tool showed, on every target.</summary>
internal sealed record Report(IReadOnlyList<RunResult> Runs)
{
    public const string ToolName = "scsi-conform";

    public string ToolVersion { get => field ?? typeof(Report).Assembly.GetName().Version?.ToString(3) ?? ""; init; }

    public string SuiteVersion { get; init; } = "";

    /// <summary>The options of the command line, by name.</summary>
    public IReadOnlyDictionary<string, string> Options { get; init; } = new Dictionary<string, string>();

    /// <summary>False for a report of release 1.0, whose findings are worded and charged to rules in another way.</summary>
    public bool HasDefects { get; init; } = true;

    public GateOutcome Gate { get; init; } = new();

    /// <summary>True for a failure, or with a baseline for a regression; also for an objection of the CI gate.</summary>
    public bool HasFailure =>
        Gate.Objections.Count > 0
            || (Gate.Baseline is null ? Has(Verdict.Fail)
                : Gate.Changes.Any(change => change.IsRegression));

    public bool HasError => Runs.Any(run => run.Stopped is not null) || Has(Verdict.Error);

    /// <summary>The whole report in one verdict. A report in which nothing was shown to hold is no pass.</summary>
    public Verdict Verdict =>
        HasError ? Verdict.Error
            : HasFailure ? Verdict.Fail
            : Has(Verdict.Pass) ? Verdict.Pass : Verdict.Inconclusive;

    public IEnumerable<CaseResult> Cases => Runs.SelectMany(run => run.Cases);

    /// <summary>The verdict that one run would get in a report of its own.</summary>
    public Verdict VerdictOf(int run) => (this with
    {
        Runs = [Runs[run]],
        Gate = new GateOutcome { Baseline = Gate.Baseline, Changes = [.. Gate.Changes.Where(change => change.Run == run)] },
    }).Verdict;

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

    private bool Has(Verdict verdict) => Runs.Any(run => Array.Exists(run.Cases, result => result.Verdict == verdict));

    private static RunResult Mask(RunResult run, SerialMask mask) => run with
    {
        Target = mask.Hide(run.Target),
        Origin = mask.Hide(run.Origin),
        Device = run.Device with { Serial = SerialMask.Blank(run.Device.Serial), UnitName = SerialMask.Blank(run.Device.UnitName) },
        ProfileReason = mask.Hide(run.ProfileReason),
        Notices = Mask(run.Notices, mask),
        Stopped = mask.Hide(run.Stopped),
        Departures = [.. run.Departures.Select(text => mask.Hide(text))],
        Arguments = [.. run.Arguments.Select(text => mask.Hide(text))],
        Pages = [.. run.Pages.Select(entry => (entry.Id, entry.Page is { } page ? mask.Hide(page) : null))],
        Cases = [.. run.Cases.Select(result => Mask(result, mask))],
    };

    private static string[] Mask(IReadOnlyList<string> notices, SerialMask mask)
    {
        string[] masked = [.. notices.Select(text => mask.Hide(text))];
        return masked.SequenceEqual(notices)
            ? masked
            : [.. masked, "the serial number is masked above; a backup's name and --confirm have the real one in place of the X's"];
    }

    private static CaseResult Mask(CaseResult result, SerialMask mask)
    {
        var exchanges = Array.ConvertAll(result.Exchanges, mask.Hide);
        return result with
        {
            Reason = mask.Hide(result.Reason),
            Notes = [.. result.Notes.Select(text => mask.Hide(text))],
            Exchanges = exchanges,
            Findings =
            [
                .. result.Findings.Select(finding => finding with
                {
                    LeadUp = [.. finding.LeadUp.Select(mask.Hide)],
                    Summary = mask.Hide(finding.Summary),
                    Basis = finding.Basis is { } basis ? basis with { Title = mask.Hide(basis.Title), At = mask.Hide(basis.At) } : null,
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
