using System.Diagnostics;
using ScsiConform.Scsi;
using ScsiConform.Transcripts;

namespace ScsiConform.Execution;

/// <summary>Gets a usable reply to a command that the guard has let through: it fetches sense data, waits and retries.</summary>
internal sealed class CommandSender(IScsiTransport transport, RunOptions options)
{
    /// <summary>Raised for each command as soon as it has ended, whether or not it will be sent again.</summary>
    public event Action<Exchange>? Ended;

    /// <summary>Raised with the reply that causes a retry, and the number of retries before it.</summary>
    public event Action<Exchange, int>? Retrying;

    public int Commands { get; private set; }

    /// <exception cref="TransportException">There was no usable reply.</exception>
    /// <exception cref="CaseEndedException">A recording holds no answer, or a reservation bars the second initiator.</exception>
    public Exchange Send(ScsiCommand command, bool onlyReads, Func<Exchange, bool>? isWanted, Interruption interruption)
    {
        var started = options.Clock.Now;
        command = command.Timeout == options.Timeout ? command : command with { Timeout = options.Timeout };
        for (var retries = 0; ; retries++)
        {
            interruption.Asked.ThrowIfCancellationRequested();
            var exchange = WithSense(Transmit(command, interruption.Forced), interruption.Forced);
            Ended?.Invoke(exchange);
            var retry = Retry.For(exchange, onlyReads);
            if ((retry is null && !Retry.IsPathTrouble(exchange)) || (isWanted?.Invoke(exchange) ?? false))
            {
                return exchange;
            }

            if (command.Initiator > 0 && exchange.Reply?.Status == ScsiStatus.ReservationConflict)
            {
                throw new CaseEndedException("a reservation bars the second initiator") { LacksFixture = true };
            }

            var left = options.Timeout - (options.Clock.Now - started);
            if (retry is null || retries >= retry.Most || (retry.Waits && left <= TimeSpan.Zero))
            {
                var effort = retry is { IsPatient: true }
                    ? $", for all of {options.Timeout.TotalSeconds:0.###} s; wait until the drive is ready, or give a longer --timeout"
                    : retries > 0 ? $", after {retries} retries" : "";
                throw new TransportException($"{Cdb.Describe(command.Cdb.Span)}: {exchange.Outcome}{effort}")
                {
                    IsAboutDevice = exchange.Sense?.Code.Key != SenseKey.AbortedCommand && exchange.Reply?.Status != ScsiStatus.TaskAborted,
                };
            }

            Retrying?.Invoke(exchange, retries);
            if (retry.Waits)
            {
                options.Clock.Wait(retry.Delay(retries) < left ? retry.Delay(retries) : left, interruption.Asked);
            }
        }
    }

    private Exchange Transmit(ScsiCommand command, CancellationToken cancellation)
    {
        Commands++;
        var started = Stopwatch.GetTimestamp();
        try
        {
            return new Exchange(command, transport.Send(command, cancellation)) { Duration = Stopwatch.GetElapsedTime(started) };
        }
        catch (TransportException error) when (error.IsNotRecorded)
        {
            throw new CaseEndedException(error.Message) { IsUnavailable = true };
        }
        catch (TransportException error)
        {
            Ended?.Invoke(new Exchange(command, null) { Error = error.Message, Duration = Stopwatch.GetElapsedTime(started) });
            throw;
        }
    }

    // A path with no autosense leaves the sense data for the host to fetch.
    private Exchange WithSense(Exchange exchange, CancellationToken cancellation)
    {
        if (exchange.Reply is not { Status: ScsiStatus.CheckCondition, Sense.IsEmpty: true } reply)
        {
            return exchange;
        }

        var cdb = new byte[] { (byte)Opcode.RequestSense, 0, 0, 0, Inquiry.LongLength, 0 };
        var fetched = Transmit(exchange.Command with { Cdb = cdb, DataOut = default, DataInLength = Inquiry.LongLength }, cancellation)
            .Data;
        return Sense.Parse(fetched.Span) is null or { Code: { Key: SenseKey.NoSense, Asc: 0 } }
            ? exchange
            : new Exchange(exchange.Command, reply with { Sense = fetched }) { Duration = exchange.Duration };
    }
}
