using ScsiConform.Judging;
using ScsiConform.Scsi;
using ScsiConform.Specs;
using ScsiConform.Text;

namespace ScsiConform.Transports.Emulator;

/// <summary>What a profile's drive has and does, which decides whether a fault can show on it and whether it is a fault there.</summary>
internal sealed class FaultPreconditions(Profile profile)
{
    private readonly Drive drive = new(profile, new Variation());

    public Profile Profile => profile;

    public LogStore Logs => drive.LogsOf(0);

    public bool ReturnsThresholds => Does(Quirk.SenseThresholds, PageControlAnswer.Returned);

    /// <summary>The profile or the device says what a reset must leave. Otherwise any value could be the default.</summary>
    public bool HasKnownDefaults =>
        Forbids(Quirk.CountersDefault, CounterDefault.NonZero) || Does(Quirk.SenseDefaults, PageControlAnswer.Returned);

    /// <summary>A list sets the read error counters.</summary>
    public bool WritesCounts => Writes(0x03);

    /// <summary>A list sets some counter, if only the vendor's.</summary>
    public bool WritesCounter =>
        WritesCounts || (Has(0x02, Parameter.FirstVendorCode) && Does(Quirk.ListVendorCounters, ListAnswer.Written));

    /// <summary>A list sets thresholds, and they can be read back.</summary>
    public bool WritesThresholds => Does(Quirk.ListThresholds, ListAnswer.Written) && ReturnsThresholds;

    /// <summary>A list with PC=01b sets some value.</summary>
    public bool WritesValues => WritesCounts || Writes(0x0F);

    /// <summary>Some list sets something, so the drive has to parse lists.</summary>
    public bool TakesLists => WritesValues || WritesThresholds;

    public bool HasWideCounter => Logs.Find(PageId.ReadErrors)?.Counters.Any(counter => counter.Length > 4) ?? false;

    public bool SavesCounters => Logs.Find(PageId.ReadErrors)?.Counters.Any(counter => counter.IsSavable) ?? false;

    public bool Has(byte page, int? code = null) =>
        Logs.Find(new PageId(page)) is { OpaqueBody: null } found && (code is null || found.Find(code.Value) is not null);

    public bool Does<T>(Quirk<T> quirk, T value, PageId? page = null)
        where T : struct, Enum => profile.Pick(quirk, page).Equals(value);

    public bool Writes(byte page) => Has(page) && Does(Quirk.ListValues, ListAnswer.Written, new PageId(page));

    /// <summary>True if firm evidence rules this behaviour out.</summary>
    public bool Forbids<T>(Quirk<T> quirk, T value, PageId? page = null)
        where T : struct, Enum => profile.PolicyFor(quirk, page).GradeOf(Keyword.Of(value)) == Grade.Fail;

    /// <summary>True if this LOG SELECT clears the counts, and has to.</summary>
    public bool MustClear(bool pcr, PageControl pc) =>
        drive.Quirks.Effect(pcr, pc) is ResetEffect.Counts or ResetEffect.Both
            && Forbids(Quirk.SelectEffectOf(pcr, pc), ResetEffect.Nothing);

    /// <summary>True if some LOG SELECT with PCR=1 clears the counts, and has to.</summary>
    public bool MustClearOnPcr() => Enum.GetValues<PageControl>().Any(pc => MustClear(pcr: true, pc));
}
