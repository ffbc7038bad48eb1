using ScsiConform.Scsi;

namespace ScsiConform.Decoding;

/// <summary>Bytes that stand together in the input, with what the text around them says of them.</summary>
internal sealed record Block(ReadOnlyMemory<byte> Bytes, IReadOnlyList<RowStart> Rows)
{
    public Heading Heading { get; init; } = new(Role.Unknown);

    public PastedCommand Command { get; init; } = new();

    /// <summary>The page amid whose decoding by sg_logs the bytes stood.</summary>
    public PageId? Within { get; init; }

    /// <summary>How the bytes were written.</summary>
    public string Form { get; init; } = "hex";

    /// <summary>The offset of the first row of a dump.</summary>
    public long Offset { get; init; }

    /// <summary>What the input gives as the reason that the bytes stop early.</summary>
    public string? Cut { get; init; }

    /// <summary>The bytes stood amid words, so they may be a date, a name or a table of something else.</summary>
    public bool IsDoubtful { get; init; }

    /// <summary>Sense that a tool printed in words. The block then has no bytes.</summary>
    public WordedSense? Words { get; init; }

    public int Line => Rows[0].Line;

    /// <summary>The index of the row that holds a byte.</summary>
    public int RowAt(int offset)
    {
        var (low, high) = (0, Rows.Count);
        while (high - low > 1)
        {
            var middle = (low + high) / 2;
            (low, high) = Rows[middle].Offset <= offset ? (middle, high) : (low, middle);
        }

        return low;
    }
}

/// <summary>Where a line's bytes start in a block. A new page may start at a break, which is a blank line or a comment.</summary>
internal readonly record struct RowStart(int Offset, int Line, bool IsBreak = false);

/// <summary>What a tool printed above or before some bytes.</summary>
/// <param name="Role">What it calls them.</param>
/// <param name="Length">How many it says there are.</param>
internal sealed record Heading(Role Role, int? Length = null);

internal enum Role
{
    Unknown,
    Cdb,
    Sense,
    DataIn,
    DataOut,

    /// <summary>A parameter or a value that a tool printed as hex amid a page that it decoded.</summary>
    Excerpt,

    /// <summary>Known to be neither a page, sense data nor a CDB.</summary>
    Other,
}

/// <summary>What is known of one command of a transcript. Its status may be printed after its data.</summary>
internal sealed record PastedCommand
{
    public ReadOnlyMemory<byte> Cdb { get; init; }

    /// <summary>The most bytes that the tool was told to fetch.</summary>
    public int? Limit { get; set; }

    /// <summary>The name of the tool, if it is one that reads no log pages.</summary>
    public string? OtherTool { get; init; }

    /// <summary>The output went through head or the like.</summary>
    public bool IsShortened { get; init; }

    /// <summary>The peripheral device type that the command line shows.</summary>
    public byte? DeviceType { get; init; }

    /// <summary>The status or the transport's error, if the command did not end in GOOD.</summary>
    public string? Failure { get; set; }

    public SensePattern? Sense { get; set; }

    /// <summary>How the command ended, if it ended without data. A recovered error comes with good data.</summary>
    public string? Refusal => Sense is { Key: { } key } sense ? (key > SenseKey.RecoveredError ? sense.Describe() : null) : Failure;
}

/// <summary>What a run of bytes can be read as.</summary>
internal enum Structure
{
    Page,
    Sense,
    Cdb,
    Parameter,
    Inquiry,
}

/// <summary>The user's choice where a dump can be read in two ways. Null leaves it to the bytes.</summary>
internal sealed record DumpLayout(FirstColumn? FirstColumn = null, ByteOrder? ByteOrder = null);

internal enum FirstColumn
{
    Offset,
    Data,
}

internal enum ByteOrder
{
    Big,
    Little,
}
