namespace ScsiConform;

/// <summary>One command, with its data.</summary>
/// <param name="Cdb">The command descriptor block.</param>
public sealed record ScsiCommand(ReadOnlyMemory<byte> Cdb)
{
    /// <summary>The bytes to send to the device.</summary>
    public ReadOnlyMemory<byte> DataOut { get; init; }

    /// <summary>The size of the buffer for bytes from the device.</summary>
    public int DataInLength { get; init; }

    /// <summary>Which I_T nexus sends the command, from 0.</summary>
    public int Initiator { get; init; }

    /// <summary>How long to wait for the status.</summary>
    public TimeSpan Timeout { get; init; } = TimeSpan.FromSeconds(30);
}
