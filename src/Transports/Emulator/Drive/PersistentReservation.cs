using System.Buffers.Binary;

namespace ScsiConform.Transports.Emulator;

/// <summary>As much of PERSISTENT RESERVE IN and OUT (SPC-4 5.13) as bears on logs: keys, and one Exclusive Access reservation.</summary>
internal sealed class PersistentReservation(int initiators)
{
    private const int ListSize = 24;
    private const int ExclusiveAccess = 0x03;

    private readonly ulong[] keys = new ulong[initiators];
    private int? holder;

    /// <summary>True if another initiator holds the reservation.</summary>
    public bool Excludes(int initiator) => holder is { } other && other != initiator;

    public void PowerOn()
    {
        Array.Clear(keys);
        holder = null;
    }

    /// <summary>READ KEYS is the only service action.</summary>
    public Answer In(Request request)
    {
        byte[] list = [.. keys.Where(key => key != 0).SelectMany(key => Parameter.Bytes(key, 8))];
        return (request[1] & 0x1F) == 0
            ? Answer.Transfer((byte[])[0, 0, 0, 0, .. Parameter.Bytes(list.Length, 4), .. list], request.Word(7))
            : Answer.BadCdb(1, bit: 4);
    }

    public Answer Out(Request request)
    {
        if (request.Word(5) != 0 || request.Word(7) != ListSize || request.DataOut.Length < ListSize)
        {
            return Answer.ListLengthError;
        }

        var (sender, list) = (request.Initiator, request.DataOut);
        var isOwnKey = BinaryPrimitives.ReadUInt64BigEndian(list.Span) == keys[sender];
        switch (request[1] & 0x1F)
        {
            // REGISTER. Giving up the key gives up the reservation.
            case 0x00 when isOwnKey:
                keys[sender] = BinaryPrimitives.ReadUInt64BigEndian(list.Span[8..]);
                holder = keys[sender] == 0 && holder == sender ? null : holder;
                return Answer.Good;

            // RESERVE.
            case 0x01 when request[2] != ExclusiveAccess:
                return Answer.BadCdb(2, bit: 3);
            case 0x01 when isOwnKey && keys[sender] != 0 && !Excludes(sender):
                holder = sender;
                return Answer.Good;
            case 0x00 or 0x01:
                return Answer.Conflict;
            default:
                return Answer.BadCdb(1, bit: 4);
        }
    }
}
