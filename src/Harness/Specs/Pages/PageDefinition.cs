using ScsiConform.Scsi;

namespace ScsiConform.Specs;

/// <summary>What a standard or a manual says of one log page, or of a range of subpages.</summary>
internal sealed record PageDefinition(PageRange Pages, Source Source, IReadOnlyList<ParameterDefinition> Parameters)
{
    public string Name { get; init; } = "";

    /// <summary>The earliest standard in which the page was found, such as SPC-3; empty for a vendor's page.</summary>
    public string Since { get; init; } = "";

    /// <summary>The clause of SPC-3 that defines the page; null if SPC-3 does not.</summary>
    public string? Spc3Clause { get; init; }

    /// <summary>The page must hold a parameter, even though no particular one is required.</summary>
    public bool NotEmpty { get; init; }

    /// <summary>The source reserves every code below 8000h that it does not define.</summary>
    public bool ReservesOtherCodes { get; init; }

    /// <summary>The DS bit of the header is 1, so SP=1 does not save the page.</summary>
    public bool DisableSave { get; init; }

    public bool ClearsWhenRead { get; init; }

    /// <summary>The standard page that a profile's page refines.</summary>
    public PageDefinition? Standard { get; init; }

    /// <summary>True if no parameter of the page is a counter with thresholds and defaults.</summary>
    public bool HoldsLists => Parameters.Concat(Standard?.Parameters ?? []).ToList() is { Count: > 0 } all
        && all.TrueForAll(row => Find(row.Codes.First) is { HasViews: false, Kind: not null });

    /// <summary>What is known of one parameter: the profile's word first, and the standard's for the rest.</summary>
    public ParameterDefinition? Find(int code) => Own(code)?.Over(Standard?.Find(code)) ?? Standard?.Find(code);

    /// <summary>What this page's own source says of the parameter.</summary>
    public ParameterDefinition? Own(int code)
    {
        for (var index = 0; index < Parameters.Count; index++)
        {
            if (Parameters[index].Codes.Contains(code))
            {
                return Parameters[index];
            }
        }

        return null;
    }

    /// <summary>The same page, for a model that its source does not name.</summary>
    public PageDefinition AsRelated() =>
        this with { Source = Source.AsRelated(), Parameters = [.. Parameters.Select(row => row with { Source = row.Source.AsRelated() })] };

    public PageDefinition Over(PageDefinition? standard) => standard is null ? this : this with
    {
        Name = Name.Length > 0 ? Name : standard.Name,
        Since = standard.Since,
        ClearsWhenRead = ClearsWhenRead || standard.ClearsWhenRead,
        Standard = standard,
    };
}

/// <summary>The pages that one definition serves: 0Dh, 0Dh/01h, 19h/01h-1Fh or 01h-3Fh/FFh.</summary>
internal readonly record struct PageRange(PageId First, PageId Last)
{
    public bool Contains(PageId page) =>
        page.Code >= First.Code && page.Code <= Last.Code && page.Subpage >= First.Subpage && page.Subpage <= Last.Subpage;

    public override string ToString() =>
        First == Last ? $"{First}"
        : First.Code == Last.Code ? $"{First.Code:X2}h/{First.Subpage:X2}h-{Last.Subpage:X2}h"
        : $"{First.Code:X2}h-{Last}";
}
