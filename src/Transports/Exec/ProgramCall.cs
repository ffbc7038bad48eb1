using System.Diagnostics;
using System.Text;

namespace ScsiConform.Transports;

/// <summary>A program and its arguments, as a user wrote them. No shell reads them, so nothing is expanded.</summary>
internal sealed record ProgramCall(string Text, string Program, IReadOnlyList<string> Arguments)
{
    private const UnixFileMode Executable = UnixFileMode.UserExecute | UnixFileMode.GroupExecute | UnixFileMode.OtherExecute;

    /// <exception cref="InputException">The text is empty, leaves a quote open, or names no program that can be run.</exception>
    public static ProgramCall Parse(string text)
    {
        if (Split(text, backslashEscapes: !OperatingSystem.IsWindows()) is not [{ Length: > 0 } name, .. var arguments])
        {
            throw new InputException($"'{text}': the command is empty");
        }

        var cause = !name.Contains('/', StringComparison.Ordinal) ? "is not on the PATH"
            : Path.Exists(name) ? "is not executable"
            : "does not exist";
        return new ProgramCall(text, Find(name) ?? throw new InputException($"'{text}' cannot be started: {name} {cause}"), arguments);
    }

    /// <summary>Splits at white space, with the quotes and backslashes of a POSIX shell.</summary>
    public static string[] Split(string text, bool backslashEscapes)
    {
        var words = new List<string>();
        StringBuilder? word = null;
        char? quote = null;
        for (var at = 0; at < text.Length; at++)
        {
            var letter = text[at];
            if (quote is null && char.IsWhiteSpace(letter))
            {
                EndWord();
                continue;
            }

            word ??= new StringBuilder();
            if (letter == quote || (quote is null && letter is '"' or '\''))
            {
                quote = quote is null ? letter : null;
                continue;
            }

            var escapes = backslashEscapes
                && letter == '\\'
                && at + 1 < text.Length
                && (quote is null || (quote == '"' && text[at + 1] is '"' or '\\'));
            word.Append(escapes ? text[++at] : letter);
        }

        EndWord();
        return quote is null ? [.. words] : throw new InputException($"'{text}': a {quote} is not closed");

        void EndWord()
        {
            if (word is not null)
            {
                words.Add(word.ToString());
                word = null;
            }
        }
    }

    /// <summary>
    /// The file that a shell would run; null if there is none. Left to itself, .NET would first look beside the tool and in the current
    /// folder.
    /// </summary>
    public static string? Find(string name)
    {
        if (OperatingSystem.IsWindows())
        {
            return name;
        }

        string[] folders = name.Contains('/', StringComparison.Ordinal)
            ? [""]
            : (Environment.GetEnvironmentVariable("PATH") ?? "/usr/bin:/bin").Split(':');
        foreach (var file in folders.Select(folder => Path.Combine(folder, name)))
        {
            if (IsExecutable(file))
            {
                return Path.GetFullPath(file);
            }
        }

        return null;
    }

    public ProcessStartInfo ToStartInfo() =>
        new(Program, Arguments) { RedirectStandardInput = true, RedirectStandardOutput = true, RedirectStandardError = true };

    private static bool IsExecutable(string file)
    {
        try
        {
            return !OperatingSystem.IsWindows() && File.Exists(file) && (File.GetUnixFileMode(file) & Executable) != 0;
        }
        catch (IOException)
        {
            // A link that leads nowhere exists, but has no mode.
            return false;
        }
    }
}
