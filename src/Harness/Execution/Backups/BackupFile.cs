using System.Text;
using ScsiConform.Scsi;
using ScsiConform.Text;

namespace ScsiConform.Execution;

/// <summary>Writes a backup in the hex form that <c>sg_logs --in</c> reads. Each addition is on the disk before the call returns.</summary>
/// <param name="folder">Where.</param>
/// <param name="device">The drive.</param>
/// <param name="kind">The word in the file's name.</param>
internal sealed class BackupFile(string folder, DeviceIdentity device, string kind)
{
    public const string Heading = "# Log pages of ";
    public const string LogLine = "#> ";
    public const string ModeLine = "#= ";
    public const string WrittenLine = "#! ";
    public const string Restored = "#! restored";

    // sg_logs 1.46 refuses a file with more bytes than this, so the rest is kept in comments.
    private const int MostBytes = 8192;
    private const int BytesPerLine = 32;

    private int bytes;

    /// <summary>Null until the file exists.</summary>
    public string? Path { get; private set; }

    /// <summary>The first call writes a new file, never over an old one.</summary>
    /// <exception cref="BackupException">It could not be written.</exception>
    public void Add(params IEnumerable<BackupPage> pages) => Write(string.Concat(pages
        .OrderBy(entry => (entry.View != PageControl.Cumulative, entry.Page?.Size > MostBytes / 2))
        .Select(entry =>
        {
            // A page that is cut short would swallow the start of the next.
            var isPlain = entry is { View: PageControl.Cumulative, Page.IsCutShort: false, Pointer: null }
                && bytes + entry.Page.Size <= MostBytes;
            bytes += isPlain ? entry.Page!.Size : 0;
            var title = entry.Remark.Length > 0 ? $"{entry.Title}: {Printable.Escape(entry.Remark)}" : entry.Title;
            return Section(title, isPlain ? "" : LogLine, entry.Page?.Bytes.ToArray() ?? []);
        })));

    public void Add(ModePage page) => Write(Section(page.Title, ModeLine, page.Bytes));

    public void Add(IEnumerable<ParameterId> written) => Write(string.Concat(
        from parameter in written
        group $"{parameter.Code:X4}h" by BackupPage.TitleOf(parameter.Page, parameter.View) into codes
        from some in codes.Chunk(16)
        select $"{WrittenLine}{codes.Key}: {string.Join(' ', some)}\n"));

    public void MarkRestored() => Write($"{Restored}\n");

    private static string Section(string title, string prefix, byte[] data) =>
        $"\n# {title}\n{string.Concat(data.Chunk(BytesPerLine).Select(line => $"{prefix}{Hex.Format(line).ToLowerInvariant()}\n"))}";

    private void Write(string text)
    {
        try
        {
            text = Path is null ? Header() + text : text;
            using var file = Path is null ? Create() : new FileStream(Path, FileMode.Open, FileAccess.Write);
            file.Seek(0, SeekOrigin.End);
            file.Write(Encoding.ASCII.GetBytes(text));
            file.Flush(flushToDisk: true);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new BackupException(
                $"the log pages could not be saved in {folder}, so nothing that changes them is sent: {error.Message}", error);
        }
    }

    private string Header()
    {
        var drive = BackupContents.For(device);
        return $"""
            {Heading}{drive.Model}, serial number {drive.Serial}
            # Decode with: sg_logs --in=FILE --pdt={drive.DeviceType}
            # Format {drive.Format}{(drive.UnitName.Length > 0 ? $", logical unit {drive.UnitName}" : "")}
            # Lines that start with '{LogLine}' hold thresholds, and pages that sg_logs cannot take along with the rest.
            # Lines that start with '{ModeLine}' hold mode pages, and those with '{WrittenLine}' name what the run went on to overwrite.

            """.ReplaceLineEndings("\n");
    }

    private FileStream Create()
    {
        Directory.CreateDirectory(folder);
        var drive = BackupContents.Plain(device.Serial.Length > 0 ? device.Serial : device.Product, '_');
        var stem = System.IO.Path.Combine(folder, $"scsi-conform-{kind}-{drive}-{DateTime.UtcNow:yyyyMMdd-HHmmss}");
        for (var attempt = 1; ; attempt++)
        {
            var path = attempt == 1 ? $"{stem}.hex" : $"{stem}-{attempt}.hex";
            try
            {
                var file = new FileStream(path, FileMode.CreateNew, FileAccess.Write);
                Path = path;
                return file;
            }
            catch (IOException) when (File.Exists(path))
            {
                // The name is taken.
            }
        }
    }
}

/// <summary>The backup could not be written, so the run must stop.</summary>
internal sealed class BackupException(string message, Exception cause) : Exception(message, cause);
