using ScsiConform.Scsi;
using ScsiConform.Specs;
using ScsiConform.Text;
using ScsiConform.Transcripts;

namespace ScsiConform.Judging;

/// <summary>The keys by which <see cref="DefectFinder"/> tells that two findings have one cause.</summary>
internal static class DefectCauses
{
    /// <summary>Starts a key that proves little by itself. It joins findings only where three or more causes would share it.</summary>
    public const char Weak = '~';

    /// <summary>The key of a LOG SELECT that had no effect or was not refused, on a device that has yet to refuse one.</summary>
    public const string AlwaysGood = "~LOG SELECT always ends in GOOD";

    /// <summary>
    /// The key of such a LOG SELECT that did not clear the counters. Without one, the command is not known to do nothing.
    /// </summary>
    public const string ClearsNothing = "~LOG SELECT always ends in GOOD, and clears nothing";

    private const string BadListAccepted = "~a bad list is accepted";

    /// <param name="graded">The miss.</param>
    /// <param name="finding">The same in words.</param>
    /// <param name="attempt">Its case.</param>
    /// <param name="departures">The known behaviours that explain the whole case.</param>
    public static List<string> Of(
        GradedFinding graded, Finding finding, CaseTranscript attempt, (string Quirk, IReadOnlyList<string> Values)[] departures)
    {
        var (miss, definition) = (graded.Miss, attempt.Definition);
        var step = graded.Step < attempt.Steps.Count ? definition.Steps[graded.Step] : null;
        var rule = graded.Rule ?? definition.Id;

        // A rule about what a command does is broken for one reason. One about what a reply looks like can be broken in many ways.
        var isAboutForm = step is null || miss.Kind == MissKind.FieldPointer
            || (!definition.SendsLogSelect && step.Quirks is [] && miss.Effect.Length == 0);
        var sense = finding.Exchange?.LogCdb is { Opcode: Opcode.LogSense } cdb ? cdb : (LogCdb?)null;

        // A manual's rule may name both flags of LOG SENSE, and firmware tests them one by one.
        var flag = !MissKind.IsAboutReply(miss.Kind) ? "" : sense is { PcrOrPpc: true } ? ": PPC" : sense is { Save: true } ? ": SP" : "";
        List<string> causes = [isAboutForm ? $"{rule}: {(miss.Kind.Length > 0 ? miss.Kind : finding.Page)}" : rule + flag];
        if (isAboutForm && sense is { Control: PageControl.Cumulative, Pointer: 0 }
            && finding is { Page: { } page, Offset: > LogPage.HeaderSize } && finding.Offset < sense.Value.Length)
        {
            causes.Add($"byte {finding.Offset} of page {page}");
        }

        causes.Add(finding.Summary.Length > 0 ? finding.Summary : $"{definition.Id}: {finding.Signature}");
        foreach (var (quirk, values) in departures)
        {
            causes.Add($"{quirk} = {string.Join(" or ", values)}");
        }

        var select = step is null ? null : attempt.Steps[graded.Step].LastSelect;
        if (SharedSymptom(miss, step, select) is { } symptom)
        {
            causes.Add(symptom);
        }

        // A device that does not read a list cannot find fault with it either.
        if (Array.Exists(departures, departure =>
            departure.Quirk == Quirk.ListValues.Name && departure.Values.Contains(Keyword.Of(ListAnswer.Ignored))))
        {
            causes.Add(BadListAccepted);
        }

        if (select is not null && attempt.Run.ExchangesBetween(0, attempt.Run.Count).All(IsGoodOrNoSelect))
        {
            causes.Add(AlwaysGood);
            if (miss.Kind == MissKind.NotCleared)
            {
                causes.Add(ClearsNothing);
            }
        }

        return causes;
    }

    private static bool IsGoodOrNoSelect(Exchange exchange) => exchange.Completed
        || (Opcode)exchange.Command.Cdb.Span[0] != Opcode.LogSelect || exchange.Sense?.Code.Key == SenseKey.UnitAttention;

    // The same wrong thing, seen under several rules.
    private static string? SharedSymptom(Broken miss, Step? step, Exchange? select)
    {
        var exchange = miss.Finding.Exchange;
        var cdb = exchange?.LogCdb;
        var sense = exchange?.Sense?.Code;
        return miss.Kind switch
        {
            MissKind.WrongSense or MissKind.Refused when sense != SenseCode.InvalidFieldInCdb && sense != SenseCode.InvalidFieldInList =>
                $"status {sense}",
            MissKind.WrongSense or MissKind.Refused when sense == SenseCode.InvalidFieldInList && exchange!.Command.DataOut.IsEmpty =>
                $"a command with no list gets {sense}",
            MissKind.WrongSense => $"{(cdb is { Opcode: Opcode.LogSelect, Length: > 0 } ? "a list" : cdb?.Opcode.ToString())} gets {sense}",
            MissKind.Refused when cdb is { Opcode: Opcode.LogSelect } => $"{Weak}LOG SELECT is refused",
            MissKind.Accepted when cdb is { Opcode: Opcode.LogSelect, Save: true } => "SP=1 is accepted",
            MissKind.Accepted when cdb is { Opcode: Opcode.LogSelect, Length: > 0 } => BadListAccepted,
            MissKind.TooShort or MissKind.ListOfPages or MissKind.SubpageFormat => miss.Kind,
            _ when select is not null && step?.Defect is "" && miss.Finding is { Page: { } page, Offset: not null }
                && miss.Effect.Length > 0 =>
                $"page {page} {miss.Kind} after "
                + (select.Command.DataOut.IsEmpty ? "no list" : select.Completed ? "a list" : "a refused list"),
            _ => null,
        };
    }
}
