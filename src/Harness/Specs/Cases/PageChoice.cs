using ScsiConform.Scsi;

namespace ScsiConform.Specs;

/// <summary>Pages named one by one, or a set that depends on the device.</summary>
internal sealed record PageChoice(Operand[] Named, PageSet? Set = null)
{
    public static readonly string[] Keys = ["set", "except"];

    /// <summary>Pages to leave out.</summary>
    public Operand[] Except { get; init; } = [];

    public static PageChoice Read(Node node, Problems problems)
    {
        if (node is Mapping)
        {
            var fields = new Fields(node, "a choice of pages", Keys, problems);
            return new PageChoice([], fields.Required("set")?.Word<PageSet>("set of pages", problems))
            {
                Except = ReadPages(fields["except"], problems),
            };
        }

        if (node is Scalar { Text: [var first, _, _, _, ..] text }
            && char.IsAsciiLetter(first)
            && !text.Contains('\'', StringComparison.Ordinal))
        {
            return new PageChoice([], node.Word<PageSet>("set of pages", problems));
        }

        if (node.Items().Count == 0)
        {
            problems.Add(node.Location, "a page is missing");
        }

        return new PageChoice(ReadPages(node, problems));
    }

    /// <summary>These pages, less those of <see cref="Except"/>.</summary>
    public PageId[] Among(PageId[] pages, Func<Operand, PageId> pageOf) =>
        Except is [] ? pages : Array.FindAll(pages, page => !Array.Exists(Except, except => pageOf(except) == page));

    public static Operand[] ReadPages(Node? node, Problems problems) => [.. node.Items().Select(item => Operand.ReadPage(item, problems))];
}

internal enum PageSet
{
    /// <summary>Every page that 00h or 00h/FFh lists.</summary>
    Listed,

    /// <summary>The listed pages that hold parameters.</summary>
    Parameters,

    /// <summary>The listed pages 02h-06h that have a counter.</summary>
    Counters,

    /// <summary>The listed pages whose meaning the standard does not fix, and that have a counter.</summary>
    OtherCounters,

    /// <summary>The listed pages that have a parameter in a counter's format, whether or not a reset reaches it.</summary>
    AnyCounters,

    /// <summary>The listed pages that the profile firmly says a reset keeps.</summary>
    Protected,

    /// <summary>The listed pages whose parameters the profile has evidence for.</summary>
    Described,

    /// <summary>The listed pages whose parameters the page catalogue or the profile defines, but for those that a read clears.</summary>
    Defined,

    /// <summary>Those of them that are defined to have a counter.</summary>
    DefinedCounters,

    /// <summary>The listed pages with subpage 00h.</summary>
    Main,

    /// <summary>The listed pages with a subpage from 01h to FEh.</summary>
    Subpages,

    /// <summary>The page codes that are not listed.</summary>
    Unlisted,
}
