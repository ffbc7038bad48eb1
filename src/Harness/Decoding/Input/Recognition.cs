using ScsiConform.Scsi;

namespace ScsiConform.Decoding;

/// <summary>Tells from the bytes alone what they are.</summary>
internal static class Recognition
{
    /// <summary>A header, each page code once, and padding.</summary>
    private const int LongestList = LogPage.HeaderSize + PageId.HighestCode + 4;

    /// <summary>Something else if the bytes look like it and could hardly be a page; otherwise a page.</summary>
    public static Structure Of(ReadOnlyMemory<byte> bytes)
    {
        var page = LogPage.Parse(bytes);
        if (page is null || (IsSound(page) && page.Size == bytes.Length))
        {
            return Structure.Page;
        }

        return IsSense(bytes.Span) ? Structure.Sense
            : IsLogCdb(bytes.Span) ? Structure.Cdb
            : IsInquiry(bytes.Span) && !IsSound(page) ? Structure.Inquiry
            : page.IsCutShort && !HasLikelyHeader(page)
            && (AreParameters(bytes) || (page.Id == default && PageDirectory.Faults(page, false).Any()))
                ? Structure.Parameter
            : IsCdb(bytes.Span) && !(page.WrongFormatBit is null && page.Size >= bytes.Length)
            && (bytes.Span[0] != 0 || !bytes.Span.ContainsAnyExcept((byte)0))
                ? Structure.Cdb
            : Structure.Page;
    }

    /// <summary>How well the bytes fit what they look most like.</summary>
    public static Fit Rate(ReadOnlyMemory<byte> bytes) => Of(bytes) switch
    {
        Structure.Page => LogPage.Parse(bytes) is not { } page || !HasLikelyHeader(page) ? Fit.None
            : IsSound(page) && (page.Size > LogPage.HeaderSize || page.Size == bytes.Length) ? Fit.Sound
            : Fit.Likely,
        Structure.Cdb => IsLogCdb(bytes.Span) ? Fit.Sound : Fit.None,
        Structure.Parameter => AreParameters(bytes) ? Fit.Sound : Fit.None,
        _ => Fit.Sound,
    };

    public static bool IsSound(LogPage page) => page is { IsCutShort: false, Overrun: null, WrongFormatBit: null } && page.Disorder() is []
        && !(page.Id.IsDirectory && PageDirectory.Faults(page, page.Size % 4 == 0).Any());

    /// <summary>Read as a page, sense data has SPF set; so its byte 1 would be a subpage, which is never 0.</summary>
    public static bool IsSense(ReadOnlySpan<byte> bytes) => bytes switch
    {
        [0x70 or 0x71 or 0xF0 or 0xF1, 0, _, ..] or [0x72 or 0x73, 0, _, _, ..] => true,
        [0x72 or 0x73, <= 0x0F, var asc, _, 0 or 0x80, 0, 0, var length, .. var rest] =>
            asc != 0 || !rest[Math.Min(length, rest.Length)..].ContainsAnyExcept((byte)0) || rest is [0x09, 0x0C, ..],
        _ => false,
    };

    public static bool IsLogCdb(ReadOnlySpan<byte> bytes) =>
        bytes is [0x4C or 0x4D, var flags and <= 3, var control, var subpage, _, _, _, _, _, _, .. var packet]
            && packet.Length is 0 or 2 or 6 && !packet.ContainsAnyExcept((byte)0) && (flags == 0 || control >= 0x40 || subpage == 0);

    /// <summary>The bytes are as many as a command has that the harness knows, or ATA PASS-THROUGH.</summary>
    public static bool IsCdb(ReadOnlySpan<byte> bytes) =>
        Cdb.LengthOf(bytes[0]) == bytes.Length && (Enum.IsDefined((Opcode)bytes[0]) || bytes[0] is 0x85 or 0xA1);

    /// <summary>Standard INQUIRY data has its format in byte 3, and text in bytes 8 to 31.</summary>
    public static bool IsInquiry(ReadOnlySpan<byte> bytes) =>
        bytes.Length >= 32 && (bytes[3] & 0x0F) is 1 or 2 && bytes[4] >= 27 && !bytes[8..32].ContainsAnyExceptInRange((byte)' ', (byte)'~');

    /// <summary>True if the bytes are whole parameters in ascending order.</summary>
    public static bool AreParameters(ReadOnlyMemory<byte> bytes) =>
        AsPage(bytes, PageId.ReadErrors) is { Parameters: [{ Value.Length: > 0 }, ..] } page && IsSound(page)
            && page.Size == bytes.Length + LogPage.HeaderSize;

    /// <summary>Parameters that have no page header, given one.</summary>
    public static LogPage AsPage(ReadOnlyMemory<byte> parameters, PageId id)
    {
        var length = Math.Min(parameters.Length, ushort.MaxValue);
        byte[] bytes =
            [(byte)(id.Code | (id.Subpage == 0 ? 0 : 0x40)), id.Subpage, (byte)(length >> 8), (byte)length, .. parameters.Span[..length]];
        return LogPage.Parse(bytes)!;
    }

    private static bool HasLikelyHeader(LogPage page) => page.WrongFormatBit is null && (page.Id != default || page.Size <= LongestList);
}

internal enum Fit
{
    None,

    /// <summary>It starts as a page does, but is faulty or cut short.</summary>
    Likely,
    Sound,
}
