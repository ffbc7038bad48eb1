using System.ComponentModel;
using System.Diagnostics;
using System.Runtime.InteropServices;
using System.Text;

namespace ScsiConform.Transports;

/// <summary>A running program that is never left behind, and whose last words on standard error are kept.</summary>
internal sealed partial class ChildProcess : IDisposable
{
    private const int TailSize = 400;
    private const int SigKill = 9;

    private static readonly TimeSpan Moment = TimeSpan.FromMilliseconds(250);

    private readonly Process process;
    private readonly bool leadsGroup;
    private readonly Thread errorReader;
    private readonly StringBuilder tail = new();
    private int killed;

    private ChildProcess(Process process, bool leadsGroup)
    {
        (this.process, this.leadsGroup) = (process, leadsGroup);
        Input = process.StandardInput.BaseStream;
        Output = process.StandardOutput.BaseStream;
        var errors = process.StandardError;
        errorReader = Serve(errors, () => KeepTail(errors));
        AppDomain.CurrentDomain.ProcessExit += OnExit;
    }

    public Stream Input { get; }

    public Stream Output { get; }

    /// <summary>Null while it runs.</summary>
    public int? ExitStatus => process.HasExited ? process.ExitCode : null;

    /// <summary>The end of its standard error, on one line; empty if it wrote none.</summary>
    public string LastWords
    {
        get
        {
            errorReader.Join(process.HasExited ? Moment : TimeSpan.Zero);
            lock (tail)
            {
                return OneLine(tail.ToString());
            }
        }
    }

    /// <param name="call">What to run.</param>
    /// <param name="detached">Whether to keep the terminal's Ctrl-C from it, where the system has setsid.</param>
    /// <param name="environment">Variables to add.</param>
    /// <exception cref="InputException">The system cannot run the program.</exception>
    public static ChildProcess Start(ProgramCall call, bool detached, params (string Name, string Value)[] environment)
    {
        var setsid = detached && OperatingSystem.IsLinux() ? ProgramCall.Find("setsid") : null;
        var start = (setsid is null ? call : call with { Program = setsid, Arguments = [call.Program, .. call.Arguments] }).ToStartInfo();
        foreach (var (name, value) in environment)
        {
            start.Environment[name] = value;
        }

        try
        {
            return new ChildProcess(Process.Start(start)!, leadsGroup: setsid is not null);
        }
        catch (Win32Exception error)
        {
            throw new InputException($"'{call.Text}' cannot be started: {new Win32Exception(error.NativeErrorCode).Message}");
        }
    }

    /// <summary>
    /// Works a pipe to its end on a thread of its own, then closes it. A rack of blocked pipes would starve the thread pool.
    /// </summary>
    public static Thread Serve(IDisposable pipe, Action work)
    {
        var thread = new Thread(() =>
        {
            try
            {
                using (pipe)
                {
                    work();
                }
            }
            catch (IOException)
            {
                // The child closed its end. Whoever waits for it says so, with its exit status.
            }
        })
        { IsBackground = true };
        thread.Start();
        return thread;
    }

    /// <summary>A child's text, fit to stand in a one-line message.</summary>
    public static string OneLine(string text) =>
        string.Join(
            ' ',
            string.Concat(text.Select(letter => char.IsControl(letter) ? ' ' : letter)).Split(' ', StringSplitOptions.RemoveEmptyEntries));

    public bool WaitForExit(TimeSpan limit) => process.WaitForExit(limit);

    /// <summary>Ends it, with whatever it started.</summary>
    public void Kill()
    {
        if (Interlocked.Exchange(ref killed, 1) != 0)
        {
            return;
        }

        try
        {
            // The group also holds the descendants whose parent has died. A search of the tree is slow, and cannot find those.
            if ((!leadsGroup || Signal(-process.Id, SigKill) != 0) && !process.HasExited)
            {
                process.Kill(entireProcessTree: true);
            }
        }
        catch (Exception error) when (error is Win32Exception or AggregateException)
        {
            // It runs as another user, as under sudo; closing its input is all that can be done.
        }

        process.WaitForExit(Moment);
    }

    public void Dispose()
    {
        AppDomain.CurrentDomain.ProcessExit -= OnExit;
        Kill();
        process.Dispose();
    }

    // Called only on Linux, where alone a child leads a group.
    [LibraryImport("libc", EntryPoint = "kill")]
    [DefaultDllImportSearchPaths(DllImportSearchPath.SafeDirectories)]
    private static partial int Signal(int process, int signal);

    private void OnExit(object? sender, EventArgs arguments) => Kill();

    private void KeepTail(StreamReader errors)
    {
        var buffer = new char[4096];
        for (int count; (count = errors.Read(buffer)) > 0;)
        {
            lock (tail)
            {
                tail.Append(buffer, 0, count).Remove(0, Math.Max(0, tail.Length - TailSize));
            }
        }
    }
}
