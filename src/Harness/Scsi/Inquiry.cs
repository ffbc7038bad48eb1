namespace ScsiConform.Scsi;

/// <summary>Asks a device who it is, as gently as Linux does: many bridges hang on a long INQUIRY or a VPD page that they lack.</summary>
internal static class Inquiry
{
    /// <summary>Fits the one-byte allocation length of SCSI-2, and is a multiple of 4 for adapters that want one.</summary>
    public const int LongLength = 252;

    /// <summary>The length that every device and bridge accepts.</summary>
    public const int ShortLength = 36;

    private const byte SupportedPages = 0x00;
    private const byte SerialPage = 0x80;
    private const byte NamesPage = 0x83;

    public static ScsiCommand Standard(int length) =>
        new(new byte[] { (byte)Opcode.Inquiry, 0, 0, 0, (byte)length, 0 }) { DataInLength = length };

    /// <param name="send">Sends a command, and gives its data if it succeeded and nothing otherwise.</param>
    /// <exception cref="TransportException">The device does not answer INQUIRY.</exception>
    public static DeviceIdentity Identify(Func<ScsiCommand, ReadOnlyMemory<byte>> send)
    {
        var standard = send(Standard(ShortLength));
        if (standard.IsEmpty)
        {
            throw new TransportException("the device gives no INQUIRY data");
        }

        var listed = IfRecorded(Vital(SupportedPages));
        var (serial, names) = (IfListed(SerialPage), IfListed(NamesPage));
        var size = standard.Length > 4 ? standard.Span[4] + 5 : 0;
        var whole = size < DeviceIdentity.VersionDescriptorsAt + 2
            ? null
            : IfRecorded(Standard(Math.Min((size + 1) & ~1, LongLength))) ?? IfRecorded(Standard(LongLength));
        return DeviceIdentity.Parse(standard.Span, serial, names)
            with
        { VersionDescriptors = DeviceIdentity.ParseVersionDescriptors(whole) };

        // A recording made without page 00h still holds the other two.
        byte[]? IfListed(byte page) =>
            listed is null || (listed is [_, SupportedPages, _, var length, .. var pages] && pages.Take(length).Contains(page))
                ? IfRecorded(Vital(page))
                : null;

        byte[]? IfRecorded(ScsiCommand command)
        {
            try
            {
                return send(command).ToArray();
            }
            catch (TransportException error) when (error.IsNotRecorded)
            {
                return null;
            }
        }
    }

    private static ScsiCommand Vital(byte page) =>
        new(new byte[] { (byte)Opcode.Inquiry, 1, page, 0, LongLength, 0 }) { DataInLength = LongLength };
}
