using ScsiConform.Text;
using YamlDotNet.Core;
using Events = YamlDotNet.Core.Events;

namespace ScsiConform.Specs;

/// <summary>Reads YAML into nodes, within limits that keep a hostile file from exhausting the stack or the memory.</summary>
internal sealed class YamlFile
{
    public const int MostBytes = 16 << 20;
    public const int MostDepth = 32;

    /// <summary>The most items in one list, and the most keys in one mapping.</summary>
    public const int MostChildren = 100_000;

    /// <summary>The most keys, values, lists and mappings that are written in a file.</summary>
    public const int MostNodes = 2_000_000;

    /// <summary>The most nodes that aliases may add to a file when they are written out.</summary>
    public const int MostAliasedNodes = 2_000_000;

    private readonly Dictionary<string, (Node Node, int Size, int Height)> anchors = [];
    private readonly Dictionary<string, string> texts = [];
    private readonly string name;
    private readonly Parser parser;
    private readonly Problems problems;
    private int nodes;
    private int aliasedNodes;
    private int deepest;

    private YamlFile(string name, string text, Problems problems) =>
        (this.name, parser, this.problems) = (name, new Parser(new StringReader(text)), problems);

    /// <summary>Null, with the problem reported, if the file cannot be read or is not YAML.</summary>
    public static Node? Read(string path, Problems problems) =>
        TextFile.Read(path, MostBytes, problems) is { } text ? Parse(path, text, problems) : null;

    public static Node? Parse(string name, string text, Problems problems)
    {
        // Text that is pasted from a web page or a manual has no-break spaces, which YAML does not take for spaces.
        var file = new YamlFile(name, text.Replace('\u00A0', ' '), problems);
        try
        {
            return file.ReadDocument();
        }
        catch (YamlException error)
        {
            var (location, message) = YamlAdvice.For(text, file.PlaceOf(error.Start), error.Message);
            problems.Add(location, message);
        }
        catch (Exception error) when (error is InvalidOperationException or ArgumentException)
        {
            // The scanner reports some unclosed brackets and bad escapes in this way, with no position.
            problems.Add(
                file.PlaceOf(file.parser.Current?.End ?? Mark.Empty),
                "the YAML is not valid after this point; look for an unclosed bracket or quote");
        }

        return null;
    }

    private Node ReadDocument()
    {
        parser.Consume<Events.StreamStart>();
        if (!parser.TryConsume<Events.DocumentStart>(out _))
        {
            throw new YamlException("the file is empty");
        }

        var root = ReadNode(1);
        parser.Consume<Events.DocumentEnd>();
        while (parser.TryConsume<Events.DocumentStart>(out var next))
        {
            if (ReadNode(1) is not Scalar { Text: "" })
            {
                throw Refusal(next, "a file holds one YAML document; move this one to a file of its own");
            }

            parser.Consume<Events.DocumentEnd>();
        }

        return root;
    }

    private Node ReadNode(int depth)
    {
        if (parser.TryConsume<Events.AnchorAlias>(out var alias))
        {
            return Resolve(alias, depth);
        }

        var start = parser.Consume<Events.NodeEvent>();
        var (nodesBefore, deepestBefore) = (nodes++, deepest);
        deepest = nodes - aliasedNodes <= MostNodes ? 0 : throw Refusal(start, $"the file has more than the limit of {MostNodes} nodes");
        Reach(depth, start);
        Node node = start switch
        {
            Events.Scalar scalar => new Scalar(PlaceOf(start.Start), Shared(scalar.Value.Trim())),
            Events.SequenceStart => ReadSequence(start, depth),
            _ => ReadMapping(start, depth),
        };
        if (!start.Anchor.IsEmpty)
        {
            anchors[start.Anchor.Value] = (node, nodes - nodesBefore, deepest - depth);
        }

        deepest = Math.Max(deepest, deepestBefore);
        return node;
    }

    private Node Resolve(Events.AnchorAlias alias, int depth)
    {
        if (!anchors.TryGetValue(alias.Value.Value, out var anchor))
        {
            throw Refusal(alias, Keyword.Unknown("anchor", alias.Value.Value, anchors.Keys));
        }

        Reach(depth + anchor.Height, alias);
        nodes += anchor.Size;
        aliasedNodes += anchor.Size;
        return aliasedNodes <= MostAliasedNodes
            ? anchor.Node
            : throw Refusal(alias, $"aliases expand past the limit of {MostAliasedNodes} nodes");
    }

    private Sequence ReadSequence(Events.NodeEvent start, int depth)
    {
        var items = new List<Node>();
        while (!parser.TryConsume<Events.SequenceEnd>(out _))
        {
            items.Add(items.Count < MostChildren
                ? ReadNode(depth + 1)
                : throw Refusal(start, $"the list is longer than the limit of {MostChildren} items"));
        }

        return new Sequence(PlaceOf(start.Start), items.ToArray());
    }

    private Mapping ReadMapping(Events.NodeEvent start, int depth)
    {
        var entries = new List<(Scalar Key, Node Value)>();
        var merged = new List<(Scalar Key, Node Value)>();
        var seen = new Dictionary<string, SourceLocation>();
        while (!parser.TryConsume<Events.MappingEnd>(out _))
        {
            var (keyNode, value) = (ReadNode(depth + 1), ReadNode(depth + 1));
            if (entries.Count + merged.Count >= MostChildren)
            {
                throw Refusal(start, $"the mapping has more than the limit of {MostChildren} keys");
            }

            if (keyNode is not Scalar key)
            {
                problems.Add(keyNode.Location, "a key must be plain text");
            }
            else if (key.Text == "<<"
                && (value is Sequence list ? list.Items : [value]) is var sources
                && sources.All(source => source is Mapping))
            {
                merged.AddRange(sources.SelectMany(source => ((Mapping)source).Entries));
            }
            else if (seen.TryAdd(Keyword.Fold(key.Text), key.Location))
            {
                entries.Add((key, value));
            }
            else
            {
                problems.Add(key.Location, $"repeated key '{key.Text}'; it is first on line {seen[Keyword.Fold(key.Text)].Line}");
            }
        }

        entries.AddRange(merged.Where(entry => seen.TryAdd(Keyword.Fold(entry.Key.Text), entry.Key.Location)));
        return new Mapping(PlaceOf(start.Start), entries.ToArray());
    }

    private void Reach(int depth, Events.ParsingEvent where) =>
        deepest = depth <= MostDepth
            ? Math.Max(deepest, depth)
            : throw Refusal(where, $"nesting is deeper than the limit of {MostDepth} levels");

    private string Shared(string text) => texts.TryAdd(text, text) ? text : texts[text];

    private SourceLocation PlaceOf(Mark mark) => new(name, (int)Math.Max(1, mark.Line), (int)Math.Max(1, mark.Column));

    private static YamlException Refusal(Events.ParsingEvent where, string message) => new(where.Start, where.End, message);
}
