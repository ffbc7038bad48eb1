using ScsiConform.Text;

namespace ScsiConform.Specs;

/// <summary>A <c>when</c>: each quirk named has one of the values given, and the latest LOG SELECT ended as given.</summary>
internal sealed record Condition((string Quirk, string[] Values)[] Terms, Ending? LogSelect = null)
{
    public const string LogSelectKey = "log-select";

    public static readonly Condition Always = new([]);

    public static Condition Read(IEnumerable<(Scalar Key, Node Value)> entries, Catalogue catalogue, Problems problems)
    {
        var condition = Always;
        foreach (var (name, values) in entries)
        {
            if (Keyword.Same(name.Text, LogSelectKey))
            {
                condition = condition with { LogSelect = values.Word<Ending>("ending", problems) };
            }
            else if (catalogue.ReadQuirk(name, problems) is { } quirk)
            {
                string[] known =
                    [.. values.Items().Select(item => item.Word($"{quirk.Name} value", quirk.Values, problems)).OfType<string>()];
                condition = condition with { Terms = [.. condition.Terms, (quirk.Name, known)] };
            }
        }

        return condition;
    }

    /// <summary>True if it holds where each of these quirks has the value at the same index.</summary>
    public bool HoldsFor(string[] quirks, string[] values, Ending? logSelect)
    {
        var holds = (LogSelect ?? logSelect) == logSelect;
        for (var index = 0; holds && index < Terms.Length; index++)
        {
            holds = Terms[index].Values.Contains(values[quirks.IndexOf(Terms[index].Quirk)]);
        }

        return holds;
    }
}

/// <summary>How a LOG SELECT ended.</summary>
internal enum Ending
{
    Accepted,
    Refused,
}
