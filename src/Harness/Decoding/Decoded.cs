using ScsiConform.Scsi;
using ScsiConform.Specs;

namespace ScsiConform.Decoding;

/// <summary>One log page, one piece of sense data or one CDB, in words. Its offsets count from its own first byte.</summary>
/// <param name="Kind">What it was read as; null for bytes that were not decoded.</param>
/// <param name="Title">What it is.</param>
/// <param name="Bytes">The bytes of the input that it takes up.</param>
internal sealed record Decoded(Structure? Kind, string Title, ReadOnlyMemory<byte> Bytes)
{
    /// <summary>Where it starts in its dump.</summary>
    public int Start { get; init; }

    /// <summary>The line of the input on which it starts; 0 if there is none to give.</summary>
    public int Line { get; init; }

    public PageId? Page { get; init; }

    /// <summary>Which values of the page these are, if a CDB or a backup says so.</summary>
    public PageControl? Control { get; init; }

    public SensePattern? Sense { get; init; }

    public IReadOnlyList<Field> Fields { get; init; } = [];

    public IReadOnlyList<(LogParameter Raw, ParameterValue Value)> Parameters { get; init; } = [];

    /// <summary>Its end is missing, through no fault of the device.</summary>
    public bool IsPartial { get; init; }

    /// <summary>What is wrong with its structure.</summary>
    public IReadOnlyList<Malformation> Malformations { get; init; } = [];

    /// <summary>What is unusual, but leaves it well formed.</summary>
    public IReadOnlyList<string> Notes { get; init; } = [];

    public Decoded WithNote(string note) => this with { Notes = [.. Notes, note] };

    /// <summary>Marks that its end is missing, which is a defect unless the input gives a reason.</summary>
    public Decoded CutShort(string what, string? reason) => reason is null
        ? this with
        {
            Malformations = [.. Malformations, new Malformation(Bytes.Length, $"cut short: {what}, but only {Bytes.Length} are here")],
        }
        : WithNote($"{what}, and {Bytes.Length} are here: {reason}, which is no fault of the device") with { IsPartial = true };
}

/// <summary>A name and its value.</summary>
internal sealed record Field(string Name, string Value);

/// <summary>All that a file holds, and how it was read.</summary>
internal sealed record DecodedFile(IReadOnlyList<Decoded> Items, IReadOnlyList<string> Reading)
{
    public int Defects => Items.Sum(item => item.Malformations.Count);
}

/// <summary>What the user has said of the input. Null leaves a matter to the input itself.</summary>
internal sealed record DecodeOptions(Structure? As = null, int? DeviceType = null, Profile? Profile = null)
{
    public DumpLayout Layout { get; init; } = new();
}

/// <summary>The kinds of device that give some page codes different meanings, by their peripheral device types.</summary>
internal enum DeviceKind
{
    Disk = 0x00,
    Tape = 0x01,
    Changer = 0x08,
}
