using ScsiConform.Text;

namespace ScsiConform.Reports;

/// <summary>The cases of release 1.0, so that a waiver which was written for them keeps its meaning.</summary>
internal static class FirstRelease
{
    private static readonly Lazy<Dictionary<string, string[]>> Cases = new(() =>
    {
        using var file = new StreamReader(typeof(FirstRelease).Assembly.GetManifestResourceStream("release-1-cases.txt")!);
        return file.ReadToEnd().Split(['\r', '\n'], StringSplitOptions.RemoveEmptyEntries)
            .Where(line => line[0] != '#')
            .Select(line => line.Split(' '))
            .ToDictionary(words => words[0], words => words[1..]);
    });

    /// <summary>True if that release had the case, and it was about a rule that it breaks now.</summary>
    public static bool Tested(CaseResult result) =>
        Cases.Value.TryGetValue(result.Definition(), out var rules) && result.BrokenRules().Any(rules.Contains);

    /// <summary>The cases that a pattern named, on whatever page, each with its rules.</summary>
    public static IEnumerable<KeyValuePair<string, string[]>> Named(string pattern)
    {
        var stem = pattern.LastIndexOf(ResultViews.PageMark, StringComparison.OrdinalIgnoreCase) is > 0 and var at ? pattern[..at]
            : pattern;
        return Cases.Value.Where(entry =>
            Glob.Matches(pattern, entry.Key) || Glob.Matches(stem, entry.Key) || Glob.Matches(pattern, $"{entry.Key}."));
    }
}
