using ScsiConform.Scsi;
using ScsiConform.Specs;
using static ScsiConform.Transports.Emulator.ValueFaults;

namespace ScsiConform.Transports.Emulator;

/// <summary>Pages that are empty, or whose parameters have other lengths or control bytes than the catalogue gives.</summary>
internal static class DefinitionFaults
{
    public static IEnumerable<Fault> All =>
    [
        Empty("layout.temperature-empty", "STD-14", 0x0D),
        Empty("layout.tape-alert-empty", "T-1", 0x2E).Where(IsTape) with { OnlyWarns = true },
        Empty("layout.application-data-empty", "N-17", 0x0F),
        Empty("layout.endurance-empty", "STD-14", 0x11) with { OnlyWarns = true },
        Editing("layout.exception-no-vendor-byte", "Page 2Fh ends after the temperature", "N-18", 0x2F, 0x0000, value => value[..3]),
        Editing("layout.tape-alert-response-short", "Page 12h has only 32 flags", "T-7", 0x12, 0x0000, value => value[..4])
            .Where(IsTape) with { OnlyWarns = true },
        Editing("layout.transitions-short", "The count of transitions to active has two bytes", "STD-14", 0x1A, 0x0001, value => value[2..])
            .Where(IsSpc4),
        Editing("layout.scan-status-short", "The background scan status has eight bytes", "STD-14", 0x15, 0x0000, value => value[..8])
            with { OnlyWarns = true },
        Control("layout.statistics-bounded", "Page 19h has the format of bounded counters", "STD-14", 0x19, ParameterControl.Lbin)
            .Where(IsSpc4),
        Control("layout.application-data-du-clear", "Page 0Fh lacks the DU=1 that SPC-3 fixes", "STD-14", 0x0F, ParameterControl.Du)
            .Where(IsSpc3),
        Control("layout.temperature-ds-clear", "Page 0Dh lacks the DS=1 that SPC-3 fixes", "STD-14", 0x0D, ParameterControl.Ds)
            .Where(IsSpc3),
        Control("layout.list-with-etc", "The self-test results have ETC=1", "N-7", 0x10, ParameterControl.Etc),
    ];

    public static bool IsSpc4(FaultPreconditions drive) => drive.Profile.Standard?.Name == "spc-4";

    private static bool IsSpc3(FaultPreconditions drive) => drive.Profile.Standard?.Name == "spc-3" && drive.Profile.Emulator.Version == 5;

    private static Fault Empty(string id, string rule, byte page) => new(id, $"Page {page:X2}h has no parameter", [rule])
    {
        Needs = drive => drive.Has(page) && PageCatalogue.Find(drive.Profile.Emulator.DeviceType, new PageId(page)) is not null,
        OnCommand = call => call.Reads(page) ? call.EditParameters(_ => []) : null,
    };

    private static Fault Control(string id, string description, string rule, byte page, ParameterControl flipped) =>
        new(id, description, [rule])
        {
            Needs = drive =>
                drive.Has(page) && drive.Profile.Page(new PageId(page))!.Parameters.All(parameter => parameter.Control is null),
            OnCommand = call =>
                call.Reads(page) ? call.EditEach(parameter => parameter with { Control = parameter.Control ^ flipped }) : null,
        };
}
