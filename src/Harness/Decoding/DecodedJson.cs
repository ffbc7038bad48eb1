using System.Globalization;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;
using ScsiConform.Scsi;
using ScsiConform.Specs;
using ScsiConform.Text;

namespace ScsiConform.Decoding;

/// <summary>What <c>decode --json</c> writes, as docs/decode.md describes it. Fields that have nothing to say are left out.</summary>
internal static class DecodedJson
{
    private const int Format = 1;

    public static void Write(DecodedFile file, Stream stream)
    {
        using (var json = new Utf8JsonWriter(
            stream, new JsonWriterOptions { Indented = true, NewLine = "\n", Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping }))
        {
            Object(
                ("format", Format), ("wellFormed", file.Defects == 0), ("reading", List(file.Reading, text => text)),
                    ("items", List(file.Items, Item)))
                .WriteTo(json);
        }

        stream.WriteByte((byte)'\n');
    }

    private static JsonObject Item(Decoded item) => Object(
        ("kind", item.Kind is { } kind ? Keyword.Of(kind) : "undecoded"),
        ("title", item.Title),
        ("line", item.Line > 0 ? item.Line : null),
        ("page", item.Page?.Code),
        ("subpage", item.Page?.Subpage),
        ("pageControl", item.Control is { } control ? Keyword.Of(control) : null),
        ("senseKey", (int?)item.Sense?.Key),
        ("asc", item.Sense?.Asc),
        ("ascq", item.Sense?.Ascq),
        ("partial", item.IsPartial ? true : null),
        ("bytes", Text(Hex.Format(item.Bytes.Span))),
        ("fields", List(item.Fields, field => Object(("name", field.Name), ("text", field.Value)))),
        ("parameters", List(item.Parameters, parameter => Parameter(parameter.Raw, parameter.Value))),
        ("defects", List(item.Malformations, defect => Object(("offset", defect.Offset), ("message", defect.Message)))),
        ("notes", List(item.Notes, note => note)));

    private static JsonObject Parameter(LogParameter raw, ParameterValue value) => Object(
        ("code", raw.Code),
        ("name", Text(value.Name)),
        ("offset", raw.Offset),
        ("control", (int)raw.Control),
        ("bytes", Hex.Format(raw.Value.Span)),
        ("text", value.Text),
        ("fields", List(value.Fields, field => Object(
            ("name", Text(field.Name)),
            ("number", field.Number is { } number ? JsonNode.Parse(number.ToString(CultureInfo.InvariantCulture)) : null),
            ("unit", Text(field.Unit)),
            ("text", field.Text)))));

    private static string? Text(string text) => text.Length > 0 ? text : null;

    private static JsonArray? List<T>(IEnumerable<T> items, Func<T, JsonNode?> write) =>
        new JsonArray([.. items.Select(write)]) is { Count: > 0 } array ? array : null;

    private static JsonObject Object(params (string Name, JsonNode? Value)[] members) =>
        new(members.Where(member => member.Value is not null).Select(member => KeyValuePair.Create(member.Name, member.Value)));
}
