using ScsiConform.Scsi;

namespace ScsiConform.Decoding;

/// <summary>One log page, one piece of sense data or one CDB, in words. Its offsets count from its own first byte.</summary>
/// <param name="Title">What it is.</param>
/// <param name="Size">How many bytes of the input it takes up.</param>
internal sealed record Decoded(string Title, int Size)
{
    /// <summary>Where it starts in the input.</summary>
    public int Start { get; init; }

    public IReadOnlyList<Field> Fields { get; init; } = [];

    /// <summary>What is wrong with its structure.</summary>
    public IReadOnlyList<Malformation> Malformations { get; init; } = [];

    /// <summary>What is unusual, but leaves it well formed.</summary>
    public IReadOnlyList<string> Notes { get; init; } = [];
}

/// <summary>A name and its value.</summary>
internal sealed record Field(string Name, string Value);

/// <summary>What a run of bytes can be read as.</summary>
internal enum Structure
{
    Page,
    Sense,
    Cdb,
}

/// <summary>The kinds of device that give some page codes different meanings.</summary>
internal enum DeviceKind
{
    Disk,
    Tape,
}
