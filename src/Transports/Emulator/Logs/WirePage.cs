using ScsiConform.Scsi;

namespace ScsiConform.Transports.Emulator;

/// <summary>A parameter as it crosses the bus.</summary>
internal sealed record WireParameter(int Code, ParameterControl Control, ReadOnlyMemory<byte> Value)
{
    /// <summary>Where its header starts in the data that it was read from.</summary>
    public int Offset { get; init; }

    public int Size => WirePage.HeaderSize + Value.Length;

    public WireParameter Zeroed() => this with { Value = new byte[Value.Length] };
}

/// <summary>A page as it crosses the bus. The emulator has its own codec, so that a mistake in the harness's cannot cancel out.</summary>
internal sealed record WirePage(PageId Id, bool DisableSave, IReadOnlyList<WireParameter> Parameters)
{
    /// <summary>The size of a page's header, and of a parameter's.</summary>
    public const int HeaderSize = 4;

    /// <summary>Where its header starts in the data that it was read from.</summary>
    public int Offset { get; init; }

    /// <summary>The data ends before the page length does.</summary>
    public bool IsCut { get; init; }

    /// <summary>The page length ends inside a parameter.</summary>
    public bool CutsParameter { get; init; }

    /// <summary>Reads pages laid end to end, with the parameters that are whole. A header that is cut short is left out.</summary>
    public static List<WirePage> Split(ReadOnlyMemory<byte> data, out bool endsInHeader)
    {
        var pages = new List<WirePage>();
        var bytes = data.Span;
        var start = 0;
        while (start + HeaderSize <= bytes.Length)
        {
            var declaredEnd = start + HeaderSize + ((bytes[start + 2] << 8) | bytes[start + 3]);
            var end = Math.Min(declaredEnd, bytes.Length);
            var parameters = new List<WireParameter>();
            var at = start + HeaderSize;
            for (; at + HeaderSize <= end && at + HeaderSize + bytes[at + 3] <= end; at += parameters[^1].Size)
            {
                parameters.Add(new(
                    (bytes[at] << 8) | bytes[at + 1],
                    (ParameterControl)bytes[at + 2],
                    data.Slice(at + HeaderSize, bytes[at + 3]))
                {
                    Offset = at,
                });
            }

            pages.Add(new WirePage(new PageId((byte)(bytes[start] & 0x3F), bytes[start + 1]), bytes[start] >= 0x80, parameters)
            {
                Offset = start,
                IsCut = declaredEnd > end,
                CutsParameter = declaredEnd == end && at < end,
            });
            start = end;
        }

        endsInHeader = start < bytes.Length;
        return pages;
    }

    /// <summary>A header and a body that the caller has laid out.</summary>
    public static byte[] Frame(PageId id, bool disableSave, ReadOnlySpan<byte> body)
    {
        var page = Blank(id, disableSave, body.Length);
        body.CopyTo(page.AsSpan(HeaderSize));
        return page;
    }

    public byte[] ToBytes()
    {
        var page = Blank(Id, DisableSave, Parameters.Sum(parameter => parameter.Size));
        var at = HeaderSize;
        foreach (var (code, control, value) in Parameters)
        {
            (page[at], page[at + 1], page[at + 2], page[at + 3]) = ((byte)(code >> 8), (byte)code, (byte)control, (byte)value.Length);
            value.Span.CopyTo(page.AsSpan(at + HeaderSize));
            at += HeaderSize + value.Length;
        }

        return page;
    }

    private static byte[] Blank(PageId id, bool disableSave, int length)
    {
        var page = new byte[HeaderSize + length];
        page[0] = (byte)(id.Code | (id.Subpage != 0 ? 0x40 : 0) | (disableSave ? 0x80 : 0));
        (page[1], page[2], page[3]) = (id.Subpage, (byte)(length >> 8), (byte)length);
        return page;
    }
}
