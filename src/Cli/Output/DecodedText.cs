using ScsiConform.Decoding;
using ScsiConform.Text;

namespace ScsiConform.Cli.Output;

/// <summary>What <c>decode</c> prints.</summary>
internal static class DecodedText
{
    /// <param name="items">What was decoded.</param>
    /// <param name="terminal">Where it goes.</param>
    /// <param name="guess">What the bytes were taken for, if the user did not say.</param>
    public static void Write(IReadOnlyList<Decoded> items, Terminal terminal, Structure? guess)
    {
        foreach (var item in items)
        {
            terminal.Line(item.Title);
            var width = item.Fields.Select(field => field.Name.Length).DefaultIfEmpty().Max();
            foreach (var field in item.Fields)
            {
                terminal.Line($"  {field.Name.PadRight(width)}  {field.Value}");
            }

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

        var defects = items.Sum(item => item.Malformations.Count);
        var hint = guess is { } structure && items[0].Malformations.Count > 0
            ? $" (read as {Keyword.Of(structure)}; --as page, sense or cdb says otherwise)"
            : "";
        terminal.Line(
            defects == 0 ? Verdict.Pass : Verdict.Fail,
            defects == 0 ? "well formed" : "malformed",
            defects == 0 ? "" : $": {defects.Counted("defect")}{hint}");
    }
}
