using ScsiConform.Scsi;
using ScsiConform.Specs;

namespace ScsiConform.Transports.Emulator;

/// <summary>Turns a profile's pages into those of a drive that has been in use.</summary>
internal sealed class PageBuilder(EmulatorSettings settings, QuirkValues quirks)
{
    // Read as a parameter, this would run past the end of the page.
    private static readonly byte[] OpaqueBody = [0xA5, 0x5A, 0x00, 0xF0, .. "not parameters"u8];

    private readonly bool tape = settings.DeviceType == DeviceIdentity.Tape;
    private readonly bool canSave = quirks.CanSave;

    // SPC-4 moved DS from the parameter's control byte to the page header.
    private readonly bool pagesHaveDs = settings.Version >= 6;

    public List<Page> Build(IEnumerable<PageSpec> specs, IReadOnlyCollection<PageId> emptyPages)
    {
        var vendorCounters = 0;
        var pages = new List<Page>();
        foreach (var spec in specs.OrderBy(spec => spec.Id))
        {
            var empty = spec.Opaque || emptyPages.Contains(spec.Id);
            var page = new Page(spec.Id, [])
            {
                DisableSave = spec.DisableSave || (pagesHaveDs && !canSave),
                ClearsWhenRead = spec.ClearsWhenRead || spec.Id == PageId.TapeAlert,
                OpaqueBody = spec.Opaque ? OpaqueBody : null,
            };
            var counters = 0;
            foreach (var (code, length, control) in empty ? [] : Layout(spec))
            {
                var meaning = StandardLayouts.MeaningOf(spec.Id, code, control, tape);
                var survives = meaning.Role == Role.Counter && (spec.Id.IsErrorCounters
                    ? code >= Parameter.FirstVendorCode && Survives(quirks.Of(Quirk.ResetVendorCounters), vendorCounters++)
                    : Survives(quirks.Of(Quirk.ResetPage, spec.Id), counters++));
                page.Parameters.Add(Create(page, code, length, control ?? UsualControl(meaning), meaning, survives));
            }

            pages.Add(page);
        }

        return pages;
    }

    private static bool Survives(ResetReach pick, int index) => pick == ResetReach.Kept || (pick == ResetReach.Partly && index % 2 == 1);

    private static byte[] Fit(byte[] start, int length)
    {
        var bytes = new byte[length];
        start.AsSpan(0, Math.Min(start.Length, length)).CopyTo(bytes);
        return bytes;
    }

    private IEnumerable<(int Code, int Length, ParameterControl? Control)> Layout(PageSpec spec) => spec.Parameters.Count > 0
        ? spec.Parameters.Select(parameter => (parameter.Code, parameter.Length, parameter.Control))
        : StandardLayouts.Of(spec.Id, tape).Select(entry => (entry.Code, entry.Length, (ParameterControl?)null));

    private ParameterControl UsualControl(Meaning meaning)
    {
        var savable = canSave && meaning.Role is not (Role.Fixed or Role.Warning);
        return meaning.Format
            | (savable || pagesHaveDs ? ParameterControl.None : ParameterControl.Ds)
            | (savable && meaning.Role is Role.Counter or Role.Writable ? ParameterControl.Tsd : ParameterControl.None);
    }

    private Parameter Create(Page page, int code, int length, ParameterControl control, Meaning meaning, bool survivesReset)
    {
        // Neighbours differ, so that a value in the wrong place shows.
        var seed = page.Id.Code + page.Id.Subpage + code;
        var isCounter = meaning.Role == Role.Counter;
        var defaultValue = isCounter && quirks.Of(Quirk.CountersDefault) == CounterDefault.NonZero
            ? Parameter.Bytes(1 + (seed % 3), length)
            : Fit(meaning.Default, length);
        var parameter = new Parameter(code, meaning.Role, control, defaultValue)
        {
            IsSavable = canSave && !page.DisableSave && !control.HasFlag(ParameterControl.Ds) && meaning.Role != Role.Warning,
            SurvivesReset = survivesReset,
            Step = isCounter ? 2 + (seed % 7) : 0,
            Alarm = meaning.Alarm is { } alarm ? Fit(alarm, length) : null,
        };
        parameter.Value = isCounter ? Parameter.Bytes(UsedCount(seed, length), length)
            : meaning.Used is { } used ? Fit(used, length)
            : defaultValue;
        parameter.Save(Views.Both);
        return parameter;
    }

    private static long UsedCount(int seed, int length) => 11 + (seed * 13 % 89) + length switch
    {
        <= 1 => 0,
        < 8 => 300,
        _ => 6_000_000_000,
    };
}
