using ScsiConform.Scsi;
using ScsiConform.Specs;

namespace ScsiConform.Judging;

/// <summary>What a page is judged against.</summary>
/// <param name="DeviceType">The peripheral device type.</param>
/// <param name="Version">The VERSION byte of INQUIRY; 0 if it is not known.</param>
/// <param name="Profile">The profile, whose word on a parameter goes before the standard's.</param>
internal sealed record PageContext(int DeviceType, int Version, Profile? Profile = null)
{
    public const int Spc3 = DeviceIdentity.Spc3;
    public const int Spc4 = 6;

    /// <summary>The version to judge by, which is the profile's where there is one.</summary>
    public int Edition { get; } = Profile?.Standard?.Name switch
    {
        "spc-3" => Spc3,
        "spc-4" => Spc4,
        "spc-5" => Math.Max(Version, Spc4 + 1),
        null => Version,
        _ => Math.Min(Version, Spc3 - 1),
    };

    /// <summary>The device claims SPC-3 and is judged by it. SPC-4 changed the control bytes that SPC-3 fixes.</summary>
    public bool IsSpc3 => Edition == Spc3 && Version == Spc3;

    /// <summary>Null if no source says more of the page's parameters than 'layout: described' checks.</summary>
    public PageDefinition? Find(PageId page) =>
        page.IsDirectory || Profile?.Page(page) is { Opaque: true } ? null
        : PageCatalogue.Find(DeviceType, page, Profile) is { } found && Rows(found).Any(SaysMore) ? found
        : null;

    /// <summary>The standard's rows of a page, and those of the profile's that have evidence.</summary>
    public static IEnumerable<ParameterDefinition> Rows(PageDefinition page) =>
        page.Parameters.Concat(page.Standard?.Parameters ?? []).Where(row => row.Source.Evidence != Evidence.Assumed);

    /// <summary>The standard's definition of a page; null for a vendor's.</summary>
    public static PageDefinition? StandardOf(PageDefinition page) => page.Standard ?? (page.Since.Length > 0 ? page : null);

    /// <summary>What the profile, with evidence, says of a parameter.</summary>
    public static ParameterDefinition? OwnRow(PageDefinition page, int code) =>
        page != StandardOf(page) && page.Own(code) is { Source.Evidence: not Evidence.Assumed } own ? own : null;

    /// <summary>What is known of a parameter, leaving out what the profile only assumes.</summary>
    public static ParameterDefinition? Known(PageDefinition page, int code) =>
        OwnRow(page, code) is null ? StandardOf(page)?.Own(code) : page.Find(code);

    /// <summary>How far a standard page's definition holds for the version that is judged.</summary>
    public PageSource SourceOf(PageDefinition standard, ParameterDefinition? row = null)
    {
        var source = row?.Source ?? standard.Source;
        var inSpc3 = standard.Spc3Clause is not null && row?.Since is null;
        return !source.IsFirm || Edition == Spc4 ? new(source, IsSpc: source.IsFirm)
            : Edition == Spc3 && inSpc3 ? new(source with { Title = "SPC-3", At = standard.Spc3Clause! }, IsSpc: true)
            : new(source.Weakened(), IsSpc: inSpc3);
    }

    private static bool SaysMore(ParameterDefinition row) =>
        row is not { Kind: null, Format: null, LeastLength: null, Required: false, Fields: [] };
}

/// <summary>The evidence for one statement about a page.</summary>
/// <param name="Source">The source, as strong as it is without a profile.</param>
/// <param name="IsSpc">It is in the version that is judged, or in both that were read. A profile's rule then says how strong it is.</param>
internal sealed record PageSource(Source Source, bool IsSpc = false);
