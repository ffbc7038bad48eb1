using ScsiConform.Text;

namespace ScsiConform.Specs;

/// <summary>
/// Writes out a case's <c>table</c>: one copy of the case for each row, with the row's values in place of <c>$column</c>.
/// </summary>
internal static class Table
{
    /// <summary>A row's name, which becomes the end of the id, and its values by column.</summary>
    public sealed record Row(string Name, (Scalar Key, Node Value)[] Values)
    {
        /// <summary>Of two columns with one name, the later counts.</summary>
        public Node? this[string column]
        {
            get
            {
                var index = Values.Length - 1;
                while (index >= 0 && !Keyword.Same(Values[index].Key.Text, column))
                {
                    index--;
                }

                return index < 0 ? null : Values[index].Value;
            }
        }
    }

    /// <summary>How many rows there will be, without making them.</summary>
    public static double Count(Node table) => table is Mapping product
        ? product.Entries.Aggregate(1.0, (count, column) => count * Choices(column.Value).Count)
        : table.Items().Count;

    /// <summary>A list gives the rows themselves. A mapping gives each column's values, and stands for every combination.</summary>
    public static IEnumerable<Row> Rows(Node table, Problems problems)
    {
        if (table is not Mapping product)
        {
            return table.Items().Select((row, index) => Named(row, $"row-{index + 1}", problems));
        }

        IEnumerable<Row> rows = [new Row("", [])];
        foreach (var (key, column) in product.Entries)
        {
            var choices = Choices(column).Select((choice, index) => choice is Mapping
                ? Named(choice, $"{key.Text}-{index + 1}", problems)
                : new Row(
                    $"{key.Text}-{(choice as Scalar)?.Text.Replace(' ', '-') ?? $"{index + 1}"}",
                    [(key, choice)]))
                    .ToList();
            rows = rows.SelectMany(row => choices.Select(choice => Joined(row, choice)));
        }

        return rows;
    }

    /// <summary>Lists and mappings are filled only as far as they are read.</summary>
    public static Node Fill(Node node, Row row) => node switch
    {
        Scalar scalar => scalar.Text.Contains('$', StringComparison.Ordinal) ? Fill(scalar, row) : node,
        Sequence sequence => new FilledSequence(sequence, row),
        _ => new FilledMapping((Mapping)node, row),
    };

    private static Node Fill(Scalar scalar, Row row)
    {
        if (scalar.Text[0] == '$' && row[scalar.Text[1..]] is { } whole)
        {
            return whole;
        }

        // A reference is $ and words of letters, joined by hyphens or underscores.
        var parts = scalar.Text.Split('$');
        for (var index = 1; index < parts.Length; index++)
        {
            var (part, end) = (parts[index], 0);
            while (end < part.Length
                && (char.IsAsciiLetter(part[end])
                    || (end > 0 && part[end] is '-' or '_' && end + 1 < part.Length && char.IsAsciiLetter(part[end + 1]))))
            {
                end++;
            }

            parts[index] = end > 0 && row[part[..end]] is Scalar value ? value.Text + part[end..] : "$" + part;
        }

        return scalar with { Text = string.Concat(parts) };
    }

    private static IReadOnlyList<Node> Choices(Node column) => column is Sequence sequence ? sequence.Items : [column];

    private static Row Named(Node row, string otherwise, Problems problems)
    {
        var unnamed = new Row(otherwise, (row as Mapping)?.All ?? [.. row.Entries("a row of a table", problems)]);
        return unnamed["name"]?.Text(problems) is { } name ? unnamed with { Name = name } : unnamed;
    }

    private static Row Joined(Row first, Row second) =>
        new($"{first.Name}.{second.Name}".TrimStart('.'), [.. first.Values, .. second.Values]);

    private sealed record FilledSequence(Sequence Source, Row Row) : Sequence(Source.Location, null)
    {
        // A list that stands in for one item is spliced in.
        protected override Node[] Make()
        {
            var items = new List<Node>(Source.All.Length);
            foreach (var item in Source.All)
            {
                var filled = Fill(item, Row);
                items.AddRange(item is Scalar && filled is Sequence spliced ? spliced.All : new ReadOnlySpan<Node>(in filled));
            }

            return [.. items];
        }
    }

    private sealed record FilledMapping(Mapping Source, Row Row) : Mapping(Source.Location, null)
    {
        protected override (Scalar Key, Node Value)[] Make() =>
            Array.ConvertAll(Source.All, entry => (Fill((Node)entry.Key, Row) as Scalar ?? entry.Key, Fill(entry.Value, Row)));
    }
}
