using System.Text;
using System.Text.Json;
using ScsiConform.Text;

namespace ScsiConform.Transports;

/// <summary>
/// The lines of the exec protocol (docs/transports.md). A reader throws <see cref="FormatException"/> with what is wrong.
/// </summary>
internal static class ExecProtocol
{
    private const int Version = 1;

    private static readonly DeviceControls[] KnownControls =
        [DeviceControls.Exercise, DeviceControls.PowerCycle, DeviceControls.RaiseWarning, DeviceControls.LogicalUnitReset];

    public static byte[] Write(ScsiCommand command) => Encoding.ASCII.GetBytes(
        $$"""{"initiator": {{command.Initiator}}, "cdb": "{{Convert.ToHexStringLower(command.Cdb.Span)}}", "dataOut": "{{Convert.ToHexStringLower(command.DataOut.Span)}}", "dataInLength": {{command.DataInLength}}}""");

    public static byte[] Write(DeviceControls control) => Encoding.ASCII.GetBytes($$"""{"control": "{{Keyword.Of(control)}}"}""");

    public static (int Initiators, DeviceControls Controls) ReadGreeting(byte[] line) => Read(line, greeting =>
    {
        if (Number(greeting, "protocol", 0, int.MaxValue) is not Version)
        {
            throw new FormatException($"the first line must say \"protocol\": {Version}");
        }

        string?[] offered = Field(greeting, "controls", JsonValueKind.Array, "a list") is { } list
            ? [.. list.EnumerateArray().Where(item => item.ValueKind == JsonValueKind.String).Select(item => item.GetString())]
            : [];
        var controls = KnownControls.Where(control => offered.Contains(Keyword.Of(control)))
            .Aggregate(DeviceControls.None, (all, one) => all | one);
        return (Number(greeting, "initiators", 1, ushort.MaxValue) ?? 1, controls);
    });

    public static ScsiReply ReadReply(byte[] line) => Read(line, reply => new ScsiReply(
        (ScsiStatus)(Number(reply, "status", 0, byte.MaxValue) ?? throw new FormatException("\"status\" is missing")),
        Bytes(reply, "dataIn"),
        Bytes(reply, "sense")));

    /// <summary>Null if the control worked; otherwise the child's reason, which may be empty.</summary>
    public static string? ReadRefusal(byte[] line) =>
        Read(line, answer => (answer.TryGetProperty("ok", out var ok) ? ok.ValueKind : default) switch
    {
        JsonValueKind.True => null,
        JsonValueKind.False => answer.TryGetProperty("error", out var error) ? error.ToString() : "",
        _ => throw new FormatException("\"ok\" must be true or false"),
    });

    private static T Read<T>(byte[] line, Func<JsonElement, T> read)
    {
        if (line.Length > LineChannel.LongestLine)
        {
            throw new FormatException($"the line is longer than {LineChannel.LongestLine >> 20} MiB");
        }

        try
        {
            using var document = JsonDocument.Parse(line.AsMemory(line.AsSpan().StartsWith(Encoding.UTF8.Preamble)
                ? Encoding.UTF8.Preamble.Length
                : 0));
            return document.RootElement.ValueKind == JsonValueKind.Object
                ? read(document.RootElement)
                : throw new FormatException("it is not a JSON object");
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException)
        {
            // A string that is not UTF-8 is found only when it is read, as an invalid operation.
            throw new FormatException("it is not JSON", error);
        }
    }

    private static JsonElement? Field(JsonElement message, string name, JsonValueKind kind, string wanted) =>
        !message.TryGetProperty(name, out var value) || value.ValueKind == JsonValueKind.Null ? null
        : value.ValueKind == kind ? value
        : throw new FormatException($"\"{name}\" must be {wanted}");

    private static int? Number(JsonElement message, string name, int least, int most) =>
        Field(message, name, JsonValueKind.Number, "a number") is not { } value ? null
        : value.TryGetInt32(out var number) && number >= least && number <= most ? number
        : throw new FormatException($"\"{name}\" must be a whole number from {least} to {most}");

    private static byte[] Bytes(JsonElement message, string name) =>
        Hex.Parse(Field(message, name, JsonValueKind.String, "a string of hex bytes")?.GetString() ?? "", out _)
        ?? throw new FormatException($"\"{name}\" must be a string of hex bytes");
}
