using ScsiConform.Text;

namespace ScsiConform.Specs;

/// <summary>Gathers the mistakes in a set of files, so that the user sees them all in one pass.</summary>
internal sealed class Problems
{
    private const int MostShown = 200;

    // Finding the nearest word to each of a million wrong ones would take minutes.
    private const int MostFound = 2_000;

    private HashSet<(SourceLocation Location, string Message)>? found;

    /// <summary>Rises with each report, even of a mistake that is already known.</summary>
    public int Count { get; private set; }

    /// <summary>Reads something whose mistakes need not wait for those of other files.</summary>
    /// <exception cref="InputException">There was a mistake.</exception>
    public static T Checked<T>(Func<Problems, T> read)
    {
        var problems = new Problems();
        var value = read(problems);
        problems.ThrowIfAny();
        return value;
    }

    /// <exception cref="InputException">There are too many mistakes to go on.</exception>
    public void Add(SourceLocation place, string message)
    {
        Count++;
        if ((found ??= []).Add((place, message)) && found.Count >= MostFound)
        {
            ThrowIfAny();
        }
    }

    /// <summary>Reports a mistake that concerns a whole file.</summary>
    public void Add(string file, string message) => Add(new SourceLocation(file, 0, 0), message);

    /// <exception cref="InputException">There was a mistake.</exception>
    public void ThrowIfAny()
    {
        if (found is null)
        {
            return;
        }

        var lines = found
            .OrderBy(problem => problem.Location.File, StringComparer.Ordinal).ThenBy(problem =>
                (problem.Location.Line, problem.Location.Column))
            .Take(MostShown)
            .Select(problem =>
                Printable.Escape($"{(problem.Location.Line == 0 ? problem.Location.File : problem.Location)}: {problem.Message}"));
        var rest = found.Count >= MostFound
            ? $"and more; reading stopped at the limit of {MostFound} mistakes"
            : $"and {found.Count - MostShown} more";
        throw new InputException(string.Join('\n', found.Count > MostShown ? lines.Append(rest) : lines));
    }
}
