using ScsiConform.Scsi;

namespace ScsiConform.Specs;

/// <summary>What one source says of one quirk.</summary>
/// <param name="Values">The behaviours that the source allows. The emulator takes the first.</param>
/// <param name="Source">The evidence.</param>
internal sealed record Fact(string[] Values, Source Source)
{
    /// <summary>Behaviours that the source discourages or leaves in doubt. They only warn.</summary>
    public string[] Tolerated { get; init; } = [];

    /// <summary>
    /// What the next fact allows stays as good as these values, since it is not known which of the two the device follows.
    /// </summary>
    public bool IsAlternative { get; init; }

    /// <summary>The pages that the fact is about; empty for all.</summary>
    public PageId[] Pages { get; init; } = [];
}
