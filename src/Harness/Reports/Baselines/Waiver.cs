using ScsiConform.Scsi;
using ScsiConform.Specs;
using ScsiConform.Text;

namespace ScsiConform.Reports;

/// <summary>Excuses the failure of the cases that one pattern names, on one model and firmware revision.</summary>
/// <param name="Cases">A case id, or a pattern of ids.</param>
/// <param name="Location">Where that is written.</param>
/// <param name="Vendor">A pattern for the INQUIRY vendor.</param>
/// <param name="Products">Patterns for the INQUIRY product.</param>
/// <param name="Revisions">Patterns for the INQUIRY revision.</param>
/// <param name="Reason">Why the failure is accepted.</param>
internal sealed record Waiver(
    string Cases, SourceLocation Location, string Vendor, IReadOnlyList<string> Products, IReadOnlyList<string> Revisions, string Reason)
{
    private static readonly string[] FileKeys = ["format", "waivers"];
    private static readonly string[] Keys = ["vendor", "product", "revision", "cases", "reason"];

    /// <summary>Reads a waiver file, with one waiver for each entry under <c>cases</c>, since each can go stale on its own.</summary>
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

    public bool Names(CaseResult result) => Glob.Matches(Cases, result.Id);

    private static List<Waiver> Read(Fields fields, Problems problems)
    {
        var vendor = fields["vendor"]?.Text(problems) ?? "*";
        List<string> products = [.. Patterns(fields, "product", problems).Select(product => product.Text)];
        List<string> revisions = [.. Patterns(fields, "revision", problems).Select(revision => revision.Text)];
        var reason = fields.Required("reason")?.Text(problems)?.ReplaceLineEndings(" ") ?? "";
        return
        [
            .. Patterns(fields, "cases", problems)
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
