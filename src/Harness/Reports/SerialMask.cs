using System.Diagnostics.CodeAnalysis;
using System.Text;
using ScsiConform.Scsi;
using ScsiConform.Text;
using ScsiConform.Transcripts;

namespace ScsiConform.Reports;

/// <summary>Overwrites what identifies one drive among its model with X, and keeps every length.</summary>
internal sealed class SerialMask
{
    private const char Filler = 'X';

    /// <summary>A shorter serial number is masked only in its own field: elsewhere it would match by chance.</summary>
    private const int Shortest = 4;

    private readonly List<byte[]> secrets;
    private readonly List<string> spellings;

    /// <summary>Where whole replies hold a secret, so that a reply which is cut in the middle of it is masked alike.</summary>
    private readonly HashSet<(int Page, int Offset, byte[] Secret)> sightings = [];

    public SerialMask(IEnumerable<DeviceIdentity> devices, IReadOnlyList<Exchange> exchanges)
    {
        var known = devices.SelectMany(device =>
            new[] { Encoding.Latin1.GetBytes(device.Serial), Hex.Parse(device.UnitName, out _) ?? [] });
        var seen = exchanges.Where(exchange => exchange.Command.Cdb.Span is [(byte)Opcode.Inquiry, 1, ..])
            .SelectMany(exchange => IdentityFields(exchange).Select(field => exchange.Data.Span[field].Trim(" \0"u8).ToArray()));
        secrets = [.. known.Concat(seen).Where(IsDistinctive).DistinctBy(Convert.ToHexString).OrderByDescending(secret => secret.Length)];
        spellings =
        [
            .. secrets.SelectMany(secret => new[] { Encoding.Latin1.GetString(secret), Hex.Format(secret), Convert.ToHexString(secret) }),
        ];
        foreach (var data in exchanges.Select(exchange => exchange.Data))
        {
            sightings.UnionWith(secrets.SelectMany(secret => Find(data, secret).Select(offset => (PageOf(data.Span), offset, secret))));
        }
    }

    public static string Blank(string text) => new(Filler, text.Length);

    /// <summary>True for a serial number that is missing or masked.</summary>
    public static bool IsBlank(string serial) => serial.All(letter => letter is Filler or ' ');

    [return: NotNullIfNotNull(nameof(text))]
    public string? Hide(string? text) =>
        text is null
            ? null
            : spellings.Aggregate(
                text, (hidden, spelling) => hidden.Replace(spelling, Blank(spelling), StringComparison.OrdinalIgnoreCase));

    public LogPage? Hide(LogPage page) => LogPage.Parse(Hide(page.Bytes, isLogPage: true));

    public Exchange Hide(Exchange exchange)
    {
        var isInquiry = exchange.Command.Cdb.Span is [(byte)Opcode.Inquiry, ..];
        var data = Hide(exchange.Data, isLogPage: !isInquiry);
        if (exchange.Command.Cdb.Span is [(byte)Opcode.Inquiry, 0, ..])
        {
            // The model and revision choose the profile and the waivers, even where a designator repeats them.
            exchange.Data.Span[..Math.Min(data.Length, Inquiry.ShortLength)].CopyTo(data);
        }

        foreach (var field in IdentityFields(exchange))
        {
            foreach (ref var value in data.AsSpan(field))
            {
                value = value is 0 or (byte)' ' ? value : (byte)Filler;
            }
        }

        return new Exchange(
            exchange.Command with { DataOut = Hide(exchange.Command.DataOut, isLogPage: true) },
            exchange.Reply is { } reply
                ? reply with { DataIn = data, Sense = Hide(reply.Sense, isLogPage: false), Remark = Hide(reply.Remark) }
                : null)
        {
            Error = Hide(exchange.Error),
            Duration = exchange.Duration,
        };
    }

    private byte[] Hide(ReadOnlyMemory<byte> data, bool isLogPage)
    {
        var hidden = data.ToArray();
        var page = PageOf(hidden);

        // Page 0Eh holds dates in digits, and a short serial number can be one of the years.
        if (isLogPage && page == PageId.StartStop.Code << 8)
        {
            return hidden;
        }

        foreach (var secret in secrets)
        {
            Find(data, secret).ForEach(offset => hidden.AsSpan(offset, secret.Length).Fill((byte)Filler));
        }

        foreach (var (_, offset, _) in sightings.Where(seen =>
            seen.Page == page && seen.Offset < data.Length && seen.Secret.AsSpan().StartsWith(data.Span[seen.Offset..])))
        {
            hidden.AsSpan(offset).Fill((byte)Filler);
        }

        return hidden;
    }

    /// <summary>The parts of an INQUIRY reply that name the unit: the vendor's bytes, page 80h, and the designators of page 83h.</summary>
    private static List<Range> IdentityFields(Exchange exchange)
    {
        var data = exchange.Data.Span;
        var length = data.Length;
        List<Range> fields = [];
        void Add(int start, int end) => fields.Add(Math.Min(start, length)..Math.Min(end, length));

        if (exchange.Command.Cdb.Span is not [(byte)Opcode.Inquiry, var flags, var page, ..])
        {
            return fields;
        }

        // A device that ignores EVPD answers with its standard data, which has no page code in byte 1.
        if ((flags & 1) == 0 || (length > 1 && data[1] != page))
        {
            Add(Inquiry.ShortLength, 56);
            Add(96, length);
        }
        else if (page == 0x80)
        {
            Add(4, length);
        }
        else if (page == 0x83)
        {
            for (var at = 4; at + 4 <= length; at += 4 + data[at + 3])
            {
                // Types 4 to 6 only number the ports and groups.
                if ((data[at + 1] & 0x0F) is < 4 or > 6)
                {
                    Add(at + 4, at + 4 + data[at + 3]);
                }
            }
        }

        return fields;
    }

    private static bool IsDistinctive(byte[] secret) => secret.Count(value => value is not (0x00 or 0xFF)) >= Shortest;

    private static int PageOf(ReadOnlySpan<byte> data) => data.Length < 2 ? -1 : ((data[0] & 0x3F) << 8) | data[1];

    private static List<int> Find(ReadOnlyMemory<byte> data, byte[] secret)
    {
        List<int> offsets = [];
        for (var from = 0; data.Span[from..].IndexOf(secret) is >= 0 and var found; from += found + secret.Length)
        {
            offsets.Add(from + found);
        }

        return offsets;
    }
}
