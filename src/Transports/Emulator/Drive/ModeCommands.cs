using System.Buffers.Binary;
using ScsiConform.Scsi;
using ScsiConform.Specs;

namespace ScsiConform.Transports.Emulator;

/// <summary>MODE SENSE and MODE SELECT for the mode pages that bear on logs. None can be saved.</summary>
internal sealed class ModeCommands
{
    private const byte AllPages = 0x3F;
    private const byte Rlec = 0x01;
    private const byte DSense = 0x04;
    private const byte Dexcpt = 0x08;
    private const byte Test = 0x04;
    private const byte Taplsd = 0x01;

    private readonly ModePage control;
    private readonly ModePage exceptions = new(
        [0x1C, 0x0A, Dexcpt, 0x04], changeable: [0, 0, Dexcpt | Test, 0x0F, 0, 0, 0, 0, 0xFF, 0xFF, 0xFF, 0xFF]);
    private readonly ModePage tapeExtension = new([0x50, 0x01, 0x00, 0x1C], changeable: [0, 0, 0, 0, Taplsd]);
    private readonly ModePage[] pages;

    public ModeCommands(EmulatorSettings settings)
    {
        // D_SENSE and subpages came with SPC-3, and the Control mode page grew after SCSI-2.
        control = new(
            [0x0A, settings.Version <= 2 ? (byte)0x06 : (byte)0x0A, settings.DescriptorSense ? DSense : (byte)0],
            changeable: [0, 0, settings.Version >= 5 ? (byte)(Rlec | DSense) : Rlec]);
        pages = settings.DeviceType != DeviceIdentity.Tape ? [control]
            : settings.Version >= 5 ? [control, tapeExtension, exceptions]
            : [control, exceptions];
    }

    public bool ReportsLogExceptions
    {
        get => (control.Current[2] & Rlec) != 0;
        set => control.Current[2] = (byte)(value ? control.Current[2] | Rlec : control.Current[2] & ~Rlec);
    }

    public bool DescriptorSense => (control.Current[2] & DSense) != 0;

    /// <summary>TAPLSD: reading page 2Eh does not clear it.</summary>
    public bool KeepsTapeAlerts => (tapeExtension.Current[4] & Taplsd) != 0;

    public void PowerOn() => Array.ForEach(pages, page => page.Default.CopyTo(page.Current, 0));

    public Answer Sense(Request request)
    {
        var (pc, code, subpage) = (request[2] >> 6, request[2] & 0x3F, request[3]);
        var chosen = Array.FindAll(pages, page => (code == AllPages || page.Code == code) && (subpage == 0xFF || page.Subpage == subpage));
        byte[] body = [.. chosen.SelectMany(page => pc switch { 0 => page.Current, 1 => page.Changeable, _ => page.Default })];
        return chosen.Length == 0 ? Answer.BadCdb(2, bit: 5)
            : pc == 3 ? Answer.Illegal(0x39)
            : request.Opcode == Opcode.ModeSense6 ? Answer.Transfer((byte[])[(byte)(3 + body.Length), 0, 0, 0, .. body], request[4])
            : Answer.Transfer((byte[])[0, (byte)(6 + body.Length), 0, 0, 0, 0, 0, 0, .. body], request.Word(7));
    }

    public Answer Select(Request request, Attentions attentions, TapeAlert tapeAlert)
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

        var sent = list[start..].ToArray();
        sent[0] &= 0x7F;
        if (Array.Find(pages, page => page.Takes(sent)) is not { } own || (own == exceptions && !RunTest(sent, tapeAlert)))
        {
            return Answer.BadList(start);
        }

        if (!sent.AsSpan().SequenceEqual(own.Current))
        {
            sent.CopyTo(own.Current, 0);
            attentions.Raise(Attentions.ModeChanged, except: request.Initiator);
        }

        return Answer.Good;
    }

    // IBM LTO SCSI Reference 6.6.17: TEST=1 needs DEXCPT=0, and neither it nor the flag number is kept.
    private static bool RunTest(byte[] page, TapeAlert tapeAlert)
    {
        var number = BinaryPrimitives.ReadInt32BigEndian(page.AsSpan(8));
        if ((page[2] & Test) == 0 || (page[2] & Dexcpt) != 0 || number is < -TapeAlert.Flags or > TapeAlert.Flags)
        {
            return (page[2] & Test) == 0 && number == 0;
        }

        tapeAlert.Test(number);
        page[2] ^= Test;
        Array.Clear(page, 8, 4);
        return true;
    }

    private sealed class ModePage
    {
        private readonly int headerSize;

        /// <param name="start">The page's first bytes, its length among them; zeros follow.</param>
        /// <param name="changeable">The first bytes of the mask, with zeros for the header.</param>
        public ModePage(byte[] start, byte[] changeable)
        {
            headerSize = (start[0] & 0x40) != 0 ? 4 : 2;
            var size = headerSize + start[headerSize - 1];
            Default = [.. start, .. new byte[size - start.Length]];
            Changeable = [.. start[..headerSize], .. changeable[headerSize..], .. new byte[size - changeable.Length]];
            Current = [.. Default];
        }

        public byte[] Default { get; }

        public byte[] Changeable { get; }

        public byte[] Current { get; }

        public int Code => Default[0] & 0x3F;

        public int Subpage => headerSize == 4 ? Default[1] : 0;

        /// <summary>True if it is this page, and changes only what can be changed.</summary>
        public bool Takes(byte[] sent) => sent.Length == Current.Length
            && Enumerable.Range(0, sent.Length).All(at => ((sent[at] ^ Current[at]) & (at < headerSize ? 0xFF : ~Changeable[at])) == 0);
    }
}
