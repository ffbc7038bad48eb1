namespace ScsiConform.Scsi;

/// <summary>
/// Lets a recording note where each case began, and a replay find the part of a recording that answers a case.
/// A move to another part puts the device in another state, so the harness must then forget what it has read and what it has to undo.
/// </summary>
internal interface ICaseTracker
{
    /// <summary>
    /// True for the replay of a run that had no filter. Its cases reuse each other's readings, so all of them are replayed.
    /// </summary>
    bool IsWholeRun => false;

    /// <summary>Called before a case is planned, and before it runs on each page.</summary>
    /// <returns>True if the replay has moved.</returns>
    bool BeginCase(string id);

    /// <summary>Called when a case has ended for want of a recorded answer.</summary>
    /// <returns>True if the replay has moved, and the case is to be run again from its start.</returns>
    bool TryElsewhere();
}
