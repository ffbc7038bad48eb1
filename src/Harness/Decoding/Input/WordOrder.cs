namespace ScsiConform.Decoding;

/// <summary>hexdump without -C, od and xxd -e print words with their low byte first.</summary>
internal static class WordOrder
{
    /// <summary>Turns each word round if the user, the bytes or else the layout call for it, and returns whether it did.</summary>
    public static bool Swap(List<byte> bytes, int width, bool isUsual, int line, DumpLayout layout, ReadingNotes notes)
    {
        if (width is not (2 or 4 or 8))
        {
            return false;
        }

        byte[] swapped = [.. bytes.Chunk(width).SelectMany(Enumerable.Reverse)];
        var (little, big) = (Recognition.Rate(swapped) == Fit.Sound, Recognition.Rate(bytes.ToArray()) == Fit.Sound);
        var isLittle = layout.ByteOrder is { } order ? order == ByteOrder.Little : little == big ? isUsual : little;
        if (isLittle)
        {
            var hint = layout.ByteOrder is null ? "; --byte-order big says otherwise" : "";
            notes.Chose(line, $"the words are read with their low byte first{hint}");
            bytes.Clear();
            bytes.AddRange(swapped);
        }

        return isLittle;
    }
}
