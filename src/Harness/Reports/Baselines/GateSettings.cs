using ScsiConform.Judging;
using ScsiConform.Specs;

namespace ScsiConform.Reports;

/// <summary>The words of <c>--fail-on</c>.</summary>
internal enum FailOn
{
    Warn,
    Untested,
}

/// <summary>What the CI gate needs to know of a run besides its results.</summary>
internal sealed record GateSettings
{
    public Suite? Suite { get; init; }

    /// <summary>Whether <c>--filter</c> chooses a case id.</summary>
    public Func<string, bool> Selects { get; init; } = _ => true;

    /// <summary>The profile that judged a run.</summary>
    public Func<RunResult, Profile?> ProfileOf { get; init; } = _ => null;

    public IReadOnlyList<FailOn> FailOn { get; init; } = [];

    public bool FailsOnWarning => FailOn.Contains(Reports.FailOn.Warn);
}
