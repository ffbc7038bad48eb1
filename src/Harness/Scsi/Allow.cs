namespace ScsiConform;

/// <summary>The kinds of harm that a run may do to a device.</summary>
[Flags]
public enum Allow
{
    /// <summary>Only commands that read.</summary>
    None = 0,

    /// <summary>LOG SENSE of a page that the device does not list. This has hung real disks.</summary>
    Unlisted = 1,

    /// <summary>Any LOG SELECT, and pages that clear when read.</summary>
    Clear = 2,

    /// <summary>SP=1 in either command.</summary>
    Save = 4,

    /// <summary>Every other command, a power cycle, raising a warning.</summary>
    Other = 8,

    /// <summary>All of these.</summary>
    All = Unlisted | Clear | Save | Other,
}
