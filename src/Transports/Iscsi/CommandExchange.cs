using System.Buffers;
using System.Buffers.Binary;
using ScsiConform.Scsi;

namespace ScsiConform.Transports.Iscsi;

/// <summary>One SCSI command: its PDU, its data in either direction, and its status (RFC 7143 11.3, 11.4, 11.7, 11.8).</summary>
internal sealed class CommandExchange(IscsiSession session, int lun, ScsiCommand command)
{
    /// <summary>In Data-In: this is the last PDU of the task.</summary>
    public const byte HasStatus = 0x01;

    /// <summary>What a target sends beyond the buffer is evidence against it. This much holds any log page.</summary>
    private const int MostExcess = 256 * 1024;

    private const byte Reads = 0x40, Writes = 0x20, Simple = 0x01, Overflow = 0x04, Underflow = 0x02;
    private const int ExpectedLength = 20, CdbOffset = 32, ResidualCount = 44, DesiredLength = 44, CdbRoom = 16;
    private const byte WaitingForLogout = 0x0C;

    private ArrayBufferWriter<byte>? parts;
    private ReadOnlyMemory<byte> received;

    public Pdu Request { get; } = Build(session, lun, command);

    /// <summary>The sense data of a SCSI Response or an asynchronous message (11.4.7).</summary>
    public static ReadOnlyMemory<byte> SenseIn(Pdu pdu) => pdu.Data.IsEmpty ? default
        : pdu.Data.Length >= 2 && BinaryPrimitives.ReadUInt16BigEndian(pdu.Data.Span) is var length && length <= pdu.Data.Length - 2
        ? pdu.Data.Slice(2, length)
        : throw IscsiException.Malformed(pdu, $"SenseLength runs past the data segment of {pdu.Data.Length} bytes");

    /// <summary>Null if the target did not run the command, because it is waiting for a logout.</summary>
    public ScsiReply? Run(Deadline deadline)
    {
        session.Send(Request, deadline);
        while (true)
        {
            var pdu = session.Receive(Request[Pdu.TaskTag], deadline);
            switch (pdu.Kind)
            {
                case PduKind.DataIn:
                    Take(pdu);
                    if (pdu.Has(HasStatus))
                    {
                        return Reply(pdu, default);
                    }

                    break;
                case PduKind.ReadyToTransfer:
                    Give(pdu, deadline);
                    break;
                case PduKind.Response:
                    return pdu.Header[2] == 0
                        ? Reply(pdu, SenseIn(pdu))
                        : throw new IscsiException($"the target could not complete the command: iSCSI response {pdu.Header[2]:X2}h");
                case PduKind.Reject when pdu.Header[2] == WaitingForLogout:
                    return null;
                default:
                    throw IscsiSession.Unexpected(pdu);
            }
        }
    }

    private static Pdu Build(IscsiSession session, int lun, ScsiCommand command)
    {
        var cdb = command.Cdb.Span;
        var extension = cdb[Math.Min(cdb.Length, CdbRoom)..];

        // LIO drops the connection if data is expected of a CDB that allocates none. Any excess still shows, as an overflow residual.
        var dataIn = LogCdb.Parse(cdb) is { Opcode: Opcode.LogSense, Length: 0 } ? 0 : command.DataInLength;
        var request = new Pdu(
            PduKind.Command,
            Pdu.Final | Simple | (dataIn > 0 ? Reads : 0) | (command.DataOut.IsEmpty ? 0 : Writes),
            command.DataOut[..Math.Min(command.DataOut.Length, session.LongestImmediate)],
            extension.IsEmpty ? 0 : (extension.Length + 7) & ~3)
        {
            [Pdu.Lun] = (uint)lun << 16,
            [Pdu.TaskTag] = session.NewTag(),
            [ExpectedLength] = (uint)(dataIn + command.DataOut.Length),
        };
        cdb[..^extension.Length].CopyTo(request.Header.AsSpan(CdbOffset));
        if (!extension.IsEmpty)
        {
            // 11.2.2.3: the length, which counts a reserved byte, and type 1.
            request[Pdu.HeaderSize] = (uint)((extension.Length + 1) << 16) | 0x0100;
            extension.CopyTo(request.Header.AsSpan(Pdu.HeaderSize + 4));
        }

        return request;
    }

    private void Take(Pdu pdu)
    {
        // The login settled that data comes in order.
        if (!pdu.Data.IsEmpty && pdu[Pdu.BufferOffset] != received.Length)
        {
            throw IscsiException.Malformed(pdu, $"its buffer offset is {pdu[Pdu.BufferOffset]}, after {received.Length} bytes");
        }

        if (received.Length + pdu.Data.Length - MostExcess > command.DataInLength)
        {
            throw new IscsiException($"the target sent over {MostExcess} bytes more than the {command.DataInLength} that were expected");
        }

        if (received.IsEmpty)
        {
            received = pdu.Data;
            return;
        }

        if (parts is null)
        {
            (parts = new()).Write(received.Span);
        }

        parts.Write(pdu.Data.Span);
        received = parts.WrittenMemory;
    }

    private void Give(Pdu ready, Deadline deadline)
    {
        var (offset, length) = (ready[Pdu.BufferOffset], ready[DesiredLength]);
        if (length == 0 || (long)offset + length > command.DataOut.Length)
        {
            throw IscsiException.Malformed(ready, $"it asks for {length} bytes at offset {offset} of {command.DataOut.Length}");
        }

        var rest = command.DataOut.Slice((int)offset, (int)length);
        for (uint number = 0; !rest.IsEmpty; number++)
        {
            var size = Math.Min(rest.Length, session.LongestSegment);
            var segment = new Pdu(PduKind.DataOut, size == rest.Length ? Pdu.Final : 0, rest[..size])
            {
                [Pdu.Lun] = Request[Pdu.Lun],
                [Pdu.TaskTag] = Request[Pdu.TaskTag],
                [Pdu.TransferTag] = ready[Pdu.TransferTag],
                [Pdu.DataSN] = number,
                [Pdu.BufferOffset] = offset + length - (uint)rest.Length,
            };
            session.Send(segment, deadline);
            rest = rest[size..];
        }
    }

    // 11.4.5
    private ScsiReply Reply(Pdu pdu, ReadOnlyMemory<byte> sense)
    {
        var (expected, residual) = (Request[ExpectedLength], pdu[ResidualCount]);
        if (pdu.Has(Underflow) && (pdu.Has(Overflow) || residual > expected))
        {
            throw IscsiException.Malformed(
                pdu, pdu.Has(Overflow) ? "it has both kinds of residual" : $"its underflow residual is {residual}, of {expected} bytes");
        }

        var reply = new ScsiReply((ScsiStatus)pdu.Header[3], received, sense);
        if (pdu.Has(Overflow) && residual > 0)
        {
            // With data out, it is the CDB that asked for more than was given. Excess that did arrive is not counted twice.
            var arrived = Math.Max(0, received.Length - expected);
            return reply with
            {
                Overflow = command.DataOut.IsEmpty ? (int)Math.Clamp(residual - arrived, 0, 1 << 30) : 0,
                Remark = $"overflow residual {residual}: the target had more to transfer than the {expected} bytes expected",
            };
        }

        // A host keeps only the bytes that the residual leaves.
        return pdu.Has(Underflow) && residual > 0 && received.Length > expected - residual && received.Length <= expected
            ? reply with { DataIn = received[..(int)(expected - residual)], Remark = $"underflow residual {residual}, after {received.Length} bytes" }
            : reply;
    }
}
