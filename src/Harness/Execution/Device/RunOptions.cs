using ScsiConform.Specs;

namespace ScsiConform;

/// <summary>How a <see cref="Session"/> treats its device.</summary>
public sealed record RunOptions
{
    internal static readonly TimeSpan UsualTimeout = TimeSpan.FromSeconds(30);

    /// <summary>A shipped profile's name, or a file. With none, the profile is chosen by INQUIRY.</summary>
    public string? Profile { get; init; }

    /// <summary>The harm that may be done. By default only commands that read are sent.</summary>
    public Allow Allow { get; init; }

    /// <summary>How long to wait for each command.</summary>
    public TimeSpan Timeout { get; init; } = UsualTimeout;

    /// <summary>Where to save the log pages before the first harmful command; null to save none.</summary>
    public string? BackupFolder { get; init; } = ".";

    /// <summary>A profile that is already loaded. It goes before <see cref="Profile"/>.</summary>
    internal Profile? LoadedProfile { get; init; }

    internal Execution.Clock Clock { get; init; } = new();

    /// <summary>Plans each case and runs none.</summary>
    internal bool IsDryRun { get; init; }

    /// <summary>Weighs every value of every quirk, and gives each result its sighting.</summary>
    internal bool IsProbing { get; init; }
}
