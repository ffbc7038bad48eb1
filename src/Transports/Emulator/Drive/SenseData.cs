using ScsiConform.Scsi;

namespace ScsiConform.Transports.Emulator;

/// <summary>Writes sense data (SPC-4 4.5).</summary>
internal static class SenseData
{
    public static byte[] Fixed(SenseCode code, Field? field, Variation variation)
    {
        var sense = new byte[variation.FixedSenseSize];
        sense[0] = variation.SenseInformation ? (byte)0xF0 : (byte)0x70;
        sense[2] = (byte)code.Key;
        sense[7] = (byte)(sense.Length - 8);
        (sense[12], sense[13]) = (code.Asc, code.Ascq);
        if (field is { } place && sense.Length >= 18)
        {
            Pointer(place).CopyTo(sense, 15);
        }

        return sense;
    }

    public static byte[] Descriptor(SenseCode code, Field? field, Variation variation)
    {
        byte[] information = variation.SenseInformation ? [0x00, 0x0A, 0x80, .. new byte[9]] : [];
        byte[] specific = field is { } place ? [0x02, 0x06, 0x00, 0x00, .. Pointer(place), 0x00] : [];
        return
        [
            0x72,
            (byte)code.Key,
            code.Asc,
            code.Ascq,
            0x00,
            0x00,
            0x00,
            (byte)(information.Length + specific.Length),
            .. information,
            .. specific,
        ];
    }

    // SKSV, C/D, BPV and the bit, then the byte.
    private static byte[] Pointer(Field field) =>
        [(byte)(0x80 | (field.InCdb ? 0x40 : 0) | (field.Bit is { } bit ? 0x08 | bit : 0)), (byte)(field.Index >> 8), (byte)field.Index];
}
