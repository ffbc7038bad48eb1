using ScsiConform.Scsi;
using ScsiConform.Specs;

namespace ScsiConform.Transports.Emulator;

/// <summary>Turns a profile's pages into those of a drive that has been in use.</summary>
internal sealed class PageBuilder(EmulatorSettings settings, QuirkValues quirks)
{
    // Read as a parameter, this would run past the end of the page.
    private static readonly byte[] OpaqueBody = [0xA5, 0x5A, 0x00, 0xF0, .. "not parameters"u8];

    private readonly bool canSave = quirks.CanSave;

    // SPC-4 moved DS from the parameter's control byte to the page header.
    private readonly bool pagesHaveDs = settings.Version >= 6;

    public static PageDefinition? DefinitionOf(PageSpec spec, int deviceType) =>
        PageCatalogue.Find(deviceType, spec.Id) is var standard && spec.Definition is { } own ? own.Over(standard) : standard;

    public List<Page> Build(IEnumerable<PageSpec> specs, IReadOnlyCollection<PageId> emptyPages)
    {
        var vendorCounters = 0;
        var pages = new List<Page>();
        foreach (var spec in specs.OrderBy(spec => spec.Id))
        {
            var definition = DefinitionOf(spec, settings.DeviceType);
            var standard = PageCatalogue.Find(settings.DeviceType, spec.Id);
            var page = new Page(spec.Id)
            {
                DisableSave = spec.DisableSave || (pagesHaveDs && (!canSave || standard is { DisableSave: true })),
                ClearsWhenRead = spec.ClearsWhenRead || spec.Id == PageId.TapeAlert,
                OpaqueBody = spec.Opaque ? OpaqueBody : null,
            };
            var counters = 0;
            List<Parameter> parameters = [];
            foreach (var parameter in spec.Opaque || emptyPages.Contains(spec.Id) ? [] : ParameterModel.LayoutOf(spec, definition))
            {
                var model = ParameterModel.Of(definition, parameter.Code, parameter.Control);

                // A quirk decides only what no standard says.
                var survives = model.Role == Role.Counter && standard?.Find(parameter.Code)?.Reset is null && (spec.Id.IsErrorCounters
                    ? parameter.Code >= Parameter.FirstVendorCode && Survives(quirks.Of(Quirk.ResetVendorCounters), vendorCounters++)
                    : Survives(quirks.Of(Quirk.ResetPage, spec.Id), counters++));
                parameters.Add(Create(page, parameter, model, survives));
            }

            page.Parameters.AddRange(parameters);
            pages.Add(page);
        }

        return pages;
    }

    private static bool Survives(ResetReach pick, int index) => pick == ResetReach.Kept || (pick == ResetReach.Partly && index % 2 == 1);

    private ParameterControl UsualControl(ParameterModel model)
    {
        if (settings.Version == 5 && model.Definition?.Spc3Controls is [var first, ..] controls)
        {
            return canSave ? first : controls[^1];
        }

        var savable = canSave && model.Role is not (Role.Fixed or Role.Warning);
        return model.Format
            | (savable || pagesHaveDs ? ParameterControl.None : ParameterControl.Ds)
            | (savable && model.Role is Role.Counter or Role.Writable ? ParameterControl.Tsd : ParameterControl.None);
    }

    private Parameter Create(Page page, ParameterSpec spec, ParameterModel model, bool survivesReset)
    {
        var (code, length, control) = (spec.Code, spec.Length, spec.Control ?? UsualControl(model));
        var seed = page.Id.Code + page.Id.Subpage + code;
        var used = model.UsedValue(code, length, seed);
        var defaultValue = model.Role switch
        {
            Role.Counter when quirks.Of(Quirk.CountersDefault) == CounterDefault.NonZero => Parameter.Bytes(1 + (seed % 3), length),
            Role.Counter or Role.History => new byte[length],
            _ => used,
        };
        var parameter = new Parameter(code, model.Role, control, defaultValue)
        {
            IsSavable = canSave && !page.DisableSave && !control.HasFlag(ParameterControl.Ds) && model.Role != Role.Warning,
            SurvivesReset = survivesReset,
            IsDefinedAsBounded = model.Definition?.Format == LogFormat.Counter,
            IsDeletedByReset = model is { Role: Role.History, Definition: { Kind: ValueKind.Entry, Required: false } },
            Step = (length >= 4 ? model.Definition?.Step : null) ?? (model.Role == Role.Counter ? 2 + (seed % 7) : 0),
            Unit = model.UnitOf(length),
            Alarm = model.Alarm(page.Id, code, used),
            Value = used,
        };
        parameter.Save(Views.Both);
        return parameter;
    }
}
