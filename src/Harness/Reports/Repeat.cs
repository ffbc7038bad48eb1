using ScsiConform.Judging;
using ScsiConform.Text;
using ScsiConform.Transcripts;

namespace ScsiConform.Reports;

/// <summary>The lines for a shell that show a defect again on the same target.</summary>
internal static class Repeat
{
    private const int LongestList = 64;

    /// <summary>sg_raw for a Linux node, and the tool itself for other targets and where commands alone may not be enough.</summary>
    public static string[] Lines(CaseResult result, Exchange? exchange, RunResult run)
    {
        var commands = exchange is null ? [] : Array.ConvertAll([.. result.LeadUp(exchange), exchange], step => step.Command);
        var secondPath = run.Arguments.IndexOf("--second-path") is >= 0 and var at ? run.Arguments.ElementAtOrDefault(at + 1) : null;
        var raw = Array.ConvertAll(commands, command => SgRaw.Line(command, run.Target, secondPath));
        return run.Arguments is [] ? raw
            : !SgRaw.IsNode(run.Target) || raw is [] || commands.Any(command => command.DataOut.Length > LongestList) ? [Again(result, run)]
            : raw.Length == 1 && !result.SendsLogSelect ? raw
            : [.. raw, $"# or, with all that prepares the drive: {Again(result, run)}"];
    }

    private static string Again(CaseResult result, RunResult run)
    {
        var isWindows = run.Target is ['\\', ..] or ['/', '/', '.' or '?', ..] || OperatingSystem.IsWindows();
        var words = run.Arguments.Concat(["--filter", result.Id]).Select(word => isWindows ? QuoteForWindows(word) : SgRaw.Quote(word));
        return $"{Report.ToolName} run {string.Join(' ', words)}";
    }

    private static string QuoteForWindows(string word) =>
        word.All(letter => char.IsAsciiLetterOrDigit(letter) || @"\/._-:".Contains(letter))
            ? word
            : $"\"{word.Replace("\"", "\\\"", StringComparison.Ordinal)}\"";
}

/// <summary>Writes a command as a line for a POSIX shell that sends it again with sg_raw, from sg3_utils.</summary>
internal static class SgRaw
{
    public static string Line(ScsiCommand command, string target, string? secondPath = null)
    {
        // sg_raw reads the data out as binary from standard input, and only octal escapes work in every printf.
        var feed = command.DataOut.IsEmpty
            ? ""
            : $"printf '{string.Concat(command.DataOut.ToArray().Select(value => $"\\{Convert.ToString(value, 8)}"))}' | ";
        var send = command.DataOut.IsEmpty ? "" : $"-s {command.DataOut.Length} ";
        var receive = command.DataInLength == 0 ? "" : $"-r {command.DataInLength} ";
        var (path, standIn) = command.Initiator > 0 ? (secondPath ?? "", "/dev/sgM") : (target, "/dev/sgN");
        var remark = command.Initiator > 0 ? $"  # the path of initiator {command.Initiator}" : "";
        var device = IsNode(path) ? Quote(path) : standIn;
        return $"{feed}sg_raw {send}{receive}{device} {Hex.Format(command.Cdb.Span).ToLowerInvariant()}{remark}";
    }

    /// <summary>False for the emulator, a Windows device, and anything that starts with a scheme such as exec: or iscsi:.</summary>
    public static bool IsNode(string target) =>
        target is not ("" or "emulator" or ['\\', ..] or ['/', '/', '.' or '?', ..])
        && !(target.Split(':') is [var scheme, _, ..] && scheme.All(char.IsAsciiLetter));

    public static string Quote(string word) =>
        word.Length > 0 && word.All(letter => char.IsAsciiLetterOrDigit(letter) || "/._-:+@,".Contains(letter))
            ? word
            : $"'{word.Replace("'", @"'\''", StringComparison.Ordinal)}'";
}
