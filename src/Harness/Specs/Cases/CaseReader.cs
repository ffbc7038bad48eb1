using ScsiConform.Scsi;

namespace ScsiConform.Specs;

/// <summary>Reads the cases of a suite's files.</summary>
/// <param name="catalogue">The rules and quirks.</param>
/// <param name="problems">Where mistakes go.</param>
/// <param name="isShipped">The files are the tool's own.</param>
internal sealed class CaseReader(Catalogue catalogue, Problems problems, bool isShipped = false)
{
    /// <summary>The most cases in a suite, once its tables are written out.</summary>
    public const int MostCases = 100_000;

    /// <summary>The most nodes that writing out tables may make.</summary>
    public const int MostTableNodes = 10_000_000;

    public static readonly string[] FileKeys = ["format", "needs", "cases", "manuals", "quirks"];
    public static readonly string[] Keys =
        ["id", "title", "subject", "revision", "covers", "when", "needs", "for-each-page", "table", "steps"];

    private readonly Dictionary<string, SourceLocation> ids = new(StringComparer.OrdinalIgnoreCase);
    private readonly List<CaseDefinition> cases = [];
    private double tableNodes;

    public IReadOnlyList<CaseDefinition> Cases => cases;

    public void Read(Fields file)
    {
        file.CheckFormat();
        var needs = file["needs"].Items();
        foreach (var node in (file["manuals"] is null && file["quirks"] is null ? file.Required("cases") : file["cases"]).Items())
        {
            var fields = new Fields(node, "a case", Keys, problems);
            var rows = fields["table"] is { } counted ? Table.Count(counted) : 1;
            tableNodes += fields["table"] is null ? 0 : rows * (Size(fields["steps"]) + Keys.Length);
            if (cases.Count + rows > MostCases || tableNodes > MostTableNodes)
            {
                problems.Add(
                    (fields["table"] ?? node).Location, $"the suite expands past the limit of {MostCases} cases or {MostTableNodes} nodes");
                return;
            }

            if (fields["table"] is not { } table)
            {
                Add(fields, row: null, needs);
            }
            else if (rows == 0)
            {
                problems.Add(table.Location, "the table has no rows");
            }
            else
            {
                foreach (var row in Table.Rows(table, problems))
                {
                    Add(fields, row, needs);
                }
            }
        }
    }

    private static int Size(Node? node) => node switch
    {
        Sequence sequence => 1 + sequence.Items.Sum(Size),
        Mapping mapping => 1 + mapping.Entries.Sum(entry => 1 + Size(entry.Value)),
        _ => 1,
    };

    private static string[] RulesOf(string[] covers, Step[] steps) =>
    [
        .. covers.Union(steps.SelectMany(step =>
            step.Covers.Concat(
                step.Expectations.Where(expectation => !expectation.Advisory).SelectMany(expectation => expectation.Rules)))),
    ];

    private static bool SendsLogSelect(Step step) =>
        step.Action is LogSelectStep || (step.Action is RawCommand raw && (Opcode)raw.Command.Cdb.Span[0] == Opcode.LogSelect);

    private void Add(Fields fields, Table.Row? row, IReadOnlyList<Node> fileNeeds)
    {
        var idNode = fields.Required("id");
        var id = idNode?.Text(problems) + (row is null ? "" : $".{row.Name}");
        if (idNode is not null && !ids.TryAdd(id, idNode.Location))
        {
            problems.Add(idNode.Location, $"repeated id '{id}'; it is first at {ids[id]}");
        }

        if (fields.Required("steps") is { } steps && steps.Items().Count == 0)
        {
            problems.Add(steps.Location, "a case needs at least one step");
        }

        var forEach = Filled("for-each-page") is { } pages ? PageChoice.Read(pages, problems) : null;
        var covers = catalogue.ReadRules(Filled("covers"), problems);
        var reader = new StepReader(catalogue, problems, hasPage: forEach is not null, covers);
        Step[] read = [.. Filled("steps").Items().Select(reader.Read).OfType<Step>()];
        List<(Scalar, Node)> quirks = [];
        List<Need> needs = [];
        foreach (var need in (Node[])[.. fileNeeds, .. Filled("needs").Items()])
        {
            if (need is Mapping mapping)
            {
                quirks.AddRange(mapping.All);
            }
            else if (need.Word<Need>("need", problems) is { } known)
            {
                needs.Add(known);
            }
        }

        quirks.AddRange(Filled("when").Entries("'when'", problems));
        var definition = new CaseDefinition(id, Filled("title")?.Text(problems) ?? id, RulesOf(covers, read), new(read), fields.Location)
        {
            Subject = Filled("subject")?.Text(problems) ?? "",
            Revision = Filled("revision")?.Number(ushort.MaxValue, problems) ?? 1,
            When = Condition.Read(quirks, catalogue, problems),
            Needs = [.. needs.Order()],
            Quirks = [.. read.SelectMany(step => step.Quirks).Distinct()],
            SendsLogSelect = read.Any(SendsLogSelect),
            ForEachPage = forEach,
            IsShipped = isShipped,
        };
        cases.Add(definition);
        CheckBreadth(definition);

        Node? Filled(string key) => row is not null && fields[key] is { } node ? Table.Fill(node, row) : fields[key];
    }

    private void CheckBreadth(CaseDefinition definition)
    {
        const int MostCombinations = 10_000;
        if (definition.Quirks.Aggregate(1.0, (count, quirk) => count * catalogue.Quirks[quirk].Values.Length) > MostCombinations)
        {
            problems.Add(definition.Location, $"the case's quirks have more than {MostCombinations} combinations of values; split it");
        }

        if (definition.When.LogSelect is not null)
        {
            problems.Add(definition.Location, $"'{Condition.LogSelectKey}: ...' is a condition of an expectation, not of a case");
        }

        if (definition.ForEachPage?.Named.Concat(definition.ForEachPage.Except).Any(page => page.Variable is not null) ?? false)
        {
            problems.Add(definition.Location, "'for-each-page' takes page codes or a set of pages, not a variable");
        }
    }
}
