using ScsiConform.Scsi;
using ScsiConform.Specs;
using ScsiConform.Transcripts;

namespace ScsiConform.Judging;

/// <summary>Checks that a device offers only what it can deliver.</summary>
internal static class SupportChecks
{
    // SPC-4 6.35.3: SUPPORT is 001b for no, 011b or 101b for yes, and 000b if the device cannot tell yet.
    public static IEnumerable<Miss> Supported(SupportedCheck check, StepRecord seen) =>
        from exchange in seen.Exchanges
        where exchange.Completed
        let support = exchange.Data.Length > 1 ? exchange.Data.Span[1] & 0x07 : 0
        where check.Supported ? support is not (0b011 or 0b101) : support != 0b001
        let opcode = exchange.Command.Cdb.Span[3]
        let expected = check.Supported ? "SUPPORT=011b" : "SUPPORT=001b"
        select support == 0
            ? (Miss)new Unproven("the device does not say whether it has the command")
            : Broken.In(exchange, expected, expected, $"SUPPORT={support:B3}b").Titled(
                $"opcode {opcode:X2}h",
                check.Supported
                    ? $"REPORT SUPPORTED OPERATION CODES denies command {opcode:X2}h, which the device has"
                    : $"REPORT SUPPORTED OPERATION CODES reports command {opcode:X2}h, which the device lacks");

    public static IEnumerable<Miss> FitsAllocation(LogPage page, Reading reading) => page.Size <= ushort.MaxValue
        ? []
        :
        [
            Broken.At(reading, 2, "too long", "5/24/00 and no data", $"GOOD, and the start of a page of {page.Size} bytes")
                .Titled("too long", $"Page {page.Id} is too long for any allocation length, and is sent all the same"),
        ];
}
