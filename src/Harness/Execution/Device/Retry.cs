using ScsiConform.Scsi;
using ScsiConform.Transcripts;

namespace ScsiConform.Execution;

/// <summary>A reply that says that the command was not run, so that it is safe to send again.</summary>
/// <param name="Most">How many times.</param>
/// <param name="Waits">Whether to wait first, longer each time, and for no longer in all than the timeout.</param>
internal sealed record Retry(int Most, bool Waits)
{
    private static readonly Retry Patiently = new(int.MaxValue, Waits: true);
    private static readonly Retry Queued = new(16, Waits: false);
    private static readonly Retry Aborted = new(2, Waits: true);

    /// <summary>Only the timeout limits the retries.</summary>
    public bool IsPatient => Most == int.MaxValue;

    /// <param name="exchange">The reply.</param>
    /// <param name="onlyReads">An aborted command may have run in part, so it is sent again only if it is harmless.</param>
    public static Retry? For(Exchange exchange, bool onlyReads) => (exchange.Reply?.Status, exchange.Sense) switch
    {
        (ScsiStatus.Busy or ScsiStatus.TaskSetFull, _) => Patiently,
        _ when IsRefusal(exchange) => null,
        (_, { Code.Key: SenseKey.UnitAttention } or { IsDeferred: true }) => Queued,
        (_, { Code: { Key: SenseKey.NotReady } code }) => Passes(code, (Opcode)exchange.Command.Cdb.Span[0]) ? Patiently : null,
        _ => onlyReads && IsPathTrouble(exchange) && exchange.Reply?.Status != ScsiStatus.ReservationConflict ? Aborted : null,
    };

    /// <summary>True for a reply that is about the path or another host, and says nothing of how the device treats the command.</summary>
    public static bool IsPathTrouble(Exchange exchange) =>
        exchange.Reply?.Status is ScsiStatus.ReservationConflict or ScsiStatus.AcaActive or ScsiStatus.TaskAborted
            || (exchange.Sense?.Code.Key == SenseKey.AbortedCommand && !IsRefusal(exchange));

    /// <summary>
    /// True if the device objects to the command itself. Under another key than ILLEGAL REQUEST, that is for a case to fail.
    /// </summary>
    public static bool IsRefusal(Exchange exchange) =>
        exchange.Sense?.Code is { Key: SenseKey.IllegalRequest } or { Asc: 0x1A or 0x20 or 0x24 or 0x26 or 0x39 };

    public TimeSpan Delay(int retries) => Waits ? TimeSpan.FromMilliseconds(Math.Min(1000, 4 << Math.Min(retries, 8))) : TimeSpan.Zero;

    /// <summary>True for the kinds of NOT READY that end with no help from this host.</summary>
    private static bool Passes(SenseCode code, Opcode opcode) => (code.Asc, code.Ascq) switch
    {
        // No cause is given. To TEST UNIT READY an empty drive may say this for ever.
        (0x04, 0x00) => opcode != Opcode.TestUnitReady,

        // Becoming ready; a format, rebuild, self-test, change of path state or other operation; waiting for leave to spin up.
        (0x04, 0x01 or (>= 0x04 and <= 0x0A) or 0x11 or 0x14 or 0x1A or 0x1B or 0x1D or 0x24 or 0x25) => true,

        // A cleaning cartridge is at work; the logical unit has not configured itself yet.
        (0x30, 0x03) or (0x3E, 0x00) => true,
        _ => false,
    };
}
