using ScsiConform.Text;

namespace ScsiConform.Transports.Iscsi;

/// <summary>A session of one connection: numbers the PDUs (RFC 7143 4.2.2), and deals with those that the target sends unasked.</summary>
internal sealed class IscsiSession(Connection connection) : IDisposable
{
    private uint lastTag;
    private uint maxCmdSN;
    private uint expStatSN;

    public Connection Connection => connection;

    /// <summary>The number of the next SCSI command.</summary>
    public uint CmdSN { get; private set; } = 1;

    /// <summary>The target's MaxRecvDataSegmentLength.</summary>
    public int LongestSegment { get; set; }

    /// <summary>How much data may go with a command, before any R2T.</summary>
    public int LongestImmediate { get; set; }

    /// <summary>Set once the target has asked for a logout or announced a drop: how long to wait before the next login.</summary>
    public TimeSpan? Ending { get; private set; }

    /// <summary>The last SCSI event that the target reported outside any command, until somebody takes it.</summary>
    public string? Event { get; set; }

    /// <summary>A task that timed out and was not seen to end. What still comes for it, or for an earlier one, is dropped.</summary>
    public uint AbandonedTag { get; set; }

    public uint NewTag() => ++lastTag;

    public void Send(Pdu pdu, Deadline deadline)
    {
        while (pdu.Kind == PduKind.Command && (int)(maxCmdSN - CmdSN) < 0)
        {
            try
            {
                ReceiveUnasked(deadline);
            }
            catch (TimeoutException)
            {
                throw new IscsiException($"the target keeps its command window closed: MaxCmdSN is {maxCmdSN}, and CmdSN {CmdSN}");
            }
        }

        pdu[Pdu.CmdSN] = pdu.Kind == PduKind.DataOut ? 0 : pdu.Kind == PduKind.Command ? CmdSN++ : CmdSN;
        pdu[Pdu.ExpStatSN] = expStatSN;
        connection.Send(pdu, deadline);
    }

    /// <summary>The next PDU of a task, or of any if the tag is null; or a Reject.</summary>
    public Pdu Receive(uint? tag, Deadline deadline)
    {
        while (true)
        {
            if (Next(deadline) is { } pdu)
            {
                return pdu.Kind == PduKind.Reject || tag is null || pdu[Pdu.TaskTag] == tag ? pdu : throw Unexpected(pdu);
            }
        }
    }

    /// <summary>Sends a request that has one response.</summary>
    public Pdu Ask(Pdu request, PduKind response, Deadline deadline)
    {
        Send(request, deadline);
        var pdu = Receive(request[Pdu.TaskTag], deadline);
        return pdu.Kind == response ? pdu : throw Unexpected(pdu);
    }

    /// <summary>Takes one PDU while no task is open.</summary>
    public void ReceiveUnasked(Deadline deadline)
    {
        if (Next(deadline) is { } pdu)
        {
            throw Unexpected(pdu);
        }
    }

    public void Dispose() => connection.Dispose();

    public static IscsiException Unexpected(Pdu pdu) => new(pdu.Kind != PduKind.Reject
        ? $"the target sent an unexpected {pdu}, with task tag {pdu[Pdu.TaskTag]:X8}h"
        : $"the target rejected a PDU with reason {pdu.Header[2]:X2}h" + pdu.Header[2] switch
        {
            0x02 => " (data digest error)",
            0x04 => " (protocol error)",
            0x05 => " (command not supported)",
            0x09 => " (invalid PDU field)",
            _ => "",
        });

    /// <summary>Null if the PDU needs nothing more.</summary>
    private Pdu? Next(Deadline deadline)
    {
        var pdu = connection.Receive(deadline);
        if ((int)(pdu[Pdu.MaxCmdSN] - pdu[Pdu.ExpCmdSN]) >= -1 && (int)(pdu[Pdu.MaxCmdSN] - maxCmdSN) > 0)
        {
            maxCmdSN = pdu[Pdu.MaxCmdSN];
        }

        if (pdu.Kind is not (PduKind.NopIn or PduKind.ReadyToTransfer)
            && (pdu.Kind != PduKind.DataIn || pdu.Has(CommandExchange.HasStatus)))
        {
            expStatSN = pdu[Pdu.StatSN] + 1;
        }

        switch (pdu.Kind)
        {
            case PduKind.NopIn when pdu[Pdu.TransferTag] != Pdu.NoTag:
                var echo = new Pdu(PduKind.NopOut, Pdu.Final) { [Pdu.TaskTag] = Pdu.NoTag, [Pdu.TransferTag] = pdu[Pdu.TransferTag] };
                pdu.Header.AsSpan(Pdu.Lun, 8).CopyTo(echo.Header.AsSpan(Pdu.Lun));
                Send(echo, deadline);
                return null;
            case PduKind.NopIn:
                return null;
            case PduKind.AsyncMessage:
                Note(pdu);
                return null;
            default:
                return pdu.Kind != PduKind.Reject && pdu[Pdu.TaskTag] is > 0 and var tag && tag <= AbandonedTag ? null : pdu;
        }
    }

    // 11.9.1. A logout also answers a request to negotiate.
    private void Note(Pdu message)
    {
        const int ScsiEvent = 0, LogoutRequest = 1, ConnectionDrop = 2, SessionDrop = 3, NegotiationRequest = 4;
        switch (message.Header[36])
        {
            case ScsiEvent:
                Event = $"the target reported an asynchronous event, with sense data {Hex.Format(CommandExchange.SenseIn(message).Span)}";
                break;
            case LogoutRequest or NegotiationRequest:
                Ending ??= TimeSpan.Zero;
                break;
            case ConnectionDrop or SessionDrop:
                Ending = TimeSpan.FromSeconds(message[40] >> 16);
                break;
        }
    }
}
