using System.Buffers.Binary;
using ScsiConform.Transcripts;

namespace ScsiConform.Execution;

/// <summary>Has the second initiator hold an Exclusive Access persistent reservation for the rest of a case (SPC-4 5.13).</summary>
internal sealed class ReservationFixture(GuardedTransport link, CleanUps cleanUps)
{
    // "scsiconf" in ASCII, so that whoever finds it left behind can tell whose it is.
    private const ulong Key = 0x73637369636F6E66;
    private const byte Register = 0x00;
    private const byte Reserve = 0x01;
    private const byte ExclusiveAccess = 0x03;

    /// <exception cref="CaseEndedException">The device has no such reservations, or another host uses them.</exception>
    public void Take()
    {
        var keys = Send(new ScsiCommand(new byte[] { 0x5E, 0, 0, 0, 0, 0, 0, 0, 8, 0 }) { DataInLength = 8 });
        if (keys is not { Completed: true, Data.Length: >= 8 })
        {
            throw new CaseEndedException("the device has no persistent reservations, which are optional");
        }

        if (keys.Data.Span[4..8].ContainsAnyExcept((byte)0))
        {
            throw new CaseEndedException("a host has registered a reservation key, so the reservations are left alone")
            {
                IsUnavailable = true,
            };
        }

        // Giving up the key releases the reservation. APTPL is 0, so neither outlasts the power.
        var what = $"the persistent reservation with key {Key:X}h (sg_persist --out --clear --param-rk={Key:x} removes it)";
        if (!cleanUps.Around(what, () => Out(Register, 0, Key), () => Out(Register, Key, 0)) || !Out(Reserve, Key, 0))
        {
            throw new CaseEndedException("the device does not take an Exclusive Access reservation");
        }
    }

    private bool Out(byte action, ulong key, ulong newKey)
    {
        var list = new byte[24];
        BinaryPrimitives.WriteUInt64BigEndian(list, key);
        BinaryPrimitives.WriteUInt64BigEndian(list.AsSpan(8), newKey);
        byte[] cdb = [0x5F, action, action == Reserve ? ExclusiveAccess : default, 0, 0, 0, 0, 0, (byte)list.Length, 0];
        return Send(new ScsiCommand(cdb) { DataOut = list }).Completed;
    }

    private Exchange Send(ScsiCommand command) =>
        link.Send(command with { Initiator = 1 }, exchange => exchange.Reply?.Status == ScsiStatus.ReservationConflict);
}
