using ScsiConform.Text;

namespace ScsiConform.Cli.Output;

/// <summary>Writes lines that cannot act on a terminal, in colour where a person is watching.</summary>
internal sealed class Terminal(TextWriter writer, bool hasColour)
{
    public static bool IsCapable => Environment.GetEnvironmentVariable("TERM") != "dumb";

    public static bool WantsColour => string.IsNullOrEmpty(Environment.GetEnvironmentVariable("NO_COLOR"));

    /// <summary>Writes a whole text at once. The console flushes each line, which is slow for a long one.</summary>
    public static void Write(TextWriter writer, Action<Terminal> write)
    {
        using var text = new StringWriter { NewLine = writer.NewLine };
        write(new Terminal(text, ReferenceEquals(writer, Console.Out) && !Console.IsOutputRedirected && IsCapable && WantsColour));
        writer.Write(text.ToString());
    }

    /// <summary>Writes an error message, less any password that it quotes.</summary>
    public static void Complain(TextWriter error, string lines) => Write(error, terminal => terminal.Lines(Secrets.Hide(lines)));

    public void Line(string text = "") => writer.WriteLine(Printable.Escape(text).TrimEnd());

    public void Lines(string text) => Array.ForEach(text.Replace("\r\n", "\n", StringComparison.Ordinal).Split('\n'), Line);

    /// <summary>A line whose first part has the colour of a verdict.</summary>
    public void Line(Verdict verdict, string head, string rest) => Line([(head, verdict), (rest, null)]);

    public void Line((string Text, Verdict? Verdict)[] parts) =>
        writer.WriteLine(string.Concat(Array.ConvertAll(parts, part => Paint(Printable.Escape(part.Text), part.Verdict))).TrimEnd());

    private string Paint(string text, Verdict? verdict) => !hasColour || verdict is null ? text : verdict switch
    {
        Verdict.Pass => $"\e[32m{text}\e[0m",
        Verdict.Fail => $"\e[1;31m{text}\e[0m",
        Verdict.Error => $"\e[1;35m{text}\e[0m",
        Verdict.Warn or Verdict.Waived => $"\e[33m{text}\e[0m",
        _ => $"\e[36m{text}\e[0m",
    };
}
