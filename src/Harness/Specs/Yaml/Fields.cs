using ScsiConform.Text;

namespace ScsiConform.Specs;

/// <summary>The keys of one mapping, checked against the ones that belong there.</summary>
internal sealed class Fields
{
    private readonly Dictionary<string, Node> values = [];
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
        foreach (var (key, value) in node.Entries(what, problems))
        {
            if ((keys.Contains(key.Text) ? key.Text : keys.FirstOrDefault(known => Keyword.Same(known, key.Text))) is { } known)
            {
                values[known] = value;
            }
            else
            {
                problems.Add(key.Location, Keyword.Unknown("key", key.Text, keys));
            }
        }

        hasMistake = problems.Count > before;
    }

    public SourceLocation Location { get; }

    public Node? this[string key] => values.GetValueOrDefault(key);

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
        var present = keys.Where(values.ContainsKey).ToList();
        if (present.Count > 1)
        {
            problems.Add(values[present[1]].Location, $"{what} cannot have both '{present[0]}' and '{present[1]}'");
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
            problems.Add(values["format"].Location, $"this release reads format 1, not '{format}'; install a later one");
        }
    }
}
