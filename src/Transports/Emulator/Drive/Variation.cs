using ScsiConform.Scsi;

namespace ScsiConform.Transports.Emulator;

/// <summary>Differences between correct drives that no quirk describes, because no case may depend on them.</summary>
internal sealed record Variation
{
    public string Serial { get; init; } = "EMU00001";

    public int Initiators { get; init; } = 2;

    public DeviceControls Controls { get; init; } =
        DeviceControls.Exercise | DeviceControls.PowerCycle | DeviceControls.RaiseWarning | DeviceControls.LogicalUnitReset;

    public bool HasModePages { get; init; } = true;

    public bool HasVitalProductData { get; init; } = true;

    public bool HasMedium { get; init; } = true;

    /// <summary>Page 00h/FFh lists the xx/FFh pairs, and each of those lists itself.</summary>
    public bool ListsSubpageDirectories { get; init; } = true;

    /// <summary>Pages that come back with no parameters.</summary>
    public IReadOnlyCollection<PageId> EmptyPages { get; init; } = [];

    /// <summary>Sense data has VALID set, or an information descriptor.</summary>
    public bool SenseInformation { get; init; }

    /// <summary>The size of fixed-format sense data.</summary>
    public int FixedSenseSize { get; init; } = 18;

    /// <summary>Zeros after the sense data, as some adapters deliver.</summary>
    public int SensePadding { get; init; }

    /// <summary>Changes the state of the new drive.</summary>
    public Action<Drive>? AtStart { get; init; }

    /// <summary>What the drive does on its own between commands.</summary>
    public Action<Drive>? BeforeCommand { get; init; }
}
