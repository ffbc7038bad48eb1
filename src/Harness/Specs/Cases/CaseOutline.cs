using ScsiConform.Scsi;
using ScsiConform.Text;

namespace ScsiConform.Specs;

/// <summary>What a run must know of a case even to skip it: its rules, its quirks, and whether it sends LOG SELECT.</summary>
internal sealed class CaseOutline
{
    public List<string> Rules { get; } = [];

    public List<string> Quirks { get; } = [];

    public bool SendsLogSelect { get; private set; }

    public static CaseOutline Of(IEnumerable<string> covers, IReadOnlyList<Step> steps)
    {
        var outline = new CaseOutline
        {
            SendsLogSelect = steps.Any(step =>
                step.Action is LogSelectStep || (step.Action is RawCommand raw && (Opcode)raw.Command.Cdb.Span[0] == Opcode.LogSelect)),
        };
        outline.Rules.AddRange(covers.Union(steps.SelectMany(step =>
            step.Covers.Concat(
                step.Expectations.Where(expectation => !expectation.Advisory).SelectMany(expectation => expectation.Rules)))));
        outline.Quirks.AddRange(steps.SelectMany(step => step.Quirks).Distinct());
        return outline;
    }

    /// <summary>
    /// The same for a shipped case, from a glance at its YAML. That is known to be right, and to spell each key as we do.
    /// </summary>
    public static CaseOutline Of(string[] covers, Node? steps, Table.Row? row, Catalogue catalogue, Problems problems)
    {
        var outline = new CaseOutline();
        Add(outline.Rules, covers);
        Action<Mapping> expectation = Expectation;
        Each(steps, step =>
        {
            outline.SendsLogSelect |= Find(step, "log-select") is not null
                || (Filled(Find(step, "cdb")).Items() is [Scalar cdb, ..] && cdb.Text.StartsWith("4C", StringComparison.Ordinal));
            AddRules(Find(step, "covers"));
            Each(Find(step, "expect"), expectation);
            Each(Find(step, "also"), expectation);
        });
        return outline;

        Node? Filled(Node? node) => node is null || row is null ? node : Table.Fill(node, row);

        void AddRules(Node? ids) => Add(outline.Rules, ids is null ? [] : catalogue.ReadRules(Filled(ids), problems));

        Node? Whole(Node? node) => node is Scalar ? Filled(node) : node;

        void Each(Node? list, Action<Mapping> visit)
        {
            if ((list = Whole(list)) is Mapping only)
            {
                visit(only);
            }

            foreach (var item in (list as Sequence)?.All ?? [])
            {
                Each(item, visit);
            }
        }

        void Expectation(Mapping keys)
        {
            AddRules(Filled(Find(keys, "advisory"))?.Flag(problems) == true ? null : Find(keys, "rules"));
            foreach (var (name, _) in (Whole(Find(keys, "when")) as Mapping)?.All ?? [])
            {
                if (Filled(name) is Scalar { Text: not Condition.LogSelectKey and var quirk } && !outline.Quirks.Contains(quirk))
                {
                    outline.Quirks.Add(quirk);
                }
            }
        }
    }

    private static Node? Find(Mapping mapping, string key)
    {
        foreach (var (name, value) in mapping.All)
        {
            if (Keyword.IsExactly(name.Text, key))
            {
                return value;
            }
        }

        return null;
    }

    private static void Add(List<string> all, string[] more)
    {
        foreach (var word in more)
        {
            if (!all.Contains(word))
            {
                all.Add(word);
            }
        }
    }
}
