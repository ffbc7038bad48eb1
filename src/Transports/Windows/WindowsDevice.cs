using System.Globalization;
using Microsoft.Win32.SafeHandles;

namespace ScsiConform.Transports;

/// <summary>A drive by its Windows name. Volumes, adapters and other devices are never opened.</summary>
internal sealed record WindowsDevice(string Class, int Number)
{
    public const string Prefix = @"\\.\";

    private static readonly string[] Classes = ["PhysicalDrive", "Tape", "CdRom", "Changer"];

    public bool IsDisk => Class == Classes[0];

    public bool IsTape => Class == Classes[1];

    /// <summary>Whether the text is in the device namespace, with slashes of either kind.</summary>
    public static bool LooksLikeOne(string text) => text is ['\\' or '/', '\\' or '/', '.' or '?', '\\' or '/', ..];

    /// <summary>Null for any other text.</summary>
    public static WindowsDevice? Find(string text) =>
        LooksLikeOne(text)
        && Array.Find(Classes, name => text.AsSpan(Prefix.Length).StartsWith(name, StringComparison.OrdinalIgnoreCase)) is { } found
        && int.TryParse(text.AsSpan(Prefix.Length + found.Length), NumberStyles.None, CultureInfo.InvariantCulture, out var number)
            ? new WindowsDevice(found, number)
            : null;

    /// <exception cref="InputException">The text names no drive, or this is not Windows.</exception>
    public static WindowsDevice Parse(string text) =>
        !OperatingSystem.IsWindows() ? throw new InputException($"{text}: this is a Windows device name, and this system is not Windows")
        : Find(text) ?? throw new InputException($@"{text}: is not a drive; use a name such as \\.\PhysicalDrive2 or \\.\Tape0");

    /// <summary>A tape is always opened alone, since any command can take an error that was meant for a tape job.</summary>
    /// <exception cref="InputException">It cannot be opened.</exception>
    public SafeFileHandle Open(bool alone) =>
        Kernel32.Open($"{this}", forCommands: true, alone || IsTape, out var error)
            ?? throw new InputException($"{this}: {Explain(error)}");

    public override string ToString() => $"{Prefix}{Class}{Number}";

    private string Explain(Win32Error error) => error switch
    {
        Win32Error.FileNotFound or Win32Error.PathNotFound => "no such device; 'scsi-conform scan' lists the drives",
        Win32Error.SharingViolation or Win32Error.Busy => "is in use by another program",

        // A driver that admits one user at a time refuses the second with this code.
        Win32Error.AccessDenied => $"access denied; run as administrator{(IsTape ? ", and end any program that has the tape open" : "")}",
        _ => $"cannot be opened: {error.Text()}",
    };
}
