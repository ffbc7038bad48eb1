namespace ScsiConform.Execution;

/// <summary>A request to stop, in two stages, so that a command in flight can finish and the device can still be restored.</summary>
/// <param name="Asked">No further command is sent.</param>
/// <param name="Forced">The command in flight is given up, unless the run has changed the device.</param>
internal readonly record struct Interruption(CancellationToken Asked, CancellationToken Forced);
