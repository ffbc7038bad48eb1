namespace ScsiConform.Cli.Explaining;

/// <summary>Lays out names with a text beside each.</summary>
internal static class Columns
{
    private const int Width = 120;

    public static IEnumerable<string> Of(IEnumerable<(string Name, string Text)> lazy, string indent = "")
    {
        var rows = lazy.ToList();
        var width = rows.Select(row => row.Name.Length).DefaultIfEmpty().Max();
        return rows.Select(row => $"{indent}{row.Name.PadRight(width)}  {row.Text}");
    }

    /// <summary>A blank line, a heading and its lines; nothing if there are no lines.</summary>
    public static IEnumerable<string> Section(string heading, IEnumerable<string> lines) =>
        lines.SelectMany((line, index) => index == 0 ? ["", $"{heading}:", $"  {line}"] : new[] { $"  {line}" });

    /// <summary>Names with commas between them, on as many lines as they need.</summary>
    public static List<string> Wrapped(IEnumerable<string> names, string indent = "")
    {
        List<string> lines = [];
        foreach (var name in names)
        {
            if (lines.Count > 0 && lines[^1].Length + name.Length < Width)
            {
                lines[^1] += $" {name},";
            }
            else
            {
                lines.Add($"{indent}{name},");
            }
        }

        return lines.Count == 0 ? lines : [.. lines[..^1], lines[^1].TrimEnd(',')];
    }
}
