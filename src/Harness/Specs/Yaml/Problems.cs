namespace ScsiConform.Specs;

/// <summary>Gathers the mistakes in a set of files, so that the user sees them all in one pass.</summary>
internal sealed class Problems
{
    private const int MostShown = 200;

    private readonly HashSet<(SourceLocation Location, string Message)> found = [];

    /// <summary>Rises with each report, even of a mistake that is already known.</summary>
    public int Count { get; private set; }

    public void Add(SourceLocation place, string message)
    {
        Count++;
        found.Add((place, message));
    }

    /// <summary>Reports a mistake that concerns a whole file.</summary>
    public void Add(string file, string message) => Add(new SourceLocation(file, 0, 0), message);

    /// <exception cref="InputException">There was a mistake.</exception>
    public void ThrowIfAny()
    {
        if (found.Count == 0)
        {
            return;
        }

        var lines = found
            .OrderBy(problem => problem.Location.File, StringComparer.Ordinal).ThenBy(problem => (problem.Location.Line, problem.Location.Column))
            .Take(MostShown)
            .Select(problem => $"{(problem.Location.Line == 0 ? problem.Location.File : problem.Location)}: {problem.Message}");
        throw new InputException(string.Join('\n', found.Count > MostShown ? lines.Append($"and {found.Count - MostShown} more") : lines));
    }
}
