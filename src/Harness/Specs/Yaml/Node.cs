namespace ScsiConform.Specs;

/// <summary>A piece of a YAML file that remembers its place. Scalars stay text, so YAML's number rules never change a byte.</summary>
internal abstract record Node(SourceLocation Location);

internal sealed record Scalar(SourceLocation Location, string Text) : Node(Location);

internal record Sequence : Node
{
    private Node[]? items;

    public Sequence(SourceLocation location, IReadOnlyList<Node>? items)
        : base(location) => this.items = items as Node[] ?? items?.ToArray();

    public IReadOnlyList<Node> Items => All;

    /// <summary>The same, for loops that every run goes through.</summary>
    public Node[] All => items ??= Make();

    /// <summary>Makes the items of a list that was given none, when they are first needed.</summary>
    protected virtual Node[] Make() => [];
}

internal record Mapping : Node
{
    private (Scalar Key, Node Value)[]? entries;

    public Mapping(SourceLocation location, IReadOnlyList<(Scalar Key, Node Value)>? entries)
        : base(location) => this.entries = entries as (Scalar, Node)[] ?? entries?.ToArray();

    public IReadOnlyList<(Scalar Key, Node Value)> Entries => All;

    /// <summary>The same, for loops that every run goes through.</summary>
    public (Scalar Key, Node Value)[] All => entries ??= Make();

    /// <summary>Makes the entries of a mapping that was given none, when they are first needed.</summary>
    protected virtual (Scalar Key, Node Value)[] Make() => [];
}
