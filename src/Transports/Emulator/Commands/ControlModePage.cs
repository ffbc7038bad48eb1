using ScsiConform.Scsi;
using ScsiConform.Specs;

namespace ScsiConform.Transports.Emulator;

/// <summary>MODE SENSE and MODE SELECT for the one mode page that bears on logs. It cannot be saved.</summary>
internal sealed class ControlModePage(EmulatorSettings settings)
{
    private const byte Code = 0x0A;
    private const byte AllPages = 0x3F;
    private const int Rlec = 0x01;
    private const int DSense = 0x04;

    // D_SENSE came with SPC-3, and the page grew after SCSI-2.
    private readonly int changeable = settings.Version >= 5 ? Rlec | DSense : Rlec;
    private readonly int size = settings.Version <= 2 ? 8 : 12;
    private int flags = Defaults(settings);

    public bool ReportsLogExceptions { get => (flags & Rlec) != 0; set => flags = value ? flags | Rlec : flags & ~Rlec; }

    public bool DescriptorSense => (flags & DSense) != 0;

    public void PowerOn() => flags = Defaults(settings);

    public Answer Sense(Request request)
    {
        var control = request[2] >> 6;
        if ((request[2] & 0x3F) is not (Code or AllPages) || request[3] is not (0x00 or 0xFF))
        {
            return Answer.BadCdb(2, bit: 5);
        }

        var page = PageWith(control switch { 0 => flags, 1 => changeable, _ => Defaults(settings) });
        return control == 3 ? Answer.Illegal(0x39)
            : request.Opcode == Opcode.ModeSense6 ? Answer.Transfer((byte[])[(byte)(3 + size), 0, 0, 0, .. page], request[4])
            : Answer.Transfer((byte[])[0, (byte)(6 + size), 0, 0, 0, 0, 0, 0, .. page], request.Word(7));
    }

    public Answer Select(Request request, Attentions attentions)
    {
        var (header, length) = request.Opcode == Opcode.ModeSelect6 ? (4, request[4]) : (8, request.Word(7));
        if ((request[1] & 0x01) != 0)
        {
            return Answer.BadCdb(1, bit: 0);
        }

        if (length < header || request.DataOut.Length < length)
        {
            return length == 0 ? Answer.Good : Answer.ListLengthError;
        }

        var list = request.DataOut.Span[..length];
        var start = header + (header == 4 ? list[3] : (list[6] << 8) | list[7]);
        if (start >= length)
        {
            return start == length ? Answer.Good : Answer.ListLengthError;
        }

        var page = list[start..];
        var wanted = page.Length > 2 ? (flags & ~changeable) | (page[2] & changeable) : flags;
        if ((page[0] & 0x7F) != Code || !page[1..].SequenceEqual(PageWith(wanted).AsSpan(1)))
        {
            return Answer.BadList(start);
        }

        if (wanted != flags)
        {
            flags = wanted;
            attentions.Raise(Attentions.ModeChanged, except: request.Initiator);
        }

        return Answer.Good;
    }

    private static int Defaults(EmulatorSettings settings) => settings.DescriptorSense ? DSense : 0;

    private byte[] PageWith(int bits) => [Code, (byte)(size - 2), (byte)bits, .. new byte[size - 3]];
}
