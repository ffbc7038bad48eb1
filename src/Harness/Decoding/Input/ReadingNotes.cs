using ScsiConform.Text;

namespace ScsiConform.Decoding;

/// <summary>Collects how the input was read, so that the user can check it.</summary>
internal sealed class ReadingNotes
{
    private const int MostShown = 8;

    private readonly List<string> forms = [];
    private readonly List<string> removed = [];
    private readonly SortedSet<int> skipped = [];
    private readonly OrderedDictionary<string, SortedSet<int>> choices = [];

    public bool HasSkipped => skipped.Count > 0;

    public void Form(string form) => AddOnce(forms, form);

    public void Removed(string what) => AddOnce(removed, what);

    public void Skipped(int line) => skipped.Add(line);

    /// <summary>Something that was decided at a line, and might have been decided otherwise.</summary>
    public void Chose(int line, string choice)
    {
        choices.TryAdd(choice, []);
        choices[choice].Add(line);
    }

    public IEnumerable<string> Sentences()
    {
        yield return $"read as {string.Join(", and ", forms)}";
        List<string> left = [.. removed, .. HasSkipped ? [$"other text on {Lines(skipped)}"] : Array.Empty<string>()];
        if (left.Count > 0)
        {
            yield return $"left out: {string.Join("; ", left)}";
        }

        foreach (var (choice, lines) in choices)
        {
            yield return $"{Lines(lines)}: {choice}";
        }
    }

    private static void AddOnce(List<string> list, string text)
    {
        if (!list.Contains(text))
        {
            list.Add(text);
        }
    }

    private static string Lines(SortedSet<int> lines)
    {
        var ranges = lines.Index().GroupBy(entry => entry.Item - entry.Index, entry => entry.Item).ToList();
        var shown = ranges.Take(MostShown).Select(range => range.Count() == 1 ? $"{range.First()}" : $"{range.First()}-{range.Last()}");
        var more = ranges.Skip(MostShown).Sum(range => range.Count());
        return $"line{(lines.Count > 1 ? "s" : "")} {string.Join(", ", shown)}{(more > 0 ? $" and {more.Counted("other")}" : "")}";
    }
}
