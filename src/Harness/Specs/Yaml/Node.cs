namespace ScsiConform.Specs;

/// <summary>A piece of a YAML file that remembers its place. Scalars stay text, so YAML's number rules never change a byte.</summary>
internal abstract record Node(SourceLocation Location);

internal sealed record Scalar(SourceLocation Location, string Text) : Node(Location);

internal sealed record Sequence(SourceLocation Location, IReadOnlyList<Node> Items) : Node(Location);

internal sealed record Mapping(SourceLocation Location, IReadOnlyList<(Scalar Key, Node Value)> Entries) : Node(Location);
