using System.Globalization;
using ScsiConform.Specs;
using ScsiConform.Transports.Emulator;

namespace ScsiConform.Transports;

/// <summary>What the user said about every target of a run. Null leaves a matter to the kind of target.</summary>
internal sealed record TargetSettings(Catalogue Catalogue)
{
    private const int MostSeconds = 86_400;

    public Profile? Profile { get; init; }

    public Allow? Allow { get; init; }

    public IReadOnlyList<string> Filters { get; init; } = [];

    public TimeSpan? Timeout { get; init; }

    public string? BackupFolder { get; init; }

    public string? ExerciseCommand { get; init; }

    public string? PowerCycleCommand { get; init; }

    public IReadOnlyList<Fault> Faults { get; init; } = [];

    public bool IsDryRun { get; init; }

    /// <exception cref="InputException">The text is not a sensible number of seconds.</exception>
    public static TimeSpan ParseTimeout(string text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var seconds) && seconds is >= 0.001 and <= MostSeconds
            ? TimeSpan.FromSeconds(seconds)
            : throw new InputException($"--timeout: '{text}' is not a number of seconds from 0.001 to {MostSeconds}");

    /// <summary>The options of a run on real hardware: nothing harmful unasked, and a backup first.</summary>
    public RunOptions Options => new()
    {
        LoadedProfile = Profile,
        Allow = Allow ?? ScsiConform.Allow.None,
        Timeout = Timeout ?? RunOptions.UsualTimeout,
        BackupFolder = BackupFolder ?? ".",
        IsDryRun = IsDryRun,
    };
}
