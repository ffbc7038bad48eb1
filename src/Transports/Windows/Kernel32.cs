using System.Runtime.InteropServices;
using Microsoft.Win32.SafeHandles;

namespace ScsiConform.Transports;

/// <summary>The Windows calls that .NET does not offer.</summary>
internal static unsafe partial class Kernel32
{
    private const string Library = "kernel32.dll";
    private const int NameCapacity = 1024;

    public static string Text(this Win32Error error) =>
        $"{Marshal.GetPInvokeErrorMessage((int)error).TrimEnd('.', '\r', '\n')} ({(int)error})";

    /// <summary>Null, with the cause, if the device cannot be opened.</summary>
    /// <param name="name">For example \\.\Tape0.</param>
    /// <param name="forCommands">Pass-through needs write access even to read. Queries need no access, and so no administrator.</param>
    /// <param name="alone">Fails if another program has it open, and keeps others out.</param>
    /// <param name="error">The cause.</param>
    public static SafeFileHandle? Open(string name, bool forCommands, bool alone, out Win32Error error)
    {
        const uint GenericReadWrite = 0xC000_0000;
        var handle = CreateFile(
            name, forCommands ? GenericReadWrite : 0, alone ? FileShare.None : FileShare.ReadWrite, 0, FileMode.Open, 0, 0);
        error = Outcome(!handle.IsInvalid);
        return error == Win32Error.None ? handle : null;
    }

    public static Win32Error Control(SafeFileHandle device, uint code, ReadOnlySpan<byte> input, Span<byte> output)
    {
        fixed (byte* from = input, to = output)
        {
            return Outcome(DeviceIoControl(device, code, from, input.Length, to, output.Length, out _, 0));
        }
    }

    /// <summary>Every name that can follow \\.\.</summary>
    public static string[] DeviceNames()
    {
        for (var names = new char[1 << 16]; ; names = new char[names.Length * 2])
        {
            if (Outcome(QueryDosDevice(null, names, names.Length) > 0) != Win32Error.InsufficientBuffer)
            {
                return Split(names);
            }
        }
    }

    /// <summary>The names of all volumes, such as \\?\Volume{...}\; null if they cannot all be listed.</summary>
    public static List<string>? Volumes()
    {
        var name = new char[NameCapacity];
        var search = FindFirstVolume(name, name.Length);
        if (search == -1)
        {
            return null;
        }

        List<string> volumes = [];
        Win32Error error;
        do
        {
            volumes.Add(Split(name)[0]);
            error = Outcome(FindNextVolume(search, name, name.Length));
        }
        while (error == Win32Error.None);
        _ = FindVolumeClose(search);
        return error == Win32Error.NoMoreFiles ? volumes : null;
    }

    /// <summary>A volume's drive letter or folder; null if it has none.</summary>
    public static string? MountPoint(string volume)
    {
        var paths = new char[NameCapacity];
        return GetVolumePathNamesForVolumeName(volume, paths, paths.Length, out _) ? Split(paths).FirstOrDefault() : null;
    }

    [LibraryImport(Library)]
    [return: MarshalAs(UnmanagedType.Bool)]
    public static partial bool CancelIoEx(SafeFileHandle device, nint overlapped);

    private static Win32Error Outcome(bool succeeded) => succeeded ? Win32Error.None : (Win32Error)Marshal.GetLastPInvokeError();

    private static string[] Split(char[] names) => new string(names).Split('\0', StringSplitOptions.RemoveEmptyEntries);

    [LibraryImport(Library, EntryPoint = "CreateFileW", SetLastError = true, StringMarshalling = StringMarshalling.Utf16)]
    private static partial SafeFileHandle CreateFile(
        string name, uint access, FileShare share, nint security, FileMode disposition, uint flags, nint template);

    [LibraryImport(Library, SetLastError = true)]
    [return: MarshalAs(UnmanagedType.Bool)]
    private static partial bool DeviceIoControl(
        SafeFileHandle device, uint code, byte* input, int inputLength, byte* output, int outputLength, out int returned, nint overlapped);

    [LibraryImport(Library, EntryPoint = "QueryDosDeviceW", SetLastError = true, StringMarshalling = StringMarshalling.Utf16)]
    private static partial int QueryDosDevice(string? name, [Out] char[] targets, int capacity);

    [LibraryImport(Library, EntryPoint = "FindFirstVolumeW", StringMarshalling = StringMarshalling.Utf16)]
    private static partial nint FindFirstVolume([Out] char[] name, int capacity);

    [LibraryImport(Library, EntryPoint = "FindNextVolumeW", SetLastError = true, StringMarshalling = StringMarshalling.Utf16)]
    [return: MarshalAs(UnmanagedType.Bool)]
    private static partial bool FindNextVolume(nint search, [Out] char[] name, int capacity);

    [LibraryImport(Library)]
    private static partial int FindVolumeClose(nint search);

    [LibraryImport(Library, EntryPoint = "GetVolumePathNamesForVolumeNameW", StringMarshalling = StringMarshalling.Utf16)]
    [return: MarshalAs(UnmanagedType.Bool)]
    private static partial bool GetVolumePathNamesForVolumeName(string volume, [Out] char[] paths, int capacity, out int length);
}

/// <summary>The codes of winerror.h that get a message of their own.</summary>
internal enum Win32Error
{
    None = 0,
    InvalidFunction = 1,
    FileNotFound = 2,
    PathNotFound = 3,
    AccessDenied = 5,
    NoMoreFiles = 18,
    SharingViolation = 32,
    NotSupported = 50,
    DeviceDoesNotExist = 55,
    SemaphoreTimeout = 121,
    InsufficientBuffer = 122,
    Busy = 170,
    NoSuchDevice = 433,
    DeviceNotConnected = 1167,
    Timeout = 1460,
}
