using ScsiConform.Text;

namespace ScsiConform.Specs;

/// <summary>Reads the steps of one case in order, and checks that each has what it refers to.</summary>
internal sealed class StepReader(Catalogue catalogue, Problems problems, bool hasPage, string[] covers)
{
    public static readonly string[] Actions = ["cdb", "log-sense", "log-select", "read-back", "attention", "fixture", "find"];
    public static readonly string[] RawKeys = ["data-out", "data-in", "length-mismatch"];
    public static readonly string[] Keys =
        [.. Actions, .. RawKeys, "initiator", "save-as", "expect", "also", "skip-unless", "covers", "builds-on", "defect"];

    public static readonly string[] ExpectationKeys = ["when", "after", "rules", "advisory", "because", .. CheckReader.Keys];

    private string[] readings = [Step.FirstSeen];
    private bool hasList;

    public Step? Read(Node node)
    {
        var fields = new Fields(node, "a step", Keys, problems);
        var action = ReadAction(fields);
        var step = new Step(action ?? new AttentionStep(), node.Location)
        {
            Initiator = fields["initiator"]?.Number(byte.MaxValue, problems) ?? 0,
            SaveAs = fields["save-as"]?.Text(problems),
            Expect = ReadExpectations(fields["expect"], action),
            Also = ReadExpectations(fields["also"], action),
            SkipUnless = fields["skip-unless"] is { } precondition ? ReadExpectation(precondition, action) : null,
            Covers = fields["covers"] is { } own ? catalogue.ReadRules(own, problems) : covers,
            BuildsOn = fields["builds-on"] is { } cases ? [.. cases.Items().Select(item => item.Text(problems) ?? "")] : [],
            Defect = fields["defect"]?.Text(problems) ?? "",
        };
        if (step.SaveAs is { } name)
        {
            Require(Keyword.Find(readings, name) < 0, fields["save-as"]!, $"a reading named '{name}' is already saved");
            Require(
                action is null || CheckReader.ReadsPages(action),
                fields["save-as"]!,
                "only a step that sends LOG SENSE can save a reading");
            readings = [.. readings, name];
        }

        var terms = step.Expectations.SelectMany(expectation => expectation.When.Terms);
        return action is null ? null : step with { Quirks = [.. terms.Select(term => term.Quirk).Distinct()] };
    }

    private StepAction? ReadAction(Fields fields)
    {
        if (fields.OneOf(Actions) is not { } key)
        {
            return null;
        }

        var node = fields[key]!;
        foreach (var stray in RawKeys)
        {
            if (key != "cdb" && fields[stray] is { } value)
            {
                problems.Add(value.Location, $"'{stray}' goes with 'cdb', not with '{key}'");
            }
        }

        Require(
            hasPage || key == "cdb" || !MentionsPage(node),
            node,
            "there is no $page yet: give the case 'for-each-page', or a 'find' step before this one");
        Require(hasList || key != "read-back", node, "'read-back' needs a 'log-select' step with a list before it");
        StepAction? action = key switch
        {
            "cdb" => RawCommandReader.Read(fields, problems),
            "log-sense" => LogStepReader.ReadSense(node, problems),
            "log-select" => LogStepReader.ReadSelect(node, problems),
            "read-back" => new ReadBackStep(node is Scalar scalar && Keyword.Same(scalar.Text, "list")
                ? null
                : Operand.ReadControl(node, problems)),
            "attention" => node.Word("value", ["gather"], problems) is null ? null : new AttentionStep(),
            "fixture" => node.Word<Fixture>("fixture", problems) is { } fixture ? new FixtureStep(fixture) : null,
            _ => node.Word<Subject>("thing to find", problems) is { } subject ? new FindStep(subject) : null,
        };
        hasPage |= key == "find";
        hasList |= action is LogSelectStep { List.Length: > 0 };
        return action;
    }

    private static bool MentionsPage(Node node) => node switch
    {
        Scalar { Text: ['$', .. var name] } => Keyword.Parse<Variable>(name.Split(' ', '+')[0]) is not (null or Variable.UnlistedPage),
        Sequence sequence => sequence.Items.Any(MentionsPage),
        Mapping mapping => mapping.Entries.Any(entry => MentionsPage(entry.Value)),
        _ => false,
    };

    private Expectation[] ReadExpectations(Node? node, StepAction? action) =>
        [.. node.Items().Select(item => ReadExpectation(item, action))];

    private Expectation ReadExpectation(Node node, StepAction? action)
    {
        var fields = new Fields(node, "an expectation", ExpectationKeys, problems);
        var when = Condition.Read(fields["when"].Entries("'when'", problems), catalogue, problems);
        return new Expectation(new CheckReader(fields, action, readings, problems).Read(), node.Location)
        {
            When = fields["after"] is { } after ? when with { LogSelect = after.Word<Ending>("ending", problems) } : when,
            Rules = catalogue.ReadRules(fields["rules"], problems),
            Advisory = fields["advisory"]?.Flag(problems) ?? false,
            Because = fields["because"]?.Text(problems) ?? "",
        };
    }

    private void Require(bool condition, Node node, string message)
    {
        if (!condition)
        {
            problems.Add(node.Location, message);
        }
    }
}
