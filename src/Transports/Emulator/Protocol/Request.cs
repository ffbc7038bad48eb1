using ScsiConform.Scsi;

namespace ScsiConform.Transports.Emulator;

/// <summary>A command as the firmware sees it. The named fields are those of the two log commands.</summary>
internal sealed record Request(byte[] Cdb, ReadOnlyMemory<byte> DataOut, int Initiator)
{
    public Opcode Opcode => (Opcode)this[0];

    public bool Sp => (this[1] & 0x01) != 0;

    /// <summary>PCR in LOG SELECT.</summary>
    public bool Pcr => (this[1] & 0x02) != 0;

    /// <summary>The same bit in LOG SENSE.</summary>
    public bool Ppc => Pcr;

    public PageControl Pc => (PageControl)(this[2] >> 6);

    public bool AsksForThresholds => Pc is PageControl.Thresholds or PageControl.DefaultThresholds;

    public bool AsksForDefaults => Pc is PageControl.DefaultThresholds or PageControl.DefaultCumulative;

    public PageId Page => new((byte)(this[2] & 0x3F), this[3]);

    public int Pointer => Word(5);

    /// <summary>The allocation length, or the parameter list length.</summary>
    public int Length => Word(7);

    /// <summary>A byte of the CDB. Past its end there are zeros, as in a padded packet.</summary>
    public byte this[int index] => index < Cdb.Length ? Cdb[index] : (byte)0;

    public int Word(int index) => (this[index] << 8) | this[index + 1];
}
