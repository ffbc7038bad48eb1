using ScsiConform.Text;

namespace ScsiConform.Scsi;

/// <summary>A log page's code and subpage code.</summary>
internal readonly record struct PageId(byte Code, byte Subpage = 0) : IComparable<PageId>
{
    public const byte HighestCode = 0x3F;
    public const byte AllSubpages = 0xFF;

    public static readonly PageId SupportedPages = new(0x00);
    public static readonly PageId SupportedSubpages = new(0x00, AllSubpages);
    public static readonly PageId WriteErrors = new(0x02);
    public static readonly PageId ReadErrors = new(0x03);
    public static readonly PageId VerifyErrors = new(0x05);
    public static readonly PageId StartStop = new(0x0E);
    public static readonly PageId ApplicationClient = new(0x0F);
    public static readonly PageId TapeAlert = new(0x2E);

    /// <summary>True for 00h and xx/FFh, which hold page codes and no parameters.</summary>
    public bool IsDirectory => this == SupportedPages || Subpage == AllSubpages;

    /// <summary>True for pages 02h to 06h, whose standard parameters only count up.</summary>
    public bool IsErrorCounters => Subpage == 0 && Code is >= 0x02 and <= 0x06;

    /// <summary>True for the standard pages of temperatures, dates, notes, test results and warnings.</summary>
    public bool HoldsLists => Code is (>= 0x0D and <= 0x10) or 0x2E or 0x2F;

    /// <summary>The pages in ascending order, each once.</summary>
    public static PageId[] InOrder(PageId[] pages)
    {
        PageId[] distinct = [.. pages.WithoutRepeats()];
        Array.Sort(distinct);
        return distinct;
    }

    public int CompareTo(PageId other) => Code == other.Code ? Subpage - other.Subpage : Code - other.Code;

    public override string ToString() => ToString("/");

    /// <param name="separator">What goes between the two codes.</param>
    public string ToString(string separator) => Subpage == 0 ? Hex.Marked(Code) : Hex.Marked(Code) + separator + Hex.Marked(Subpage);
}
