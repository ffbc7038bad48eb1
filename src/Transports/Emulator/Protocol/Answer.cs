using ScsiConform.Scsi;

namespace ScsiConform.Transports.Emulator;

/// <summary>How a command ended, before the sense data is given a format.</summary>
/// <param name="Data">The bytes for the initiator.</param>
/// <param name="Code">Null for GOOD.</param>
/// <param name="Field">The field at fault, if one is.</param>
internal sealed record Answer(ReadOnlyMemory<byte> Data = default, SenseCode? Code = null, Field? Field = null)
{
    public static readonly Answer Good = new();
    public static readonly Answer UnknownCommand = new(Code: SenseCode.InvalidOpcode, Field: new Field(InCdb: true, 0));
    public static readonly Answer ListLengthError = Illegal(0x1A);

    public static readonly Answer Conflict = new() { IsConflict = true };

    /// <summary>The status is RESERVATION CONFLICT.</summary>
    public bool IsConflict { get; private init; }

    public bool IsGood => Code is null && !IsConflict;

    public static Answer Illegal(byte asc) => new(Code: new SenseCode(SenseKey.IllegalRequest, asc, 0x00));

    public static Answer BadCdb(int index, int? bit = null) =>
        new(Code: SenseCode.InvalidFieldInCdb, Field: new Field(InCdb: true, index, bit));

    public static Answer BadList(int offset) => new(Code: SenseCode.InvalidFieldInList, Field: new Field(InCdb: false, offset));

    /// <summary>GOOD, with as much of the data as the allocation length takes.</summary>
    public static Answer Transfer(ReadOnlyMemory<byte> data, int allocationLength) => new(data[..Math.Min(data.Length, allocationLength)]);
}

/// <summary>The place that a field pointer names.</summary>
internal readonly record struct Field(bool InCdb, int Index, int? Bit = null);
