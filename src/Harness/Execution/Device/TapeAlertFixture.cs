using System.Buffers.Binary;
using ScsiConform.Scsi;

namespace ScsiConform.Execution;

/// <summary>
/// The mode pages that govern TapeAlert (IBM LTO SCSI Reference 6.6.12 and 6.6.17). Their changes are undone after the case.
/// </summary>
internal sealed class TapeAlertFixture(ModePages modePages, CleanUps cleanUps)
{
    // "Read warning", to which no library reacts, as it would to a request for cleaning.
    private const int Flag = 1;
    private const byte Dexcpt = 0x08;
    private const byte Test = 0x04;
    private const byte Mrie = 0x0F;

    private static readonly PageId InformationalExceptions = new(0x1C);
    private static readonly PageId ConfigurationExtension = new(0x10, 0x01);

    /// <returns>False if the device does not take the test flag number.</returns>
    public bool SetTestFlag(bool on)
    {
        const string What = "TapeAlert flag 01h, which the run set for a test";
        if (modePages.Read(InformationalExceptions, out _) is not { Bytes.Length: >= 12 } page)
        {
            return false;
        }

        // With MRIE=0 no command is ended with a failure prediction.
        page.Bytes[2] = (byte)((page.Bytes[2] & ~Dexcpt) | Test);
        page.Bytes[3] &= unchecked((byte)~Mrie);
        bool Send(int number)
        {
            BinaryPrimitives.WriteInt32BigEndian(page.Bytes.AsSpan(8), number);
            return modePages.Write(page);
        }

        return on ? cleanUps.Around(What, () => Send(Flag), () => Send(-Flag)) : Send(-Flag);
    }

    /// <returns>False if the device cannot be brought to that state. One without the mode page has TAPLSD=0.</returns>
    public bool SetTaplsd(bool on) =>
        modePages.Read(ConfigurationExtension, out _) is null
            ? !on
            : modePages.Set(ConfigurationExtension, 4, 0x01, on ? (byte)0x01 : default);
}
