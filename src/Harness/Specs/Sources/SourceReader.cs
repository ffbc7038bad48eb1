using ScsiConform.Text;

namespace ScsiConform.Specs;

/// <summary>A profile's <c>sources</c>, and the references to them. A kind of evidence can also be named directly.</summary>
internal sealed class SourceReader
{
    public static readonly string[] Keys = ["evidence", "title", "device-types"];

    private readonly Dictionary<string, Source> sources = Enum.GetValues<Evidence>()
        .ToDictionary(Keyword.Of, evidence => new Source(evidence, Keyword.Of(evidence)));
    private readonly Problems problems;

    public SourceReader(Node? section, Problems problems)
    {
        this.problems = problems;
        foreach (var (name, node) in section.Entries("'sources'", problems))
        {
            var fields = new Fields(node, "a source", Keys, problems);
            var evidence = fields.Required("evidence")?.Word<Evidence>("kind of evidence", problems) ?? Evidence.Assumed;
            sources[name.Text] = new Source(evidence, fields["title"]?.Text(problems) ?? name.Text)
            {
                DeviceTypes = [.. fields["device-types"].Items().Select(item => item.DeviceType(problems)).OfType<int>()],
            };
        }
    }

    public Source Named(Node name) => name.Word("source", sources.Keys, problems) is { } known ? sources[known] : Source.Assumed;

    /// <summary>Reads <c>source</c> and <c>at</c>; null if there is no <c>source</c>.</summary>
    public Source? Of(Fields fields)
    {
        var source = fields["source"] is { } name ? Named(name) with { At = fields["at"]?.Text(problems) ?? "" } : null;
        return source?.Evidence == Evidence.Corroborated ? source with { Title = $"SPC-3, SPC-4 and {source.Title}" } : source;
    }
}
