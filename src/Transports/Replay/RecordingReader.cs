using ScsiConform.Specs;
using ScsiConform.Text;

namespace ScsiConform.Transports;

/// <summary>Reads what <see cref="RecordingWriter"/> wrote, also after an editor or a mail program has had it.</summary>
internal sealed class RecordingReader(Problems problems)
{
    private const int MostSteps = 1_000_000;
    private const int MostLinesInAStep = 100_000;

    private static readonly string[] HeaderKeys =
        ["recording", "profile", "allow", "filter", "initiators", "lengths", "offers", "withheld"];
    private static readonly string[] StepKeys =
        ["cdb", "control", "initiator", "buffer", "data-out", "status", "data-in", "overflow", "sense", "remark", "error", "timeout"];

    /// <exception cref="InputException">The file is not a whole recording.</exception>
    public static Recording Read(string path) => Problems.Checked(problems =>
        TextFile.Open(path, RecordingLines.MostBytes, problems, file => new RecordingReader(problems).Read(path, file)))!;

    private Recording Read(string path, Stream file)
    {
        List<Entry> block = [];
        Recording? recording = null;
        List<RecordedStep> steps = [];
        List<(string Id, int Start)> cases = [];
        var hasEnded = false;
        foreach (var entry in Entries(path, file))
        {
            if (recording is null && block.Count == 0)
            {
                CheckFormat(entry);
            }

            if (hasEnded)
            {
                problems.Add(entry.Location, "nothing may follow the line 'end'");
                break;
            }

            if (steps.Count + cases.Count > MostSteps || block.Count > MostLinesInAStep)
            {
                var limit = block.Count > MostLinesInAStep ? $"{MostLinesInAStep} lines for a command" : $"{MostSteps} commands and cases";
                throw new InputException($"{entry.Location}: the recording passes the limit of {limit}");
            }

            if (entry.Key == "case")
            {
                cases.Add((Text(entry.Value), recording is null ? 0 : steps.Count + 1));
                continue;
            }

            if (entry.Key is "cdb" or "control" or "end")
            {
                steps.AddRange(recording is null ? [] : [ReadStep(block)]);
                recording ??= ReadHeader(block, steps);
                block = [];
            }

            block.Add(entry);
            hasEnded = entry.Key == "end";
        }

        if (!hasEnded)
        {
            problems.Add(path, block.Count == 0 ? "the file is empty" : "the recording is cut short: its last line is not 'end'");
        }

        problems.ThrowIfAny();
        return recording! with { Cases = cases, HasExactLengths = recording.HasExactLengths || ShowsExactLengths(recording) };
    }

    // Format 1 does not say. No adapter overruns a buffer, and only a device in software can be told to raise a warning.
    private static bool ShowsExactLengths(Recording recording) => recording.Controls.HasFlag(DeviceControls.RaiseWarning)
        || recording.Steps.Any(step => step.Reply?.DataIn.Length > step.Command?.DataInLength);

    private static void CheckFormat(Entry first)
    {
        if (first.Key != "recording" || first.Value.Text is not ("1" or "2"))
        {
            throw new InputException(first.Key == "recording"
                ? $"{first.Location}: this release reads recordings of formats 1 and 2, not '{Printable.Escape(first.Value.Text)}'; install a later one"
                : $"{first.Location}: this is not a file from --record: it does not start with 'recording {Recording.Format}'");
        }
    }

    private static IEnumerable<Entry> Entries(string path, Stream file)
    {
        var number = 0;
        foreach (var line in RecordingLines.Of(file))
        {
            number++;
            var content = line.Split('#')[0].TrimEnd();
            if (content.Split((char[]?)null, 2, StringSplitOptions.RemoveEmptyEntries) is [var key, .. var rest])
            {
                var value = rest.FirstOrDefault("");
                yield return new Entry(
                    key.ToLowerInvariant(),
                    new SourceLocation(path, number, 1),
                    new Scalar(new SourceLocation(path, number, content.Length - value.Length + 1), value));
            }
        }
    }

    private Recording ReadHeader(List<Entry> block, List<RecordedStep> steps)
    {
        var values = Check(block, HeaderKeys);
        var allow = values["allow"].SelectMany(list =>
            list.Text.Split(',', StringSplitOptions.TrimEntries).Select(word => list with { Text = word }))
            .Aggregate(Allow.None, (all, word) => all | (word.Word<Allow>("word", problems) ?? Allow.None));
        var header = new RecordingHeader(Text(values["profile"]) ?? "", allow, [.. values["filter"].Select(Text)]);
        var undeliverable = new Dictionary<string, string>();
        foreach (var entry in values["withheld"])
        {
            var parts = Text(entry).Split(':', 2, StringSplitOptions.TrimEntries);
            undeliverable[Hex.Format(Bytes([entry with { Text = parts[0] }]))] = parts[^1];
        }

        return new Recording(header, steps)
        {
            Initiators = Count(values["initiators"]) ?? 1,
            Controls = values["offers"].Aggregate(DeviceControls.None, (all, word) => all | Control(word)),
            HasExactLengths = values["lengths"].LastOrDefault()?.Word("word", ["exact", "reported"], problems) == "exact",
            Undeliverable = undeliverable,
        };
    }

    private RecordedStep ReadStep(List<Entry> block)
    {
        var values = Check(block, StepKeys);
        var step = block[0].Key == "control"
            ? new RecordedStep(null, Control(block[0].Value))
            : new RecordedStep(new ScsiCommand(Bytes(values["cdb"]))
            {
                DataOut = Bytes(values["data-out"]),
                DataInLength = Count(values["buffer"]) ?? 0,
                Initiator = Count(values["initiator"]) ?? 0,
            });
        var reply = Bytes(values["status"]) is [var status]
            ? new ScsiReply((ScsiStatus)status, Bytes(values["data-in"]), Bytes(values["sense"]))
            {
                Overflow = Count(values["overflow"]) ?? 0,
                Remark = Text(values["remark"]),
            }
            : null;
        if (step.Command is not null && (reply is null) != (values.Contains("error") || values.Contains("timeout")))
        {
            problems.Add(block[0].Location, "a command needs either a 'status' of one byte or an 'error'");
        }

        return step with
        {
            Reply = reply,
            Error = Text(values["timeout"]) ?? Text(values["error"]),
            IsTimeout = values.Contains("timeout"),
        };
    }

    private ILookup<string, Scalar> Check(List<Entry> block, string[] keys)
    {
        foreach (var entry in block.Where(entry => !keys.Contains(entry.Key)))
        {
            problems.Add(entry.Location, Keyword.UnknownKey(entry.Key, keys));
        }

        return block.ToLookup(entry => entry.Key, entry => entry.Value);
    }

    private static string Text(Scalar value) => Uri.UnescapeDataString(value.Text);

    private static string? Text(IEnumerable<Scalar> values) => values.Select(Text).LastOrDefault();

    private int? Count(IEnumerable<Scalar> values) => values.LastOrDefault()?.Number(int.MaxValue, problems);

    private byte[] Bytes(IEnumerable<Scalar> lines) => [.. lines.SelectMany(line => line.Bytes(problems) ?? [])];

    private DeviceControls Control(Scalar word) => word.Word<DeviceControls>("control", problems) ?? DeviceControls.None;

    private sealed record Entry(string Key, SourceLocation Location, Scalar Value);
}
