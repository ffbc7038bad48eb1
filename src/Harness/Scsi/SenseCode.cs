using System.Globalization;
using ScsiConform.Text;

namespace ScsiConform.Scsi;

/// <summary>A sense key with its additional sense code and qualifier, written 5/24/00.</summary>
internal readonly record struct SenseCode(SenseKey Key, byte Asc, byte Ascq)
{
    public static readonly SenseCode InvalidOpcode = new(SenseKey.IllegalRequest, 0x20, 0x00);
    public static readonly SenseCode InvalidFieldInCdb = new(SenseKey.IllegalRequest, 0x24, 0x00);
    public static readonly SenseCode InvalidFieldInList = new(SenseKey.IllegalRequest, 0x26, 0x00);
    public static readonly SenseCode BecomingReady = new(SenseKey.NotReady, 0x04, 0x01);

    private static readonly (SenseCode Code, string Name)[] Named =
    [
        (BecomingReady, "LOGICAL UNIT IS IN PROCESS OF BECOMING READY"),
        (new(SenseKey.RecoveredError, 0x00, 0x1D), "ATA PASS THROUGH INFORMATION AVAILABLE"),
        (new(SenseKey.MediumError, 0x11, 0x00), "UNRECOVERED READ ERROR"),
        (new(SenseKey.IllegalRequest, 0x1A, 0x00), "PARAMETER LIST LENGTH ERROR"),
        (InvalidOpcode, "INVALID COMMAND OPERATION CODE"),
        (InvalidFieldInCdb, "INVALID FIELD IN CDB"),
        (new(SenseKey.IllegalRequest, 0x25, 0x00), "LOGICAL UNIT NOT SUPPORTED"),
        (InvalidFieldInList, "INVALID FIELD IN PARAMETER LIST"),
        (new(SenseKey.IllegalRequest, 0x26, 0x01), "PARAMETER NOT SUPPORTED"),
        (new(SenseKey.IllegalRequest, 0x26, 0x02), "PARAMETER VALUE INVALID"),
        (new(SenseKey.UnitAttention, 0x29, 0x00), "POWER ON, RESET, OR BUS DEVICE RESET OCCURRED"),
        (new(SenseKey.UnitAttention, 0x29, 0x01), "POWER ON OCCURRED"),
        (new(SenseKey.UnitAttention, 0x2A, 0x00), "PARAMETERS CHANGED"),
        (new(SenseKey.UnitAttention, 0x2A, 0x01), "MODE PARAMETERS CHANGED"),
        (new(SenseKey.UnitAttention, 0x2A, 0x02), "LOG PARAMETERS CHANGED"),
        (new(SenseKey.IllegalRequest, 0x39, 0x00), "SAVING PARAMETERS NOT SUPPORTED"),
        (new(SenseKey.NotReady, 0x3A, 0x00), "MEDIUM NOT PRESENT"),
        (new(SenseKey.HardwareError, 0x44, 0x00), "INTERNAL TARGET FAILURE"),
        (new(SenseKey.UnitAttention, 0x5B, 0x01), "THRESHOLD CONDITION MET"),
        (new(SenseKey.RecoveredError, 0x5B, 0x02), "LOG COUNTER AT MAXIMUM"),
        (new(SenseKey.RecoveredError, 0x5D, 0x00), "FAILURE PREDICTION THRESHOLD EXCEEDED"),
    ];

    public static IEnumerable<string> Names => Named.Select(entry => entry.Name);

    /// <summary>True for a warning, a recovered read or a log exception that rides on a command which succeeded.</summary>
    public bool IsAside => Key is SenseKey.RecoveredError or SenseKey.NoSense && Asc is 0x0B or 0x17 or 0x18 or 0x5B or 0x5D;

    /// <summary>Reads 5/24/00, 05h/24h/00h, INVALID FIELD IN CDB, or ILLEGAL REQUEST, INVALID FIELD IN CDB.</summary>
    public static SenseCode? Parse(string text)
    {
        var words = text.Split(['/', ' ', ',', '-', ':'], StringSplitOptions.RemoveEmptyEntries);
        if (words.Length >= 3 && Byte(words[^2]) is { } asc && Byte(words[^1]) is { } ascq)
        {
            var key = words.Length == 3 && Byte(words[0]) is { } number and <= 0x0F
                ? (SenseKey)number
                : Keyword.Parse<SenseKey>(string.Concat(words[..^2]));
            return key is null ? null : new SenseCode(key.Value, asc, ascq);
        }

        var folded = Keyword.Fold(string.Concat(words));
        foreach (var (code, name) in Named)
        {
            var foldedName = Keyword.Fold(name.Replace(",", "", StringComparison.Ordinal));
            if (folded == foldedName || folded == Keyword.Fold(code.Describe().Replace("/", "", StringComparison.Ordinal)))
            {
                return code;
            }

            if (folded.EndsWith(foldedName, StringComparison.Ordinal) && Keyword.Parse<SenseKey>(folded[..^foldedName.Length]) is { } key)
            {
                return code with { Key = key };
            }
        }

        return null;
    }

    /// <summary>The numbers, then the name of the additional sense code or else of the key.</summary>
    public string Describe()
    {
        var (asc, ascq) = (Asc, Ascq);
        var (code, name) = Array.Find(Named, entry => entry.Code.Asc == asc && entry.Code.Ascq == ascq);
        var key = Keyword.Of(Key).Replace('-', ' ').ToUpperInvariant();
        return $"{this} {(name is null ? key : code.Key == Key ? name : $"{key}, {name}")}";
    }

    public override string ToString() => $"{(int)Key:X}/{Asc:X2}/{Ascq:X2}";

    private static byte? Byte(string word) =>
        byte.TryParse(Hex.Digits(word) ?? word, NumberStyles.AllowHexSpecifier, null, out var value) ? value : null;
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
