using ScsiConform.Scsi;

namespace ScsiConform.Transports.Emulator;

/// <summary>Standard pages that are well formed but not as they are defined.</summary>
internal static class LayoutFaults
{
    public static IEnumerable<Fault> All =>
    [
        new("layout.reserved-counter-code", "Page 05h has a counter with a reserved code", ["STD-14"])
        {
            Needs = drive => drive.Has(0x05),
            OnCommand = call => call.Reads(0x05)
                ? call.EditEach(parameter => parameter.Code == 0x0006 ? parameter with { Code = 0x0016 } : parameter)
                : null,
        },
        new("layout.counter-as-list", "One write error counter has the format of a list", ["STD-14"])
        {
            Needs = drive => drive.Has(0x02),
            OnCommand = call => call.Reads(0x02)
                ? call.EditEach(parameter => parameter.Code == 0x0006
                    ? parameter with { Control = parameter.Control | ParameterControl.Lp }
                    : parameter)
                : null,
        },
        new("layout.non-medium-code", "The non-medium error count has code 0001h", ["STD-14"])
        {
            Needs = drive => drive.Has(0x06),
            OnCommand = call => call.Reads(0x06) ? call.EditEach(parameter => parameter with { Code = parameter.Code + 1 }) : null,
        },
        new("layout.temperature-one-byte", "Temperatures lack their reserved byte", ["STD-14"])
        {
            Needs = drive => drive.Has(0x0D),
            OnCommand = call => call.Reads(0x0D) ? call.EditEach(parameter => parameter with { Value = parameter.Value[1..] }) : null,
        },
        new("layout.temperature-missing", "Page 0Dh has only the reference temperature", ["STD-14"])
        {
            Needs = drive => drive.Has(0x0D),
            OnCommand = call => call.Reads(0x0D) ? call.EditParameters(all => all.Where(parameter => parameter.Code != 0x0000)) : null,
        },
        new("layout.temperature-as-counter", "Temperatures have the format of a counter", ["STD-14"])
        {
            Needs = drive => drive.Has(0x0D),
            OnCommand = call => call.Reads(0x0D)
                ? call.EditEach(parameter => parameter with { Control = parameter.Control & ~Parameter.FormatBits })
                : null,
        },
        new("layout.date-without-week", "The date of manufacture has four digits", ["STD-14"])
        {
            Needs = drive => drive.Has(0x0E, 0x0001),
            OnCommand = call => call.Reads(0x0E)
                ? call.EditEach(parameter => parameter.Code == 0x0001 ? parameter with { Value = parameter.Value[..4] } : parameter)
                : null,
        },
        new("layout.application-data-short", "The last parameter of page 0Fh is four bytes short", ["STD-14"])
        {
            Needs = drive => drive.Has(0x0F),
            OnCommand = call => call.Reads(0x0F)
                ? call.EditEach(parameter => parameter.Code == 0x003F ? parameter with { Value = parameter.Value[4..] } : parameter)
                : null,
        },
        new("layout.self-tests-unused-left-out", "Page 10h has only the entry that is in use", ["STD-14"])
        {
            Needs = drive => drive.Has(0x10),
            OnCommand = call => call.Reads(0x10) ? call.EditParameters(all => all.Where(parameter => parameter.Code == 0x0001)) : null,
        },
        new("layout.self-tests-from-zero", "The codes of page 10h start at 0000h", ["STD-14"])
        {
            Needs = drive => drive.Has(0x10),
            OnCommand = call => call.Reads(0x10) ? call.EditEach(parameter => parameter with { Code = parameter.Code - 1 }) : null,
        },
        new("layout.exception-one-byte", "Page 2Fh has an additional sense code and no qualifier", ["STD-14", "N-18"])
        {
            Needs = drive => drive.Has(0x2F),
            OnCommand = call => call.Reads(0x2F) ? call.EditEach(parameter => parameter with { Value = parameter.Value[..1] }) : null,
        },
        new("layout.byte-counts-short", "The byte counts of page 0Ch have four bytes", ["STD-14"])
        {
            OnlyWarns = true,
            Needs = drive => drive.Has(0x0C),
            OnCommand = call => call.Reads(0x0C) ? call.EditEach(parameter => parameter with { Value = parameter.Value[^4..] }) : null,
        },
        new("layout.tape-alert-two-bytes", "TapeAlert flags are two bytes long", ["STD-14"])
        {
            OnlyWarns = true,
            Needs = drive => drive.Has(0x2E),
            OnCommand = call => call.Reads(0x2E)
                ? call.EditEach(parameter => parameter with { Value = (byte[])[0x00, .. parameter.Value.Span] })
                : null,
        },
    ];
}
