using System.Buffers.Binary;
using ScsiConform.Scsi;

namespace ScsiConform.Transports.Iscsi;

/// <summary>What a target says about its logical units, by commands that change nothing.</summary>
internal static class LogicalUnits
{
    private const int MostTries = 8;
    private const int MostLuns = 16384;

    /// <summary>As many as fit 4 KiB. istgt never answers a REPORT LUNS that allocates over 8 KiB.</summary>
    private const int UsualLuns = 511;

    private const byte PersistentReserveIn = 0x5E, ReadReservation = 0x01;

    /// <summary>Null if there is no logical unit at that number.</summary>
    public static DeviceIdentity? Identify(Func<ScsiCommand, ScsiReply> send)
    {
        var isAbsent = false;
        try
        {
            var drive = Inquiry.Identify(command =>
            {
                var reply = Settled(send, command);

                // Peripheral qualifier 011b, or 001b with no device type, or LOGICAL UNIT NOT SUPPORTED.
                isAbsent |= command.Cdb.Span[1] == 0
                    && (DataOf(reply).Span is [>= 0x60 and <= 0x7F or 0x3F, ..] || Sense.Parse(reply.Sense.Span)?.Code.Asc == 0x25);
                return DataOf(reply);
            });
            return isAbsent ? null : drive;
        }
        catch (TransportException) when (isAbsent)
        {
            return null;
        }
    }

    /// <summary>The first two bytes of each LUN as one number, which is how libiscsi and Linux write it.</summary>
    public static IEnumerable<int> List(Func<ScsiCommand, ScsiReply> send)
    {
        byte[] Report(int luns)
        {
            var cdb = new byte[] { (byte)Opcode.ReportLuns, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0 };
            BinaryPrimitives.WriteInt32BigEndian(cdb.AsSpan(6), 8 + (8 * luns));
            return DataOf(Settled(send, new ScsiCommand(cdb) { DataInLength = 8 + (8 * luns) })).ToArray();
        }

        // A target from before SPC has no REPORT LUNS.
        if (Report(UsualLuns) is not { Length: >= 8 } data)
        {
            return [0];
        }

        // A LUN of several levels has no number in an address.
        var count = (int)Math.Min(BinaryPrimitives.ReadUInt32BigEndian(data) / 8, MostLuns);
        return (count > UsualLuns ? Report(count) : data).Chunk(8).Skip(1).Take(count)
            .Where(lun => lun is [_, _, 0, 0, 0, 0, 0, 0])
            .Select(lun => (int)BinaryPrimitives.ReadUInt16BigEndian(lun))
            .Distinct();
    }

    /// <summary>
    /// How a reservation shows itself, or null. Each session has a new ISID and reserves nothing, so the holder is another.
    /// </summary>
    public static string? Reservation(Func<ScsiCommand, ScsiReply> send)
    {
        // A persistent reservation lets TEST UNIT READY through, and one made with RESERVE refuses both commands.
        var persistent = Settled(
            send, new ScsiCommand(new byte[] { PersistentReserveIn, ReadReservation, 0, 0, 0, 0, 0, 0, 24, 0 }) { DataInLength = 24 });
        return DataOf(persistent).Span is { Length: >= 8 } data && BinaryPrimitives.ReadUInt32BigEndian(data[4..]) > 0
            ? "another initiator holds a persistent reservation on it"
            : persistent.Status == ScsiStatus.ReservationConflict
                || Settled(send, new ScsiCommand(new byte[6])).Status == ScsiStatus.ReservationConflict
            ? "another initiator has reserved it (RESERVATION CONFLICT)"
            : null;
    }

    private static ReadOnlyMemory<byte> DataOf(ScsiReply reply) =>
        reply.Status == ScsiStatus.Good || Sense.Parse(reply.Sense.Span)?.Code.Key == SenseKey.RecoveredError ? reply.DataIn : default;

    // A new I_T nexus starts with a unit attention.
    private static ScsiReply Settled(Func<ScsiCommand, ScsiReply> send, ScsiCommand command)
    {
        for (var tries = 1; ; tries++)
        {
            var reply = send(command);
            var isBusy = reply.Status is ScsiStatus.Busy or ScsiStatus.TaskSetFull;
            if (tries == MostTries
                || !(isBusy || Sense.Parse(reply.Sense.Span) is { Code.Key: SenseKey.UnitAttention } or { IsDeferred: true }))
            {
                return reply;
            }

            Thread.Sleep(isBusy ? 100 : 0);
        }
    }
}
