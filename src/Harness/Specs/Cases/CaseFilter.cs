using ScsiConform.Scsi;
using ScsiConform.Text;

namespace ScsiConform.Specs;

/// <summary>The cases that <c>--filter</c> chooses: by a glob over ids, or by the id of a rule. No pattern chooses all.</summary>
internal sealed class CaseFilter(IReadOnlyList<string> patterns)
{
    public static readonly CaseFilter All = new([]);

    public bool Selects(CaseDefinition definition, PageId? page) =>
        patterns.Count == 0 || patterns.Any(pattern => SelectsWhole(pattern, definition) || Glob.Matches(pattern, definition.IdFor(page)));

    /// <summary>For ids from an earlier run, whose cases may be gone.</summary>
    public bool Selects(string id, Suite suite) => patterns.Count == 0 || patterns.Any(pattern =>
        Glob.Matches(pattern, id)
            || suite.Cases.Any(definition => SelectsWhole(pattern, definition)
                && (id == definition.Id || id.StartsWith(definition.Id + ".page-", StringComparison.Ordinal))));

    /// <summary>The cases that may be chosen, as far as can be told without a device.</summary>
    /// <exception cref="InputException">A pattern matches nothing, or there is no case.</exception>
    public CaseDefinition[] Choose(Suite suite)
    {
        if (patterns.FirstOrDefault(pattern => !suite.Cases.Any(definition => MaySelect(pattern, definition))) is { } idle)
        {
            throw new InputException($"--filter: no case selected: {Keyword.Unknown("case", idle, suite.CaseIds)}");
        }

        return suite.Cases.Length == 0
            ? throw new InputException("no case selected: the suite has none")
            : patterns.Count == 0 ? suite.Cases
            : [.. suite.Cases.Where(definition => patterns.Any(pattern => MaySelect(pattern, definition)))];
    }

    private static bool SelectsWhole(string pattern, CaseDefinition definition) =>
        Glob.Matches(pattern, definition.Id) || definition.Covers.Contains(pattern, StringComparer.OrdinalIgnoreCase);

    private static bool MaySelect(string pattern, CaseDefinition definition) =>
        SelectsWhole(pattern, definition)
            || (definition.ForEachPage is not null && SomePages(pattern).Any(page => Glob.Matches(pattern, definition.IdFor(page))));

    // Every page code, with no subpage and with the one that the pattern seems to end in.
    private static IEnumerable<PageId> SomePages(string pattern)
    {
        var subpage = pattern.TrimEnd('*') is [.., '-', var high, var low, 'h' or 'H']
            ? Hex.Parse($"{high}{low}", out _)?.FirstOrDefault() ?? default
            : default;
        return Enumerable.Range(0, PageId.HighestCode + 1)
            .SelectMany(code => new[] { new PageId((byte)code), new PageId((byte)code, subpage) });
    }
}
