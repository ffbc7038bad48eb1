using ScsiConform.Transcripts;

namespace ScsiConform.Judging;

/// <summary>Chooses what to tell of a case that failed or warned, and gives each finding its title and its causes.</summary>
internal sealed class FailureWording(CaseTranscript attempt, EarlierResults earlier, QuirkWording quirks)
{
    private const int MostFindings = 8;

    /// <param name="hypotheses">All that were tested.</param>
    /// <param name="general">The misses that no step asked about.</param>
    /// <param name="grade">The case's.</param>
    public CaseResult Result(QuirkHypothesis[] hypotheses, GradedFinding[] general, Grade grade)
    {
        var findings = ToTell([.. Expected(hypotheses).Outcome.Findings, .. general]).ConvertAll(finding => Worded(finding, grade));
        var reason = findings is [var first, ..]
            ? $"expected {first.Expected}; got {first.Actual}{(findings.Count > 1 ? $" (and {findings.Count - 1} more)" : "")}"
            : "the profile allows no behaviour that the case knows";
        return new CaseResult(attempt.Id, SeverityPolicy.VerdictOf(grade), reason + quirks.Departures())
        {
            // One for each page comes first, since a later case may build on this one for any of them.
            Findings = [.. findings.DistinctBy(finding => finding.Page).Union(findings).Take(MostFindings)],
        };
    }

    // A failure is told against a behaviour that the profile expects, and of those the one that got furthest.
    private static QuirkHypothesis Expected(QuirkHypothesis[] hypotheses) => hypotheses is [var only]
        ? only
        : hypotheses.MinBy(hypothesis =>
            (hypothesis.ValueGrade, hypothesis.Grade, hypothesis.Outcome.Findings is [var first, ..] ? -first.Step : int.MinValue))!;

    /// <summary>The worst first, with the others of its step and those of no step.</summary>
    private static List<GradedFinding> ToTell(List<GradedFinding> found)
    {
        var all = found.FindAll(finding => finding.Grade == Grade.Fail);
        all.AddRange(found.FindAll(finding => finding.Grade != Grade.Fail));

        // The field pointer of a refusal that is wrong in itself is not a second thing to mend.
        all.RemoveAll(finding => finding.Miss.Kind == MissKind.FieldPointer && found.Exists(other =>
            MissKind.IsAboutReply(other.Miss.Kind) && ReferenceEquals(other.Miss.Finding.Exchange, finding.Miss.Finding.Exchange)));
        HashSet<string> ofStep = [], ofNoStep = [];
        return all.FindAll(finding => finding.Expectation is null
            ? ofNoStep.Add(finding.Miss.Finding.Signature)
            : finding.Step == all[0].Step && ofStep.Add(finding.Miss.Finding.Signature));
    }

    private Finding Worded(GradedFinding graded, Grade grade)
    {
        var finding = SeverityPolicy.Within(graded, grade);
        if (graded.Expectation is { } expectation)
        {
            var step = attempt.Definition.Steps[graded.Step];
            var given = !expectation.Advisory || step.IsAlternative(expectation) ? step.Defect : "";
            finding = finding with
            {
                Signature = $"step {graded.Step + 1}: {finding.Signature}",
                Location = expectation.Location,
                Summary = DefectTitle.Of(graded.Miss, attempt.Definition, given, attempt.Steps[graded.Step]),
            };
        }

        var isOwn = graded is { Expectation: not null, Miss.IsAdvisory: false };
        var departures = isOwn ? quirks.Departing : [];
        var title = isOwn && !Array.Exists(departures, departure => earlier.HasHeld(departure.Quirk, attempt.Page))
            ? quirks.DefectTitle()
            : null;
        var causes = DefectCauses.Of(graded, finding, attempt, departures);
        causes.AddRange(title is null ? [] : [title]);
        return finding with { Summary = title ?? finding.Summary, Departures = departures, Causes = [.. causes] };
    }
}
