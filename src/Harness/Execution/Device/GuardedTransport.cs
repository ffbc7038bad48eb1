using System.Runtime.InteropServices;
using ScsiConform.Scsi;
using ScsiConform.Transcripts;

namespace ScsiConform.Execution;

/// <summary>The harness's only way to the transport. Each command passes the guard, is retried if need be, and is logged.</summary>
internal sealed class GuardedTransport
{
    private const int MostNotesPerCommand = 3;

    private readonly IScsiTransport transport;
    private readonly RunOptions options;
    private readonly CommandSender sender;
    private readonly TakenReports taken;
    private readonly List<string> notes = [];
    private List<Exchange> log = [];

    public GuardedTransport(IScsiTransport transport, RunOptions options)
    {
        (this.transport, this.options, Guard) = (transport, options, new CommandGuard(options.Allow));
        (sender, taken, OddLengths, CaseTracker) = (new(transport, options), new(Notices), new(Notices), transport.CaseTracker);
        sender.Ended += exchange =>
        {
            log.Add(exchange);
            Transcript.Add(exchange);
            taken.Note(exchange);
        };
        sender.Retrying += (exchange, earlier) =>
        {
            notes.AddRange(
                earlier < MostNotesPerCommand ? [$"retried {Cdb.Describe(exchange.Command.Cdb.Span)} after {exchange.Outcome}"] : []);
            IsDisturbed |= exchange.Sense?.Code is { Key: SenseKey.UnitAttention } and ({ Asc: 0x29 } or { Asc: 0x2A, Ascq: 0x02 });
        };
    }

    /// <summary>Raised with each reply that <see cref="Send"/> is about to return, unless the caller was after an error.</summary>
    public event Action<Exchange>? Answered;

    public CommandGuard Guard { get; set; }

    /// <summary>Pads the two log commands to ATAPI packets.</summary>
    public bool SendsPackets { get; set; }

    /// <summary>Runs before each command, or else control, that changes the device. It stops one by throwing.</summary>
    public Action<ScsiCommand?, DeviceControls> BeforeChange { get; set; } = (_, _) => { };

    public Interruption Interruption { get; set; }

    public Transcript Transcript { get; } = new();

    public NoticeList Notices { get; } = new();

    public OddLengths OddLengths { get; }

    public bool HasExactLengths => transport.HasExactLengths;

    public ICaseTracker? CaseTracker { get; }

    public int Initiators => transport.Initiators;

    public DeviceControls Controls => transport.Controls;

    /// <summary>The exchanges since <see cref="Begin"/>.</summary>
    public ReadOnlySpan<Exchange> Log => CollectionsMarshal.AsSpan(log);

    /// <summary>The retries since <see cref="Begin"/>.</summary>
    public ReadOnlySpan<string> Notes => CollectionsMarshal.AsSpan(notes);

    /// <summary>Since <see cref="Begin"/>, a stray unit attention has told of a reset or of another host's change.</summary>
    public bool IsDisturbed { get; private set; }

    public int Timeouts { get; private set; }

    public int Commands => sender.Commands;

    /// <summary>Rises with each command or control that may have changed a page.</summary>
    public int Changes { get; private set; }

    public bool HasChangedLogs { get; private set; }

    /// <summary>How many commands have had SP=1.</summary>
    public int Saves { get; private set; }

    // Giving up a command can cost the connection that the restore needs.
    private Interruption Patience => Changes == 0 ? Interruption : Interruption with { Forced = default };

    public void Begin()
    {
        log.Clear();
        notes.Clear();
        IsDisturbed = false;
    }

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

    /// <exception cref="TransportException">The device does not answer the first INQUIRY. The others are optional.</exception>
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
        catch (TransportException error) when (command.DataInLength != Inquiry.ShortLength)
        {
            Notices.Add($"the run went on without some optional INQUIRY data: {error.Message}");
            return default;
        }
    });

    public Allow Lacks(ReadOnlySpan<byte> cdb) => Guard.HarmOf(cdb) & ~Guard.Allowed;

    /// <summary>Why the command cannot be sent whatever is allowed, or null.</summary>
    public string? Obstacle(ScsiCommand command) => Guard.Bar(command) ?? transport.WhyUndeliverable(Framed(command).Cdb.Span);

    /// <param name="command">The command.</param>
    /// <param name="isWanted">Tells whether a reply that would be retried, or be an error, is what the caller is after.</param>
    /// <exception cref="CaseEndedException">The guard stopped the command, or the path cannot carry it.</exception>
    /// <exception cref="TransportException">There was no usable reply.</exception>
    public Exchange Send(ScsiCommand command, Func<Exchange, bool>? isWanted = null)
    {
        var exchange = OddLengths.Send(command, carried => SendGuarded(carried, isWanted));
        if (exchange.Completed || isWanted?.Invoke(exchange) != true)
        {
            Answered?.Invoke(exchange);
        }

        return exchange;
    }

    public void Apply(DeviceControls control)
    {
        Admit(CommandGuard.HarmOf(control), null, control);
        HasChangedLogs |= control is DeviceControls.PowerCycle or DeviceControls.LogicalUnitReset;
        Transcript.Add(control);
        taken.Note(control, Initiators);
        try
        {
            transport.Apply(control, control == DeviceControls.Exercise ? Interruption.Forced : Patience.Forced);
        }
        catch (TransportException error) when (error.IsNotRecorded)
        {
            throw new CaseEndedException(error.Message) { IsUnavailable = true };
        }
    }

    private Exchange SendGuarded(ScsiCommand command, Func<Exchange, bool>? isWanted)
    {
        if (Obstacle(command) is { } obstacle)
        {
            throw new CaseEndedException(obstacle);
        }

        var harm = Guard.HarmOf(command.Cdb.Span);
        Admit(harm, command, DeviceControls.None);
        var hadChangedLogs = HasChangedLogs;
        HasChangedLogs |= (Opcode)command.Cdb.Span[0] == Opcode.LogSelect;
        try
        {
            var exchange = sender.Send(Framed(command), (harm & AllowWords.Changing) == Allow.None, isWanted, Patience);
            HasChangedLogs &= hadChangedLogs || exchange.Sense?.Code != SenseCode.InvalidOpcode;
            return exchange;
        }
        catch (TransportException error) when (error.IsTimeout)
        {
            // After each timeout the host resets the drive.
            Timeouts++;
            Guard = Guard.AfterTimeoutOf(command, Notices);
            throw;
        }
    }

    private void Admit(Allow harm, ScsiCommand? command, DeviceControls control)
    {
        Interruption.Asked.ThrowIfCancellationRequested();
        if (options.IsDryRun && harm != Allow.None)
        {
            throw new CaseEndedException("dry run: planning this case would take a command that needs --allow");
        }

        if ((harm & ~Guard.Allowed) is var lacks and not Allow.None)
        {
            throw new CaseEndedException($"not allowed: needs --allow {AllowWords.Format(harm)}") { Lacks = lacks };
        }

        if ((harm & AllowWords.Changing) != Allow.None)
        {
            BeforeChange(command, control);
            Changes++;
            Saves += harm.HasFlag(Allow.Save) ? 1 : 0;
        }
    }

    private ScsiCommand Framed(ScsiCommand command) => SendsPackets
        && command.Cdb.Length == LogCdb.Size
        && LogCdb.Parse(command.Cdb.Span) is not null
        ? command with { Cdb = (byte[])[.. command.Cdb.Span, 0, 0] }
        : command;
}
