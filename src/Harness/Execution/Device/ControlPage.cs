using ScsiConform.Scsi;

namespace ScsiConform.Execution;

/// <summary>Sets the RLEC bit of the Control mode page, without saving it, and puts it back.</summary>
internal sealed class ControlPage(GuardedTransport link, DeviceIdentity device)
{
    private const byte Code = 0x0A;
    private const byte NoBlockDescriptors = 0x08;
    private const byte PageFormat = 0x10;

    private bool? original;

    /// <summary>Any MODE SELECT, for asking the guard about.</summary>
    public static ScsiCommand Example => Select(isLong: false, []);

    /// <returns>False if the device cannot be brought to that state.</returns>
    public bool SetRlec(bool on)
    {
        if ((Read(isLong: false) ?? Read(isLong: true)) is not var (isLong, list, at))
        {
            return false;
        }

        if (IsOn(list, at) == on)
        {
            return true;
        }

        original ??= !on;
        list[at + 2] ^= 1;
        return link.Send(Select(isLong, list)).Completed && Read(isLong) is var (_, now, nowAt) && IsOn(now, nowAt) == on;
    }

    /// <returns>False if the bit could not be put back.</returns>
    public bool Undo()
    {
        var undone = original is not { } was || SetRlec(was);
        original = null;
        return undone;
    }

    private static bool IsOn(byte[] list, int at) => (list[at + 2] & 1) != 0;

    private static ScsiCommand Select(bool isLong, byte[] list)
    {
        byte[] cdb = isLong
            ? [(byte)Opcode.ModeSelect10, PageFormat, 0, 0, 0, 0, 0, 0, (byte)list.Length, 0]
            : [(byte)Opcode.ModeSelect6, PageFormat, 0, 0, (byte)list.Length, 0];
        return new ScsiCommand(cdb) { DataOut = list };
    }

    /// <summary>The page as a parameter list for MODE SELECT, and where in it the page starts.</summary>
    private (bool IsLong, byte[] List, int At)? Read(bool isLong)
    {
        const byte Length = Inquiry.LongLength;
        byte[] cdb = isLong
            ? [(byte)Opcode.ModeSense10, NoBlockDescriptors, Code, 0, 0, 0, 0, 0, Length, 0]
            : [(byte)Opcode.ModeSense6, NoBlockDescriptors, Code, 0, Length, 0];
        var reply = link.Send(new ScsiCommand(cdb) { DataInLength = Length });
        var data = reply.Data.Span;
        var header = isLong ? 8 : 4;
        var at = data.Length > header ? header + data[header - 1] : data.Length;
        if (!reply.Completed
            || at + 3 > data.Length
            || (data[at] & 0x7F) != Code
            || data[at + 1] == 0
            || at + 2 + data[at + 1] > Math.Min(data.Length, Length))
        {
            return null;
        }

        // The header goes back empty, but for a tape's buffered mode and speed. PS is reserved in MODE SELECT.
        byte[] list = [.. new byte[header], Code, .. data.Slice(at + 1, 1 + data[at + 1])];
        var specific = isLong ? 3 : 2;
        list[specific] = device.DeviceType == DeviceIdentity.Tape ? (byte)(data[specific] & 0x7F) : default;
        return (isLong, list, header);
    }
}
