namespace ScsiConform.Transports;

/// <summary>A transport that holds a node open, and that loses nothing by being closed and opened again.</summary>
internal interface IDeviceNode : IDisposable
{
    /// <summary>The node, as the user named it.</summary>
    string Path { get; }
}
