using ScsiConform.Scsi;
using ScsiConform.Transcripts;

namespace ScsiConform.Execution;

/// <summary>
/// Tells a drive that cannot be tested from one that only lacks a medium. It sees the NOT READY that waiting does not end.
/// </summary>
internal sealed class Readiness(DeviceIdentity device, NoticeList notices)
{
    private const byte NoMedium = 0x3A;
    private const int SimplifiedDisk = 0x0E;
    private const int ZonedDisk = 0x14;

    private string? lastRefusal;
    private bool hasReadPage;

    /// <summary>Why no more cases should run, with advice; null while the drive can be tested.</summary>
    public string? WhyStop { get; private set; }

    /// <summary>The same once all cases have run: a drive that was not ready for any of its pages has not been tested.</summary>
    public string? WhyUntested => WhyStop ?? (hasReadPage ? null : lastRefusal);

    public static bool LacksMedium(Exchange exchange) => exchange.Sense?.Code is { Key: SenseKey.NotReady, Asc: NoMedium };

    public void Note(Exchange exchange)
    {
        var log = exchange.LogCdb;
        hasReadPage |= exchange.Completed && log is { Opcode: Opcode.LogSense, Page.IsDirectory: false };
        if (exchange.Sense?.Code is not { Key: SenseKey.NotReady } code
            || Retry.IsRefusal(exchange)
            || (log is null && (Opcode)exchange.Command.Cdb.Span[0] != Opcode.TestUnitReady))
        {
            return;
        }

        var why = $"the drive is not ready: {Cdb.Describe(exchange.Command.Cdb.Span)} gives {code.Describe()}; {Advice(code)}";
        lastRefusal = log is null ? lastRefusal : why;
        if (log is { Opcode: Opcode.LogSense, Page: (0, 0) }
            || (device.DeviceType is DeviceIdentity.Disk or SimplifiedDisk or ZonedDisk && !LacksMedium(exchange)))
        {
            WhyStop ??= why;
        }
        else
        {
            notices.Add($"the drive has no medium ready ({code.Describe()}), so whatever needs one is not tested", nameof(Readiness));
        }
    }

    private static string Advice(SenseCode code) => (code.Asc, code.Ascq) switch
    {
        (0x04, 0x02) => "start it, for example with sg_start --start, and run again",
        (0x04, 0x0B or 0x0C) => "use a path to it that is active",
        (NoMedium, _) => "load a medium, and run again",
        _ => "run again once sg_turs finds it ready",
    };
}
