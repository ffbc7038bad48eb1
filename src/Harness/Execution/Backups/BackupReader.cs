using System.Globalization;
using ScsiConform.Scsi;
using ScsiConform.Specs;
using ScsiConform.Text;

namespace ScsiConform.Execution;

/// <summary>Reads what <see cref="BackupFile"/> writes, in format 1 or 2.</summary>
internal static class BackupReader
{
    // 200 pages of the greatest size, with their thresholds, would fit.
    private const int MostBytes = 128 << 20;

    public static bool IsBackup(string text) => text.StartsWith(BackupFile.Heading, StringComparison.Ordinal);

    /// <exception cref="InputException">The file cannot be read, is no backup, or is damaged.</exception>
    public static BackupContents Load(string path) => Parse(Problems.Checked(problems => TextFile.Read(path, MostBytes, problems))!, path);

    /// <exception cref="InputException">The text is no backup, or is damaged.</exception>
    public static BackupContents Parse(string text, string path)
    {
        // A run that was killed while it wrote leaves its last line unfinished. It had not yet sent what that line was to cover.
        var lines = text.Split('\n')[..^1].Select(line => line.TrimEnd()).ToArray();
        var backup = Header(lines, path);
        for (var at = 1; at < lines.Length; at++)
        {
            var (line, place) = (lines[at], $"{path}:{at + 1}");
            if (line == BackupFile.Restored)
            {
                backup.Written.Clear();
            }
            else if (After(line, BackupFile.WrittenLine) is { } written)
            {
                var (id, isOther, codes) = Title(After(written, "page ") ?? "", ", PC=00b", place);
                backup.Written.UnionWith(codes.Split(' ').Select(code => new ParameterId(id, ViewOf(isOther), Number(code, 4, place))));
            }
            else if (After(line, "# page ") is { } title)
            {
                var (id, isOther, remark) = Title(title, ", PC=00b", place);
                var bytes = Bytes(lines, ref at, path);
                var page = LogPage.Parse(bytes);
                if (page?.Id == id ? bytes.Length > page.Size : bytes.Length >= LogPage.HeaderSize)
                {
                    throw new InputException($"{place}: the bytes that follow are not those of page {id} alone; the backup is damaged");
                }

                backup.Pages.Add(new BackupPage(id, ViewOf(isOther), page, remark));
            }
            else if (After(line, "# mode page ") is { } modeTitle)
            {
                var (id, isSaved, _) = Title(modeTitle, ", saved", place);
                var bytes = Bytes(lines, ref at, path);
                backup.ModePages.AddRange(ModePage.HeaderOf(bytes) == (id, bytes.Length) && bytes.Length <= Inquiry.LongLength
                    ? [new ModePage(id, isSaved, bytes)]
                    : at + 1 == lines.Length ? []
                    : throw new InputException($"{place}: mode page {id} is not whole; the backup is damaged"));
            }
            else if (DataOf(line) is not null)
            {
                throw new InputException($"{place}: this line belongs to no page; the backup is damaged");
            }
        }

        return backup;
    }

    private static BackupContents Header(string[] lines, string path)
    {
        if (After(lines.FirstOrDefault() ?? "", BackupFile.Heading)?.Split(", serial number") is not [var model, var serial])
        {
            throw new InputException(
                $"{path}:1: this is not a backup, which starts with '{BackupFile.Heading}MODEL, serial number SERIAL'");
        }

        string? Field(string start) => lines.Take(3).Select(line => After(line, start)).FirstOrDefault(rest => rest is not null);
        var format = (Field("# Format ") ?? "1").Split(", logical unit ");
        return format[0] is "1" or "2"
            ? new BackupContents(
                model.Trim(), serial.Trim(), int.TryParse(Field("# Decode with: sg_logs --in=FILE --pdt="), out var type) ? type : 0)
            {
                Format = format[0][0] - '0',
                UnitName = format is [_, var name] ? name : "",
            }
            : throw new InputException($"{path}: the backup has format {format[0]}, which needs a later release of scsi-conform");
    }

    /// <summary>Reads "03h", "0Dh/01h, PC=00b" or "37h: was not read".</summary>
    private static (PageId Id, bool HasSuffix, string Remark) Title(string title, string suffix, string place)
    {
        var parts = title.Split(": ", 2);
        var hasSuffix = parts[0].EndsWith(suffix, StringComparison.Ordinal);
        var codes = parts[0][..^(hasSuffix ? suffix.Length : 0)].Split('/', 2);
        var id = new PageId((byte)Number(codes[0], 2, place), (byte)(codes is [_, var subpage] ? Number(subpage, 2, place) : 0));
        return id.Code <= PageId.HighestCode
            ? (id, hasSuffix, parts is [_, var remark] ? remark : "")
            : throw new InputException($"{place}: there is no page {id}; the backup is damaged");
    }

    /// <summary>The bytes on the lines after <paramref name="at"/>, which moves to the last of them.</summary>
    private static byte[] Bytes(string[] lines, ref int at, string path)
    {
        List<byte> bytes = [];
        for (; at + 1 < lines.Length && DataOf(lines[at + 1]) is { } data; at++)
        {
            bytes.AddRange(Hex.Parse(data, out var word) ?? throw new InputException($"{path}:{at + 2}: '{word}' is not a byte in hex"));
        }

        return [.. bytes];
    }

    private static int Number(string word, int digits, string place) =>
        word.Length == digits + 1 && int.TryParse(Hex.Digits(word), NumberStyles.AllowHexSpecifier, null, out var number)
            ? number
            : throw new InputException($"{place}: '{word}' is not a code such as {3.ToString($"X{digits}", null)}h; the backup is damaged");

    private static PageControl ViewOf(bool isThresholds) => isThresholds ? PageControl.Thresholds : PageControl.Cumulative;

    private static string? DataOf(string line) =>
        line is [not '#', ..] ? line : After(line, BackupFile.LogLine) ?? After(line, BackupFile.ModeLine);

    private static string? After(string line, string start) =>
        line.StartsWith(start, StringComparison.Ordinal) ? line[start.Length..] : null;
}
