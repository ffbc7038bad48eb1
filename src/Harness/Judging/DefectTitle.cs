using ScsiConform.Scsi;
using ScsiConform.Specs;
using ScsiConform.Transcripts;

namespace ScsiConform.Judging;

/// <summary>Words a miss as the title of a bug.</summary>
internal static class DefectTitle
{
    /// <param name="broken">The miss.</param>
    /// <param name="definition">Its case.</param>
    /// <param name="given">
    /// The title that its step gives, if any. A step that goes wrong in its status or its page has not got that far.
    /// </param>
    /// <param name="seen">What the step saw.</param>
    public static string Of(Broken broken, CaseDefinition definition, string given, StepRecord seen)
    {
        var exchange = broken.Finding.Exchange;
        var isAboutReply = MissKind.IsAboutReply(broken.Kind);
        if (given.Length > 0 && !isAboutReply)
        {
            return given;
        }

        if (broken.Finding.Summary.Length > 0 || exchange is null || broken.Effect.Length == 0)
        {
            return broken.Finding.Summary;
        }

        // What a page holds after LOG SELECT is that command's doing; how a command ends is its own.
        var atFault = isAboutReply ? exchange : seen.LastSelect ?? exchange;
        var isSubject = definition.Subject.Length > 0
            && definition.SendsLogSelect == ((Opcode)atFault.Command.Cdb.Span[0] == Opcode.LogSelect);
        return $"{(isSubject ? definition.Subject : CommandPhrase.Of(atFault))} {broken.Effect}";
    }
}
