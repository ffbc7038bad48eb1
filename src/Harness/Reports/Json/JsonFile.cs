using System.Text;
using System.Text.Json;
using ScsiConform.Specs;
using ScsiConform.Text;

namespace ScsiConform.Reports;

/// <summary>Reads JSON into nodes, so that a mistake in a value can be named by line and column. Null becomes an empty scalar.</summary>
internal sealed class JsonFile(string name, byte[] bytes)
{
    public const int MostBytes = 256 << 20;

    private int scanned;
    private int line = 1;
    private int lineStart;

    /// <summary>Null, with the problem reported, if the file cannot be read or is not JSON.</summary>
    public static Node? Read(string path, Problems problems)
    {
        try
        {
            return Parse(path, problems);
        }
        catch (OutOfMemoryException)
        {
            problems.Add(path, "there is not enough memory to read this file; --save-baseline writes a far smaller one");
            return null;
        }
    }

    private static Node? Parse(string path, Problems problems)
    {
        if (TextFile.Read(path, MostBytes, problems) is not { } text)
        {
            return null;
        }

        if (string.IsNullOrWhiteSpace(text))
        {
            problems.Add(path, "the file is empty");
            return null;
        }

        return new JsonFile(path, Encoding.UTF8.GetBytes(text)).ReadDocument(problems);
    }

    private Node? ReadDocument(Problems problems)
    {
        var reader = new Utf8JsonReader(
            bytes, new JsonReaderOptions { AllowTrailingCommas = true, CommentHandling = JsonCommentHandling.Skip });
        try
        {
            reader.Read();
            var root = ReadNode(ref reader);

            // Throws if anything follows the value.
            reader.Read();
            return root;
        }
        catch (JsonException error)
        {
            var place = new SourceLocation(name, (int)(error.LineNumber ?? 0) + 1, (int)(error.BytePositionInLine ?? 0) + 1);
            problems.Add(place, $"this is not valid JSON: {Printable.Escape(error.Message.Split(" LineNumber:")[0])}");
        }
        catch (InvalidOperationException)
        {
            problems.Add(PlaceOf((int)reader.TokenStartIndex), "this is not valid JSON: the text has half of a surrogate pair");
        }

        return null;
    }

    private Node ReadNode(ref Utf8JsonReader reader)
    {
        var place = PlaceOf((int)reader.TokenStartIndex);
        switch (reader.TokenType)
        {
            case JsonTokenType.StartObject:
                List<(Scalar Key, Node Value)> entries = [];
                while (reader.Read() && reader.TokenType == JsonTokenType.PropertyName)
                {
                    var key = new Scalar(PlaceOf((int)reader.TokenStartIndex), reader.GetString() ?? "");
                    reader.Read();
                    entries.Add((key, ReadNode(ref reader)));
                }

                return new Mapping(place, entries);
            case JsonTokenType.StartArray:
                List<Node> items = [];
                while (reader.Read() && reader.TokenType != JsonTokenType.EndArray)
                {
                    items.Add(ReadNode(ref reader));
                }

                return new Sequence(place, items);
            case JsonTokenType.String or JsonTokenType.Null:
                return new Scalar(place, reader.GetString() ?? "");
            default:
                return new Scalar(place, Encoding.UTF8.GetString(reader.ValueSpan));
        }
    }

    private SourceLocation PlaceOf(int offset)
    {
        for (; scanned < offset; scanned++)
        {
            if (bytes[scanned] == '\n')
            {
                (line, lineStart) = (line + 1, scanned + 1);
            }
        }

        return new SourceLocation(name, line, offset - lineStart + 1);
    }
}
