namespace ScsiConform;

/// <summary>The path to the device failed: a timeout, a vanished device, a dead child. It never counts against the drive.</summary>
/// <param name="message">One line that names the place and the cause.</param>
/// <param name="inner">The underlying error, if any.</param>
public sealed class TransportException(string message, Exception? inner = null) : Exception(message, inner)
{
    /// <summary>The command got no status within its time limit.</summary>
    internal bool IsTimeout { get; init; }

    /// <summary>The path works: the device itself stayed busy, not ready or reserved, or kept raising unit attentions.</summary>
    internal bool IsAboutDevice { get; init; }

    /// <summary>A recording holds no answer to the command. The case that sent it is skipped.</summary>
    internal bool IsNotRecorded { get; init; }
}
