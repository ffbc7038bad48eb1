using ScsiConform.Scsi;
using ScsiConform.Specs;

namespace ScsiConform.Probing;

/// <summary>What is known before a probe.</summary>
/// <param name="Suite">The cases, which are the experiments.</param>
/// <param name="Named">The profile that the user named; null to start from the one that a run would choose.</param>
/// <param name="Reference">How the written file refers to that profile, if not by its name.</param>
internal sealed record ProbeStart(Suite Suite, Profile? Named = null, string? Reference = null)
{
    /// <summary>The profile that judges the first round. For a model that none names, it has what its family's manuals say.</summary>
    public Profile Chosen(DeviceIdentity device) => ProfileSelection.For(device, Named).Profile;

    /// <summary>The profile that the written one extends.</summary>
    public Profile Parent(DeviceIdentity device) => Named ?? Profile.Load(Chosen(device).Name, Suite.Catalogue);
}
