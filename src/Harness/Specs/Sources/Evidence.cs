namespace ScsiConform.Specs;

/// <summary>Where a fact comes from. This decides whether the fact can fail a drive.</summary>
internal enum Evidence
{
    /// <summary>The drive's own manual.</summary>
    Manual,

    /// <summary>The text of the standard that the drive claims.</summary>
    Standard,

    /// <summary>A recorded observation of that drive.</summary>
    Observed,

    /// <summary>The claimed version was not read, but SPC-3, SPC-4 and the manual of a drive that claims it all agree.</summary>
    Corroborated,

    /// <summary>Every host depends on it, so it holds in every version.</summary>
    Basic,

    /// <summary>A related model's manual. It can only warn.</summary>
    Related,

    /// <summary>Another version of the standard, since this version's text was not read. It can only warn.</summary>
    Unread,

    /// <summary>A pick that the emulator needs. It never judges a drive.</summary>
    Assumed,
}

internal static class EvidenceExtensions
{
    public static bool IsFirm(this Evidence evidence) =>
        evidence is Evidence.Manual or Evidence.Standard or Evidence.Observed or Evidence.Corroborated or Evidence.Basic;
}
