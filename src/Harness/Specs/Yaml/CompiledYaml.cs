namespace ScsiConform.Specs;

/// <summary>
/// YAML that build/CompileYaml has parsed. It is read in place, and a node is made only when its parent is looked into.
/// The form is 32-bit words, and then UTF-16:
/// the number of files, the number of texts, and where the texts' ends are;
/// for each file the texts of its name and its digest, and where its root is;
/// for each node its count times 4 plus its kind, its text or where its children are, and its line times 4096 plus its column;
/// 0 and the end of each text; the texts.
/// </summary>
internal sealed unsafe class CompiledYaml
{
    private readonly int* words;
    private readonly int* ends;
    private readonly char* letters;
    private readonly string?[] texts;

    /// <param name="resource">An embedded resource, whose memory stays where it is.</param>
    public CompiledYaml(UnmanagedMemoryStream resource)
    {
        words = (int*)resource.PositionPointer;
        texts = new string?[words[1]];
        ends = words + words[2];
        letters = (char*)(ends + texts.Length + 1);
        Names = new string[words[0]];
        for (var file = 0; file < Names.Length; file++)
        {
            Names[file] = Text(words[3 + (3 * file)]);
        }
    }

    /// <summary>In ordinal order.</summary>
    public string[] Names { get; }

    public string DigestOf(string name) => Text(Entry(name)[1]);

    public Node RootOf(string name) => NodeAt(name, Entry(name)[2]);

    private int* Entry(string name) =>
        Array.IndexOf(Names, name) is >= 0 and var file ? words + 3 + (3 * file) : throw new KeyNotFoundException($"{name} is not shipped");

    private string Text(int number) => texts[number] ??= new string(letters, ends[number], ends[number + 1] - ends[number]);

    private Node NodeAt(string file, int at)
    {
        var location = new SourceLocation(file, words[at + 2] >> 12, words[at + 2] & 0xFFF);
        return (words[at] & 3) switch
        {
            0 => new Scalar(location, Text(words[at + 1])),
            1 => new CompiledSequence(location, this, at),
            _ => new CompiledMapping(location, this, at),
        };
    }

    private sealed record CompiledSequence(SourceLocation Location, CompiledYaml Yaml, int At) : Sequence(Location, null)
    {
        protected override Node[] Make()
        {
            var items = new Node[Yaml.words[At] >> 2];
            for (int index = 0, child = Yaml.words[At + 1]; index < items.Length; index++, child += 3)
            {
                items[index] = Yaml.NodeAt(Location.File, child);
            }

            return items;
        }
    }

    private sealed record CompiledMapping(SourceLocation Location, CompiledYaml Yaml, int At) : Mapping(Location, null)
    {
        protected override (Scalar Key, Node Value)[] Make()
        {
            var entries = new (Scalar, Node)[Yaml.words[At] >> 2];
            for (int index = 0, child = Yaml.words[At + 1]; index < entries.Length; index++, child += 6)
            {
                entries[index] = ((Scalar)Yaml.NodeAt(Location.File, child), Yaml.NodeAt(Location.File, child + 3));
            }

            return entries;
        }
    }
}
