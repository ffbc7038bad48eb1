using System.Text;
using System.Text.Unicode;

namespace ScsiConform.Specs;

/// <summary>The one place that turns a user's file into text.</summary>
internal static class TextFile
{
    /// <summary>Reads a file, or a pipe, of at most <paramref name="mostBytes"/>. Null, with the problem reported, if it cannot.</summary>
    public static byte[]? ReadBytes(string path, int mostBytes, Problems problems)
    {
        try
        {
            using var file = File.OpenRead(path);
            using var bytes = new MemoryStream();
            var buffer = new byte[64 * 1024];
            for (int count; bytes.Length <= mostBytes && (count = file.Read(buffer)) > 0;)
            {
                bytes.Write(buffer, 0, count);
            }

            if (bytes.Length <= mostBytes)
            {
                return bytes.ToArray();
            }

            problems.Add(path, $"the file is larger than the limit of {mostBytes >> 20} MiB");
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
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
        var encoding = bytes switch
        {
            [0xFF, 0xFE, 0, 0, ..] or [_, 0, 0, 0, ..] => Encoding.UTF32,
            [0, 0, 0xFE, 0xFF, ..] or [0, 0, 0, _, ..] => new UTF32Encoding(bigEndian: true, byteOrderMark: false),
            [0xFF, 0xFE, ..] or [_, 0, ..] => Encoding.Unicode,
            [0xFE, 0xFF, ..] or [0, _, ..] => Encoding.BigEndianUnicode,
            [0xEF, 0xBB, 0xBF, ..] => Encoding.UTF8,
            _ => Utf8.IsValid(bytes) ? Encoding.UTF8 : CodePagesEncodingProvider.Instance.GetEncoding(1252) ?? Encoding.Latin1,
        };

        // Ctrl-Z ends files from old DOS editors.
        return encoding.GetString(bytes).TrimStart('\uFEFF').TrimEnd('\u001A');
    }
}
