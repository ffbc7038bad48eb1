using System.Buffers;
using System.Text.RegularExpressions;
using ScsiConform.Scsi;
using ScsiConform.Specs;
using ScsiConform.Text;

namespace ScsiConform.Decoding;

/// <summary>Goes through the lines of a paste, and sorts them into rows of bytes, words about those bytes, and the rest.</summary>
internal sealed partial class PasteReader(string name, DumpLayout layout, ReadingNotes notes)
{
    private static readonly SearchValues<char> Punctuation = SearchValues.Create("-=+{}[];\" ");

    /// <summary>No tool prints a longer heading, and the patterns that look for one are not linear.</summary>
    private const int LongestText = 600;

    /// <summary>How many lines of other text may stand between a heading and its bytes.</summary>
    private const int HeadingReach = 2;

    private readonly RowReader rowReader = new(name, notes);
    private readonly CommandLog log = new(notes);
    private readonly List<Row> rows = [];
    private readonly List<Row> mistakes = [];
    private readonly HashSet<int> rowLines = [];

    private Heading? heading;
    private int linesSinceHeading;
    private bool startsInText;
    private bool hasText;

    /// <summary>The letters before the bytes of the last line. LTFS and other programs repeat them on each row of a dump.</summary>
    private string? openLabel;

    public List<Block> Read(string[] lines)
    {
        var gap = Gap.None;
        foreach (var (index, line) in lines.Index())
        {
            var start = line.AsSpan().TrimStart();
            if (start.IsEmpty || start.IndexOfAnyExcept(Punctuation) < 0
                || (start is ['#', ..] or ['/', '/', ..] && ToolLines.Invocation(Start(line)) is null))
            {
                gap = gap == Gap.Words ? gap : Gap.Blank;
                continue;
            }

            var row = new Row(line, index + 1, gap);
            gap = row.HasBytes ? Add(row) : ReadText(row);
        }

        Flush();
        ThrowIfMistaken();
        return log.Finish(hasText);
    }

    private static string Start(string line) => line[..Math.Min(line.Length, LongestText)];

    private Gap Add(Row row)
    {
        rows.Add(row);
        rowLines.Add(row.Line);
        return Gap.None;
    }

    private Gap ReadText(Row row)
    {
        var (text, line) = (Start(row.Text), row.Line);
        if (ToolLines.CutBy(text) is { } reason && rows.Count > 0)
        {
            rows[^1].Cut = reason;
            return Gap.Words;
        }

        if (row.Mistake() is not null)
        {
            mistakes.Add(row);
            return Gap.Words;
        }

        hasText = true;
        var (invocation, page) = (ToolLines.Invocation(text), ToolLines.DecodedPage(text));

        // A page that sg_logs has decoded may hold codes, as in "IE asc = 0x5d", which ended no command.
        var sense = log.Within is not null && text.Contains(" = 0x", StringComparison.Ordinal) ? null : WordedSense.Read(text);
        var bytes = ToolLines.WithPlainArguments(row.Text);
        var runs = Run().Matches(bytes).Where(run => !new Row(run.Value, line, Gap.None).Counts).ToList();
        var label = runs is [var only] ? string.Concat(bytes.Take(only.Index).Where(char.IsLetter)) : null;
        if (label is not null && label == openLabel && rows is [.., { Plain.Bytes.Length: 16 or 32 } above] && above.Line == line - 1)
        {
            return Add(new Row(runs[0].Value, line, Gap.None));
        }

        var own = runs.Count == 0 ? ToolLines.HeadingOf(text) : null;
        var isWholePage = text.Contains("here is hex", StringComparison.Ordinal);
        if (invocation is not null || sense is not null || page is not null || own is not null || runs.Count > 0 || isWholePage)
        {
            Flush();
        }

        log.Read(text, invocation);
        log.Within = isWholePage ? null : page ?? log.Within;
        (heading, linesSinceHeading) = own is not null && invocation is null ? (own, 0)
            : (rows.Count > 0 || (invocation is null && linesSinceHeading < HeadingReach) ? heading : null, linesSinceHeading + 1);
        var end = 0;
        foreach (var run in runs)
        {
            Flush();
            (heading, startsInText) = (ToolLines.HeadingOf(bytes[Math.Max(end, run.Index - LongestText)..run.Index]) ?? heading, true);
            Add(new Row(run.Value, line, Gap.Words));
            end = run.Index + run.Length;
        }

        // Bytes that end a line may go on in the next, if the line was wrapped.
        openLabel = heading?.Role is Role.Cdb or Role.Sense ? null : label;
        if (runs.Count > 0 && (bytes.AsSpan(end).Trim(" .").Length > 0
            || (heading?.Role == Role.Cdb && rows[0].Plain?.Bytes is [var opcode, ..] cdb && cdb.Length >= Cdb.LengthOf(opcode))))
        {
            Flush();
        }

        if (sense is not null)
        {
            log.Add(sense, line);
        }
        else if (runs.Count == 0 && own is null && invocation is null)
        {
            notes.Skipped(line);
        }

        return runs.Count > 0 ? Gap.None : Gap.Words;
    }

    private void Flush()
    {
        var chosen = startsInText && heading?.Role == Role.Cdb ? layout with { FirstColumn = FirstColumn.Data } : layout;
        foreach (var block in rowReader.Read(rows, chosen))
        {
            log.Add(block with { Heading = heading ?? block.Heading, IsDoubtful = block.IsDoubtful || startsInText });
            (heading, startsInText) = (null, false);
        }

        rows.Clear();
    }

    /// <summary>A line of bytes with a slip in it must not be skipped as text, or the bytes around it would be misread.</summary>
    private void ThrowIfMistaken()
    {
        var problems = new Problems();
        foreach (var row in mistakes)
        {
            var (word, column, good) = row.Mistake()!.Value;
            if (!hasText || good >= 12 || (good >= 3 && (rowLines.Contains(row.Line - 1) || rowLines.Contains(row.Line + 1))))
            {
                problems.Add(
                    new SourceLocation(name, row.Line, column),
                    $"'{Printable.Escape(word.Length > 24 ? word[..24] + "..." : word)}' is not hex bytes; "
                    + "write each byte as two digits, and start a comment with #");
            }

            notes.Skipped(row.Line);
        }

        problems.ThrowIfAny();
    }

    /// <summary>Four bytes or more amid words, or six or more with no spaces.</summary>
    [GeneratedRegex(
        @"(?<![\w./+-])(?:(?>(?:0x[0-9a-f]{1,2}|[0-9a-f]{2}h?)(?:[ \t,]{1,8}(?:0x[0-9a-f]{1,2}|[0-9a-f]{2}h?)\b(?![:/-]\w)){3,})"
        + @"|(?>(?:[0-9a-f]{2}){6,})\b)(?: ?\.{3,})?",
        RegexOptions.IgnoreCase)]
    private static partial Regex Run();
}
