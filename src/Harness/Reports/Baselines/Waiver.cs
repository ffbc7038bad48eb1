using ScsiConform.Scsi;
using ScsiConform.Specs;
using ScsiConform.Text;

namespace ScsiConform.Reports;

/// <summary>Excuses the failure of the cases or the rule that one pattern names, on one model and firmware revision.</summary>
/// <param name="Cases">A case id, a pattern of ids, or the id of a rule.</param>
/// <param name="Location">Where that is written.</param>
/// <param name="Vendor">A pattern for the INQUIRY vendor.</param>
/// <param name="Products">Patterns for the INQUIRY product.</param>
/// <param name="Revisions">Patterns for the INQUIRY revision.</param>
/// <param name="Reason">Why the failure is accepted.</param>
internal sealed record Waiver(
    string Cases, SourceLocation Location, string Vendor, IReadOnlyList<string> Products, IReadOnlyList<string> Revisions, string Reason)
{
    private static readonly string[] FileKeys = ["format", "waivers"];
    private static readonly string[] Keys = ["vendor", "product", "revision", "cases", "rules", "reason"];

    /// <summary>
    /// Reads a waiver file, with one waiver for each entry of <c>cases</c> and <c>rules</c>: each can go stale on its own.
    /// </summary>
    public static IReadOnlyList<Waiver> Read(string path, Problems problems)
    {
        if (YamlFile.Read(path, problems) is not { } root)
        {
            return [];
        }

        var file = new Fields(root, "a waiver file", FileKeys, problems);
        file.CheckFormat();
        return [.. file.Required("waivers").Items().SelectMany(entry => Read(new Fields(entry, "a waiver", Keys, problems), problems))];
    }

    public bool IsFor(DeviceIdentity device) =>
        Glob.Matches(Vendor, device.Vendor)
            && Products.Any(product => Glob.Matches(product, device.Product))
            && Revisions.Any(revision => Glob.Matches(revision, device.Revision));

    public bool Names(CaseResult result) => Glob.Matches(Cases, result.Id) || Names(result.Definition());

    /// <summary>True for exactly this rule, or this case on every page.</summary>
    public bool Names(string id) => Cases.Equals(id, StringComparison.OrdinalIgnoreCase);

    /// <summary>Reports a pattern that can match nothing, on any drive.</summary>
    public void Check(Suite suite, Problems problems)
    {
        if (!suite.Catalogue.Rules.Keys.Any(Names) && !HasCase(suite)
            && !FirstRelease.Named(Cases).ExceptBy(suite.CaseIds, old => old.Key).Any())
        {
            // The ids are also offered cut to the pattern's depth, so that a mistake in a pattern gets a pattern as its hint.
            var depth = Cases.Count(letter => letter == '.');
            var stems = suite.CaseIds.Select(id =>
                Cases.EndsWith(".*", StringComparison.Ordinal) ? $"{string.Join('.', id.Split('.').Take(depth))}.*" : id);
            var unknown = Keyword.Unknown("case or rule", Cases, stems.Distinct().Concat(suite.Catalogue.Rules.Keys));
            problems.Add(Location, $"the waiver matches no case: {unknown}");
        }
    }

    private bool HasCase(Suite suite)
    {
        try
        {
            return new CaseFilter([Cases]).Choose(suite).Length > 0;
        }
        catch (InputException)
        {
            return false;
        }
    }

    private static List<Waiver> Read(Fields fields, Problems problems)
    {
        var vendor = fields["vendor"]?.Text(problems) ?? "*";
        List<string> products = [.. Patterns(fields, "product", problems).Select(product => product.Text)];
        List<string> revisions = [.. Patterns(fields, "revision", problems).Select(revision => revision.Text)];
        var reason = fields.Required("reason")?.Text(problems)?.ReplaceLineEndings(" ") ?? "";
        string[] keys = fields["rules"] is null ? ["cases"] : fields["cases"] is null ? ["rules"] : ["cases", "rules"];
        return
        [
            .. keys.SelectMany(key => Patterns(fields, key, problems))
                .Select(cases => new Waiver(cases.Text, cases.Location, vendor, products, revisions, reason)),
        ];
    }

    private static List<Scalar> Patterns(Fields fields, string key, Problems problems)
    {
        var node = fields.Required(key);
        if (node is not null && node.Items().Count == 0)
        {
            problems.Add(node.Location, $"'{key}' names nothing");
        }

        return [.. node.Items().Where(item => item.Text(problems) is not null).Cast<Scalar>()];
    }
}
