using ScsiConform.Scsi;
using ScsiConform.Specs;
using ScsiConform.Transports.Emulator;

namespace ScsiConform.Tests.Emulator;

/// <summary>Draws a set of pages and their layouts. A layout with firm evidence stays as it is.</summary>
internal sealed class RandomPages(Profile profile, Dice dice)
{
    public static readonly PageId EventLog = new(0x07);

    private const ParameterControl Binary = ParameterControl.Lp | ParameterControl.Lbin;

    private static readonly ParameterSpec[] None = [];

    private readonly bool modern = profile.Emulator.Version >= 6;
    private readonly bool canSave = new QuirkValues(profile).CanSave;
    private readonly double unsavable = dice.OneOf(0, 0, 0.3, 1);
    private readonly double savedUnasked = dice.OneOf(0, 0.5, 1);
    private readonly double unbounded = dice.OneOf(0, 0, 0.5, 1);

    public List<PageSpec> Draw()
    {
        var loss = dice.OneOf(0, 0.1, 0.4);
        PageId[] optional =
        [
            new(0x01),
            new(0x04),
            new(0x06),
            EventLog,
            new(0x0B),
            new(0x0D),
            new(0x0D, 0x01),
            new(0x0E),
            new(0x0F),
            new(0x10),
            new(0x2F),
            new(0x35),
            new(0x37),
            new(0x37, 0x02),
        ];
        var standard = PageCatalogue.All.Select(entry => entry.Page.Pages.First)
            .Where(id => modern && !id.IsDirectory && Definition(new PageSpec(id, [])) is { Parameters.Count: > 0, ClearsWhenRead: false });
        var extra = optional.Where(_ => dice.Chance(0.2)).Union(standard.Where(id => id.Code != 0x12 && dice.Chance(0.05)))
            .Where(id => profile.Page(id) is null)
            .Select(id => new PageSpec(id, []));
        var pages = profile.Pages.Where(_ => !dice.Chance(loss)).Concat(extra).ToList();
        var subpages = modern && profile.Pick(Quirk.SenseSubpage) == FieldCheck.Checked;
        pages =
        [
            .. pages.Where(page => page.Id.Subpage == 0 || (subpages && pages.Exists(other => other.Id == new PageId(page.Id.Code))))
                .OrderBy(page => page.Id)
                .Select(Vary),
        ];
        dice.Note($"pages {string.Join(' ', pages.Select(page => page.Id))}");
        return pages;
    }

    private PageSpec Vary(PageSpec page)
    {
        if (page.Opaque)
        {
            return page;
        }

        var firm = page.Parameters.Any(parameter => parameter.Source.Evidence.IsFirm());
        var parameters = firm || (page.Parameters.Count > 0 && dice.Chance(0.4)) ? page.Parameters : Layout(page);
        return page with
        {
            Parameters = [.. parameters.Select(parameter => WithControl(page, parameter))],
            DisableSave = modern && dice.Chance(unsavable),
        };
    }

    private List<ParameterSpec> Layout(PageSpec page)
    {
        var (id, definition) = (page.Id, Definition(page));
        var usual = ParameterModel.LayoutOf(page with { Parameters = [] }, definition).ToList();
        return (id.Code, id.Subpage) switch
        {
            _ when page.Definition is { Parameters.Count: > 0, Source.IsFirm: true } => usual,

            // The emulator has every parameter that the profile names, so those cannot be left out here.
            _ when id.IsErrorCounters =>
            [
                .. Widths(page.Definition is { Parameters.Count: > 0 } ? usual : Some(usual)),
                .. dice.Chance(0.4) ? VendorParameters(0x8000) : [],
            ],
            (0x07, 0) => [Spec(0x0000, dice.Between(8, 40), ParameterControl.Lp)],
            (0x0D, 0) => dice.Chance(0.3) ? usual[..1] : usual,
            (0x0E, 0) => Some(usual),
            (0x0F, 0) => dice.Chance(0.1) ? [.. usual, Spec(0x0040, 0xFC)] : usual,
            (0x2F, 0) => [Spec(0x0000, dice.OneOf(4, 6, 8)), .. dice.Chance(0.3) ? [Spec(0x0001, 4)] : None],
            ( >= 0x30, _) when page.Definition is not { Parameters.Count: > 0, Source.Evidence: not Evidence.Assumed } =>
                VendorParameters(dice.OneOf(0x0000, 0x0001, 0x0100, 0xF000)),
            _ => [.. usual.Select(parameter => Later(definition, parameter)), .. dice.Chance(0.2) ? [Spec(0xF100, 6, Binary)] : None],
        };
    }

    // A version whose text was not read may have added bytes to the end of a parameter.
    private ParameterSpec Later(PageDefinition? page, ParameterSpec parameter) =>
        page?.Find(parameter.Code) is { Source.IsFirm: false, Fields: [_, .., { Last: not null }] }
            && dice.Chance(0.2, "a longer parameter")
            ? parameter with { Length = parameter.Length + 4 }
            : parameter;

    private PageDefinition? Definition(PageSpec page) => PageBuilder.DefinitionOf(page, profile.Emulator.DeviceType);

    private List<ParameterSpec> Some(List<ParameterSpec> all)
    {
        var (kept, loss) = (dice.OneOf(all), dice.OneOf(0, 0.3, 0.9));
        return all.FindAll(parameter => parameter == kept || !dice.Chance(loss));
    }

    private List<ParameterSpec> Widths(List<ParameterSpec> counters) =>
        dice.Chance(0.6) ? counters.ConvertAll(counter => counter with { Length = dice.Between(1, 12) }) : counters;

    private List<ParameterSpec> VendorParameters(int first)
    {
        var parameters = new List<ParameterSpec>();
        for (var (code, left) = (first, dice.Between(1, 5)); left > 0; (code, left) = (code + dice.OneOf(1, 1, 2, 0x100), left - 1))
        {
            parameters.Add(Spec(code, dice.Between(1, 12), dice.Chance(0.2) ? Binary : null));
        }

        return dice.Chance(0.1) ? [.. parameters, Spec(0xFFFF, 2)] : parameters;
    }

    private ParameterSpec WithControl(PageSpec page, ParameterSpec parameter)
    {
        var meaning = ParameterModel.Of(Definition(page), parameter.Code, parameter.Control);
        if ((parameter.Control is not null && parameter.Source.Evidence.IsFirm()) || meaning.Role is not (Role.Counter or Role.Writable)
            || (profile.Emulator.Version == 5 && meaning.Definition is { Spc3Controls.Count: > 0 }))
        {
            return parameter;
        }

        // A drive shows the DS and TSD bits that it demands in a list.
        var saveBits = (meaning.Role == Role.Counter ? profile.Pick(Quirk.ListSaveBits) : RequiredSaveBits.Any) switch
        {
            RequiredSaveBits.DsOnly => ParameterControl.Ds,
            RequiredSaveBits.DsAndTsd => ParameterControl.Ds | ParameterControl.Tsd,
            _ => (!modern && (!canSave || dice.Chance(unsavable)) ? ParameterControl.Ds : 0)
                | (dice.Chance(savedUnasked) ? 0 : ParameterControl.Tsd),
        };
        var independent = modern && dice.Chance(unbounded) && meaning.Role == Role.Counter ? ParameterControl.Lbin : 0;
        return parameter with { Control = saveBits | meaning.Format | independent };
    }

    private static ParameterSpec Spec(int code, int length, ParameterControl? control = null) => new(code, length, control, Source.Assumed);
}
