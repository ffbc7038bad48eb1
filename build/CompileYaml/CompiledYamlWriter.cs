using System.Runtime.InteropServices;

namespace ScsiConform.Specs;

/// <summary>Writes parsed YAML in the form that src/Harness/Specs/Yaml/CompiledYaml.cs describes and reads.</summary>
internal sealed class CompiledYamlWriter
{
    private readonly List<(string Name, string Digest, Node Root)> files = [];
    private readonly OrderedDictionary<string, int> texts = [];
    private readonly List<int> words = [];

    public void Add(string name, string digest, Node root) => files.Add((name, digest, root));

    public byte[] ToBytes()
    {
        words.AddRange([files.Count, 0, 0]);
        foreach (var (name, digest, _) in files)
        {
            words.AddRange([Number(name), Number(digest), 0]);
        }

        foreach (var (index, file) in files.Index())
        {
            var root = Write([file.Root]);
            words[3 + (3 * index) + 2] = root;
        }

        (words[1], words[2]) = (texts.Count, words.Count);
        words.Add(0);
        foreach (var text in texts.Keys)
        {
            words.Add(words[^1] + text.Length);
        }

        return [.. MemoryMarshal.AsBytes(CollectionsMarshal.AsSpan(words)), .. MemoryMarshal.AsBytes(string.Concat(texts.Keys).AsSpan())];
    }

    private int Number(string text) => texts.TryAdd(text, texts.Count) ? texts.Count - 1 : texts[text];

    private int Write(IReadOnlyList<Node> nodes)
    {
        var start = words.Count;
        words.AddRange(new int[3 * nodes.Count]);
        foreach (var (index, node) in nodes.Index())
        {
            var (kind, content) = node switch
            {
                Mapping mapping =>
                    ((mapping.Entries.Count << 2) | 2, Write([.. mapping.Entries.SelectMany(entry => new[] { entry.Key, entry.Value })])),
                Sequence sequence => ((sequence.Items.Count << 2) | 1, Write(sequence.Items)),
                _ => (0, Number(((Scalar)node).Text)),
            };
            var at = start + (3 * index);
            (words[at], words[at + 1], words[at + 2]) = (kind, content, (node.Location.Line << 12) | Math.Min(node.Location.Column, 0xFFF));
        }

        return start;
    }
}
