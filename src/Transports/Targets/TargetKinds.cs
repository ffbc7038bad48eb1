using ScsiConform.Text;

namespace ScsiConform.Transports;

/// <summary>Every kind of <c>--target</c>. A new transport is a subclass of <see cref="Target"/> and a row here.</summary>
internal static class TargetKinds
{
    // A row gives null for text of another form. The first that takes the text has it.
    private static readonly (string Form, Func<string, DeviceSettings, IEnumerable<Target>?> Parse)[] Table =
    [
        ("emulator, emulator:NAME", EmulatorTarget.Parse),
        ("exec:COMMAND", ExecTarget.Parse),
        ("replay:FILE", ReplayTarget.Parse),
        ("iscsi://HOST/IQN/LUN", IscsiTarget.Parse),
        (@"\\.\PhysicalDriveN, \\.\TapeN", WindowsTarget.Parse),
        ("a device node", LinuxTarget.Parse),
    ];

    public static string Forms => $"{string.Join(", ", Array.ConvertAll(Table, kind => kind.Form)[..^1])} or {Table[^1].Form}";

    /// <summary>The targets of a run, each with its second path.</summary>
    /// <exception cref="InputException">A target is wrong.</exception>
    public static IReadOnlyList<Target> Parse(DeviceSettings settings)
    {
        List<Target> all = [.. settings.Targets.SelectMany(text => Parse(text, settings))];
        if (settings.Faults.Count > 0 && !all.Exists(target => target is EmulatorTarget))
        {
            throw new InputException("--fault: only the emulator has faults to switch on");
        }

        return settings.SecondPaths.Count == 0 ? all
            : settings.SecondPaths.Count == all.Count ? [.. all.Zip(settings.SecondPaths, WithSecondPath)]
            : throw new InputException($"--second-path: give one for each of the {all.Count} targets, in the same order");
    }

    private static IEnumerable<Target> Parse(string text, DeviceSettings settings) =>
        Table.Select(kind => kind.Parse(text, settings)).FirstOrDefault(targets => targets is not null)
        ?? throw new InputException($"--target: '{Secrets.Hide(text)}' is no file; give {Forms}");

    private static Target WithSecondPath(Target first, string text)
    {
        if (Parse(text, first.Settings).ToList() is not [{ MayBeShared: true } second] || !first.MayBeShared)
        {
            throw new InputException($"--second-path {Secrets.Hide(text)}: neither path can be the emulator or a recording");
        }

        return second.PathKey is { } key && key == first.PathKey
            ? throw new InputException($"--second-path {second.Name}: this is the same path as {first.Name}, and so the same initiator")
            : first with { SecondPath = second };
    }
}
