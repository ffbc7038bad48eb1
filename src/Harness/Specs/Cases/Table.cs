using System.Text.RegularExpressions;
using ScsiConform.Text;

namespace ScsiConform.Specs;

/// <summary>Writes out a case's <c>table</c>: one copy of the case for each row, with the row's values in place of <c>$column</c>.</summary>
internal static partial class Table
{
    /// <summary>A row's name, which becomes the end of the id, and its values by column.</summary>
    public sealed record Row(string Name, Dictionary<string, Node> Values);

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
                    new() { [Keyword.Fold(key.Text)] = choice }))
                    .ToList();
            rows = rows.SelectMany(row => choices.Select(choice => Joined(row, choice)));
        }

        return rows;
    }

    public static Node Fill(Node node, Row row) => node switch
    {
        Scalar scalar when scalar.Text.Contains('$', StringComparison.Ordinal) => Fill(scalar, row),
        Sequence sequence => new Sequence(
            node.Location,
            [.. sequence.Items.SelectMany(item => item is Scalar && Fill(item, row) is Sequence spliced
                ? spliced.Items
                : [Fill(item, row)])]),
        Mapping mapping => new Mapping(
            node.Location, [.. mapping.Entries.Select(entry => (Fill(entry.Key, row) as Scalar ?? entry.Key, Fill(entry.Value, row)))]),
        _ => node,
    };

    private static Node Fill(Scalar scalar, Row row) => scalar.Text[0] == '$'
        && row.Values.TryGetValue(Keyword.Fold(scalar.Text[1..]), out var whole)
        ? whole
        : scalar with
        {
            Text = Reference()
                .Replace(
                    scalar.Text,
                    match => (row.Values.GetValueOrDefault(Keyword.Fold(match.Groups[1].Value)) as Scalar)?.Text ?? match.Value),
        };

    private static IReadOnlyList<Node> Choices(Node column) => column is Sequence sequence ? sequence.Items : [column];

    private static Row Named(Node row, string otherwise, Problems problems)
    {
        var values = row.Entries("a row of a table", problems).ToDictionary(entry => Keyword.Fold(entry.Key.Text), entry => entry.Value);
        return new Row(values.GetValueOrDefault("name")?.Text(problems) ?? otherwise, values);
    }

    private static Row Joined(Row first, Row second) =>
        new($"{first.Name}.{second.Name}".TrimStart('.'), second.Values.UnionBy(first.Values, entry => entry.Key).ToDictionary());

    [GeneratedRegex(@"\$([A-Za-z]+(?:[_-][A-Za-z]+)*)")]
    private static partial Regex Reference();
}
