using ScsiConform.Scsi;
using ScsiConform.Specs;
using ScsiConform.Transcripts;

namespace ScsiConform.Judging;

/// <summary>The keys by which <see cref="DefectFinder"/> tells that two findings have one cause.</summary>
internal static class DefectCauses
{
    /// <summary>Starts a key that proves little by itself. It joins findings only where three or more causes would share it.</summary>
    public const char Weak = '~';

    /// <param name="graded">The finding.</param>
    /// <param name="attempt">Its case.</param>
    /// <param name="departures">The known behaviours that explain the whole case.</param>
    public static IEnumerable<string> Of(
        GradedFinding graded, CaseTranscript attempt, IEnumerable<(string Quirk, IReadOnlyList<string> Values)> departures)
    {
        var (miss, finding, definition) = (graded.Miss, graded.Finding, attempt.Definition);
        var step = graded.Step < attempt.Steps.Count ? definition.Steps[graded.Step] : null;
        var rule = finding.Rules is [var id] ? id : definition.Id;

        // A rule about what a command does is broken for one reason. One about what a reply looks like can be broken in many ways.
        var isAboutForm = step is null || miss.Kind == MissKind.FieldPointer || (!definition.SendsLogSelect && !step.Quirks.Any() && miss.Effect.Length == 0);
        yield return isAboutForm ? $"{rule}: {(miss.Kind.Length > 0 ? miss.Kind : finding.Page)}" : rule;
        yield return finding.Summary.Length > 0 ? finding.Summary : $"{definition.Id}: {finding.Signature}";
        foreach (var (quirk, values) in departures)
        {
            yield return $"{quirk} = {string.Join(" or ", values)}";
        }

        if (SharedSymptom(miss, step, step is null ? null : attempt.Steps[graded.Step].LastSelect) is { } symptom)
        {
            yield return symptom;
        }
    }

    // The same wrong thing, seen under several rules.
    private static string? SharedSymptom(Broken miss, Step? step, Exchange? select)
    {
        var exchange = miss.Finding.Exchange;
        var cdb = exchange is null ? null : LogCdb.Parse(exchange.Command.Cdb.Span);
        var command = cdb is { Opcode: Opcode.LogSelect, Length: > 0 } ? "a list" : cdb?.Opcode.ToString();
        var sense = exchange?.Sense?.Code;
        return miss.Kind switch
        {
            MissKind.WrongSense or MissKind.Refused when sense != SenseCode.InvalidFieldInCdb && sense != SenseCode.InvalidFieldInList => $"status {sense}",
            MissKind.WrongSense => $"{command} gets {sense}",
            MissKind.Refused when cdb is { Opcode: Opcode.LogSelect } => $"{Weak}LOG SELECT is refused",
            MissKind.Accepted when cdb is { Opcode: Opcode.LogSelect, Save: true } => "SP=1 is accepted",
            MissKind.Accepted when cdb is { Opcode: Opcode.LogSelect, Length: > 0 } => $"{Weak}a bad list is accepted",
            MissKind.TooShort or MissKind.ListOfPages => miss.Kind,
            _ when select is not null && step?.Defect is "" && miss.Finding is { Page: { } page, Offset: not null } && miss.Effect.Length > 0 =>
                $"page {page} {miss.Kind} after {(select.Command.DataOut.IsEmpty ? "no list" : select.Completed ? "a list" : "a refused list")}",
            _ => null,
        };
    }
}
