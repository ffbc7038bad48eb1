using System.Text;
using System.Text.Unicode;

namespace ScsiConform.Specs;

/// <summary>The one place that turns a user's file into text.</summary>
internal static class TextFile
{
    /// <summary>Reads a file, or a pipe, of at most <paramref name="mostBytes"/>. Null, with the problem reported, if it cannot.</summary>
    public static byte[]? ReadBytes(string path, int mostBytes, Problems problems) => Open(path, mostBytes, problems, file =>
    {
        using var bytes = new MemoryStream(file.CanSeek ? (int)file.Length : 0);
        var buffer = new byte[64 * 1024];
        for (int count; (count = file.Read(buffer)) > 0;)
        {
            bytes.Write(buffer, 0, bytes.Length + count <= mostBytes ? count : throw TooLarge(mostBytes));
        }

        return bytes.Length == bytes.Capacity ? bytes.GetBuffer() : bytes.ToArray();
    });

    /// <summary>What a reader throws when a pipe, whose length is not known beforehand, passes the limit.</summary>
    public static IOException TooLarge(int mostBytes) => new($"the file is larger than the limit of {mostBytes >> 20} MiB");

    /// <summary>
    /// Opens a file for <paramref name="read"/>, unless it is too large. Null, with the problem reported, if it cannot be read.
    /// </summary>
    public static T? Open<T>(string path, int mostBytes, Problems problems, Func<Stream, T> read)
        where T : class
    {
        try
        {
            using var file = File.OpenRead(path);
            return file.CanSeek && file.Length > mostBytes ? throw TooLarge(mostBytes) : read(file);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException or InvalidDataException)
        {
            problems.Add(path, error switch
            {
                FileNotFoundException or DirectoryNotFoundException or ArgumentException => "no such file",
                UnauthorizedAccessException => Directory.Exists(path) ? "this is a folder, not a file" : "permission denied",
                _ => error.Message,
            });
        }

        return null;
    }

    public static string? Read(string path, int mostBytes, Problems problems) =>
        ReadBytes(path, mostBytes, problems) is { } bytes ? Decode(bytes) : null;

    /// <summary>Decodes UTF-8, UTF-16 or UTF-32 with or without a byte-order mark; anything else is Windows-1252.</summary>
    public static string Decode(ReadOnlySpan<byte> bytes)
    {
        var encoding = MarkedEncoding(bytes)
            ?? (Utf8.IsValid(bytes) ? Encoding.UTF8 : CodePagesEncodingProvider.Instance.GetEncoding(1252) ?? Encoding.Latin1);

        // Ctrl-Z ends files from old DOS editors.
        return encoding.GetString(bytes).TrimStart('\uFEFF').TrimEnd('\u001A');
    }

    /// <summary>The encoding that the first four bytes show, if they show one.</summary>
    public static Encoding? MarkedEncoding(ReadOnlySpan<byte> bytes) => bytes switch
    {
        [0xFF, 0xFE, 0, 0, ..] or [_, 0, 0, 0, ..] => Encoding.UTF32,
        [0, 0, 0xFE, 0xFF, ..] or [0, 0, 0, _, ..] => new UTF32Encoding(bigEndian: true, byteOrderMark: false),
        [0xFF, 0xFE, ..] or [_, 0, ..] => Encoding.Unicode,
        [0xFE, 0xFF, ..] or [0, _, ..] => Encoding.BigEndianUnicode,
        [0xEF, 0xBB, 0xBF, ..] => Encoding.UTF8,
        _ => null,
    };
}
