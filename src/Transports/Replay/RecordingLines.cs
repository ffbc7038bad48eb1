using System.IO.Compression;
using System.Text;
using ScsiConform.Specs;

namespace ScsiConform.Transports;

/// <summary>Reads a recording a line at a time, since its text is several times the size of what it says.</summary>
internal static class RecordingLines
{
    public const int MostBytes = 256 << 20;

    private const int MostInALine = 1 << 20;

    /// <summary>The lines of a text file, or of one that gzip has packed.</summary>
    /// <exception cref="IOException">A limit is passed.</exception>
    public static IEnumerable<string> Of(Stream file)
    {
        // A pipe cannot be looked at twice, so it must be plain text, in UTF-8 or with a byte-order mark.
        var start = new byte[4];
        if (file.CanSeek)
        {
            file.ReadAtLeast(start, start.Length, throwOnEndOfStream: false);
            file.Position = 0;
        }

        using var text = start is [0x1F, 0x8B, ..]
            ? new StreamReader(new GZipStream(file, CompressionMode.Decompress))
            : new StreamReader(file, start is [0, 0, 0, 0] ? Encoding.UTF8 : TextFile.MarkedEncoding(start) ?? Encoding.UTF8);
        var line = new StringBuilder();
        for (int letter, before = 0, count = 1; (letter = text.Read()) is >= 0 and not '\u001A'; before = letter, count++)
        {
            if (count > MostBytes || line.Length > MostInALine)
            {
                throw count > MostBytes ? TextFile.TooLarge(MostBytes) : new IOException("a line is longer than the limit of 1 MiB");
            }

            if (letter is not ('\r' or '\n'))
            {
                line.Append((char)letter);
            }
            else if (letter == '\r' || before != '\r')
            {
                yield return line.ToString();
                line.Clear();
            }
        }

        yield return line.ToString();
    }
}
