using ScsiConform.Decoding;
using ScsiConform.Scsi;
using ScsiConform.Specs;
using ScsiConform.Text;

namespace ScsiConform.Cli.Output;

/// <summary>What <c>decode</c> prints.</summary>
internal static class DecodedText
{
    /// <summary>A value of several fields that is longer than this gets a line for each.</summary>
    private const int WidestValue = 60;

    private static readonly ParameterControl[] Flags =
        [ParameterControl.Du, ParameterControl.Ds, ParameterControl.Tsd, ParameterControl.Etc];

    public static void Write(DecodedFile file, Terminal terminal)
    {
        foreach (var item in file.Items)
        {
            var values = item.Control is { } control and not PageControl.Cumulative
                ? $", PC={(int)control:B2}b {Keyword.Of(control).Replace('-', ' ')}" : "";
            terminal.Line($"{item.Title}{values}{(item.Line > 0 && file.Items.Count > 1 ? $"  [line {item.Line}]" : "")}");
            List<Field> fields = [.. item.Parameters.SelectMany(parameter => Lines(parameter.Raw, parameter.Value)), .. item.Fields];
            var width = fields.Select(field => field.Name.Length).DefaultIfEmpty().Max();
            fields.ForEach(field => terminal.Line($"  {field.Name.PadRight(width)}  {field.Value}"));
            foreach (var defect in item.Malformations)
            {
                var offset = item.Start + defect.Offset;
                terminal.Line(
                    Verdict.Fail,
                    "  DEFECT",
                    $" at offset {offset} ({offset:X2}h{(item.Start > 0 ? $"; byte {defect.Offset} of this one" : "")}): {defect.Message}");
            }

            foreach (var note in item.Notes)
            {
                terminal.Line(Verdict.Warn, "  note", $": {note}");
            }

            terminal.Line();
        }

        foreach (var sentence in file.Reading)
        {
            terminal.Line($"input: {sentence}");
        }

        var (partial, undecoded) = (file.Items.Count(item => item.IsPartial), file.Items.Count(item => item.Kind is null));
        string?[] limits = [partial > 0 ? $"{partial} shown only in part" : null, undecoded > 0 ? $"{undecoded} not decoded" : null];
        var rest = partial + undecoded > 0 ? $" (of {file.Items.Count.Counted("item")}, {string.Join(" and ", limits.OfType<string>())})"
            : "";
        terminal.Line(
            file.Defects == 0 ? Verdict.Pass : Verdict.Fail,
            file.Defects == 0 ? "well formed" : "malformed",
            file.Defects == 0 ? rest : $": {file.Defects.Counted("defect")}{rest}");
    }

    private static IEnumerable<Field> Lines(LogParameter parameter, ParameterValue value)
    {
        var name = value.Name.Length == 0 && parameter.Code >= LogParameter.FirstVendorCode ? "vendor specific" : value.Name;
        var flags = string.Concat(
            Flags.Where(flag => parameter.Control.HasFlag(flag)).Select(flag => $" {Keyword.Of(flag).ToUpperInvariant()}"));
        var (head, control) = ($"{parameter.Code:X4}h  {name}".TrimEnd(), $"[control {(int)parameter.Control:X2}h{flags}]");
        return value.Text is var text && (text.Length <= WidestValue || value.Fields.Count() < 2)
            ? [new(head, $"{text}  {control}")]
            : [new(head, control), .. value.Fields.Select(field => new Field($"         {field.Name}", field.Text))];
    }
}
