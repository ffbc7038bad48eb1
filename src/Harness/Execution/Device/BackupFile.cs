using System.Text;
using ScsiConform.Scsi;
using ScsiConform.Text;

namespace ScsiConform.Execution;

/// <summary>A device's log pages as they were before a run, in the hex form that <c>sg_logs --in</c> reads.</summary>
internal sealed class BackupFile(string folder, DeviceIdentity device)
{
    // sg_logs 1.46 refuses a file with more bytes than this, so the rest is kept in comments.
    private const int MostBytes = 8192;
    private const int BytesPerLine = 32;
    private const string Aside = "#> ";

    private int bytes;

    public string? Path { get; private set; }

    /// <summary>Writes a new file, never over an old one, and flushes it to disk.</summary>
    /// <exception cref="BackupException">It could not be written.</exception>
    public void Create(IEnumerable<(string Title, LogPage? Page)> pages, IEnumerable<LogPage> thresholds)
    {
        var text = new StringBuilder()
            .Append($"# Log pages of {Plain($"{device.Vendor} {device.Product} {device.Revision}", ' ')}, serial number {Plain(device.Serial, ' ')}\n")
            .Append($"# Decode with: sg_logs --in=FILE --pdt={device.DeviceType}\n")
            .Append($"# Lines that start with '{Aside}' hold thresholds, and pages that sg_logs cannot take along with the rest.\n");
        var ordered = pages.OrderBy(entry => entry.Page?.Size > MostBytes / 2).ToList();
        ordered.ForEach(entry => Append(text, entry.Title, entry.Page, aside: false));
        foreach (var page in thresholds)
        {
            Append(text, $"page {page.Id}, PC=00b", page, aside: true);
        }

        var stem = System.IO.Path.Combine(
            folder,
            $"scsi-conform-backup-{Plain(device.Serial.Length > 0 ? device.Serial : device.Product, '_')}-{DateTime.UtcNow:yyyyMMdd-HHmmss}");
        for (var attempt = 1; Path is null; attempt++)
        {
            var path = attempt == 1 ? $"{stem}.hex" : $"{stem}-{attempt}.hex";
            Path = Write(path, FileMode.CreateNew, text) ? path : null;
        }
    }

    /// <exception cref="BackupException">It could not be written.</exception>
    public void Add(string title, LogPage? page) => Write(Path!, FileMode.Append, Append(new StringBuilder(), title, page, aside: false));

    private static string Plain(string text, char other) =>
        string.Concat(text.Take(64).Select(letter => char.IsAsciiLetterOrDigit(letter) || letter == '-' ? letter : other));

    /// <returns>False if a new file's name is taken.</returns>
    private bool Write(string path, FileMode mode, StringBuilder text)
    {
        var opened = false;
        try
        {
            Directory.CreateDirectory(folder);
            using var file = new FileStream(path, mode, FileAccess.Write);
            opened = true;
            file.Write(Encoding.ASCII.GetBytes(text.ToString()));
            file.Flush(flushToDisk: true);
            return true;
        }
        catch (IOException) when (!opened && mode == FileMode.CreateNew && File.Exists(path))
        {
            return false;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new BackupException(
                $"the log pages could not be saved in {folder}, so nothing that changes them is sent: {error.Message}");
        }
    }

    private StringBuilder Append(StringBuilder text, string title, LogPage? page, bool aside)
    {
        text.Append($"\n# {title}{(page is null ? ": was not read" : "")}\n");
        if (page is not null)
        {
            // A page that is cut short would swallow the start of the next.
            aside |= page.IsCutShort || bytes + page.Size > MostBytes;
            bytes += aside ? 0 : page.Size;
            foreach (var line in page.Bytes.ToArray().Chunk(BytesPerLine))
            {
                text.Append(aside ? Aside : "").Append(Hex.Format(line).ToLowerInvariant()).Append('\n');
            }
        }

        return text;
    }
}

/// <summary>The backup could not be written, so the run must stop.</summary>
internal sealed class BackupException(string message) : Exception(message);
