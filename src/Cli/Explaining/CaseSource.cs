using System.Text.RegularExpressions;
using ScsiConform.Specs;

namespace ScsiConform.Cli.Explaining;

/// <summary>A case's YAML as it is written, with the comment above it and the parts of other cases that it refers to.</summary>
internal static partial class CaseSource
{
    public static IEnumerable<string> Lines(SourceLocation place)
    {
        var lines = (ShippedFiles.Text(place.File) ?? TextFile.Read(place.File, YamlFile.MostBytes, new Problems()) ?? "")
            .ReplaceLineEndings("\n").Split('\n');
        if (place.Line > lines.Length)
        {
            return ["the file can no longer be read"];
        }

        var start = place.Line - 1;
        var own = Block(lines, start, place.Column - 1);
        var shown = lines[..start].Reverse().TakeWhile(line => line.TrimStart().StartsWith('#')).Reverse().Concat(own).ToList();
        var defined = Names(own, '&').ToHashSet();
        for (var wanted = new Queue<string>(Names(own, '*')); wanted.TryDequeue(out var alias);)
        {
            if (defined.Add(alias) && Array.FindLastIndex(lines, start, line => Names([line], '&').Contains(alias)) is >= 0 and var at)
            {
                var part = Block(lines, at, Indent(lines[at]) + 1);
                shown.AddRange([$"{new string(' ', Indent(own[0]))}# *{alias} stands for this, from line {at + 1}:", .. part]);
                Names(part, '*').ToList().ForEach(wanted.Enqueue);
            }
        }

        return shown.Select(line => line[Math.Min(Indent(line), Indent(own[0]))..]);
    }

    /// <summary>A line, and those after it that are indented at least so far.</summary>
    private static List<string> Block(string[] lines, int start, int indent) =>
    [
        lines[start],
        .. lines[(start + 1)..].TakeWhile(line => string.IsNullOrWhiteSpace(line) || Indent(line) >= indent)
            .Reverse().SkipWhile(string.IsNullOrWhiteSpace).Reverse(),
    ];

    private static int Indent(string line) => line.Length - line.TrimStart().Length;

    private static IEnumerable<string> Names(IEnumerable<string> lines, char sign) =>
        lines.SelectMany(line => AnchorOrAlias().Matches(line)).Where(match => match.Value[0] == sign).Select(match => match.Value[1..]);

    [GeneratedRegex(@"(?<=[\s\[{,])[&*][\w-]+")]
    private static partial Regex AnchorOrAlias();
}
