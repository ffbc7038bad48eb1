using ScsiConform.Scsi;

namespace ScsiConform.Transports.Emulator;

/// <summary>The TapeAlert flags: on page 12h the drive's state, and on page 2Eh what each initiator has yet to read.</summary>
internal sealed class TapeAlert(int initiators)
{
    public const int Flags = 64;
    public const int CleanNow = 0x14;

    public static readonly PageId Response = new(0x12);

    /// <summary>Flag 1 is the highest bit.</summary>
    public ulong Active { get; set; }

    public ulong[] Unread { get; } = new ulong[initiators];

    /// <summary>Sets a flag, or clears the flag whose number is the negative.</summary>
    public void Test(int number)
    {
        ulong Apply(ulong flags) => number > 0 ? flags | Bit(number) : flags & ~Bit(-number);
        Active = Apply(Active);
        for (var initiator = 0; initiator < Unread.Length; initiator++)
        {
            Unread[initiator] = Apply(Unread[initiator]);
        }
    }

    public void MarkRead(int initiator, int flag) => Unread[initiator] &= ~Bit(flag);

    public void ClearUnread() => Array.Clear(Unread);

    /// <summary>Gives page 2Eh or 12h the values that this initiator sees.</summary>
    public void Show(Page page, int initiator)
    {
        if (page.Id == PageId.TapeAlert)
        {
            page.Parameters.ForEach(flag => flag.Value = Parameter.Bytes((Unread[initiator] & Bit(flag.Code)) != 0 ? 1 : 0, flag.Length));
        }
        else if (page.Id == Response && page.Find(0x0000) is { Length: Flags / 8 } flags)
        {
            flags.Value = Parameter.Bytes(Active, flags.Length);
        }
    }

    private static ulong Bit(int flag) => flag is >= 1 and <= Flags ? 1UL << (Flags - flag) : 0;
}
