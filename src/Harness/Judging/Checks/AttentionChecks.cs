using ScsiConform.Scsi;
using ScsiConform.Specs;
using ScsiConform.Transcripts;

namespace ScsiConform.Judging;

/// <summary>
/// Checks of the unit attentions and log exceptions that a device reports. Whichever command received one, it was reported.
/// </summary>
internal static class AttentionChecks
{
    private const byte LogException = 0x5B;

    public static IEnumerable<Miss> Raised(AttentionCheck check, StepRecord seen, CaseFacts facts)
    {
        var initiator = seen.Exchanges[0].Command.Initiator;
        var start = WindowStart(seen, initiator, facts.Attempt);
        var codes = facts.Run.ExchangesBetween(start, seen.End)
            .Where(exchange => exchange.Command.Initiator == initiator)
            .Select(exchange => exchange.Sense?.Code)
            .OfType<SenseCode>()
            .Where(code => code.Key == SenseKey.UnitAttention || code.IsAside)
            .ToList();
        if (codes.Exists(code => check.Code?.Matches(code) ?? code.Key == SenseKey.UnitAttention) == check.Raised)
        {
            yield break;
        }

        var name = check.Code?.Describe() ?? "unit attention";
        var expected = $"{(check.Raised ? "" : "no ")}{name} for initiator {initiator}";
        var actual = codes.Count == 0 ? "none" : string.Join(", ", codes.Select(code => code.Describe()));
        var whom = initiator == seen.LastSelect?.Command.Initiator ? "its sender" : "the other initiator";
        var what = check.Code is null ? "a unit attention" : $"unit attention {check.Code}";
        var broken = Broken.In(seen.Exchanges[0], expected, expected, actual)
            .Doing(check.Raised ? "not raised" : "raised", $"{(check.Raised ? "does not raise" : "raises")} {what} for {whom}");

        // A log exception follows from a count, which can move by itself. A user's exercise command shares the first initiator's
        // path, and so can take the unit attention itself.
        var isException = check.Code?.Asc == LogException;
        yield return broken.Doubted(isException) with
        {
            IsAdvisory = isException && check.Raised && initiator == 0 && !facts.Run.HasExactLengths
                && WasExercisedUnseen(start, seen, facts),
        };
    }

    public static IEnumerable<Miss> Reported(ReportedCheck check, StepRecord seen, CaseFacts facts)
    {
        var start = facts.Attempt.Steps.Where((_, index) => facts.Attempt.Definition.Steps[index].Action is not FindStep).First().Start;
        var carrier = facts.Run.ExchangesBetween(start, seen.End).FirstOrDefault(exchange =>
            exchange.Sense is { } sense && check.Code.Matches(sense.Code));
        if (carrier is not null == check.Reported)
        {
            yield break;
        }

        var expected = $"{(check.Reported ? "a" : "no")} command that ends in {check.Code.Describe()}";
        var broken = Broken.In(carrier ?? seen.Exchanges[0], expected, expected, carrier?.Outcome ?? "none")
            .Titled(
                check.Reported ? "not raised" : "raised",
                $"{check.Code.Describe()} is {(check.Reported ? "not reported" : "reported without cause")}");

        // A report can be left over from an event before the case. RECOVERED ERROR goes to the command that caused it, and a
        // fixture's commands are not seen.
        var mayBeTaken = check.Code.Key == SenseKey.RecoveredError || !facts.Run.HasExactLengths;
        yield return broken.Doubted(!check.Reported) with
        {
            IsAdvisory = check.Reported && mayBeTaken && WasExercisedUnseen(start, seen, facts),
        };
    }

    private static bool WasExercisedUnseen(int start, StepRecord seen, CaseFacts facts) =>
        facts.Run.Between(start, seen.End).Any(entry => entry.Control == DeviceControls.Exercise);

    // From the initiator's last gathering or the case's last LOG SELECT, whichever is later; what came before is not this step's.
    private static int WindowStart(StepRecord seen, int initiator, CaseTranscript attempt)
    {
        var start = seen.Start;
        foreach (var (earlier, step) in attempt.Steps.TakeWhile(record => !ReferenceEquals(record, seen)).Zip(attempt.Definition.Steps))
        {
            if ((step.Action is AttentionStep && step.Initiator == initiator)
                || earlier.Exchanges.Any(exchange => ReferenceEquals(exchange, earlier.LastSelect)))
            {
                start = earlier.End;
            }
        }

        return start;
    }
}
