using System.Runtime.InteropServices;
using System.Text;
using Microsoft.Win32.SafeHandles;

namespace ScsiConform.Reports;

/// <summary>What .NET does not tell about a path on Linux. Elsewhere each method falls back on the path's text.</summary>
internal static class UnixFile
{
    private const int WorkingFolder = -100;
    private const int StatxType = 1;
    private const int PathMax = 4096;

    public enum Kind
    {
        /// <summary>A regular file, a folder, or nothing yet.</summary>
        Ordinary,

        /// <summary>A pipe, a terminal or /dev/null.</summary>
        Stream,

        /// <summary>Any other device, such as a disk or a tape.</summary>
        Device,
    }

    public static Kind KindOf(string path)
    {
        if (!OperatingSystem.IsLinux())
        {
            return KindByName(path, OperatingSystem.IsWindows());
        }

        // struct statx is laid out alike on every architecture: stx_mode at 28, stx_rdev_major and minor at 128.
        var status = new byte[256];
        return Statx(WorkingFolder, Terminated(path), 0, StatxType, status) != 0
            ? Kind.Ordinary
            : (Type: BitConverter.ToUInt16(
                status, 28) >> 12, Major: BitConverter.ToInt32(status, 128), Minor: BitConverter.ToInt32(status, 132)) switch
            {
                (Type: 4 or 8, _, _) => Kind.Ordinary,
                (Type: 1 or 12, _, _) or (Type: 2, Major: 1, Minor: 3 or 7) or (Type: 2, Major: 4 or 5 or (>= 136 and <= 143), _) =>
                    Kind.Stream,
                _ => Kind.Device,
            };
    }

    /// <summary>For Windows and macOS. On Windows, COM1 and its like are devices in any folder and with any extension.</summary>
    public static Kind KindByName(string path, bool isWindows) => path switch
    {
        "/dev/null" or "/dev/tty" or "/dev/stdout" or "/dev/stderr" => Kind.Stream,
        _ when !isWindows => path.StartsWith("/dev/fd/", StringComparison.Ordinal) ? Kind.Stream
            : path.StartsWith("/dev/", StringComparison.Ordinal) ? Kind.Device
            : Kind.Ordinary,
        _ => path.ToUpperInvariant().Replace('/', '\\') switch
        {
            "NUL" or "CON" or @"\\.\NUL" or @"\\.\CON" => Kind.Stream,
            ['\\', '\\', '.' or '?', '\\', _, ':', '\\', _, ..] or ['\\', '\\', '?', '\\', 'U', 'N', 'C', '\\', ..] => Kind.Ordinary,
            ['\\', '\\', '.' or '?', '\\', ..] or ['\\', '?', '?', '\\', ..] => Kind.Device,
            var name => name.Split('\\')[^1].Split('.', ':')[0].TrimEnd()
                is "NUL" or "CON" or "AUX" or "PRN" or ['C', 'O', 'M', >= '1' and <= '9'] or ['L', 'P', 'T', >= '1' and <= '9']
                ? Kind.Device
                : Kind.Ordinary,
        },
    };

    /// <summary>A folder's path with its links followed.</summary>
    public static string RealFolder(string folder)
    {
        var real = new byte[PathMax];
        return OperatingSystem.IsLinux() && RealPath(Terminated(folder), real) != 0
            ? Encoding.UTF8.GetString(real, 0, Array.IndexOf(real, (byte)0))
            : Path.GetFullPath(folder);
    }

    /// <summary>Makes a rename in the folder survive a power cut.</summary>
    public static void FlushFolder(string folder)
    {
        if (OperatingSystem.IsLinux() && Open(Terminated(folder), 0) is >= 0 and var descriptor)
        {
            using var handle = new SafeFileHandle(descriptor, ownsHandle: true);
            RandomAccess.FlushToDisk(handle);
        }
    }

    private static byte[] Terminated(string path) => Encoding.UTF8.GetBytes(path + '\0');

    [DllImport("libc", EntryPoint = "statx")]
    private static extern int Statx(int folder, byte[] path, int flags, int mask, [Out] byte[] status);

    [DllImport("libc", EntryPoint = "realpath")]
    private static extern nint RealPath(byte[] path, [Out] byte[] resolved);

    [DllImport("libc", EntryPoint = "open")]
    private static extern int Open(byte[] path, int flags);
}
