namespace ScsiConform.Reports;

/// <summary>Writes a file whole or not at all.</summary>
internal static class OutputFile
{
    private const int MostLinks = 40;

    /// <summary>Finds out, before a run that may take hours, whether <see cref="Write"/> will work. It changes no file.</summary>
    /// <exception cref="InputException">The path cannot be written.</exception>
    public static void Check(string path) => Attempt(path, file =>
    {
        if (IsStream(file))
        {
            return;
        }

        var exists = File.Exists(file);
        if (exists)
        {
            File.OpenHandle(file, FileMode.Open, FileAccess.Write, FileShare.ReadWrite).Dispose();
        }

        File.OpenHandle(exists ? Beside(file) : file, FileMode.CreateNew, FileAccess.Write, options: FileOptions.DeleteOnClose).Dispose();
    });

    /// <summary>
    /// Replaces the file that the path leads to once the new one is on the disk. A pipe or a terminal is written in place.
    /// </summary>
    /// <exception cref="InputException">The path cannot be written; what was there is unchanged.</exception>
    public static void Write(string path, Action<Stream> write) => Attempt(path, file =>
    {
        if (!IsStream(file))
        {
            Replace(file, write);
            return;
        }

        using var whole = new MemoryStream();
        write(whole);
        using var stream = DescriptorOf(file) switch
        {
            "1" => Console.OpenStandardOutput(),
            "2" => Console.OpenStandardError(),
            _ when file == "/dev/null" => Stream.Null,
            _ => new FileStream(file, FileMode.Append, FileAccess.Write, FileShare.ReadWrite),
        };
        stream.Write(whole.ToArray());
    });

    /// <summary>True if writing to one path would replace the file that the other leads to.</summary>
    public static bool IsSame(string first, string second)
    {
        try
        {
            // The usual file systems of Windows and macOS ignore case.
            var comparison = OperatingSystem.IsLinux() ? StringComparison.Ordinal : StringComparison.OrdinalIgnoreCase;
            return first.Length > 0 && second.Length > 0
                && Resolve(first) is var file && file.Equals(Resolve(second), comparison) && !IsStream(file);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // Such a path can be neither read nor written, and the attempt says why.
            return false;
        }
    }

    private static void Replace(string file, Action<Stream> write)
    {
        var draft = Beside(file);
        var stream = new FileStream(draft, FileMode.CreateNew, FileAccess.Write);
        try
        {
            using (stream)
            {
                if (!OperatingSystem.IsWindows() && File.Exists(file))
                {
                    File.SetUnixFileMode(stream.SafeFileHandle, File.GetUnixFileMode(file));
                }

                write(stream);
                stream.Flush(flushToDisk: true);
            }

            File.Move(draft, file, overwrite: true);
            UnixFile.FlushFolder(FolderOf(file));
        }
        finally
        {
            File.Delete(draft);
        }
    }

    private static void Attempt(string path, Action<string> action)
    {
        try
        {
            var file = path.Length > 0 ? Resolve(path) : throw new InputException("the name of an output file is empty");
            if (Directory.Exists(file) || Path.EndsInDirectorySeparator(path))
            {
                throw new IOException("this is a folder; name a file in it");
            }

            action(UnixFile.KindOf(file) != UnixFile.Kind.Device
                ? file
                : throw new IOException("this is a device, and writing to it could destroy data"));
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            var cause = error switch
            {
                DirectoryNotFoundException or FileNotFoundException => "its folder does not exist",
                UnauthorizedAccessException => "permission denied",
                PathTooLongException => "the name is too long",
                _ => error.Message.Split(" : '")[0],
            };
            throw new InputException($"{path}: cannot be written: {cause}");
        }
    }

    /// <summary>
    /// Follows links, but not out of an open descriptor: a file behind /dev/stdout is the shell's, and must not be replaced.
    /// </summary>
    private static string Resolve(string path)
    {
        if (!OperatingSystem.IsLinux() && UnixFile.KindOf(path) != UnixFile.Kind.Ordinary)
        {
            return path;
        }

        for (var links = 0; links < MostLinks; links++)
        {
            path = Path.Join(UnixFile.RealFolder(FolderOf(path)), Path.GetFileName(path));
            if (DescriptorOf(path) is not null || new FileInfo(path).LinkTarget is not { } target)
            {
                return path;
            }

            path = Path.Combine(FolderOf(path), target);
        }

        throw new IOException("its symbolic links form a loop");
    }

    private static bool IsStream(string file) => DescriptorOf(file) is not null || UnixFile.KindOf(file) == UnixFile.Kind.Stream;

    private static string? DescriptorOf(string file) =>
        file is "/dev/stdout" ? "1"
        : file is "/dev/stderr" ? "2"
        : (FolderOf(file) == $"/proc/{Environment.ProcessId}/fd" || FolderOf(file) == "/dev/fd") && Path.Exists(file)
            ? Path.GetFileName(file)
            : null;

    private static string FolderOf(string path) => Path.GetDirectoryName(path) is { Length: > 0 } folder ? folder : ".";

    private static string Beside(string file) => Path.Join(FolderOf(file), $".{Report.ToolName}-{Path.GetRandomFileName()}");
}
