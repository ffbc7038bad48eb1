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
    public static Profile Load(ProbeResult probe) => ProfileLoader.Parse("probed", Write(probe));

    public static string Comment(string text) => $"# {Printable.Escape(text)}".TrimEnd();

    /// <summary>Plain ASCII in quotes. Any other character becomes ?, which matches it.</summary>
    public static string Quoted(string text) =>
        $"\"{string.Concat(text.Select(letter => letter is < ' ' or > '~' or '"' or '\\' or '*' ? '?' : letter))}\"";

    private static IEnumerable<string> Lines(ProbeResult probe)
    {
        var (run, device) = (probe.First, probe.First.Device);
        var own = ShippedProfiles.ForDrive(device);
        var senses = probe.First.Cases.Select(result => result.QuirkObservation?.Exchange?.Sense).OfType<Sense>().ToList();
        var firmware = $"{device.Model()}, firmware {device.Revision}";
        return
        [
            Comment($"Written by {Report.ToolName} probe. It says what the drive did, right or wrong."),
            .. probe.Summary().Skip(1).Where(line => !line.StartsWith("Notice:", StringComparison.Ordinal)).Select(Comment),
            "format: 1",
            $"title: {Quoted(device.Model())}",
            $"extends: {probe.Standard.Name}",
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
                    "# The drive breaks these. Remove them to have that reported.",
                    $"overrides: [{string.Join(", ", probe.Overrides)}]",
                },
            .. Optional(
                "barred",
                own?.Barred.OrderBy(bar => bar.Key)
                    .Select(bar => $"{bar.Key}: {{source: related, at: {own.Name}, note: {Quoted(bar.Value)}}}")
                    ?? []),
            .. Optional("quirks", QuirkLines.Of(probe, own)),
            "",
            "pages:",
            .. PageLines.Of(probe, own).Select(line => $"  {line}").DefaultIfEmpty("  {}"),
            .. Optional("emulator",
            [
                Text("vendor", device.Vendor),
                Text("product", device.Product),
                Text("revision", device.Revision),
                $"version: {device.Version}",
                $"device-type: {device.DeviceType:X2}h",
                $"descriptor-sense: {(senses.Exists(sense => sense.IsDescriptor) ? "true" : "false")}",
                $"field-pointer: {(senses.Exists(sense => sense.Field is not null) ? "true" : "false")}",
            ]),
        ];
    }

    private static string? Text(string key, string value) => value.Length == 0 ? null : $"{key}: {Quoted(value)}";

    private static IEnumerable<string> Optional(string key, IEnumerable<string?> lines) =>
        lines.OfType<string>().SelectMany((line, index) => index == 0 ? ["", $"{key}:", $"  {line}"] : new[] { $"  {line}" });
}
