using ScsiConform.Scsi;

namespace ScsiConform.Specs;

/// <summary>The standard log pages. One code can mean different pages on different peripheral device types.</summary>
internal static class PageCatalogue
{
    /// <summary>The files of standard pages. Any other file of pages/ is a vendor's, for a profile to include.</summary>
    public static readonly string[] StandardFiles = ["common", "disk", "tape", "changer"];

    private static PageFile Common => field ??= PageFile.Named("common");

    private static PageFile Disk => field ??= PageFile.Named("disk");

    private static PageFile Tape => field ??= PageFile.Named("tape");

    private static PageFile Changer => field ??= PageFile.Named("changer");

    /// <summary>Every standard page, with the devices that have it: common, disk, tape or changer.</summary>
    public static IEnumerable<(string Devices, PageDefinition Page)> All =>
        StandardFiles.SelectMany(file => PageFile.Named(file).All.Select(page => (file, page)));

    public static bool IsVendorSpecific(PageId page) => page.Code is >= 0x30 and <= 0x3E && !page.IsDirectory;

    /// <summary>The page as the standards define it for this device type, refined by what the profile says of it.</summary>
    public static PageDefinition? Find(int deviceType, PageId page, Profile? profile = null)
    {
        var standard = IsVendorSpecific(page) ? null : Common.Find(page) ?? FileOf(deviceType)?.Find(page);
        return profile?.Page(page)?.Definition?.Over(standard) ?? standard;
    }

    /// <summary>Says whether a parameter is a counter, and what resets it. Null if no source knows the parameter.</summary>
    public static ParameterDefinition? Find(int deviceType, PageId page, int code, Profile? profile = null) =>
        Find(deviceType, page, profile)?.Find(code);

    /// <summary>
    /// True if the parameter is a counter that has thresholds and a default. What a source says of it goes before its format bits,
    /// which tapes and older drives set freely: a capacity is no counter, and a standard error counter always is.
    /// </summary>
    public static bool IsCounter(this PageDefinition? page, LogParameter parameter) =>
        parameter.Value.Length > 0 && page?.Find(parameter.Code) switch
        {
            { Kind: null } or null => !parameter.IsList && page is not { Since.Length: > 0, HoldsLists: true },
            var known => known.HasViews && (known.Format is not null || !parameter.IsList),
        };

    /// <summary>Each meaning that the code has, for when the device type is not known.</summary>
    public static IEnumerable<(string Devices, PageDefinition Page)> Meanings(PageId page) =>
        from file in StandardFiles
        let definition = PageFile.Named(file).Find(page)
        where definition is not null
        select (file, definition);

    // SPC-4 table E.11: host-managed zoned disks have the disks' pages, and automation interfaces those of tapes.
    private static PageFile? FileOf(int deviceType) => deviceType switch
    {
        DeviceIdentity.Disk or 0x14 => Disk,
        DeviceIdentity.Tape or 0x12 => Tape,
        0x08 => Changer,
        _ => null,
    };
}
