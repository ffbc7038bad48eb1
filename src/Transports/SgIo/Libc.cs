using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Microsoft.Win32.SafeHandles;

namespace ScsiConform.Transports;

/// <summary>The Linux calls that .NET does not offer. The numbers are the same on every architecture that .NET runs on.</summary>
internal static unsafe partial class Libc
{
    public const int ReadOnly = 0;
    public const int ReadWrite = 2;
    public const int Exclusive = 0x80;

    private const string Library = "libc";
    private const int NonBlocking = 0x800;
    private const int CloseOnExec = 0x80000;
    private const int CurrentDirectory = -100;

    public static string Text(this Errno error) => Marshal.GetPInvokeErrorMessage((int)error);

    /// <summary>Opens a device node without waiting for a medium or for another user. Null, with the cause, if that fails.</summary>
    public static SafeFileHandle? OpenNode(string path, int flags, out Errno error)
    {
        var descriptor = Open(path, flags | NonBlocking | CloseOnExec);
        error = descriptor < 0 ? (Errno)Marshal.GetLastPInvokeError() : Errno.None;
        return descriptor < 0 ? null : new SafeFileHandle(descriptor, ownsHandle: true);
    }

    /// <summary>
    /// The device that a path leads to. Null for any other kind of file, and, with the cause, for a path that leads nowhere.
    /// </summary>
    public static DeviceNumber? Stat(string path, out Errno error)
    {
        const uint WantType = 1;
        error = Statx(CurrentDirectory, path, 0, WantType, out var status) < 0 ? (Errno)Marshal.GetLastPInvokeError() : Errno.None;
        return (error, status.Mode & 0xF000) switch
        {
            (Errno.None, 0x2000) => new DeviceNumber(IsBlock: false, status.Major, status.Minor),
            (Errno.None, 0x6000) => new DeviceNumber(IsBlock: true, status.Major, status.Minor),
            _ => null,
        };
    }

    /// <summary>The path with every link resolved; null if it leads nowhere.</summary>
    public static string? RealPath(string path)
    {
        const int PathMax = 4096;
        var resolved = stackalloc byte[PathMax];
        return Marshal.PtrToStringUTF8(RealPath(path, resolved));
    }

    /// <summary>
    /// Declared with no marshalling, as it is called for every command. After -1, read <see cref="Marshal.GetLastSystemError"/>.
    /// </summary>
    [LibraryImport(Library, EntryPoint = "ioctl")]
    public static partial int Ioctl(int descriptor, nuint request, void* argument);

    [LibraryImport(Library, EntryPoint = "pthread_self")]
    [SuppressGCTransition]
    public static partial nint CurrentThread();

    [LibraryImport(Library, EntryPoint = "pthread_kill")]
    public static partial int SignalThread(nint thread, int signal);

    [LibraryImport(Library, EntryPoint = "pthread_sigmask")]
    [SuppressGCTransition]
    public static partial int SetSignalMask(int how, SignalSet* mask, SignalSet* previous);

    [LibraryImport(Library, EntryPoint = "sigfillset")]
    public static partial int Fill(SignalSet* signals);

    [LibraryImport(Library, EntryPoint = "sigdelset")]
    public static partial int Remove(SignalSet* signals, int signal);

    [LibraryImport(Library, EntryPoint = "open", SetLastError = true, StringMarshalling = StringMarshalling.Utf8)]
    private static partial int Open(string path, int flags);

    [LibraryImport(Library, EntryPoint = "statx", SetLastError = true, StringMarshalling = StringMarshalling.Utf8)]
    private static partial int Statx(int directory, string path, int flags, uint mask, out FileStatus status);

    [LibraryImport(Library, EntryPoint = "realpath", StringMarshalling = StringMarshalling.Utf8)]
    private static partial nint RealPath(string path, byte* resolved);

    /// <summary>sigset_t.</summary>
    [InlineArray(16)]
    public struct SignalSet
    {
        private ulong word;
    }

    /// <summary>struct statx, which unlike struct stat has one layout everywhere.</summary>
    [StructLayout(LayoutKind.Explicit, Size = 256)]
    private readonly struct FileStatus
    {
        [FieldOffset(28)]
        public readonly ushort Mode;

        [FieldOffset(128)]
        public readonly int Major;

        [FieldOffset(132)]
        public readonly int Minor;
    }
}

/// <summary>The values of errno that get a message of their own.</summary>
internal enum Errno
{
    None = 0,
    NotPermitted = 1,
    NoEntry = 2,
    InputOutput = 5,
    NoDeviceOrAddress = 6,
    AccessDenied = 13,
    Busy = 16,
    NoDevice = 19,
}
