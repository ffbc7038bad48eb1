using System.Diagnostics;
using ScsiConform.Scsi;
using ScsiConform.Transcripts;

namespace ScsiConform.Execution;

/// <summary>The harness's only way to the transport. Each command passes the guard, is retried if need be, and is logged.</summary>
internal sealed class GuardedTransport(IScsiTransport transport, CommandGuard guard, TimeSpan timeout)
{
    private List<Exchange> log = [];
    private List<string> notes = [];

    public CommandGuard Guard { get; set; } = guard;

    /// <summary>Pads the two log commands to ATAPI packets.</summary>
    public bool SendsPackets { get; set; }

    /// <summary>Lets only harmless commands through, whatever the guard allows.</summary>
    public bool IsDryRun { get; init; }

    /// <summary>Runs before anything that changes the device.</summary>
    public Action BeforeHarm { get; set; } = () => { };

    public Interruption Interruption { get; set; }

    public Transcript Transcript { get; } = new();

    public bool HasExactLengths => transport.HasExactLengths;

    public int Initiators => transport.Initiators;

    public DeviceControls Controls => transport.Controls;

    /// <summary>The exchanges since <see cref="Begin"/>.</summary>
    public IReadOnlyList<Exchange> Log => log;

    /// <summary>The retries since <see cref="Begin"/>.</summary>
    public IReadOnlyList<string> Notes => notes;

    /// <summary>Since <see cref="Begin"/>, a stray unit attention has told of a reset or of another host's change.</summary>
    public bool IsDisturbed { get; private set; }

    public int Commands { get; private set; }

    /// <summary>Rises with each command or control that may have changed a page.</summary>
    public int Changes { get; private set; }

    public bool HasChangedLogs { get; private set; }

    /// <summary>How many commands have had SP=1.</summary>
    public int Saves { get; private set; }

    public void Begin() => (log, notes, IsDisturbed) = ([], [], false);

    /// <summary>Does the harness's own housekeeping without adding it to the case's log, unless it is what goes wrong.</summary>
    public void Aside(Action work)
    {
        var (caseLog, disturbed) = (log, IsDisturbed);
        log = [];
        try
        {
            work();
        }
        catch (TransportException)
        {
            caseLog.AddRange(log.TakeLast(1));
            throw;
        }
        finally
        {
            (log, IsDisturbed) = (caseLog, disturbed);
        }
    }

    public DeviceIdentity Identify() => Inquiry.Identify(command =>
    {
        try
        {
            return Send(command) is { Completed: true } reply ? reply.Data : default;
        }
        catch (CaseEndedException ended)
        {
            throw new TransportException(ended.Message) { IsNotRecorded = ended.IsUnavailable };
        }
    });

    public Allow Lacks(ReadOnlySpan<byte> cdb) => Guard.HarmOf(cdb) & ~Guard.Allowed;

    /// <summary>Why the command cannot be sent whatever is allowed, or null.</summary>
    public string? Obstacle(ScsiCommand command) => Guard.Bar(command) ?? transport.WhyUndeliverable(Framed(command).Cdb.Span);

    /// <param name="command">The command.</param>
    /// <param name="isWanted">Tells whether a reply that would be retried, or be an error, is what the caller is after.</param>
    /// <exception cref="CaseEndedException">The guard stopped the command.</exception>
    /// <exception cref="TransportException">There was no usable reply.</exception>
    public Exchange Send(ScsiCommand command, Func<Exchange, bool>? isWanted = null)
    {
        if (Obstacle(command) is { } obstacle)
        {
            throw new CaseEndedException(obstacle);
        }

        var harm = Guard.HarmOf(command.Cdb.Span);
        Admit(harm);
        HasChangedLogs |= (Opcode)command.Cdb.Span[0] == Opcode.LogSelect;
        command = Framed(command) with { Timeout = timeout };
        var started = Stopwatch.GetTimestamp();
        for (var retries = 0; ; retries++)
        {
            var exchange = WithSense(Transmit(command));
            Transcript.Add(exchange);
            var retry = Retry.For(exchange, (harm & AllowWords.Changing) == Allow.None);
            if ((retry is null && !Retry.IsPathTrouble(exchange)) || (isWanted?.Invoke(exchange) ?? false))
            {
                return exchange;
            }

            var what = Cdb.Describe(command.Cdb.Span);
            if (retry is null || retries >= retry.Most || (retry.Waits && Stopwatch.GetElapsedTime(started) > timeout))
            {
                throw new TransportException($"{what}: {exchange.Outcome}{(retries > 0 ? $", after {retries} retries" : "")}");
            }

            notes.Add($"retried {what} after {exchange.Outcome}");
            IsDisturbed |= exchange.Sense?.Code is { Key: SenseKey.UnitAttention } and ({ Asc: 0x29 } or { Asc: 0x2A, Ascq: 0x02 });
            Interruption.Wait(retry.Delay(retries));
        }
    }

    public void Apply(DeviceControls control)
    {
        Admit(CommandGuard.HarmOf(control));
        HasChangedLogs |= control == DeviceControls.PowerCycle;
        Interruption.Asked.ThrowIfCancellationRequested();
        Transcript.Add(control);
        transport.Apply(control, Interruption.Forced);
    }

    private void Admit(Allow harm)
    {
        if (IsDryRun && harm != Allow.None)
        {
            throw new CaseEndedException("dry run: planning this case would take a harmful command");
        }

        if ((harm & ~Guard.Allowed) is var lacks and not Allow.None)
        {
            throw new CaseEndedException($"not allowed: needs --allow {AllowWords.Format(harm)}") { Lacks = lacks };
        }

        if ((harm & AllowWords.Changing) != Allow.None)
        {
            BeforeHarm();
            Changes++;
            Saves += harm.HasFlag(Allow.Save) ? 1 : 0;
        }
    }

    private ScsiCommand Framed(ScsiCommand command) => SendsPackets
        && command.Cdb.Length == LogCdb.Size
        && LogCdb.Parse(command.Cdb.Span) is not null
        ? command with { Cdb = (byte[])[.. command.Cdb.Span, 0, 0] }
        : command;

    private Exchange Transmit(ScsiCommand command)
    {
        Interruption.Asked.ThrowIfCancellationRequested();
        Commands++;
        var started = Stopwatch.GetTimestamp();
        try
        {
            var reply = transport.Send(command, Interruption.Forced);
            log.Add(new Exchange(command, reply) { Duration = Stopwatch.GetElapsedTime(started) });
            return log[^1];
        }
        catch (TransportException error) when (error.IsNotRecorded)
        {
            throw new CaseEndedException(error.Message) { IsUnavailable = true };
        }
        catch (TransportException error)
        {
            log.Add(new Exchange(command, null) { Error = error.Message, Duration = Stopwatch.GetElapsedTime(started) });
            Transcript.Add(log[^1]);
            throw;
        }
    }

    // A path with no autosense leaves the sense data for the host to fetch.
    private Exchange WithSense(Exchange exchange)
    {
        if (exchange.Reply is not { Status: ScsiStatus.CheckCondition, Sense.IsEmpty: true } reply)
        {
            return exchange;
        }

        var cdb = new byte[] { (byte)Opcode.RequestSense, 0, 0, 0, Inquiry.LongLength, 0 };
        var fetched = Transmit(new ScsiCommand(cdb)
        {
            DataInLength = Inquiry.LongLength,
            Initiator = exchange.Command.Initiator,
            Timeout = timeout,
        });
        return log[^2] = Sense.Parse(fetched.Data.Span) is null or { Code: { Key: SenseKey.NoSense, Asc: 0 } }
            ? exchange
            : exchange with { Reply = reply with { Sense = fetched.Data } };
    }
}
