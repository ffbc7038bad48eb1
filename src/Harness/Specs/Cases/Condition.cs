namespace ScsiConform.Specs;

/// <summary>A <c>when</c>: each quirk named has one of the values given.</summary>
internal sealed record Condition(IReadOnlyList<(string Quirk, IReadOnlyList<string> Values)> Terms)
{
    public static readonly Condition Always = new([]);

    public static Condition Read(Node? node, Catalogue catalogue, Problems problems)
    {
        var terms = new List<(string, IReadOnlyList<string>)>();
        foreach (var (name, values) in node.Entries("'when'", problems))
        {
            if (catalogue.ReadQuirk(name, problems) is { } quirk)
            {
                terms.Add((quirk.Name, [.. values.Items()
                    .Select(item => item.Word($"{quirk.Name} value", quirk.Values, problems))
                    .OfType<string>()]));
            }
        }

        return terms.Count == 0 ? Always : new Condition(terms);
    }

    public bool HoldsFor(IReadOnlyDictionary<string, string> values) => Terms.All(term => term.Values.Contains(values[term.Quirk]));
}
