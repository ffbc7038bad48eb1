using ScsiConform.Text;

namespace ScsiConform.Specs;

/// <summary>The keys of one mapping, checked against the ones that belong there.</summary>
internal sealed class Fields
{
    private readonly (Scalar Key, Node Value)[] entries;
    private readonly Problems problems;
    private readonly string what;
    private readonly bool hasMistake;

    /// <param name="node">The mapping.</param>
    /// <param name="what">What it is, for messages: "a case".</param>
    /// <param name="keys">The keys that it may have.</param>
    /// <param name="problems">Where mistakes go.</param>
    public Fields(Node node, string what, IReadOnlyList<string> keys, Problems problems)
    {
        (Location, this.what, this.problems) = (node.Location, what, problems);
        var before = problems.Count;
        var known = keys as string[] ?? [.. keys];
        entries = (node as Mapping)?.All ?? [.. node.Entries(what, problems)];
        foreach (var (key, _) in entries)
        {
            if (!Has(known, key.Text))
            {
                entries = Respelt(known);
                break;
            }
        }

        hasMistake = problems.Count > before;
    }

    public SourceLocation Location { get; }

    // A mapping has few keys, so a search is quicker than building a table.
    public Node? this[string key]
    {
        get
        {
            foreach (var entry in entries)
            {
                if (Keyword.IsExactly(entry.Key.Text, key))
                {
                    return entry.Value;
                }
            }

            return null;
        }
    }

    /// <summary>Reports a missing key, unless a misspelt one has been reported, which is likely the same mistake.</summary>
    public Node? Required(string key)
    {
        if (this[key] is null && !hasMistake)
        {
            problems.Add(Location, $"{what} needs '{key}'");
        }

        return this[key];
    }

    /// <summary>The one key of <paramref name="keys"/> that is present; null, with the problem reported, otherwise.</summary>
    public string? OneOf(IReadOnlyList<string> keys)
    {
        var present = new List<string>(1);
        for (var index = 0; index < keys.Count; index++)
        {
            if (this[keys[index]] is not null)
            {
                present.Add(keys[index]);
            }
        }

        if (present.Count > 1)
        {
            problems.Add(this[present[1]]!.Location, $"{what} cannot have both '{present[0]}' and '{present[1]}'");
        }
        else if (present.Count == 0 && !hasMistake)
        {
            problems.Add(Location, $"{what} needs one of {string.Join(", ", keys)}");
        }

        return present.Count == 1 ? present[0] : null;
    }

    /// <summary>Refuses a file of a later format than this release reads. No 'format' key means format 1.</summary>
    public void CheckFormat()
    {
        if (this["format"]?.Text(problems) is { } format and not "1")
        {
            problems.Add(this["format"]!.Location, $"this release reads format 1, not '{format}'; install a later one");
        }
    }

    /// <summary>All that the mapping says, without its layout and comments.</summary>
    public override string ToString() => Flat(new Mapping(Location, entries));

    private static string Flat(Node? node) => node switch
    {
        Mapping mapping => $"{{{string.Join(',', mapping.Entries.Select(entry => $"{entry.Key.Text}:{Flat(entry.Value)}"))}}}",
        Sequence sequence => $"[{string.Join(',', sequence.Items.Select(Flat))}]",
        _ => (node as Scalar)?.Text ?? "",
    };

    private static bool Has(string[] keys, string key)
    {
        foreach (var known in keys)
        {
            if (Keyword.IsExactly(known, key))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>The entries with each key as we spell it, and without those that do not belong.</summary>
    private (Scalar Key, Node Value)[] Respelt(string[] keys)
    {
        List<(Scalar, Node)> known = [];
        foreach (var (key, value) in entries)
        {
            if (Keyword.Find(keys, key.Text) is >= 0 and var index)
            {
                known.Add((key with { Text = keys[index] }, value));
            }
            else
            {
                problems.Add(key.Location, Keyword.UnknownKey(key.Text, keys));
            }
        }

        return [.. known];
    }
}
