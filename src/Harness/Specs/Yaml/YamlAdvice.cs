namespace ScsiConform.Specs;

/// <summary>Finds the common slips behind the YAML parser's errors, which are worded for those who know YAML.</summary>
internal static class YamlAdvice
{
    private const int MostShown = 100;

    /// <summary>Where the mistake is and what to do, or the parser's own words.</summary>
    public static (SourceLocation Location, string Message) For(string text, SourceLocation location, string message)
    {
        var lines = text.Split('\n');

        // The scanner blames a tab on the start of the whole mapping.
        if (message.Contains("tab", StringComparison.Ordinal)
            && Array.FindIndex(
                lines, line => line.TrimStart(' ').StartsWith('\t') && line.Trim() is not ("" or ['#', ..])) is >= 0 and var tabbed)
        {
            return (location with { Line = tabbed + 1, Column = 1 }, "the line is indented with a tab; YAML needs spaces");
        }

        var line = (lines.ElementAtOrDefault(location.Line - 1) ?? "").Split(" #")[0].TrimEnd();
        if (line.StartsWith("```", StringComparison.Ordinal))
        {
            return (location, "the line is a Markdown fence, not YAML; delete it");
        }

        if (line.TrimStart(' ', '-')
            .Split(": ", 2, StringSplitOptions.TrimEntries) is not [[not ('{' or '[' or '"' or '\''), ..] key, [var first, ..] value])
        {
            return (location, message);
        }

        var cause = first is '"' or '\'' or '{' or '[' or '&' or '|' or '>' ? null
            : value.Contains(": ", StringComparison.Ordinal) || value.EndsWith(':') ? "YAML takes a colon in a value for the end of a key"
            : first is '@' or '`' or '%' || (first == '*' && !value[1..].All(char.IsAsciiLetterOrDigit))
                ? $"a YAML value cannot start with {first}"
            : null;
        var quoted = value.Length > MostShown ? "\"...\""
            : value.AsSpan().ContainsAny('"', '\\') ? $"'{value.Replace("'", "''")}'"
            : $"\"{value}\"";
        return cause is null
            ? (location, message)
            : (location with { Column = line.Length - value.Length + 1 }, $"{cause}; quote it: {key}: {quoted}");
    }
}
