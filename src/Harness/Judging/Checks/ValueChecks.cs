using ScsiConform.Scsi;
using ScsiConform.Specs;
using ScsiConform.Transcripts;

namespace ScsiConform.Judging;

/// <summary>Checks of the values in one reading.</summary>
internal static class ValueChecks
{
    public static IEnumerable<Miss> Value(ValueCheck check, LogPage page, Reading reading, CaseFacts facts)
    {
        var code = facts.Resolve(check.Code);
        var found = page.Find(code);
        var (holds, expected) = check.Rule switch
        {
            ValueRule.Present => (found is not null, "is present"),
            ValueRule.Absent => (found is null, "is absent"),
            ValueRule.Maximum => (found is not null && found.Number == found.Maximum, "is at its maximum"),
            _ => (found?.Number == check.Number, $"= {check.Number}"),
        };
        if (!holds)
        {
            var name = $"parameter {code:X4}h {expected}";
            var effect = found is null ? $"lacks parameter {code:X4}h"
                : check.Rule == ValueRule.Absent ? $"returns parameter {code:X4}h"
                : $"has the wrong value in parameter {code:X4}h";
            yield return Broken.At(
                reading, found?.Offset + LogParameter.HeaderSize, name, name, found is null ? "a page without it" : $"{found.Number}")
                .Titled(expected, $"{CommandPhrase.Of(reading.Exchange)} {effect}");
        }
    }

    public static IEnumerable<Miss> Warning(WarningCheck check, LogPage page, Reading reading)
    {
        var general = page.Find(0);
        var asc = general is { Value.Length: > 0 } ? general.Value.Span[0] : 0;
        if (asc != 0 != check.Reported)
        {
            var expected = check.Reported ? "a warning" : "no warning";
            yield return Broken.At(
                reading, general?.Offset + LogParameter.HeaderSize, expected, expected, $"additional sense code {asc:X2}h")
                .Doing(expected, $"{(check.Reported ? "clears" : "does not clear")} the warning on page {page.Id}");
        }
    }

    public static IEnumerable<Miss> NotEmpty(LogPage page, Reading reading) => page.Parameters.Length > 0
        ? []
        : [Broken.At(reading, 2, "empty", "at least one parameter", "none")
            .Titled("empty", $"{CommandPhrase.Of(reading.Exchange)} returns an empty page").Doubted()];
}
