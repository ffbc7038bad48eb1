using ScsiConform.Specs;

namespace ScsiConform.Decoding;

/// <summary>Joins rows into blocks: dumps with offsets, and plain hex.</summary>
internal sealed partial class RowReader(string name, ReadingNotes notes)
{
    private const int UsualRow = 16;
    private const string UnknownRepeat = "no offset tells how many rows the * stands for; make the dump again with hexdump -Cv or od -v";

    /// <summary>As much as 16 pages of the greatest size. A short file could otherwise stand for any number of bytes.</summary>
    private const int MostRepeated = 1 << 20;

    private static readonly int[] Radixes = [16, 8, 10];

    private List<Row> rows = [];
    private DumpLayout layout = new();
    private int next;
    private long repeated;

    private Row? Following => next + 1 < rows.Count ? rows[next + 1] : null;

    /// <exception cref="InputException">The offsets of a dump do not follow on.</exception>
    public List<Block> Read(List<Row> group, DumpLayout chosen)
    {
        (rows, layout, next) = (group, chosen, 0);
        List<Block> blocks = [];
        for (var isRuled = false; next < rows.Count;)
        {
            var row = rows[next];
            if (IsRuler(row))
            {
                notes.Removed("rulers");
                (isRuled, next) = (true, next + 1);
                continue;
            }

            if (StartsDump(row, isRuled))
            {
                blocks.Add(ReadDump());
            }
            else if (row.Plain is not null)
            {
                blocks.Add(ReadPlain());
            }
            else if (row is { IsRepeat: true, Gap: Gap.None } && blocks.Count > 0)
            {
                throw Mistake(row, UnknownRepeat);
            }
            else
            {
                notes.Skipped(rows[next++].Line);
            }

            isRuled = false;
        }

        return blocks;
    }

    private bool IsRuler(Row row) => row.Counts && Following is { Dumped: not null } below
        && (below.IsMarked || (below.Offset() == 0 && row.Text.Contains("0 1 2 3", StringComparison.Ordinal)) || below.Plain is null);

    /// <summary>True if the next row starts with the offset at which this one ends.</summary>
    private bool IsContinued(Row row) => row.Dumped is { Bytes.Length: var count }
        && (row.IsMarked || count is UsualRow or 2 * UsualRow || (count == 8 && row.Offset() == 0))
        && Following is { } below
        && (below.IsRepeat || Radixes.Any(radix => row.Offset(radix) + count is { } end && below.Offset(radix) == end));

    private bool StartsDump(Row row, bool isRuled)
    {
        if (row.Dumped is not { } dumped || (layout.FirstColumn == FirstColumn.Data && row.Plain is not null))
        {
            return false;
        }

        if (layout.FirstColumn == FirstColumn.Offset || isRuled || IsContinued(row) || (row.IsMarked && row.Offset() == 0))
        {
            return true;
        }

        // A few numbers after one that is not 0 are more likely a row of some table.
        if (row.Offset() != 0 && (dumped.Bytes.Length < UsualRow / 2 || dumped.Tail == Tail.Remark)
            && Recognition.Rate(dumped.Bytes) < Fit.Sound)
        {
            return false;
        }

        if (row.Plain is null)
        {
            return true;
        }

        if (dumped.Bytes.Length != UsualRow && !row.Plain.Bytes.AsSpan().ContainsAnyExcept((byte)0))
        {
            return false;
        }

        if (!row.IsSetOff && row.Offset() != 0 && !(row.IsMarked && row.Offset() is > 0 and < 0x10000 && row.Offset() % 8 == 0))
        {
            return false;
        }

        // Page 00h starts with a zero too, so only the bytes can tell.
        var paragraph = rows.Skip(next + 1).Take(UsualRow * UsualRow).TakeWhile(other => other.Gap == Gap.None).Prepend(row);
        var asData = Recognition.Rate(paragraph.SelectMany(other => other.Plain?.Bytes ?? []).ToArray());
        var asOffset = Recognition.Rate(dumped.Bytes);
        var isOffset = row.IsMarked ? asData < Fit.Sound
            : (Following is not { Gap: Gap.None } below || below.Offset() == 0 || dumped.Bytes.Length == UsualRow)
                && (asOffset > asData || (asOffset == asData && dumped.Bytes.Length == UsualRow));
        if (isOffset ? !row.IsMarked : asOffset >= asData && asOffset > Fit.None)
        {
            notes.Chose(row.Line, isOffset
                ? "the first column is taken as an offset, as the bytes fit better so; --first-column data says otherwise"
                : "the first column is taken as data, but could be an offset; --first-column offset says so");
        }

        return isOffset;
    }

    private Block ReadPlain()
    {
        List<byte> bytes = [];
        List<RowStart> starts = [];
        var first = next;
        do
        {
            starts.Add(new(bytes.Count, rows[next].Line, rows[next].Gap != Gap.None));
            Add(bytes, rows[next], rows[next].Plain!);
        }
        while (rows[next++].Cut is null && next < rows.Count && rows[next] is { Plain: not null, Gap: not Gap.Words } row
            && !(row.Gap == Gap.Blank && layout.FirstColumn != FirstColumn.Data
            && (IsRuler(row) || (row.Offset() == 0 && (row.IsSetOff || IsContinued(row))))));

        var own = rows[first..next];
        var isSwapped = own[0].Plain is { Width: var width } cells && cells.Bytes.Length > width
            && WordOrder.Swap(bytes, width, false, own[0].Line, layout, notes);
        return new Block(bytes.ToArray(), starts)
        {
            Cut = own[^1].Cut,
            IsDoubtful = !isSwapped
                && own.All(row => row.Plain is { Bytes.Length: < 4 } or { Tail: Tail.Remark } or { Width: 0 } || row.IsOneWord),
        };
    }

    private void Add(List<byte> bytes, Row row, Cells cells)
    {
        bytes.AddRange(cells.Bytes);
        row.Cut ??= cells.Tail == Tail.Ellipsis ? ToolLines.CutBy("...") : null;
        if (cells.Tail is Tail.Text or Tail.Remark)
        {
            notes.Removed(cells.Tail == Tail.Text ? "text columns" : "remarks after bytes");
        }

        if (cells.IsMasked)
        {
            notes.Chose(row.Line, "bytes that were written over are read as 00, so the values that hold them are wrong");
        }
    }

    private InputException Mistake(Row row, string message) => new($"{new SourceLocation(name, row.Line, 1)}: {message}");
}
