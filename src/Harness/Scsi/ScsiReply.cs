namespace ScsiConform;

/// <summary>What a device answered.</summary>
/// <param name="Status">The SCSI status byte.</param>
/// <param name="DataIn">The bytes that the device transferred, and no more.</param>
/// <param name="Sense">The sense data, if any came with the status.</param>
public sealed record ScsiReply(ScsiStatus Status, ReadOnlyMemory<byte> DataIn = default, ReadOnlyMemory<byte> Sense = default)
{
    /// <summary>Anything else that the path reported, such as a host status beside real sense data.</summary>
    public string? Remark { get; init; }

    /// <summary>How many more bytes the device tried to send than the buffer had room for: an overflow residual.</summary>
    internal int Overflow { get; init; }
}
