using ScsiConform.Scsi;
using ScsiConform.Text;

namespace ScsiConform.Specs;

/// <summary>Reads the checks of one expectation. The action is null if the step has a mistake of its own.</summary>
internal sealed class CheckReader(Fields fields, StepAction? action, IReadOnlyCollection<string> readings, Problems problems)
{
    public static readonly string[] ReplyKeys =
        ["status", "sense", "sense-key", "asc", "ascq", "field-pointer", "length", "data", "reported", "not-reported", "supported"];
    public static readonly string[] AttentionKeys = ["raised", "not-raised"];
    public static readonly string[] ChangeKeys = [.. Keyword.All<Comparison>()];

    public static readonly string[] PageKeys =
        [
            "well-formed",
            "header-of",
            "parameters",
            "transfer",
            "starts-at",
            "directory",
            "layout",
            "not-empty",
        "not-counts",
            "control",
            "warning",
            "tape-alert",
            "fits-allocation",
            "written",
            .. ChangeKeys,
            .. CatalogueCheck.Keys,
        ];

    public static readonly string[] ModifierKeys =
        ["codes", "except-codes", "only", "cleared-between", "excuse", "to", "risen-from", "page-length", "bit-pointer"];
    public static readonly string[] Keys = [.. ReplyKeys, .. AttentionKeys, .. PageKeys, .. ModifierKeys];
    public static readonly string[] LayoutKeys = ["codes", "length", "least-length", "format", "required"];
    public static readonly string[] ValueWords = ["present", "absent", "maximum"];

    public static bool ReadsPages(StepAction action) =>
        action is LogSenseStep or ReadBackStep || (action is RawCommand raw && (Opcode)raw.Command.Cdb.Span[0] == Opcode.LogSense);

    public Check[] Read()
    {
        Refuse(ReplyKeys, action is FixtureStep or FindStep, "a step that sends a command");
        Refuse(AttentionKeys, action is not (null or AttentionStep), "an 'attention' step");
        Refuse(PageKeys, action is not null && !ReadsPages(action), "a step that sends LOG SENSE");
        Refuse(["written"], action is not (null or ReadBackStep), "a 'read-back' step");
        var selection = new Selection(Codes("codes"), fields["only"]?.Word<ParameterKind>("kind of parameter", problems))
        {
            ExceptCodes = Codes("except-codes"),
            ClearedBetween = ReadClearedBetween(),
            ExcuseImplicitSave = fields["excuse"]?.Word("excuse", ["implicit-save"], problems) is not null,
        };
        List<Check> checks = [.. Keys.Where(key => fields[key] is not null).SelectMany(key => Read(key, fields[key]!, selection))];
        if (ReadStatus() is { } status)
        {
            checks.Insert(0, status);
        }

        return [.. checks];
    }

    private Operand[] Codes(string key) => [.. fields[key].Items().Select(code => Operand.ReadCode(code, problems))];

    private StatusCheck? ReadStatus()
    {
        ScsiStatus[] statuses = [.. Required("status").Select(ReadStatusByte).OfType<ScsiStatus>()];
        SensePattern[] senses = [.. Required("sense").Select(ReadSense).Append(ReadSenseFields()).OfType<SensePattern>()];
        if (senses.Length > 0 && statuses.Length > 0 && !statuses.Contains(ScsiStatus.CheckCondition))
        {
            problems.Add(fields["status"]!.Location, "sense data comes only with status check-condition");
        }

        return statuses is [ScsiStatus.Good] ? StatusCheck.Good
            : statuses.Length > 0 || senses.Length > 0
                ? StatusCheck.Of(statuses.Length > 0 ? statuses : [ScsiStatus.CheckCondition], senses)
            : PageKeys.Any(key => fields[key] is not null) || fields["data"] is not null || fields["length"] is not null ? StatusCheck.Good
            : null;
    }

    private IEnumerable<Check> Read(string key, Node node, Selection selection) => key switch
    {
        "field-pointer" =>
        [
            new FieldPointerCheck(
                [.. node.Items().Select(item => item.Number(byte.MaxValue, problems) ?? 0)], fields["bit-pointer"]?.Number(7, problems)),
        ],
        "length" => [new LengthCheck(node.Number(int.MaxValue, problems) ?? 0)],
        "data" => [new DataCheck(node.Bytes(problems))],
        "reported" or "not-reported" => [new ReportedCheck(ReadSense(node) ?? default, key == "reported")],
        "raised" or "not-raised" =>
            [new AttentionCheck(node is Scalar any && Keyword.Same(any.Text, "any") ? null : ReadSense(node), key == "raised")],
        "well-formed" => [new WellFormedCheck(Required(key).Aggregate(default(Aspects), (aspects, item) => aspects | ReadAspect(item)))],
        "header-of" => [new HeaderCheck(Operand.ReadPage(node, problems))],
        "parameters" => Entries(node, key).Select(entry => ReadValue(entry.Key, entry.Value)),
        "transfer" => node.Word("value", ["lesser"], problems) is null ? [] : [new TransferCheck()],
        "starts-at" =>
        [
            new StartsAtCheck(Operand.ReadCode(node, problems), fields["page-length"]?.Word("value", ["whole"], problems) is not null),
        ],
        "directory" => [new DirectoryCheck(node.Word<DirectoryRule>("directory check", problems) ?? default)],
        "layout" when node is Scalar => node.Word("layout", ["described"], problems) is null ? [] : [new DescribedLayoutCheck()],
        "layout" => [new LayoutCheck([.. node.Items().Select(ReadLayoutRow)])],
        "not-empty" => node.Flag(problems) == true ? [new NotEmptyCheck()] : [],
        "not-counts" => node.Flag(problems) == true ? [new NotCountsCheck()] : [],
        "control" => Entries(node, key)
            .Select(bit => new ControlCheck(
                bit.Key.Word<ParameterControl>("control bit", problems) ?? default, bit.Value.Flag(problems) ?? false, selection)),
        "supported" => [new SupportedCheck(node.Flag(problems) ?? false)],
        "tape-alert" => [new TapeAlertCheck(node.Flag(problems) ?? false)],
        "fits-allocation" => node.Flag(problems) == true ? [new FitsAllocationCheck()] : [],
        "warning" => [new WarningCheck(node.Flag(problems) ?? false)],
        "written" => [new WrittenCheck(node.Word<WriteResult>("result of a write", problems) ?? default, selection)],
        _ when CatalogueCheck.Keys.Contains(key) => [CatalogueCheck.Read(key, node, readings, problems)],
        _ when ChangeKeys.Contains(key) =>
        [
            new ComparisonCheck(Keyword.Parse<Comparison>(key)!.Value, Reading(node) ?? "", selection)
            {
                To = fields["to"]?.Word<ClearedTo>("value", problems) ?? default,
                RisenFrom = Reading(fields["risen-from"]),
            },
        ],
        _ => [],
    };

    private string? Reading(Node? name) => name?.Word("saved reading", readings, problems);

    private (string, string)? ReadClearedBetween()
    {
        if (fields["cleared-between"] is { } node && node.Items().Count != 2)
        {
            problems.Add(node.Location, "'cleared-between' takes the names of two saved readings");
        }

        return fields["cleared-between"].Items() is [var before, var after] ? (Reading(before) ?? "", Reading(after) ?? "") : null;
    }

    // Manuals give the three fields one by one, in hex.
    private SensePattern? ReadSenseFields()
    {
        byte? Byte(string key) => fields[key] is { } node
            ? node.Bytes(problems) is [var value] ? value : Mistake<byte>(node, $"'{key}' is one byte in hex, such as 24h")
            : null;
        var key = fields["sense-key"] is { } named
            ? SensePattern.Parse(named.Text(problems) ?? "") is { Key: { } known, Asc: null }
                ? known
                : Mistake<SenseKey>(named, Keyword.Unknown("sense key", (named as Scalar)?.Text ?? "", Keyword.All<SenseKey>()))
            : null;
        var pattern = new SensePattern(key, Byte("asc"), Byte("ascq"));
        return pattern == default ? null
            : fields["sense"] is { } both ? Mistake<SensePattern>(both, "give 'sense', or 'sense-key', 'asc' and 'ascq', but not both")
            : pattern;
    }

    private T? Mistake<T>(Node node, string message)
        where T : struct
    {
        problems.Add(node.Location, message);
        return null;
    }

    private ValueCheck ReadValue(Scalar code, Node value) =>
        value is Scalar { Text: [var first, ..] text } && char.IsAsciiLetter(first) && Hex.Digits(text) is null
            ? new ValueCheck(
                Operand.ReadCode(code, problems), Keyword.Parse<ValueRule>(value.Word("value", ValueWords, problems) ?? "") ?? default, 0)
            : new ValueCheck(Operand.ReadCode(code, problems), ValueRule.Equal, value.Number(problems) ?? 0);

    private LayoutRow ReadLayoutRow(Node node)
    {
        var row = new Fields(node, "a row of a layout", LayoutKeys, problems);
        return new LayoutRow(
            row.Required("codes")?.Codes(problems) ?? default,
            row["length"]?.Number(byte.MaxValue, problems),
            row["least-length"]?.Number(byte.MaxValue, problems) ?? 0,
            row["format"]?.Word<LayoutFormat>("format", problems),
            row["required"]?.Flag(problems) ?? false);
    }

    private Aspects ReadAspect(Node node) =>
        node is Scalar scalar && Keyword.Fold(scalar.Text) is "true" or "yes"
            ? Aspects.All
            : node.Word<Aspects>("aspect", problems) ?? default;

    private ScsiStatus? ReadStatusByte(Node node) => node is Scalar { Text: [var first, ..] } && char.IsAsciiDigit(first)
        ? (ScsiStatus?)node.Code("status", byte.MaxValue, problems)
        : node.Word<ScsiStatus>("status", problems);

    private SensePattern? ReadSense(Node node)
    {
        var text = node.Text(problems);
        var code = text is null ? null : SensePattern.Parse(text);
        if (text is not null && code is null)
        {
            problems.Add(
                node.Location,
                $"{Keyword.Unknown("sense", text, SensePattern.Names)} (write key/ASC/ASCQ in hex, such as 5/24/00, or the name)");
        }

        return code;
    }

    // An empty check would pass whatever the drive did.
    private IReadOnlyList<Node> Required(string key) =>
        fields[key] is { } node && node.Items().Count == 0 ? [new Scalar(node.Location, "")] : fields[key].Items();

    private IReadOnlyList<(Scalar Key, Node Value)> Entries(Node node, string key)
    {
        if (node is Scalar { Text: "" } or Mapping { Entries.Count: 0 })
        {
            problems.Add(node.Location, $"'{key}' is empty, so it checks nothing");
        }

        return node.Entries($"'{key}'", problems);
    }

    private void Refuse(string[] keys, bool misplaced, string place)
    {
        foreach (var key in keys.Where(key => misplaced && fields[key] is not null))
        {
            problems.Add(fields[key]!.Location, $"'{key}' can be checked only in {place}");
        }
    }
}
