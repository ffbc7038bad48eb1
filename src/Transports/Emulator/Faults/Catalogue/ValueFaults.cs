using ScsiConform.Scsi;
using ScsiConform.Specs;

namespace ScsiConform.Transports.Emulator;

/// <summary>Pages that are laid out well and hold wrong values.</summary>
internal static class ValueFaults
{
    public static IEnumerable<Fault> All =>
    [
        Editing("value.temperature-swapped", "The temperature is in the reserved byte", "STD-14", 0x0D, 0x0000, Reversed),
        Editing("value.date-in-bcd", "The date of manufacture is binary digits, not ASCII", "N-16", 0x0E, 0x0001, value =>
            [.. value.Select(digit => (byte)(digit & 0x0F))]),
        Editing("value.event-not-ascii", "An error event ends in a line feed", "N-19", 0x07, 0x0000, value => [.. value[..^1], 0x0A])
            .Where(DefinitionFaults.IsSpc4),
        Editing("value.self-test-address-zero", "A self-test that passed names block 0 as failing", "STD-14", 0x10, 0x0001, value =>
            [.. value[..4], .. new byte[12]]),
        Editing("value.self-test-result-reserved", "A self-test has the reserved result 9h", "STD-14", 0x10, 0x0001, value =>
            [0x29, .. value[1..]]),
        SelfTests("value.self-tests-at-the-end", "The results are at the end of page 10h", (code, first) => code == 0x14 ? first : null),
        SelfTests("value.self-tests-oldest-first", "The oldest self-test result comes first", (code, first) =>
            code <= 3 ? [.. first[..3], (byte)code, .. first[4..]] : null),
        SelfTests("value.self-tests-unused-ones", "Unused self-test entries are all FFh", (code, first) =>
            code == 1 ? first : Parameter.AllOnes(first.Length)),
        new("value.events-from-one", "The codes of the error events start at 0001h", ["N-14"])
        {
            Needs = drive => DefinitionFaults.IsSpc4(drive) && drive.Has(0x07, 0x0000),
            OnCommand = call => call.Reads(0x07) ? call.EditEach(parameter => parameter with { Code = parameter.Code + 1 }) : null,
        },
        new("value.statistics-never-count", "Page 19h stands still while the error counters count", ["STD-14"])
        {
            OnlyWarns = true,
            Needs = drive => drive.Has(0x19) && drive.Has(0x03, 0x0005),
            OnControl = Unmoved(page => page.Id.Code == 0x19),
        },
        .. Warnings.Select(fault => fault with { OnlyWarns = true }),
    ];

    private static IEnumerable<Fault> Warnings =>
    [
        Editing("value.accounting-date-nulls", "An accounting date that is not set is nulls", "N-16", 0x0E, 0x0002, value =>
            value is [0x20, ..] ? new byte[value.Length] : value),
        Editing("value.week-99", "The week of manufacture is 99", "N-16", 0x0E, 0x0001, value => [.. value[..4], .. "99"u8]),
        Editing("value.cycles-swapped", "The start-stop count is little-endian", "STD-14", 0x0E, 0x0004, Reversed),
        Editing("value.bytes-read-swapped", "The count of bytes read is little-endian", "STD-14", 0x03, 0x0005, Reversed)
            .Where(drive => drive.Logs.Find(PageId.ReadErrors)!.Find(0x0005)!.Length >= 8),
        Editing("value.tape-alert-ff", "A TapeAlert flag is FFh", "T-1", 0x2E, 0x0003, _ => [0xFF]).Where(IsTape),
        Editing("value.tape-alert-response-reversed", "Page 12h has its flags in the wrong order", "T-7", 0x12, 0x0000, Reversed)
            .Where(IsTape),
        Editing("value.temperature-fahrenheit", "Page 2Fh gives the temperature in Fahrenheit", "STD-14", 0x2F, 0x0000, value =>
            [.. value[..2], (byte)((value[2] * 9 / 5) + 32), .. value[3..]])
            .Where(drive => drive.Has(0x0D)),
        Editing("value.capacity-placeholder", "The native capacity is a placeholder", "STD-14", 0x17, 0x0016, _ =>
            [0xFE, 0xFF, 0xFF, 0xFF]),
        Editing("value.partition-record-long", "A partition record runs past its parameter", "STD-14", 0x17, 0x0202, value =>
            [(byte)(value[0] + 1), .. value[1..]]),
        Editing("value.duty-cycle-over-100", "A duty cycle is above 100 %", "STD-14", 0x14, 0x0011, _ => [200]).Where(IsTape),
        Editing("value.phy-count-wrong", "A SAS port counts two phys and describes one", "STD-14", 0x18, 0x0001, value =>
            [.. value[..3], 2, .. value[4..]]),
        new("value.read-bytes-never-count", "Page 03h stands still while page 0Ch counts", ["STD-14"])
        {
            Needs = drive => IsTape(drive) && drive.Has(0x03, 0x0005) && drive.Has(0x0C, 0x0003),
            OnControl = Unmoved(page => page.Id == PageId.ReadErrors),
        },
    ];

    /// <summary>A fault in how one parameter's value is returned.</summary>
    public static Fault Editing(string id, string description, string rule, byte page, int code, Func<byte[], byte[]> edit) =>
        new(id, description, [rule])
        {
            Needs = drive => PageCatalogue.Find(drive.Profile.Emulator.DeviceType, new PageId(page), code) is { } known
                && drive.Logs.Find(new PageId(page))?.Find(code)?.Length >= (known.Length ?? known.UsualLength),
            OnCommand = call => call.Reads(page) && PageCatalogue.Find(call.Drive.Settings.DeviceType, new PageId(page), code) is { } known
                ? call.EditEach(parameter => parameter.Code == code && parameter.Value.Length >= (known.Length ?? known.UsualLength)
                    ? parameter with { Value = edit(parameter.Value.ToArray()) }
                    : parameter)
                : null,
        };

    public static bool IsTape(FaultPreconditions drive) => drive.Profile.Emulator.DeviceType == DeviceIdentity.Tape;

    private static byte[] Reversed(byte[] value) => [.. Enumerable.Reverse(value)];

    private static Fault SelfTests(string id, string description, Func<int, byte[], byte[]?> entry) => new(id, description, ["N-15"])
    {
        Needs = drive => drive.Has(0x10),
        OnCommand = call => call.Reads(0x10) && call.Logs.Find(new PageId(0x10))?.Find(0x0001)?.Value is [not 0, _, _, _, ..] first
            ? call.EditEach(parameter => parameter with { Value = entry(parameter.Code, first) ?? new byte[first.Length] })
            : null,
    };

    private static Action<Drive, DeviceControls, Action> Unmoved(Func<Page, bool> stands) => (drive, control, apply) =>
    {
        var before = ParameterSnapshot.Snapshot(control == DeviceControls.Exercise ? drive.Pages.Where(stands) : []);
        apply();
        before.ForEach(change => change.Parameter.Current = change.Before);
    };
}
