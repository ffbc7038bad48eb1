using ScsiConform.Scsi;
using ScsiConform.Specs;

namespace ScsiConform.Transports.Emulator;

/// <summary>The value that a profile picks for each quirk, remembered because every command asks.</summary>
internal sealed class QuirkValues(Profile profile)
{
    private readonly Dictionary<(string, PageId?), Enum> picks = [];

    /// <summary>True if some command saves parameters.</summary>
    public bool CanSave =>
        Of(Quirk.SenseSave) == SaveAnswer.Saves || Of(Quirk.SelectSave) == SaveAnswer.Saves
            || Of(Quirk.SelectSaveThresholds) == SaveAnswer.Saves
        || Of(Quirk.SelectSaveDefaults) == SaveAnswer.Saves || Of(Quirk.ListSave) is ListSave.Saves or ListSave.Required;

    public T Of<T>(Quirk<T> quirk, PageId? page = null)
        where T : struct, Enum =>
        (T)(picks.TryGetValue((quirk.Name, page), out var pick) ? pick : picks[(quirk.Name, page)] = profile.Pick(quirk, page));

    /// <summary>What LOG SELECT with no list does.</summary>
    public ResetEffect Effect(bool pcr, PageControl pc) => Of(Quirk.SelectEffectOf(pcr, pc));

    /// <summary>What a list with PC=01b does to a parameter of this page.</summary>
    public ListAnswer Write(PageId page, bool vendorCounter) =>
        vendorCounter && profile.Facts.ContainsKey(Quirk.ListVendorCounters.Name)
            ? Of(Quirk.ListVendorCounters)
            : Of(Quirk.ListValues, page);
}
