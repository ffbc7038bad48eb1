using ScsiConform.Scsi;
using ScsiConform.Specs;

namespace ScsiConform.Transports.Emulator;

/// <summary>A firmware bug that can be switched on. It wraps the correct drive and is no part of it.</summary>
/// <param name="Id">For example reset.skips-last-counter.</param>
/// <param name="Description">What goes wrong.</param>
/// <param name="Breaks">The rules that it breaks.</param>
internal sealed record Fault(string Id, string Description, IReadOnlyList<string> Breaks)
{
    /// <summary>It breaks only a recommendation, so a warning is the right verdict.</summary>
    public bool OnlyWarns { get; init; }

    /// <summary>It ends in a command that never completes, so an error is the right verdict.</summary>
    public bool Hangs { get; init; }

    /// <summary>False where the fault cannot show, or is lawful.</summary>
    public Func<FaultPreconditions, bool> Needs { get; init; } = _ => true;

    /// <summary>Builds the drive from a changed profile.</summary>
    public Func<Profile, Profile>? OnProfile { get; init; }

    /// <summary>Stands between a command and the correct logic. Null leaves the command to that logic.</summary>
    public Func<InterceptedCommand, Answer?>? OnCommand { get; init; }

    /// <summary>Stands between a control and the correct logic, which the last argument runs.</summary>
    public Action<Drive, DeviceControls, Action>? OnControl { get; init; }

    /// <summary>Changes a finished reply.</summary>
    public Func<ScsiReply, ScsiReply>? OnReply { get; init; }

    /// <summary>The fault of having one value of a quirk, on a drive whose evidence rules that value out.</summary>
    public static Fault OfQuirk<T>(
        string id, string description, IReadOnlyList<string> breaks, Quirk<T> quirk, T value, PageId? page = null)
        where T : struct, Enum =>
        new(id, description, breaks)
        {
            Needs = drive => drive.Forbids(quirk, value, page) && (page is not { } only || drive.Has(only.Code)),
            OnProfile = profile => profile.Assuming(quirk, value, page),
        };

    /// <summary>The same fault, on drives that also have what it takes to show it.</summary>
    public Fault Where(Func<FaultPreconditions, bool> shows) => this with { Needs = drive => Needs(drive) && shows(drive) };

    public bool AppliesTo(Profile profile) => Needs(new FaultPreconditions(profile));
}
