using ScsiConform.Scsi;
using ScsiConform.Text;
using ScsiConform.Transcripts;

namespace ScsiConform.Judging;

/// <summary>The checks that hold for every reply, whatever the case asked.</summary>
internal static class EveryReply
{
    private static readonly string[] SenseRules = ["STD-39"];
    private static readonly string[] LengthRules = ["STD-7", "LZX-8"];

    /// <summary>Each finding, and whether it breaks only a recommendation.</summary>
    public static IEnumerable<(Finding Finding, bool Advisory)> Judge(Exchange exchange)
    {
        if (exchange.Data.Length > exchange.Command.DataInLength)
        {
            var expected = $"at most the {exchange.Command.DataInLength} bytes that were allocated";
            var overrun = new Finding("more data than allocated", expected, exchange.Outcome) { Exchange = exchange, Rules = LengthRules };
            yield return (overrun with { Offset = exchange.Command.DataInLength }, false);
        }

        if (exchange.Reply is not { Status: ScsiStatus.CheckCondition } reply)
        {
            yield break;
        }

        var sense = exchange.Sense;
        var defect = sense is null ? "no sense data that starts with 70h-73h"
            : sense is { IsDeferred: true, Code.Key: SenseKey.IllegalRequest } ? "a refusal marked as a deferred error"
            : sense.Malformation?.Message;
        if (defect is not null)
        {
            yield return (new Finding(
                "malformed sense",
                "well-formed sense data",
                $"{defect}: {Hex.Format(reply.Sense.Span)}")
            {
                Exchange = exchange,
                Rules = SenseRules,
            }, false);
        }

        if (sense?.Field is { } field && !CanBeAtFault(field, sense.Code, exchange.Command))
        {
            yield return (new Finding(
                "field pointer",
                "a field pointer to a field that can be at fault",
                $"one to {field}")
            {
                Exchange = exchange,
                Rules = SenseRules,
            }, true);
        }
    }

    private static bool CanBeAtFault(FieldPointer field, SenseCode code, ScsiCommand command)
    {
        var cdb = command.Cdb.Span;
        if (code == SenseCode.InvalidFieldInList)
        {
            return !field.InCdb && field.Byte <= command.DataOut.Length;
        }

        if (code != SenseCode.InvalidFieldInCdb || LogCdb.Parse(cdb) is not { } log)
        {
            return true;
        }

        // A zero can be at fault in the flags, the page control and the length, but not in a pointer or a reserved byte.
        return field.InCdb && field.Byte > 0 && field.Byte < cdb.Length
            && (field.Byte is 1 or 2 or 7 or 8 || cdb[field.Byte] != 0 || (field.Byte is 5 or 6 && log.Pointer != 0));
    }
}
