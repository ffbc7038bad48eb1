using System.Buffers.Binary;
using System.Text;
using ScsiConform.Scsi;
using ScsiConform.Specs;

namespace ScsiConform.Transports.Emulator;

/// <summary>INQUIRY, REPORT LUNS and REPORT SUPPORTED OPERATION CODES.</summary>
internal static class Identification
{
    public static Answer Inquiry(Request request, EmulatorSettings settings, Variation variation)
    {
        var type = (byte)settings.DeviceType;
        if ((request[1] & 0x01) == 0)
        {
            var removable = settings.DeviceType == 0x01 ? (byte)0x80 : (byte)0x00;
            byte[] standard =
            [
                type,
                removable,
                (byte)settings.Version,
                0x02,
                31,
                0,
                0,
                0,
                .. Text(settings.Vendor, 8),
                .. Text(settings.Product, 16),
                .. Text(settings.Revision, 4),
            ];
            return request[2] == 0 ? Answer.Transfer(standard, request.Word(3)) : Answer.BadCdb(2);
        }

        byte[]? body = request[2] switch
        {
            0x00 => [0x00, 0x80, 0x83],
            0x80 => Text(variation.Serial, variation.Serial.Length),
            0x83 => [0x01, 0x03, 0x00, 0x08, .. UnitName(settings.Product + variation.Serial)],
            _ => null,
        };
        return !variation.HasVitalProductData ? Answer.BadCdb(1, bit: 0)
            : body is null ? Answer.BadCdb(2)
            : Answer.Transfer((byte[])[type, request[2], 0, (byte)body.Length, .. body], request.Word(3));
    }

    /// <summary>The one logical unit is LUN 0.</summary>
    public static Answer ReportLuns(Request request) =>
        Answer.Transfer((byte[])[0, 0, 0, 8, .. new byte[12]], request.Word(6) > 0 ? int.MaxValue : request.Word(8));

    /// <summary>The one_command format (SPC-4 6.35.3), for the two log commands only.</summary>
    public static Answer ReportOpcode(Request request, QuirkValues quirks)
    {
        if ((request[1] & 0x1F) != 0x0C || request[2] != 0x01 || (Opcode)request[3] is not (Opcode.LogSense or Opcode.LogSelect))
        {
            return Answer.BadCdb(1, bit: 4);
        }

        var isSense = (Opcode)request[3] == Opcode.LogSense;
        var pointer = isSense ? (byte)0xFF : (byte)0x00;
        byte[] data = quirks.Of(isSense ? Quirk.SenseCommand : Quirk.SelectCommand) == Presence.Present
            ? [0, 0x03, 0, 10, request[3], 0x03, 0xFF, 0xFF, 0, pointer, pointer, 0xFF, 0xFF, 0]
            : [0, 0x01, 0, 0];
        return Answer.Transfer(data, request.Word(6) > 0 ? int.MaxValue : request.Word(8));
    }

    private static byte[] Text(string text, int length) => Encoding.Latin1.GetBytes(text.PadRight(length)[..length]);

    // NAA 3h, a locally assigned name, from a hash that is the same in every process.
    private static byte[] UnitName(string identity)
    {
        var name = new byte[8];
        BinaryPrimitives.WriteUInt64BigEndian(
            name, (3UL << 60) | (identity.Aggregate(0UL, (hash, letter) => unchecked((hash * 131) + letter)) & (ulong.MaxValue >> 4)));
        return name;
    }
}
