namespace ScsiConform;

/// <summary>What a case showed.</summary>
public enum Verdict
{
    /// <summary>A rule was shown to hold.</summary>
    Pass,

    /// <summary>A rule was shown to be broken.</summary>
    Fail,

    /// <summary>A recommendation is broken, or a rule whose evidence is weak.</summary>
    Warn,

    /// <summary>The case ran and could prove nothing.</summary>
    Inconclusive,

    /// <summary>The case does not apply, was not allowed, or lacks a fixture.</summary>
    Skip,

    /// <summary>A failure that a waiver expects.</summary>
    Waived,

    /// <summary>Trouble in the transport or the harness: never the drive's fault, never a pass.</summary>
    Error,
}
