using ScsiConform.Scsi;
using ScsiConform.Transcripts;

namespace ScsiConform.Execution;

/// <summary>Finds out that an adapter aborts transfers of an odd length, and from then on sends none.</summary>
internal sealed class OddLengths(NoticeList notices)
{
    private bool areAborted;
    private bool hasCarriedIn;
    private bool hasCarriedOut;

    /// <exception cref="CaseEndedException">No even length can stand for this one.</exception>
    public Exchange Send(ScsiCommand command, Func<ScsiCommand, Exchange> send)
    {
        var isOut = command.DataOut.Length % 2 == 1;
        if (!isOut && (command.DataInLength | AllocationLength(command)) % 2 == 0)
        {
            return send(command);
        }

        Exchange? even = null;
        if (!areAborted)
        {
            try
            {
                var exchange = send(command);
                (hasCarriedOut, hasCarriedIn) =
                    (hasCarriedOut || (isOut && exchange.Completed), hasCarriedIn || (!isOut && exchange.Completed));
                return exchange;
            }
            catch (TransportException error) when (!error.IsTimeout && !error.IsAboutDevice && !(isOut ? hasCarriedOut : hasCarriedIn))
            {
                // The length is to blame only if an even one goes through. A list may have been run in part, so it is not sent again.
                even = send(isOut ? Inquiry.Standard(Inquiry.ShortLength) : Even(command));
                areAborted = true;
                notices.Add($"the adapter aborts transfers of an odd length, so the run went on with even ones ({error.Message})");
            }
        }

        // A reply that fits the odd length is the one that the odd length would have brought.
        return !isOut && (even ?? send(Even(command))) is var reply && reply.Data.Length < AllocationLength(reply.Command)
            ? reply
            : throw new CaseEndedException("it needs a transfer of an odd length, which the adapter aborts", Verdict.Inconclusive);
    }

    /// <summary>A list whose buffer has a byte to spare if the adapter needs one. The CDB keeps the true length.</summary>
    public ScsiCommand Padded(ScsiCommand command) =>
        areAborted && command.DataOut.Length % 2 == 1 ? command with { DataOut = (byte[])[.. command.DataOut.Span, 0] } : command;

    private static int AllocationLength(ScsiCommand command) =>
        FieldOf(command) is null ? command.DataInLength : Cdb.Transfer(command.Cdb.Span)!.Value.In;

    /// <summary>Where the low byte of the allocation length is.</summary>
    private static int? FieldOf(ScsiCommand command) => (Opcode)command.Cdb.Span[0] switch
    {
        Opcode.Inquiry or Opcode.RequestSense or Opcode.ModeSense6 when command.Cdb.Length >= 6 => 4,
        Opcode.LogSense or Opcode.ModeSense10 when command.Cdb.Length >= 10 => 8,
        _ => null,
    };

    // One more, or one less where that would carry into the next byte.
    private static ScsiCommand Even(ScsiCommand command)
    {
        var cdb = command.Cdb.ToArray();
        var step = 1;
        if (FieldOf(command) is { } at && cdb[at] % 2 == 1)
        {
            step = cdb[at] == byte.MaxValue ? -1 : 1;
            cdb[at] = (byte)(cdb[at] + step);
        }

        return command with { Cdb = cdb, DataInLength = command.DataInLength + (command.DataInLength % 2 * step) };
    }
}
