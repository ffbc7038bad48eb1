using ScsiConform.Scsi;

namespace ScsiConform.Specs;

/// <summary>A quirk of suites/quirks.yaml that C# code refers to. <typeparamref name="T"/> has a member for each of its values.</summary>
internal sealed record Quirk<T>(string Name)
    where T : struct, Enum;

/// <summary>The shipped quirks. What each value means is in suites/quirks.yaml, and a test holds the two in step.</summary>
internal static class Quirk
{
    public static readonly Quirk<Presence> SenseCommand = new("sense.command");
    public static readonly Quirk<Presence> SelectCommand = new("select.command");
    public static readonly Quirk<CdbLength> CdbLength = new("cdb.length");
    public static readonly Quirk<PageControlAnswer> SenseThresholds = new("sense.thresholds");
    public static readonly Quirk<PageControlAnswer> SenseDefaults = new("sense.defaults");
    public static readonly Quirk<SaveAnswer> SenseSave = new("sense.save");
    public static readonly Quirk<PpcAnswer> SensePpc = new("sense.ppc");
    public static readonly Quirk<PointerAnswer> SensePointer = new("sense.pointer");
    public static readonly Quirk<Acceptance> SenseDirectoryPointer = new("sense.directory-pointer");
    public static readonly Quirk<Acceptance> SenseDirectoryThresholds = new("sense.directory-thresholds");
    public static readonly Quirk<DirectoryPadding> SenseDirectoryPadding = new("sense.directory-padding");
    public static readonly Quirk<UnlistedPageAnswer> SenseUnlistedPage = new("sense.unlisted-page");
    public static readonly Quirk<FieldCheck> SenseSubpage = new("sense.subpage");
    public static readonly Quirk<CounterDefault> CountersDefault = new("counters.default");
    public static readonly Quirk<ResetEffect> SelectPcr0Pc00 = new("select.pcr0-pc00");
    public static readonly Quirk<ResetEffect> SelectPcr0Pc01 = new("select.pcr0-pc01");
    public static readonly Quirk<ResetEffect> SelectPcr0Pc10 = new("select.pcr0-pc10");
    public static readonly Quirk<ResetEffect> SelectPcr0Pc11 = new("select.pcr0-pc11");
    public static readonly Quirk<ResetEffect> SelectPcr1Pc00 = new("select.pcr1-pc00");
    public static readonly Quirk<ResetEffect> SelectPcr1Pc01 = new("select.pcr1-pc01");
    public static readonly Quirk<ResetEffect> SelectPcr1Pc10 = new("select.pcr1-pc10");
    public static readonly Quirk<ResetEffect> SelectPcr1Pc11 = new("select.pcr1-pc11");
    public static readonly Quirk<SaveAnswer> SelectSave = new("select.save");
    public static readonly Quirk<SaveAnswer> SelectSaveThresholds = new("select.save-thresholds");
    public static readonly Quirk<SaveAnswer> SelectSaveDefaults = new("select.save-defaults");
    public static readonly Quirk<SaveOrder> SelectSaveOrder = new("select.save-order");
    public static readonly Quirk<PageField> SelectPageField = new("select.page-field");
    public static readonly Quirk<FieldCheck> SelectReservedBits = new("select.reserved-bits");
    public static readonly Quirk<FieldCheck> SelectControlBits = new("select.control-bits");
    public static readonly Quirk<FieldCheck> SelectLunBits = new("select.lun-bits");
    public static readonly Quirk<Notification> SelectNotifies = new("select.notifies");
    public static readonly Quirk<ResetReach> ResetPage = new("reset.page");
    public static readonly Quirk<ResetReach> ResetVendorCounters = new("reset.vendor-counters");
    public static readonly Quirk<ListReset> ResetLists = new("reset.lists");
    public static readonly Quirk<ResetReach> ResetWarning = new("reset.warning");
    public static readonly Quirk<ListAnswer> ListValues = new("list.values");
    public static readonly Quirk<ListAnswer> ListVendorCounters = new("list.vendor-counters");
    public static readonly Quirk<ListAnswer> ListThresholds = new("list.thresholds");
    public static readonly Quirk<ListAnswer> ListDefaultThresholds = new("list.default-thresholds");
    public static readonly Quirk<ListAnswer> ListDefaultCounts = new("list.default-counts");
    public static readonly Quirk<ListAnswer> ListBareHeader = new("list.bare-header");
    public static readonly Quirk<ListSave> ListSave = new("list.save");
    public static readonly Quirk<ListAnswer> ListCut = new("list.cut");
    public static readonly Quirk<ListAnswer> ListUnknownPage = new("list.unknown-page");
    public static readonly Quirk<RequiredSaveBits> ListSaveBits = new("list.save-bits");

    private static readonly Quirk<ResetEffect>[] SelectEffects =
        [SelectPcr0Pc00, SelectPcr0Pc01, SelectPcr0Pc10, SelectPcr0Pc11, SelectPcr1Pc00, SelectPcr1Pc01, SelectPcr1Pc10, SelectPcr1Pc11];

    /// <summary>The quirk that says what LOG SELECT with no list does.</summary>
    public static Quirk<ResetEffect> SelectEffectOf(bool pcr, PageControl pc) => SelectEffects[(pcr ? 4 : 0) + (int)pc];

    /// <summary>The quirk that says what SP=1 does in LOG SELECT with no list.</summary>
    public static Quirk<SaveAnswer> SelectSaveWith(PageControl pc) => pc switch
    {
        PageControl.Thresholds => SelectSaveThresholds,
        PageControl.Cumulative => SelectSave,
        _ => SelectSaveDefaults,
    };
}

internal enum Presence { Present, Absent }

internal enum CdbLength { Ten, Twelve }

internal enum PageControlAnswer { Returned, AsCounts, Refused }

internal enum SaveAnswer { Saves, Refused, Ignored }

internal enum PpcAnswer { Refused, Ignored, ChangedOnly }

internal enum PointerAnswer { Honoured, FullLength, Ignored, Refused }

internal enum Acceptance { Accepted, Refused }

internal enum DirectoryPadding { None, Zeros }

internal enum UnlistedPageAnswer { Refused, Answered }

internal enum FieldCheck { Checked, Ignored, Addressed }

internal enum CounterDefault { Zero, NonZero }

internal enum ResetEffect { Nothing, Counts, Thresholds, Both, Refused }

internal enum SaveOrder { AfterReset, BeforeReset }

internal enum PageField { Limits, Refused, Ignored }

internal enum Notification { Others, Nobody, SeparateLogs }

internal enum ResetReach { Cleared, Partly, Kept }

internal enum ListReset { Restored, Kept }

internal enum ListAnswer { Written, Cleared, Ignored, RefusedList, RefusedCdb, AsCounts, Accepted, Clears, LengthError, Refused }

internal enum ListSave { Saves, Required, RefusedList, RefusedCdb, Ignored }

internal enum RequiredSaveBits { Any, DsOnly, DsAndTsd }
