using System.Text;
using ScsiConform.Reports;
using ScsiConform.Scsi;
using ScsiConform.Text;

namespace ScsiConform.Transports;

/// <summary>Writes a recording as lines of a key and a value, which docs/recordings.md describes.</summary>
internal sealed class RecordingWriter(TextWriter text)
{
    private const int BytesPerLine = 16;

    public static void Write(Recording recording, Stream stream)
    {
        using var text = new StreamWriter(stream, new UTF8Encoding(false), leaveOpen: true) { NewLine = "\n" };
        new RecordingWriter(text).Write(recording);
    }

    private void Write(Recording recording)
    {
        text.WriteLine($"# To get the verdicts of this run again: {Report.ToolName} run --target replay:FILE");
        Line("recording", $"{Recording.Format}");
        Text("profile", recording.Header.Profile);
        Line("allow", AllowWords.Format(recording.Header.Allow));
        foreach (var filter in recording.Header.Filters)
        {
            Text("filter", filter);
        }

        Line("initiators", $"{recording.Initiators}");
        Line("lengths", recording.HasExactLengths ? "exact" : "reported");
        foreach (var control in Enum.GetValues<DeviceControls>().Where(control => (recording.Controls & control) != 0))
        {
            Line("offers", Keyword.Of(control));
        }

        foreach (var (cdb, why) in recording.Undeliverable)
        {
            Text("withheld", $"{cdb}: {why}");
        }

        var cases = recording.Cases.ToLookup(entry => entry.Start, entry => entry.Id);
        for (var index = 0; index <= recording.Steps.Count; index++)
        {
            text.WriteLine();
            foreach (var id in cases[index])
            {
                Text("case", id);
            }

            if (index < recording.Steps.Count)
            {
                Write(recording.Steps[index]);
            }
        }

        text.WriteLine("end");
    }

    private void Write(RecordedStep step)
    {
        if (step.Command is { } command)
        {
            Line("cdb", Hex.Format(command.Cdb.Span), Cdb.Describe(command.Cdb.Span));
            Count("initiator", command.Initiator);
            Count("buffer", command.DataInLength);
            Bytes("data-out", command.DataOut);
        }
        else
        {
            Line("control", Keyword.Of(step.Control));
        }

        if (step.Reply is { } reply)
        {
            Line("status", $"{(int)reply.Status:X2}", step.Exchange?.Outcome);
            Bytes("data-in", reply.DataIn);
            Count("overflow", reply.Overflow);
            Bytes("sense", reply.Sense);
            Text("remark", reply.Remark);
        }

        Text(step.IsTimeout ? "timeout" : "error", step.Error);
    }

    private void Count(string key, int count)
    {
        if (count != 0)
        {
            Line(key, $"{count}");
        }
    }

    private void Bytes(string key, ReadOnlyMemory<byte> bytes)
    {
        for (var at = 0; at < bytes.Length; at += BytesPerLine)
        {
            Line(key, Hex.Format(bytes.Span[at..Math.Min(bytes.Length, at + BytesPerLine)]));
        }
    }

    /// <summary>Text runs to the end of its line, so whatever could end the line or start a comment is written as in a URL.</summary>
    private void Text(string key, string? value)
    {
        if (value is not null)
        {
            Line(
                key,
                string.Concat(value.EnumerateRunes()
                    .Select(rune => rune.Value is < ' ' or > '~' or '#' or '%' ? Uri.EscapeDataString(rune.ToString()) : rune.ToString())));
        }
    }

    private void Line(string key, string value, string? comment = null) =>
        text.WriteLine(comment is null ? $"{key,-10} {value}".TrimEnd() : $"{key,-10} {value,-30} # {comment}");
}
