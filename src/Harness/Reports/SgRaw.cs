using ScsiConform.Text;

namespace ScsiConform.Reports;

/// <summary>Writes a command as a line for a POSIX shell that sends it again with sg_raw, from sg3_utils.</summary>
internal static class SgRaw
{
    public static string Line(ScsiCommand command, string target)
    {
        // sg_raw reads the data out as binary from standard input, and only octal escapes work in every printf.
        var feed = command.DataOut.IsEmpty
            ? ""
            : $"printf '{string.Concat(command.DataOut.ToArray().Select(value => $"\\{Convert.ToString(value, 8)}"))}' | ";
        var send = command.DataOut.IsEmpty ? "" : $"-s {command.DataOut.Length} ";
        var receive = command.DataInLength == 0 ? "" : $"-r {command.DataInLength} ";
        var device = command.Initiator > 0 ? "/dev/sgM" : IsNode(target) ? Quote(target) : "/dev/sgN";
        var remark = command.Initiator > 0 ? $"  # the path of initiator {command.Initiator}" : "";
        return $"{feed}sg_raw {send}{receive}{device} {Hex.Format(command.Cdb.Span).ToLowerInvariant()}{remark}";
    }

    private static bool IsNode(string target) => target.Split(':')[0] is not ("" or "emulator" or "exec" or "replay");

    private static string Quote(string word) =>
        word.All(letter => char.IsAsciiLetterOrDigit(letter) || "/._-:+@".Contains(letter))
            ? word
            : $"'{word.Replace("'", @"'\''", StringComparison.Ordinal)}'";
}
