namespace ScsiConform;

/// <summary>Things that can be done to a device from outside the SCSI protocol.</summary>
[Flags]
public enum DeviceControls
{
    /// <summary>No control.</summary>
    None = 0,

    /// <summary>Makes the error counters rise.</summary>
    Exercise = 1,

    /// <summary>Drops what was not saved and raises a unit attention.</summary>
    PowerCycle = 2,

    /// <summary>Makes page 2Fh report a predicted failure.</summary>
    RaiseWarning = 4,

    /// <summary>The task management function LOGICAL UNIT RESET.</summary>
    LogicalUnitReset = 8,
}
