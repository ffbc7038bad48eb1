using ScsiConform.Text;

namespace ScsiConform.Scsi;

/// <summary>A sense key with its additional sense code and qualifier, written 5/24/00.</summary>
internal readonly record struct SenseCode(SenseKey Key, byte Asc, byte Ascq)
{
    public static readonly SenseCode InvalidOpcode = new(SenseKey.IllegalRequest, 0x20, 0x00);
    public static readonly SenseCode InvalidFieldInCdb = new(SenseKey.IllegalRequest, 0x24, 0x00);
    public static readonly SenseCode InvalidFieldInList = new(SenseKey.IllegalRequest, 0x26, 0x00);
    public static readonly SenseCode BecomingReady = new(SenseKey.NotReady, 0x04, 0x01);

    /// <summary>The codes that cases name most. The name of one stands for its key as well.</summary>
    private static readonly SenseCode[] Usual =
    [
        BecomingReady, new(SenseKey.RecoveredError, 0x00, 0x1D), new(SenseKey.MediumError, 0x11, 0x00),
        new(SenseKey.IllegalRequest, 0x1A, 0x00), InvalidOpcode, InvalidFieldInCdb, new(SenseKey.IllegalRequest, 0x25, 0x00),
        InvalidFieldInList, new(SenseKey.IllegalRequest, 0x26, 0x01), new(SenseKey.IllegalRequest, 0x26, 0x02),
        new(SenseKey.UnitAttention, 0x29, 0x00), new(SenseKey.UnitAttention, 0x29, 0x01), new(SenseKey.UnitAttention, 0x2A, 0x00),
        new(SenseKey.UnitAttention, 0x2A, 0x01), new(SenseKey.UnitAttention, 0x2A, 0x02), new(SenseKey.IllegalRequest, 0x39, 0x00),
        new(SenseKey.NotReady, 0x3A, 0x00), new(SenseKey.HardwareError, 0x44, 0x00), new(SenseKey.UnitAttention, 0x5B, 0x01),
        new(SenseKey.RecoveredError, 0x5B, 0x02), new(SenseKey.RecoveredError, 0x5D, 0x00),
    ];

    /// <summary>The names of the usual codes, for an editor to offer. <see cref="SensePattern.Names"/> has all.</summary>
    public static IEnumerable<string> Names => Usual.Select(code => AdditionalSense.NameOf(code.Asc, code.Ascq)!);

    /// <summary>True for a warning, a recovered read or a log exception that rides on a command which succeeded.</summary>
    public bool IsAside => Key is SenseKey.RecoveredError or SenseKey.NoSense && Asc is 0x0B or 0x17 or 0x18 or 0x5B or 0x5D;

    /// <summary>Reads what <see cref="SensePattern.Parse"/> does, if that gives all three parts.</summary>
    public static SenseCode? Parse(string text) => SensePattern.Parse(text)?.Code;

    public static string NameOf(SenseKey key) => Keyword.Of(key).Replace('-', ' ').ToUpperInvariant();

    public static SenseKey? UsualKey(byte asc, byte ascq) =>
        Usual.Where(code => code.Asc == asc && code.Ascq == ascq).Select(code => (SenseKey?)code.Key).FirstOrDefault();

    /// <summary>
    /// The numbers, the name of the key unless it is the usual one, and the name of the additional sense code if it has one.
    /// </summary>
    public string Describe() => ((Asc | Ascq) == 0 ? null : AdditionalSense.NameOf(Asc, Ascq)) switch
    {
        null => $"{this} {NameOf(Key)}",
        var name when UsualKey(Asc, Ascq) == Key => $"{this} {name}",
        var name => $"{this} {NameOf(Key)}, {name}",
    };

    public override string ToString() => $"{(int)Key:X}/{Asc:X2}/{Ascq:X2}";
}

internal enum SenseKey
{
    NoSense,
    RecoveredError,
    NotReady,
    MediumError,
    HardwareError,
    IllegalRequest,
    UnitAttention,
    DataProtect,
    BlankCheck,
    VendorSpecific,
    CopyAborted,
    AbortedCommand,
    Equal,
    VolumeOverflow,
    Miscompare,
    Completed,
}
