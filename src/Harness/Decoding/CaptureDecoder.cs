using ScsiConform.Scsi;
using ScsiConform.Specs;
using ScsiConform.Text;

namespace ScsiConform.Decoding;

/// <summary>Splits the blocks of a capture into pages, pieces of sense data or CDBs, and decodes each.</summary>
internal sealed class CaptureDecoder(DecodeOptions options)
{
    private readonly List<Decoded> items = [];
    private readonly List<string> reading = [];

    private DeviceIdentity? inquired;

    /// <exception cref="InputException">The file cannot be read as bytes, or none of its bytes can be decoded.</exception>
    public static DecodedFile Decode(string name, byte[] file, DecodeOptions options)
    {
        if (BackupDecoder.Decode(name, TextFile.Decode(file), options) is { } backup)
        {
            return backup;
        }

        var capture = Capture.Parse(name, file, options.Layout);
        var decoder = new CaptureDecoder(options);
        foreach (var block in capture.Blocks)
        {
            decoder.Add(block);
        }

        return decoder.items.Exists(item => item.Kind is not null)
            ? new DecodedFile(decoder.items, [.. capture.Reading, .. decoder.reading.Distinct()])
            : throw new InputException($"{name}:{decoder.items[0].Line}: nothing can be decoded: {decoder.items[0].Notes[0]}");
    }

    /// <summary>
    /// A page that is cut short would swallow the next. Where a sound page starts at a break inside a faulty one, the faulty one ends
    /// there.
    /// </summary>
    private static int EndOfPage(Block block, int start)
    {
        if (LogPage.Parse(block.Bytes[start..]) is not { } page || Recognition.IsSound(page))
        {
            return block.Bytes.Length;
        }

        bool IsBreak(int at) => at == block.Bytes.Length || block.Rows[block.RowAt(at)] is { IsBreak: true } row && row.Offset == at;
        return block.Rows.Skip(block.RowAt(start) + 1).TakeWhile(row => row.Offset < start + page.Bytes.Length)
            .Where(row => row.IsBreak).Select(row => row.Offset).FirstOrDefault(
                at => block.Bytes.Span[at..] is [_, _, var high, var low, ..] && at + LogPage.HeaderSize + (high << 8) + low is var end
                    && high + low > 0 && end <= block.Bytes.Length && IsBreak(end)
                    && Recognition.IsSound(LogPage.Parse(block.Bytes[at..])!),
                block.Bytes.Length);
    }

    /// <summary>
    /// What starts at an offset, and where it ends at the latest. A CDB is known by its length, so its line is tried alone.
    /// </summary>
    private static (Structure Kind, int End) Recognise(Block block, int at)
    {
        var row = block.RowAt(at);
        var lineEnd = row + 1 < block.Rows.Count ? block.Rows[row + 1].Offset : block.Bytes.Length;
        var isSoundPage = LogPage.Parse(block.Bytes[at..]) is { Size: > LogPage.HeaderSize } page && Recognition.IsSound(page);
        return !isSoundPage && Recognition.IsLogCdb(block.Bytes.Span[at..lineEnd]) ? (Structure.Cdb, lineEnd)
            : at > 0 && block.Rows[row].Offset != at && !Recognition.IsSense(block.Bytes.Span[at..]) ? (Structure.Page, block.Bytes.Length)
            : (Recognition.Of(block.Bytes[at..]), block.Bytes.Length);
    }

    private void Add(Block block)
    {
        var context = new BlockContext(block, options.As);
        if ((block.Words is { } words ? SenseDecoder.Decode(words) : context.Undecoded()) is { } whole)
        {
            items.Add(whole with { Line = block.Line });
            return;
        }

        var lastNonZero = block.Bytes.Span.LastIndexOfAnyExcept((byte)0);
        for (var at = 0; at < block.Bytes.Length; at += items[^1].Bytes.Length)
        {
            var row = block.Rows[block.RowAt(at)];
            if (at > 0 && (at > lastNonZero || (context.HoldsOneReply && !(row.IsBreak && row.Offset == at))))
            {
                items[^1] = items[^1].WithNote(at > lastNonZero
                    ? $"the zero bytes from offset {at} to the end are taken as padding"
                    : $"the bytes from offset {at} to the end are taken as what the tool's buffer held before");
                break;
            }

            var given = at == 0 || block.Heading.Role == Role.DataOut ? context.Kind : options.As;
            var (kind, end) = given is { } known ? (known, block.Bytes.Length) : Recognise(block, at);
            var item = Decode(kind, block, at, kind == Structure.Page ? EndOfPage(block, at) : end, context.Cut);
            if (given is null && at == 0 && block.Heading.Role == Role.Unknown
                && (kind == Structure.Parameter || (item.Malformations.Count > 0 && !IsWholePage(item))))
            {
                var others = string.Join('|', Keyword.All<Structure>().Where(word => word != Keyword.Of(kind)));
                reading.Add($"the bytes are read as {Keyword.Of(kind)}, by their look alone; --as {others} says otherwise");
            }

            if (kind == Structure.Page && block.Heading.Length is null && !item.IsPartial
                && LogPage.Parse(item.Bytes) is { IsCutShort: true })
            {
                item = item.WithNote(
                    "nothing shows whether the device sent no more or the dump was cut; end a dump that was cut with a line of ...");
            }

            items.Add((at == 0 ? context.Compare(item) : item) with { Start = at, Line = row.Line });
        }

        static bool IsWholePage(Decoded item) =>
            LogPage.Parse(item.Bytes) is { IsCutShort: false, WrongFormatBit: null, Size: > LogPage.HeaderSize };
    }

    private Decoded Decode(Structure kind, Block block, int at, int end, string? cut)
    {
        var bytes = block.Bytes[at..end];
        cut = end == block.Bytes.Length ? cut : null;
        var type = options.DeviceType ?? inquired?.DeviceType ?? block.Command.DeviceType ?? options.Profile?.Emulator.DeviceType;
        if (kind is Structure.Page or Structure.Parameter && options.DeviceType is null && type is not null)
        {
            var device = Enum.IsDefined((DeviceKind)type) ? $"a {Keyword.Of((DeviceKind)type)}" : $"device type {type:X2}h";
            var source = inquired is not null ? "INQUIRY data" : block.Command.DeviceType is not null ? "command line" : "profile";
            reading.Add($"pages are named as on {device}, by the {source}; --device-type says otherwise");
        }

        var pages = new PageDecoder(type, options.Profile)
        {
            Version = inquired?.Version ?? 0,
            Request = LogCdb.Parse(block.Command.Cdb.Span) is { } cdb && (at == 0 || block.Heading.Role == Role.DataOut)
                && (block.Heading.Role is Role.DataIn or Role.DataOut || cdb.Page.Code == (bytes.Span[0] & PageId.HighestCode))
                ? cdb
                : null,
        };
        return kind switch
        {
            Structure.Sense => SenseDecoder.Decode(bytes),
            Structure.Cdb => CdbDecoder.Decode(bytes, cut),
            Structure.Inquiry => Inquiry(bytes),
            Structure.Parameter => pages.DecodeParameters(bytes, block.Within, cut),
            _ => pages.Decode(bytes, cut),
        };
    }

    private Decoded Inquiry(ReadOnlyMemory<byte> bytes)
    {
        var device = inquired = DeviceIdentity.Parse(bytes.Span, [], []);
        var kind = Enum.IsDefined((DeviceKind)device.DeviceType) ? Keyword.Of((DeviceKind)device.DeviceType) : "";
        return new Decoded(Structure.Inquiry, "INQUIRY data", bytes)
        {
            Fields =
            [
                new("device type", $"{device.DeviceType:X2}h {kind}".TrimEnd()), new("version", $"{device.Version:X2}h"),
                new("vendor", device.Vendor), new("product", device.Product), new("revision", device.Revision),
            ],
        };
    }
}
