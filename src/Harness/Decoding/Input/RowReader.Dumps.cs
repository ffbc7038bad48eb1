namespace ScsiConform.Decoding;

/// <summary>Follows the offsets of a dump from row to row.</summary>
internal sealed partial class RowReader
{
    private Block ReadDump()
    {
        var first = rows[next];
        var radix = Radixes.FirstOrDefault(
            radix => rows.Skip(next + 1).Take(1)
                .Any(row => row.Offset(radix) is { } end && end - first.Offset(radix) == first.Dumped!.Bytes.Length),
            IsOctal(first) ? 8 : 16);
        var start = first.Offset(radix)!.Value;
        List<byte> bytes = [];
        List<RowStart> starts = [];
        long? end = null;
        for (Row? last = null; next < rows.Count && end is null; last = rows[next++])
        {
            var (row, offset) = (rows[next], rows[next].Offset(radix) - start);
            if (last is null
                || (offset == bytes.Count && row.Dumped is not null && (row.Gap == Gap.None || row.IsMarked == first.IsMarked)))
            {
                starts.Add(new(bytes.Count, row.Line));
                Add(bytes, row, row.Dumped!);
            }
            else if (row.IsRepeat)
            {
                Repeat(bytes, last.Dumped?.Bytes ?? [], Following?.Offset(radix) - start, row);
            }
            else if (row.IsOneWord && row.Head!.Length == first.Head!.Length && bytes.Count - offset is >= 0 and var spare
                && spare < Math.Max(1, first.Dumped!.Width))
            {
                end = offset;
            }
            else if (row.Offset() == 0 && row.Dumped is not null && (row.IsMarked || !first.IsMarked)
                && !(row.Plain is { } whole && Following?.Offset(radix) - start == bytes.Count + whole.Bytes.Length))
            {
                break;
            }
            else if (Cells.IsTextOf(bytes.Skip(starts[^1].Offset), row.Text))
            {
                notes.Removed("text columns");
            }
            else if (row is { Gap: Gap.None, IsMarked: false, Plain: { } rest }
                && bytes.Count - starts[^1].Offset + rest.Bytes.Length <= UsualRow)
            {
                notes.Chose(row.Line, "taken as the end of the row above, which was wrapped");
                Add(bytes, row, rest);
            }
            else if (last.Cut is not null || row.Gap == Gap.Words || (row.Gap == Gap.Blank && !row.IsMarked) || IsRuler(row))
            {
                break;
            }
            else
            {
                var expected = Convert.ToString(start + bytes.Count, radix).PadLeft(2, '0');
                throw Mistake(
                    row,
                    $"the rows above are a dump with offsets, so this line should start with {expected}; mark a gap with a line of ...");
            }
        }

        var isOdLayout = first.Head!.Length is 6 or 7 && !first.Text.Contains(':') && first.Dumped!.Tail != Tail.Text;
        WordOrder.Swap(bytes, first.Dumped!.Width, isOdLayout, first.Line, layout, notes);
        return new Block(bytes.Take((int)(end ?? bytes.Count)).ToArray(), starts)
        {
            Form = $"a dump with {radix switch { 8 => "octal ", 10 => "decimal ", _ => "" }}offsets",
            Offset = start,
            Cut = rows[next - 1].Cut,
        };
    }

    /// <summary>od and hexdump both write 7 digits, od in octal. Where the second row is a star, a later pair of rows tells.</summary>
    private bool IsOctal(Row first) => first.Head!.Length == 7 && rows.Skip(next).Take(UsualRow * UsualRow).ToList() is var own
        && own.All(row => row.Head is null || row.Offset(8) is not null)
        && !own.Zip(own.Skip(1))
        .Any(pair => pair.First.Dumped?.Bytes.Length is > 7 and var count && pair.Second.Offset() - pair.First.Offset() == count);

    private void Repeat(List<byte> bytes, byte[] row, long? end, Row star)
    {
        if (row.Length == 0 || end - bytes.Count is not (> 0 and var count and <= MostRepeated) || count % row.Length != 0
            || (repeated += count) > MostRepeated)
        {
            throw Mistake(star, UnknownRepeat);
        }

        bytes.AddRange(Enumerable.Repeat(row, (int)count / row.Length).SelectMany(values => values));
    }
}
