using System.Diagnostics;
using System.Text;
using ScsiConform.Text;

namespace ScsiConform.Transports;

/// <summary>A device played by a child process, which reads and writes one JSON object a line. It takes one command at a time.</summary>
public sealed class ExecTransport : IScsiTransport, IDisposable
{
    private const int ExcerptLength = 80;

    /// <summary>How often a wait looks for cancellation and for the child's death.</summary>
    private static readonly TimeSpan Slice = TimeSpan.FromMilliseconds(25);

    /// <summary>How long a child gets to end by itself once its input or output is closed.</summary>
    private static readonly TimeSpan Grace = TimeSpan.FromMilliseconds(500);

    private readonly string name;
    private readonly TimeSpan longestWait;
    private readonly ChildProcess child;
    private readonly LineChannel lines;

    /// <summary>True from a request until its answer is read, so also after a wait that was given up.</summary>
    private bool owesAnswer;

    /// <summary>Why the child can no longer be used.</summary>
    private string? failure;

    private ExecTransport(ProgramCall call, TimeSpan timeout)
    {
        (name, longestWait) = ($"exec:{Secrets.Hide(call.Text)}", timeout);

        // Detached, so that after Ctrl-C it is still there to have its settings put back.
        child = ChildProcess.Start(call, detached: true);
        lines = new LineChannel(child.Input, child.Output);
    }

    /// <inheritdoc/>
    public int Initiators { get; private set; }

    /// <inheritdoc/>
    public DeviceControls Controls { get; private set; }

    /// <summary>Starts the child and waits for its greeting.</summary>
    /// <param name="commandLine">The program and its arguments. Quotes group words; no shell is involved.</param>
    /// <param name="timeout">The longest wait for any one line. A command's own timeout can shorten it.</param>
    /// <param name="cancellation">Gives up the wait for the greeting.</param>
    /// <exception cref="InputException">The command cannot be started.</exception>
    /// <exception cref="TransportException">The child does not greet.</exception>
    public static ExecTransport Start(string commandLine, TimeSpan timeout, CancellationToken cancellation = default)
    {
        var transport = new ExecTransport(ProgramCall.Parse(commandLine), timeout);
        try
        {
            transport.Greet(cancellation);
            return transport;
        }
        catch
        {
            transport.Dispose();
            throw;
        }
    }

    /// <inheritdoc/>
    public bool HasExactLengths => true;

    /// <inheritdoc/>
    public ScsiReply Send(ScsiCommand command, CancellationToken cancellation)
    {
        ArgumentNullException.ThrowIfNull(command);
        return Ask(
            ExecProtocol.Write(command),
            ExecProtocol.ReadReply,
            command.Timeout < longestWait ? command.Timeout : longestWait,
            cancellation);
    }

    /// <inheritdoc/>
    public void Apply(DeviceControls control, CancellationToken cancellation)
    {
        if (!Controls.HasFlag(control))
        {
            throw new TransportException($"{name}: the child offers no {Keyword.Of(control)} control");
        }

        if (Ask(ExecProtocol.Write(control), ExecProtocol.ReadRefusal, longestWait, cancellation) is { } reason)
        {
            throw new TransportException(
                $"{name}: the child refused the {Keyword.Of(control)} control{(reason.Length > 0 ? $": {Excerpt(reason)}" : "")}");
        }
    }

    /// <summary>Closes the child's input, and kills the child if that does not end it.</summary>
    public void Dispose()
    {
        lines.Close();
        if (failure is null && !owesAnswer)
        {
            child.WaitForExit(Grace);
        }

        failure ??= $"{name}: the child has been ended";
        child.Dispose();
    }

    private void Greet(CancellationToken cancellation)
    {
        owesAnswer = true;
        var line = Await(longestWait, cancellation)
            ?? throw Fail($"sent no greeting in {Seconds(longestWait)}; does it flush its output after each line?");
        (Initiators, Controls) = Understand(line, ExecProtocol.ReadGreeting);
    }

    private T Ask<T>(byte[] request, Func<byte[], T> read, TimeSpan timeout, CancellationToken cancellation)
    {
        if (failure is not null)
        {
            throw new TransportException(failure);
        }

        // Answers carry no tag, so nothing is sent until the late one has come and been dropped.
        cancellation.ThrowIfCancellationRequested();
        if (owesAnswer && Await(timeout, cancellation) is null)
        {
            throw Fail("has stopped answering");
        }

        if (lines.Read(TimeSpan.Zero) is { } unasked)
        {
            throw Fail($"printed a line that nothing asked for: {Excerpt(unasked)}");
        }

        owesAnswer = true;
        lines.Write(request);
        var line = Await(timeout, cancellation)
            ?? throw new TransportException(Describe($"timed out: no answer in {Seconds(timeout)}")) { IsTimeout = true };
        return Understand(line, read);
    }

    /// <summary>The line that the child owes; null if the time runs out.</summary>
    private byte[]? Await(TimeSpan timeout, CancellationToken cancellation)
    {
        var started = Stopwatch.GetTimestamp();
        var wasDead = false;
        do
        {
            if (lines.Read(Slice) is { } line)
            {
                owesAnswer = false;
                return line;
            }

            cancellation.ThrowIfCancellationRequested();

            // A grandchild can hold the pipe open, so death is checked too, with one more slice for a last line.
            if (lines.HasEnded || wasDead)
            {
                throw Fail(child.WaitForExit(Grace) ? $"ended with exit status {child.ExitStatus}" : "closed its output");
            }

            wasDead = child.ExitStatus is not null;
        }
        while (wasDead || Stopwatch.GetElapsedTime(started) < timeout);
        return null;
    }

    private T Understand<T>(byte[] line, Func<byte[], T> read)
    {
        try
        {
            return read(line);
        }
        catch (FormatException error)
        {
            throw Fail($"broke the protocol ({error.Message}) with: {Excerpt(line)}");
        }
    }

    /// <summary>Gives the child up for good: there is no telling which request its next line would answer.</summary>
    private TransportException Fail(string what)
    {
        lines.Close();
        child.Kill();
        return new TransportException(failure = Describe(what));
    }

    private string Describe(string what) =>
        $"{name}: the child {what}{(child.LastWords is { Length: > 0 } words ? $" (stderr: {Secrets.Hide(words)})" : "")}";

    private static string Seconds(TimeSpan time) => $"{time.TotalSeconds:0.###} s";

    private static string Excerpt(byte[] line) => Excerpt(Encoding.UTF8.GetString(line, 0, Math.Min(line.Length, 4 * (ExcerptLength + 1))));

    private static string Excerpt(string text) => ChildProcess.OneLine(text.Length > ExcerptLength ? $"{text[..ExcerptLength]}..." : text);
}
