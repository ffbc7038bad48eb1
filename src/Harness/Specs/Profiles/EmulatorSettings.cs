using ScsiConform.Scsi;

namespace ScsiConform.Specs;

/// <summary>Choices that the emulator needs and that never judge a drive.</summary>
internal sealed record EmulatorSettings
{
    public string Vendor { get; init; } = "EMULATED";

    public string Product { get; init; } = "DEVICE";

    public string Revision { get; init; } = "0001";

    public int Version { get; init; } = 6;

    public int DeviceType { get; init; } = DeviceIdentity.Disk;

    public bool DescriptorSense { get; init; }

    public bool FieldPointer { get; init; }

    /// <summary>Each ILLEGAL REQUEST adds one to page 06h and saves the error logs.</summary>
    public bool CountsIllegalRequests { get; init; }
}
