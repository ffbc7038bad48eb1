namespace ScsiConform.Transports.Iscsi;

/// <summary>
/// One initiator's way to a target. It logs in when it has no session, which is all that error recovery level 0 does, and
/// answers the target's pings while no command is under way.
/// </summary>
internal sealed class Nexus : IDisposable
{
    private static readonly TimeSpan IdleCheck = TimeSpan.FromMilliseconds(200);
    private static readonly TimeSpan LongestRecovery = TimeSpan.FromSeconds(5);

    private readonly Lock turn = new();
    private readonly byte[] isid = Login.NewIsid();
    private readonly IscsiAddress address;
    private readonly int initiator;
    private readonly Timer timer;
    private IscsiSession? session;

    /// <summary>Why the session ended while it was idle. The next command reports it, since unit attentions may have been lost.</summary>
    private string? lost;

    /// <summary>When the target takes a login again, as <see cref="Environment.TickCount64"/>.</summary>
    private long notBefore;

    private bool isDisposed;

    public Nexus(IscsiAddress address, int initiator)
    {
        (this.address, this.initiator) = (address, initiator);
        timer = new Timer(_ => AnswerPings(), null, IdleCheck, IdleCheck);
    }

    /// <summary>Looks at each new session before it is used, by sending commands through it, and throws if it will not do.</summary>
    public Action<Func<ScsiCommand, ScsiReply>>? AfterLogin { get; init; }

    /// <exception cref="TransportException">
    /// No status came. The command is never sent twice unless the target says that it did not run.
    /// </exception>
    public ScsiReply Send(int lun, ScsiCommand command, CancellationToken cancellation)
    {
        ScsiReply? Try() => Use(command.Timeout, (open, deadline) =>
        {
            var exchange = new CommandExchange(open, lun, command);
            try
            {
                var reply = exchange.Run(deadline);
                if (reply is null)
                {
                    LogOut();
                }
                else if (open.Event is { } news)
                {
                    (reply, open.Event) = (reply with { Remark = reply.Remark is null ? news : $"{reply.Remark}; {news}" }, null);
                }

                return reply;
            }
            catch (TimeoutException timeout)
            {
                Recover(open, exchange.Request, command.Timeout < LongestRecovery ? command.Timeout : LongestRecovery, cancellation);
                throw new TransportException($"{address}: the command timed out: {timeout.Message}") { IsTimeout = true };
            }
        }, cancellation);

        return Try() ?? Try() ?? throw new TransportException($"{address}: the target asks for a logout after each login");
    }

    /// <summary>Runs an exchange on the session. The login, if one is needed, has a time limit of its own.</summary>
    /// <exception cref="TransportException">It failed. The next call logs in again.</exception>
    public T Use<T>(TimeSpan timeout, Func<IscsiSession, Deadline, T> exchange, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        lock (turn)
        {
            ObjectDisposedException.ThrowIf(isDisposed, this);
            try
            {
                if (Interlocked.Exchange(ref lost, null) is { } cause)
                {
                    throw new IscsiException(cause);
                }

                if (session?.Ending is not null)
                {
                    LogOut();
                }

                session ??= LogIn(new Deadline(timeout, cancellation));
                return exchange(session, new Deadline(timeout, cancellation));
            }
            catch (Exception error) when (error is IscsiException or TimeoutException or OperationCanceledException)
            {
                var announced = session?.Ending is null ? "" : ", after an asynchronous message that ended the session";
                Drop();
                cancellation.ThrowIfCancellationRequested();
                throw new TransportException($"{address}: {error.Message}{announced}");
            }
        }
    }

    /// <summary>Ends the session, if there is one. The next command logs in again.</summary>
    public void LogOut()
    {
        lock (turn)
        {
            if (session is not null)
            {
                Logout.Run(session);
            }

            Drop();
            lost = null;
        }
    }

    public void Dispose()
    {
        timer.Dispose();
        lock (turn)
        {
            LogOut();
            isDisposed = true;
        }
    }

    private IscsiSession LogIn(Deadline deadline)
    {
        while (Environment.TickCount64 < notBefore)
        {
            try
            {
                Thread.Sleep(deadline.NextWait());
            }
            catch (TimeoutException)
            {
                throw new IscsiException(
                    $"the target takes no login for {(notBefore - Environment.TickCount64) / 1000} s more (Time2Wait)");
            }
        }

        var fresh = Login.Run(address, initiator, isid, deadline);
        try
        {
            AfterLogin?.Invoke(command => new CommandExchange(fresh, address.Lun, command).Run(deadline)
                ?? throw new IscsiException("the target asks for a logout after each login"));
            return fresh;
        }
        catch (Exception error)
        {
            fresh.Dispose();
            if (error is TimeoutException or TransportException)
            {
                throw new IscsiException(error is TimeoutException ? $"INQUIRY after the login: {error.Message}" : error.Message);
            }

            throw;
        }
    }

    // 7.11: the command must be aborted, or its session ended. A logical unit reset would disturb other hosts, so it is not tried.
    private void Recover(IscsiSession open, Pdu command, TimeSpan patience, CancellationToken cancellation)
    {
        var isAlive = false;
        try
        {
            if (!TaskManagement.Abort(open, command, new Deadline(patience, cancellation)))
            {
                isAlive = true;
                session = LogIn(new Deadline(patience, cancellation));
                open.Dispose();
            }
        }
        catch (Exception error) when (error is IscsiException or TimeoutException)
        {
            // If the target answers, but will neither abort nor take a new login, the old session is the only way left to restore it.
            if (!isAlive)
            {
                Drop();
            }
        }
    }

    private void Drop()
    {
        notBefore = session?.Ending is { } wait ? Environment.TickCount64 + (long)wait.TotalMilliseconds : notBefore;
        session?.Dispose();
        session = null;
    }

    private void AnswerPings()
    {
        if (!turn.TryEnter())
        {
            return;
        }

        try
        {
            for (var deadline = new Deadline(
                IdleCheck / 2, CancellationToken.None); session is { Ending: null, Connection.HasInput: true };)
            {
                session.ReceiveUnasked(deadline);
            }

            if (session?.Ending is not null)
            {
                LogOut();
            }
        }
        catch (TimeoutException)
        {
            // The rest of the PDU is read next time.
        }
        catch (IscsiException error)
        {
            lost = error.Message;
            Drop();
        }
        finally
        {
            turn.Exit();
        }
    }
}
