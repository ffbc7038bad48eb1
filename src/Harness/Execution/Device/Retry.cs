using ScsiConform.Scsi;
using ScsiConform.Transcripts;

namespace ScsiConform.Execution;

/// <summary>A reply that says that the command was not run, so that it is safe to send again.</summary>
/// <param name="Most">How many times.</param>
/// <param name="Waits">Whether to wait first, longer each time.</param>
internal sealed record Retry(int Most, bool Waits)
{
    private static readonly Retry Busy = new(10, Waits: true);
    private static readonly Retry BecomingReady = new(40, Waits: true);
    private static readonly Retry Queued = new(16, Waits: false);
    private static readonly Retry Aborted = new(2, Waits: true);

    /// <param name="exchange">The reply.</param>
    /// <param name="onlyReads">An aborted command may have run in part, so it is sent again only if it is harmless.</param>
    public static Retry? For(Exchange exchange, bool onlyReads) => (exchange.Reply?.Status, exchange.Sense) switch
    {
        (ScsiStatus.Busy or ScsiStatus.TaskSetFull, _) => Busy,
        (_, { Code: var code }) when code == SenseCode.BecomingReady => BecomingReady,
        (_, { Code.Key: SenseKey.UnitAttention } or { IsDeferred: true, Code.Key: not SenseKey.IllegalRequest }) => Queued,
        _ => onlyReads && IsPathTrouble(exchange) && exchange.Reply?.Status != ScsiStatus.ReservationConflict ? Aborted : null,
    };

    /// <summary>True for a reply that is about the path or another host, and says nothing of how the device treats the command.</summary>
    public static bool IsPathTrouble(Exchange exchange) =>
        exchange.Reply?.Status is ScsiStatus.ReservationConflict or ScsiStatus.AcaActive or ScsiStatus.TaskAborted
            || exchange.Sense?.Code.Key == SenseKey.AbortedCommand;

    public TimeSpan Delay(int retries) => Waits ? TimeSpan.FromMilliseconds(Math.Min(1000, 4 << Math.Min(retries, 8))) : TimeSpan.Zero;
}
