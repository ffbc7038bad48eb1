using ScsiConform.Execution;
using ScsiConform.Scsi;
using ScsiConform.Text;

namespace ScsiConform.Decoding;

/// <summary>Shows all of a backup, including what it keeps in comments for the sake of sg_logs.</summary>
internal static class BackupDecoder
{
    /// <summary>Null unless the text holds a backup, perhaps quoted in a mail.</summary>
    /// <exception cref="InputException">The backup is damaged.</exception>
    public static DecodedFile? Decode(string name, string text, DecodeOptions options)
    {
        var lines = text.Contains(BackupFile.Heading, StringComparison.Ordinal) ? PasteLines.Clean(text, new()) : [];
        var first = Array.FindIndex(lines, line => BackupReader.IsBackup(line.TrimStart()));
        if (first < 0)
        {
            return null;
        }

        var last = Array.FindLastIndex(lines, line => line.TrimStart() is ['#', ..] || Hex.Parse(line, out _) is [_, ..]);
        var backup = BackupReader.Parse(string.Concat(lines[first..(last + 1)].Select(line => line.Trim() + "\n")), name);
        var written = backup.Written.ToLookup(parameter => (parameter.Page, parameter.View), parameter => $"{parameter.Code:X4}h");
        Decoded Page(BackupPage page)
        {
            var request = new LogCdb(Opcode.LogSense, page.Id, page.View, ushort.MaxValue);
            var decoder = new PageDecoder(options.DeviceType ?? backup.DeviceType, options.Profile) { Request = request };
            var item = page.Page is null ? new(null, $"Page {page.Id}", default) { Page = page.Id } : decoder.Decode(page.Page.Bytes, null);
            item = page.Remark.Length > 0 ? item.WithNote(page.Remark) : item;
            item = string.Join(", ", written[(page.Id, page.View)]) is [_, ..] codes
                ? item.WithNote($"the run overwrote {codes}, and had not put the old values back")
                : item;
            return item with { Control = page.View };
        }

        var modePages = backup.ModePages.Select(page =>
            new Decoded(null, $"Mode page {page.Id}{(page.IsSaved ? ", saved" : "")}", page.Bytes)
            {
                Fields = PageDecoder.Rows(page.Bytes),
            });
        var drive = $"{backup.Model}, serial number {backup.Serial}, device type {backup.DeviceType:X2}h";
        return new DecodedFile([.. backup.Pages.Select(Page), .. modePages], [$"read as a backup in format {backup.Format} of {drive}"]);
    }
}
