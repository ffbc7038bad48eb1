using ScsiConform.Scsi;

namespace ScsiConform.Execution;

/// <summary>What a backup holds: a drive's pages as they were before a run, and what the run went on to overwrite.</summary>
/// <param name="Model">Vendor, product and revision, as <see cref="Plain"/> writes them.</param>
/// <param name="Serial">The serial number, likewise.</param>
/// <param name="DeviceType">The peripheral device type.</param>
internal sealed record BackupContents(string Model, string Serial, int DeviceType)
{
    public const int LatestFormat = 2;

    /// <summary>Format 1 has only log pages.</summary>
    public int Format { get; init; } = LatestFormat;

    /// <summary>The logical unit's designator, in hex; empty if it is not known.</summary>
    public string UnitName { get; init; } = "";

    public List<BackupPage> Pages { get; } = [];

    public List<ModePage> ModePages { get; } = [];

    /// <summary>Each parameter that a list named. Empty once the run has restored the drive.</summary>
    public HashSet<ParameterId> Written { get; } = [];

    public static BackupContents For(DeviceIdentity device) =>
        new(Plain($"{device.Vendor} {device.Product} {device.Revision}"), Plain(device.Serial), device.DeviceType)
        {
            UnitName = device.UnitName,
        };

    /// <summary>A drive's own text, fit for a comment or a file name.</summary>
    public static string Plain(string text, char other = ' ') =>
        string.Concat(text.Take(64).Select(letter => char.IsAsciiLetterOrDigit(letter) || letter == '-' ? letter : other)).Trim();

    /// <summary>The revision is left out, since the firmware may have been updated.</summary>
    public bool IsOf(DeviceIdentity device) =>
        Serial == Plain(device.Serial)
            && $"{Model} ".StartsWith($"{Plain($"{device.Vendor} {device.Product}")} ".TrimStart(), StringComparison.Ordinal)
            && (UnitName.Length == 0 || device.UnitName.Length == 0 || UnitName == device.UnitName);

    public LogPage? Find(PageId id, PageControl view) =>
        Pages.FindLast(page => (page.Id, page.View) == (id, view) && page is { Page: not null, Pointer: null })?.Page;
}

/// <summary>The counts or the thresholds of one log page.</summary>
/// <param name="Id">The page.</param>
/// <param name="View">PC=01b or PC=00b.</param>
/// <param name="Page">Null if it was not read.</param>
/// <param name="Remark">Why not, or that reading it cleared it, or that it goes on from the entry before; otherwise empty.</param>
internal sealed record BackupPage(PageId Id, PageControl View, LogPage? Page, string Remark = "")
{
    public const string ClearedByReading = "reading it cleared it";

    public const string Continued = "continued";

    /// <summary>The parameter pointer that reads this part of a page; null for a page from its start.</summary>
    public int? Pointer => Remark == Continued && Page?.Parameters is [var first, ..] ? first.Code : null;

    public string Title => TitleOf(Id, View);

    public static string TitleOf(PageId id, PageControl view) => $"page {id}{(view == PageControl.Thresholds ? ", PC=00b" : "")}";
}
