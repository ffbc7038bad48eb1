using ScsiConform.Scsi;

namespace ScsiConform.Transports;

/// <summary>One line of <c>scan</c>.</summary>
/// <param name="Target">What to give to <c>--target</c>.</param>
/// <param name="Device">Who it is; null if it could not be asked.</param>
/// <param name="State">Whether it is in use, or why it could not be asked.</param>
internal sealed record FoundDrive(string Target, DeviceIdentity? Device, string State)
{
    public static string StateOf(string? use) => use is null ? "no" : $"yes: {use}";
}
