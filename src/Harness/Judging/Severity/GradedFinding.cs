namespace ScsiConform.Judging;

/// <summary>A miss that has been charged to a rule.</summary>
/// <param name="Miss">The miss.</param>
/// <param name="Step">The index of its step; above all steps for one that no step asked about.</param>
internal sealed record GradedFinding(Broken Miss, int Step = int.MaxValue)
{
    public Finding Finding => Miss.Finding;

    public Grade Grade => Finding.IsWarning ? Grade.Warn : Grade.Fail;

    /// <summary>The worst of their grades and one more.</summary>
    public static Grade Worst(ReadOnlySpan<GradedFinding> findings, Grade worst)
    {
        foreach (var finding in findings)
        {
            worst = finding.Grade > worst ? finding.Grade : worst;
        }

        return worst;
    }
}
