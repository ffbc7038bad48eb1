using System.Diagnostics;
using ScsiConform.Text;

namespace ScsiConform.Transports;

/// <summary>A command of the user's that does something to the drive from outside.</summary>
internal sealed class FixtureCommand(string option, ProgramCall call)
{
    private static readonly TimeSpan Slice = TimeSpan.FromMilliseconds(25);

    /// <summary>Null if the user gave no command.</summary>
    /// <exception cref="InputException">The command could not be started.</exception>
    public static FixtureCommand? Parse(string option, string? text)
    {
        try
        {
            return text is null ? null : new FixtureCommand(option, ProgramCall.Parse(text));
        }
        catch (InputException error)
        {
            throw new InputException(Secrets.Hide($"{option} {error.Message}"));
        }
    }

    /// <summary>Runs it to its end.</summary>
    /// <exception cref="TransportException">It failed, or took too long.</exception>
    public void Run((string Name, string Value)[] environment, TimeSpan timeout, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        using var child = Start(environment);
        child.Input.Dispose();
        ChildProcess.Serve(child.Output, () => child.Output.CopyTo(Stream.Null));

        var started = Stopwatch.GetTimestamp();
        while (!child.WaitForExit(Slice) && Stopwatch.GetElapsedTime(started) < timeout)
        {
            cancellation.ThrowIfCancellationRequested();
        }

        // Ctrl-C reaches the command too, and its death is then no fault of the fixture.
        cancellation.ThrowIfCancellationRequested();
        if (child.ExitStatus is var status and not 0)
        {
            var what = status is null ? $"did not end in {timeout.TotalSeconds:0.###} s" : $"ended with exit status {status}";
            throw new TransportException(
                Secrets.Hide($"{option} '{call.Text}' {what}")
                + (child.LastWords is { Length: > 0 } words ? $" (stderr: {Secrets.Hide(words)})" : ""));
        }
    }

    private ChildProcess Start((string Name, string Value)[] environment)
    {
        try
        {
            // Not detached, so that it can ask at the terminal for a password or for a hand on the switch.
            return ChildProcess.Start(call, detached: false, environment);
        }
        catch (InputException error)
        {
            throw new TransportException(Secrets.Hide($"{option} {error.Message}"));
        }
    }
}
