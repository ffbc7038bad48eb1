using System.Buffers.Binary;

namespace ScsiConform.Scsi;

/// <summary>A log page as a device returned it (SPC-4 7.3.2). Parsing accepts any bytes and reports what is wrong with them.</summary>
internal sealed class LogPage
{
    public const int HeaderSize = 4;

    private LogPage(ReadOnlyMemory<byte> data)
    {
        var bytes = data.Span;
        Id = new PageId((byte)(bytes[0] & 0x3F), bytes[1]);
        DisableSave = (bytes[0] & 0x80) != 0;
        SubpageFormat = (bytes[0] & 0x40) != 0;
        Size = HeaderSize + BinaryPrimitives.ReadUInt16BigEndian(bytes[2..]);
        Bytes = data[..Math.Min(Size, data.Length)];
        if (Id.IsDirectory)
        {
            (Entries, Overrun) = ReadEntries();
        }
        else
        {
            List<LogParameter> parameters = [];
            (Overrun, Parameters) = (ReadParameters(parameters), [.. parameters]);
        }
    }

    public PageId Id { get; }

    public bool DisableSave { get; }

    public bool SubpageFormat { get; }

    /// <summary>The size that the header declares, header included.</summary>
    public int Size { get; }

    /// <summary>The bytes of the page that arrived, without any padding after it.</summary>
    public ReadOnlyMemory<byte> Bytes { get; }

    public bool IsCutShort => Bytes.Length < Size;

    /// <summary>The parameters that arrived whole.</summary>
    public LogParameter[] Parameters { get; } = [];

    /// <summary>The pages that a directory page (00h or xx/FFh) lists, as it lists them.</summary>
    public PageId[] Entries { get; } = [];

    /// <summary>Set if the contents do not fill the page length exactly.</summary>
    public Malformation? Overrun { get; }

    /// <summary>Set unless SPF is 1 exactly when the subpage is not 0.</summary>
    public Malformation? WrongFormatBit => SubpageFormat == (Id.Subpage != 0)
        ? null
        : new Malformation(0, $"SPF is {(SubpageFormat ? 1 : 0)} with subpage {Id.Subpage:X2}h");

    /// <summary>Null if there is not even a header.</summary>
    public static LogPage? Parse(ReadOnlyMemory<byte> data) => data.Length < HeaderSize ? null : new LogPage(data);

    public LogParameter? Find(int code)
    {
        foreach (var parameter in Parameters)
        {
            if (parameter.Code == code)
            {
                return parameter;
            }
        }

        return null;
    }

    /// <summary>
    /// True if the parameter counts events. The page's meaning goes before the format bits, which older drives set freely:
    /// a temperature is no counter, and a standard error counter always is.
    /// </summary>
    public bool IsCounter(LogParameter parameter) =>
        parameter.Value.Length > 0
            && !Id.HoldsLists
            && (!parameter.IsList || (Id.IsErrorCounters && parameter.Code < LogParameter.FirstVendorCode));

    /// <summary>Where entry <paramref name="index"/> of a directory page starts.</summary>
    public int OffsetOfEntry(int index) => HeaderSize + (index * (Id == PageId.SupportedPages ? 1 : 2));

    /// <summary>Each parameter whose code is not above the one before.</summary>
    public Malformation[] Disorder()
    {
        List<Malformation>? found = null;
        for (var index = 1; index < Parameters.Length; index++)
        {
            var (earlier, later) = (Parameters[index - 1], Parameters[index]);
            if (later.Code <= earlier.Code)
            {
                (found ??= []).Add(new Malformation(later.Offset, $"parameter {later.Code:X4}h follows {earlier.Code:X4}h"));
            }
        }

        return found?.ToArray() ?? [];
    }

    private (PageId[], Malformation?) ReadEntries()
    {
        var bytes = Bytes.Span[HeaderSize..];
        var step = Id == PageId.SupportedPages ? 1 : 2;
        var entries = new PageId[bytes.Length / step];
        for (var index = 0; index < entries.Length; index++)
        {
            entries[index] = new PageId((byte)(bytes[index * step] & 0x3F), step == 2 ? bytes[(index * step) + 1] : default);
        }

        return (entries, Size % step == 0 ? null : new(2, "the page length is odd, but the entries are pairs of page and subpage"));
    }

    private Malformation? ReadParameters(List<LogParameter> parameters)
    {
        var bytes = Bytes.Span;
        for (var at = HeaderSize; at < Size;)
        {
            if (at + LogParameter.HeaderSize > Size)
            {
                return new Malformation(at, $"the page length leaves {Size - at} bytes, too few for a parameter header")
                {
                    IsPadding = at < bytes.Length && !bytes[at..].ContainsAnyExcept((byte)0),
                };
            }

            if (at + LogParameter.HeaderSize > bytes.Length)
            {
                break;
            }

            if (at > HeaderSize && !IsCutShort && !bytes[at..].ContainsAnyExcept((byte)0))
            {
                return new Malformation(at, $"{Size - at} stray zero bytes follow the last parameter") { IsPadding = true };
            }

            var code = BinaryPrimitives.ReadUInt16BigEndian(bytes[at..]);
            var end = at + LogParameter.HeaderSize + bytes[at + 3];
            if (end > Size)
            {
                return new Malformation(at, $"parameter {code:X4}h runs {end - Size} bytes past the page length");
            }

            if (end <= bytes.Length)
            {
                parameters.Add(new LogParameter(code, (ParameterControl)bytes[at + 2], Bytes[(at + LogParameter.HeaderSize)..end], at));
            }

            at = end;
        }

        return null;
    }
}
