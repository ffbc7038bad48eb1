using ScsiConform.Scsi;
using ScsiConform.Text;
using ScsiConform.Transcripts;

namespace ScsiConform.Judging;

/// <summary>The checks that hold for every reply, whatever the case asked.</summary>
internal static class EveryReply
{
    public const string WrongFieldPointer = "The field pointer in the sense data names the wrong field";

    private static readonly string[] SenseRules = ["STD-39"];
    private static readonly string[] LengthRules = ["STD-7", "LZX-8"];

    /// <summary>False for most replies, which then need no closer look.</summary>
    public static bool MayMiss(Exchange exchange) => IsTooLong(exchange) || exchange.Reply?.Status == ScsiStatus.CheckCondition;

    /// <summary>Each miss, with the rules that it is about in its finding.</summary>
    public static IEnumerable<Broken> Misses(Exchange exchange)
    {
        var command = exchange.Command;
        if (IsTooLong(exchange))
        {
            var actual = exchange.Outcome + (exchange.Reply is { Overflow: > 0 } cut ? $", and {cut.Overflow} more that did not fit" : "");
            var allocated = command.DataInLength == 1 ? "1 byte that was" : $"{command.DataInLength} bytes that were";
            var broken = PastAllocation(Broken.In(exchange, "more data than allocated", $"at most the {allocated} allocated", actual));
            yield return broken with { Finding = broken.Finding with { Offset = command.DataInLength, Rules = LengthRules } };
        }

        if (exchange.Reply is not { Status: ScsiStatus.CheckCondition } reply)
        {
            yield break;
        }

        var sense = exchange.Sense;
        var malformation = sense is null ? "no sense data that starts with 70h-73h"
            : sense is { IsDeferred: true, Code.Key: SenseKey.IllegalRequest } ? "a refusal marked as a deferred error"
            : sense.Malformation?.Message;
        if (malformation is not null)
        {
            yield return OfSense(exchange, "malformed sense", "well-formed sense data", $"{malformation}: {Hex.Format(reply.Sense.Span)}")
                .Titled("malformed sense", $"CHECK CONDITION comes with malformed sense data: {malformation}");
        }

        if (sense?.Field is { } field && !CanBeAtFault(field, sense.Code, command))
        {
            yield return OfSense(exchange, "field pointer", "a field pointer to a field that can be at fault", $"one to {field}")
                .Titled(MissKind.FieldPointer, WrongFieldPointer) with
            {
                IsAdvisory = true,
            };
        }
    }

    public static Broken PastAllocation(Broken broken) =>
        broken.Titled("past the allocation length", "More data is sent than the allocation length allows") with { IsBasic = true };

    private static bool IsTooLong(Exchange exchange) => exchange.BytesSent > exchange.Command.DataInLength;

    private static Broken OfSense(Exchange exchange, string signature, string expected, string actual) =>
        new(new Finding(signature, expected, actual) { Exchange = exchange, Rules = SenseRules });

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
            && (field.Byte is 1 or 2 or 7 or 8 || cdb[field.Byte] != 0 || (field.Byte is 5 or 6 && log.Pointer != 0))
            && (field.Bit is not { } bit || CanBeAtFault(field.Byte, bit, cdb[field.Byte], log));
    }

    // A bit pointer names the leftmost bit of a field (SPC-4 4.5.2.4.2). A device that checks bit by bit may name one that is set.
    private static bool CanBeAtFault(int index, int bit, byte value, LogCdb cdb) => ((value >> bit) & 1) != 0 || index switch
    {
        1 => bit < 2 ? cdb.Opcode == Opcode.LogSelect : bit is 7 or 4 && value > 3,
        2 => bit is 7 or 5,
        9 => true,
        _ => bit == 7,
    };
}
