namespace ScsiConform.Reports;

/// <summary>The kinds of field. One that has nothing to say is left out.</summary>
internal sealed partial class JsonReportWriter
{
    private void Flag(string name, bool isSet)
    {
        if (isSet)
        {
            json.WriteBoolean(name, true);
        }
    }

    private void Seconds(TimeSpan duration) => json.WriteNumber("seconds", Math.Round((decimal)duration.TotalSeconds, 6));

    private void Number(string name, int? number)
    {
        if (number is not null)
        {
            json.WriteNumber(name, number.Value);
        }
    }

    private void Text(string name, string? text)
    {
        if (!string.IsNullOrEmpty(text))
        {
            json.WriteString(name, text);
        }
    }

    private void Object(string? name, Action writeFields)
    {
        if (name is not null)
        {
            json.WritePropertyName(name);
        }

        json.WriteStartObject();
        writeFields();
        json.WriteEndObject();
    }

    private void Texts(string name, IReadOnlyList<string> texts, bool always = false) => List(name, texts, json.WriteStringValue, always);

    private void Objects<T>(string name, IReadOnlyList<T> items, Action<T> writeFields, bool always = false) =>
        List(name, items, item => Object(null, () => writeFields(item)), always);

    private void List<T>(string name, IReadOnlyList<T> items, Action<T> write, bool always)
    {
        if (items.Count == 0 && !always)
        {
            return;
        }

        json.WriteStartArray(name);
        foreach (var item in items)
        {
            write(item);
        }

        json.WriteEndArray();
    }
}
