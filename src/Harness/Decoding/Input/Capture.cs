using ScsiConform.Scsi;
using ScsiConform.Specs;
using ScsiConform.Text;

namespace ScsiConform.Decoding;

/// <summary>The bytes in a file, which may hold them as they are, as hex, or amid the output of other tools.</summary>
/// <param name="Blocks">The runs of bytes, in their order.</param>
/// <param name="Reading">How the file was read, in sentences.</param>
internal sealed record Capture(IReadOnlyList<Block> Blocks, IReadOnlyList<string> Reading)
{
    public const int MostBytes = 32 << 20;

    /// <exception cref="InputException">The file has a line of bytes with a mistake in it, or holds no bytes.</exception>
    public static Capture Parse(string name, byte[] file, DumpLayout layout)
    {
        var text = TextFile.Decode(file);
        if (!IsMostlyAscii(file) && IsBinary(file, text))
        {
            return new Capture([new Block(file, [new RowStart(0, 0)])], [$"read as binary, {file.Length.Counted("byte")}"]);
        }

        var notes = new ReadingNotes();
        var blocks = new PasteReader(name, layout, notes).Read(PasteLines.Clean(text, notes));
        return blocks.Count > 0
            ? new Capture(blocks, [.. notes.Sentences()])
            : throw new InputException($"{name}: the file holds no bytes" + (notes.HasSkipped
                ? ", only text; decode needs a dump in hex, as from sg_logs -H, sg_raw or smartctl -r ioctl,2"
                : ""));
    }

    /// <summary>True for text even with a stray control character in it. A page of text differs in its header, which is not text.</summary>
    private static bool IsMostlyAscii(byte[] file)
    {
        static bool IsText(byte value) => value is (>= 0x20 and < 0x7F) or (byte)'\t' or (byte)'\n' or (byte)'\r' or (byte)'\e';
        return file.Take(LogPage.HeaderSize).All(IsText) && file.Count(IsText) >= 0.9 * file.Length;
    }

    /// <summary>
    /// A page has zero bytes where UTF-16 has them, so text with zero bytes needs a byte-order mark or a fair run of ASCII.
    /// </summary>
    private static bool IsBinary(byte[] file, string text) =>
        text.Any(letter => char.IsControl(letter) && letter is not ('\t' or '\r' or '\n' or '\e' or '\a' or '\f'))
        || (file.Contains((byte)0) && file is not ([0xFF, 0xFE, ..] or [0xFE, 0xFF, ..] or [0, 0, 0xFE, 0xFF, ..])
            && text.Count(letter => letter is >= ' ' and <= '~') < Math.Max(8, 0.7 * text.Length));
}
