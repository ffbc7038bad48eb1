using ScsiConform.Scsi;
using ScsiConform.Text;

namespace ScsiConform.Decoding;

/// <summary>What the command and the headings around a block settle about it.</summary>
internal sealed class BlockContext(Block block, Structure? asked)
{
    private readonly Role role = block.Heading.Role;
    private readonly PastedCommand command = block.Command;
    private readonly LogCdb? log = LogCdb.Parse(block.Command.Cdb.Span);

    /// <summary>Null if only the bytes can tell.</summary>
    public Structure? Kind => (role, command.Cdb.ToArray()) switch
    {
        (Role.DataIn, [(byte)Opcode.LogSense, ..]) or (Role.DataOut, [(byte)Opcode.LogSelect, ..]) => Structure.Page,
        (Role.DataIn, [(byte)Opcode.RequestSense, ..]) => Structure.Sense,
        (Role.DataIn, [(byte)Opcode.Inquiry, 0, ..]) => Structure.Inquiry,
        (Role.Cdb, _) => Structure.Cdb,
        (Role.Sense, _) => Structure.Sense,
        _ => asked ?? (IsExcerpt && Recognition.AreParameters(block.Bytes) ? Structure.Parameter : null),
    };

    /// <summary>A tool dumps its whole buffer, which may be longer than the reply.</summary>
    public bool HoldsOneReply => role is Role.DataIn or Role.Sense or Role.Cdb;

    /// <summary>Why the bytes may end before what they start does; null if the input gives no reason.</summary>
    public string? Cut => block.Cut ?? block.Bytes.Length switch
    {
        var shown when shown < block.Heading.Length => $"the dump shows only the start of the {block.Heading.Length} that its tool got",
        var shown when role is Role.DataIn or Role.Unknown && (shown == command.Limit || shown == Allocation) => "no more were asked for",
        _ => command.IsShortened ? "the command line shortens the dump" : null,
    };

    private int? Allocation => log is { Opcode: Opcode.LogSense, Length: var length } ? length : null;

    private bool IsExcerpt => (role == Role.Excerpt || (role == Role.Unknown && block.Within is not null))
        && !IsWholePage && !Recognition.IsSense(block.Bytes.Span);

    private bool IsWholePage => LogPage.Parse(block.Bytes) is { WrongFormatBit: null } page
        && (page.Id == block.Within || (Recognition.IsSound(page) && page.Size == block.Bytes.Length && page.Id != default));

    /// <summary>Null if the block is to be decoded; otherwise what it is, and why not.</summary>
    public Decoded? Undecoded()
    {
        var (size, name) = (block.Bytes.Length.Counted("byte"), command.Cdb.IsEmpty ? null : CdbDecoder.NameOf(command.Cdb.Span));
        var (title, why) = (role, Kind) switch
        {
            (Role.DataIn, _) when command.Refusal is { } refusal =>
                ($"Stale data ({size})",
                    $"{name ?? "the command"} ended in {refusal}, so these bytes are what the buffer held before, and no reply"),
            _ when block.Offset != 0 && asked is null
                && (Recognition.Rate(block.Bytes) < Fit.Sound || Recognition.Of(block.Bytes) == Structure.Parameter) =>
                ($"Part of a dump ({size})",
                    $"the dump starts at offset {block.Offset:X4}h, in mid-page, so it has no page header and does not show "
                    + "where a parameter starts; give it from offset 0, or use --as parameter if one starts there"),
            (_, not null) => (null, null),
            _ when IsExcerpt =>
                ($"Part of a page ({size})", "the tool printed these bytes amid its own decoding of a page; sg_logs -H prints it whole"),
            _ when (name ?? command.OtherTool) is { } source && IsOfAnotherCommand() =>
                ($"Data of {source} ({size})", $"the bytes are from {source}, and no log page; --as page reads them as one"),
            _ => (null, null),
        };
        return title is null ? null : new Decoded(null, title, block.Bytes) { Notes = [why!] };
    }

    /// <summary>Holds a page against the LOG SENSE that asked for it.</summary>
    public Decoded Compare(Decoded item) => role == Role.DataIn && log is { Opcode: Opcode.LogSense } cdb && item.Page is { } page
        ? item with
        {
            Control = cdb.Control,
            Malformations = page == cdb.Page
                ? item.Malformations
                : [new Malformation(0, $"the header is that of page {page}, but LOG SENSE asked for page {cdb.Page}"),
                .. item.Malformations],
        }
        : item;

    private bool IsOfAnotherCommand()
    {
        var isItsData = role is Role.DataIn or Role.DataOut && !command.Cdb.IsEmpty;
        var isKnown = Recognition.Of(block.Bytes) is Structure.Sense or Structure.Inquiry;
        return log is null && (isItsData || (!isKnown && (command.OtherTool is not null || Recognition.Rate(block.Bytes) == Fit.None)));
    }
}
