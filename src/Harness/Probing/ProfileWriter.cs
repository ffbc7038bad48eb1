using ScsiConform.Reports;
using ScsiConform.Scsi;
using ScsiConform.Specs;
using ScsiConform.Text;

namespace ScsiConform.Probing;

/// <summary>Writes a probe as a profile that a person can read and go on editing.</summary>
internal static class ProfileWriter
{
    public static string Write(ProbeResult probe) => string.Join('\n', Lines(probe)) + "\n";

    /// <summary>The profile exactly as its file would give it.</summary>
    public static Profile Load(ProbeResult probe) => ProfileLoader.Parse("probed", Write(probe), probe.Parent);

    public static string Comment(string text) => $"# {Printable.Escape(text)}".TrimEnd();

    /// <summary>Plain ASCII in quotes. Any other character becomes ?, which matches it.</summary>
    public static string Quoted(string text) =>
        $"\"{string.Concat(text.Select(letter => letter is < ' ' or > '~' or '"' or '\\' or '*' ? '?' : letter))}\"";

    private static IEnumerable<string> Lines(ProbeResult probe)
    {
        var (run, device) = (probe.First, probe.First.Device);
        var chosen = probe.Start.Chosen(device);
        var senses = probe.First.Cases.Select(result => result.QuirkObservation?.Exchange?.Sense).OfType<Sense>().ToList();
        var firmware = $"{device.Model()}, firmware {device.Revision}";
        return
        [
            Comment($"Written by {Report.ToolName} probe. It says what the drive did, right or wrong."),
            .. probe.Summary().Skip(1).Where(line => !line.StartsWith("Notice:", StringComparison.Ordinal)).Select(Comment),
            "format: 1",
            $"title: {Quoted(device.Model())}",
            $"extends: {(probe.Start.Reference is { } path ? $"'{path.Replace("'", "''", StringComparison.Ordinal)}'" : probe.Parent.Name)}",
            .. Optional("match", [Text("vendor", device.Vendor), Text("product", device.Product)]),
            "",
            "sources:",
            $"  probe: {{evidence: observed, title: {Quoted($"a probe of {firmware} on {run.Started:yyyy-MM-dd} with --allow {AllowWords.Format(run.Allowed)}")}}}",
            .. probe.Kept.Count == 0
                ? []
                : new[]
                {
                    "",
                    "# The drive was seen to keep these, so they can fail later firmware.",
                    $"rules: {{probe: [{string.Join(", ", probe.Kept)}]}}",
                },
            .. probe.Overrides.Count == 0
                ? []
                : new[]
                {
                    "",
                    "# The drive breaks these. Every report says so; remove one to make it a failure.",
                    $"overrides: [{string.Join(", ", probe.Overrides)}]",
                },
            .. Optional(
                "barred",
                chosen.Barred.Where(bar => !probe.Parent.Barred.ContainsKey(bar.Key)).OrderBy(bar => bar.Key)
                    .Select(bar => $"{bar.Key}: {{source: related, note: {Quoted(bar.Value)}}}")),
            .. Optional("quirks", QuirkLines.Of(probe)),
            "",
            .. PageLines.Of(probe, chosen),
            .. Optional("emulator",
            [
                Text("vendor", device.Vendor),
                Text("product", device.Product),
                Text("revision", device.Revision),
                $"version: {device.Version}",
                $"device-type: {device.DeviceType:X2}h",
                senses.Count == 0 ? null : $"descriptor-sense: {(senses.Exists(sense => sense.IsDescriptor) ? "true" : "false")}",
                senses.Count == 0 ? null : $"field-pointer: {(senses.Exists(sense => sense.Field is not null) ? "true" : "false")}",
            ]),
        ];
    }

    private static string? Text(string key, string value) => value.Length == 0 ? null : $"{key}: {Quoted(value)}";

    private static IEnumerable<string> Optional(string key, IEnumerable<string?> lines) =>
        lines.OfType<string>().SelectMany((line, index) => index == 0 ? ["", $"{key}:", $"  {line}"] : new[] { $"  {line}" });
}
