using ScsiConform.Scsi;
using ScsiConform.Transcripts;

namespace ScsiConform.Execution;

/// <summary>Reads and writes mode pages, with the 6-byte commands or else the 10-byte ones.</summary>
internal sealed class ModePages(GuardedTransport link, DeviceIdentity device)
{
    public const byte ControlCode = 0x0A;

    private const byte NoBlockDescriptors = 0x08;
    private const byte PageFormat = 0x10;
    private const byte SavedValues = 0xC0;

    // As the latest MODE SENSE found them.
    private bool isLong;
    private byte deviceSpecific;

    /// <summary>Any MODE SELECT, for asking the guard about.</summary>
    public static ScsiCommand Example => new(new byte[] { (byte)Opcode.ModeSelect6, PageFormat, 0, 0, 0, 0 });

    /// <summary>The pages in the parameter list of a MODE SELECT; none for another command.</summary>
    public static IEnumerable<PageId> NamedBy(ScsiCommand command)
    {
        var (opcode, list) = ((Opcode)command.Cdb.Span[0], command.DataOut.ToArray());
        var at = opcode is Opcode.ModeSelect6 or Opcode.ModeSelect10 ? StartOfPages(list, opcode == Opcode.ModeSelect10) : list.Length;
        for (; ModePage.HeaderOf(list.AsSpan(at)) is var (id, size); at = Math.Min(at + size, list.Length))
        {
            yield return id;
        }
    }

    /// <summary>Sets the RLEC bit of the Control mode page.</summary>
    public bool SetRlec(bool on) => Set(new PageId(ControlCode), 2, 0x01, on ? (byte)0x01 : default);

    /// <summary>Sets some bits of one byte, without saving them. They are put back after the case.</summary>
    /// <returns>False if the device cannot be brought to that state.</returns>
    public bool Set(PageId page, int index, byte mask, byte value)
    {
        bool Holds(ModePage? now) => now?.Bytes.Length > index && (now.Bytes[index] & mask) == value;
        var found = Read(page, out _);
        if (found is null || found.Bytes.Length <= index || Holds(found))
        {
            return Holds(found);
        }

        found.Bytes[index] = (byte)((found.Bytes[index] & ~mask) | value);
        return Write(found) && Holds(Read(found.Id, out _));
    }

    /// <returns>Null if the page was as it should be; otherwise whether it is now.</returns>
    public bool? PutBack(ModePage original)
    {
        bool? Matches() => Read(original.Id, out _, original.IsSaved)?.Bytes.AsSpan().SequenceEqual(original.Bytes);
        return Matches() is true ? null : Write(original) && Matches() is true;
    }

    /// <returns>Null if the device does not give the page; <paramref name="reply"/> then says why.</returns>
    public ModePage? Read(PageId id, out Exchange reply, bool saved = false) =>
        Read(id, saved, asLong: false, out reply) ?? Read(id, saved, asLong: true, out reply);

    /// <summary>Sends a page that <see cref="Read(PageId, out Exchange, bool)"/> gave, and says whether the device took it.</summary>
    public bool Write(ModePage page)
    {
        var flags = (byte)(PageFormat | (page.IsSaved ? 1 : 0));
        byte[] list = isLong ? [0, 0, 0, deviceSpecific, 0, 0, 0, 0, .. page.Bytes] : [0, 0, deviceSpecific, 0, .. page.Bytes];
        byte[] cdb = isLong
            ? [(byte)Opcode.ModeSelect10, flags, 0, 0, 0, 0, 0, 0, (byte)list.Length, 0]
            : [(byte)Opcode.ModeSelect6, flags, 0, 0, (byte)list.Length, 0];
        return link.Send(link.OddLengths.Padded(new ScsiCommand(cdb) { DataOut = list })).Completed;
    }

    private static int StartOfPages(ReadOnlySpan<byte> list, bool isLong) => Math.Min(
        list.Length, list.Length < (isLong ? 8 : 4) ? int.MaxValue : isLong ? 8 + ((list[6] << 8) | list[7]) : 4 + list[3]);

    private ModePage? Read(PageId id, bool saved, bool asLong, out Exchange reply)
    {
        const byte Length = Inquiry.LongLength;
        var code = (byte)(id.Code | (saved ? SavedValues : 0));
        byte[] cdb = asLong
            ? [(byte)Opcode.ModeSense10, NoBlockDescriptors, code, id.Subpage, 0, 0, 0, 0, Length, 0]
            : [(byte)Opcode.ModeSense6, NoBlockDescriptors, code, id.Subpage, Length, 0];
        reply = link.Send(new ScsiCommand(cdb) { DataInLength = Length });
        var data = reply.Data.Span[..Math.Min(reply.Data.Length, Length)];
        var page = data[StartOfPages(data, asLong)..];
        if (!reply.Completed || ModePage.HeaderOf(page) is not var (found, size) || found != id || size <= 2 || size > page.Length)
        {
            return null;
        }

        // PS is reserved in MODE SELECT, and so is all of the header but a tape's buffered mode and speed.
        (isLong, deviceSpecific) = (asLong, device.DeviceType == DeviceIdentity.Tape ? (byte)(data[asLong ? 3 : 2] & 0x7F) : default);
        return new ModePage(id, saved, [(byte)(page[0] & 0x7F), .. page[1..size]]);
    }
}

/// <summary>The current or the saved values of a mode page, header included, as MODE SELECT takes them.</summary>
internal sealed record ModePage(PageId Id, bool IsSaved, byte[] Bytes)
{
    public string Title => $"mode page {Id}{(IsSaved ? ", saved" : "")}";

    /// <summary>The page that the bytes start with, and the size that it declares; null if they are too few.</summary>
    public static (PageId Id, int Size)? HeaderOf(ReadOnlySpan<byte> bytes) => bytes switch
    {
        [var code, var length, ..] when (code & 0x40) == 0 => (new PageId((byte)(code & PageId.HighestCode)), 2 + length),
        [var code, var subpage, var high, var low, ..] => (new PageId((byte)(code & PageId.HighestCode), subpage), 4 + ((high << 8) | low)),
        _ => null,
    };
}
