using System.Numerics;
using ScsiConform.Execution;
using ScsiConform.Scsi;
using ScsiConform.Specs;
using ScsiConform.Transcripts;

namespace ScsiConform.Judging;

internal enum ValueRule
{
    Present,
    Absent,

    /// <summary>All ones.</summary>
    Maximum,
    Equal,
}

/// <summary>One parameter is there, is not, or has a value.</summary>
internal sealed record ValueCheck(Operand Code, ValueRule Rule, BigInteger Number) : PageCheck
{
    protected override IEnumerable<Miss> Judge(LogPage page, Reading reading, CaseContext context)
    {
        var code = context.Resolve(Code);
        var found = page.Find(code);
        var (holds, expected) = Rule switch
        {
            ValueRule.Present => (found is not null, "is present"),
            ValueRule.Absent => (found is null, "is absent"),
            ValueRule.Maximum => (found is not null && found.Number == found.Maximum, "is at its maximum"),
            _ => (found?.Number == Number, $"= {Number}"),
        };
        if (!holds)
        {
            var name = $"parameter {code:X4}h {expected}";
            yield return Broken.At(
                reading, found?.Offset + LogParameter.HeaderSize, name, name, found is null ? "a page without it" : $"{found.Number}");
        }
    }
}

/// <summary>Page 2Fh reports a warning, or does not.</summary>
internal sealed record WarningCheck(bool Reported) : PageCheck
{
    protected override IEnumerable<Miss> Judge(LogPage page, Reading reading, CaseContext context)
    {
        var general = page.Find(0);
        var asc = general is { Value.Length: > 0 } ? general.Value.Span[0] : 0;
        if (asc != 0 != Reported)
        {
            var expected = Reported ? "a warning" : "no warning";
            yield return Broken.At(
                reading, general?.Offset + LogParameter.HeaderSize, expected, expected, $"additional sense code {asc:X2}h");
        }
    }
}

/// <summary>The page holds the parameters that differ from a saved reading, and no other.</summary>
internal sealed record ChangedOnlyCheck(string Since) : PageCheck
{
    protected override IEnumerable<Miss> Judge(LogPage page, Reading reading, CaseContext context) =>
        from parameter in page.Parameters
        where context.Saved(Since).PageOf(page.Id)?.Find(parameter.Code)?.Number == parameter.Number
        select Broken.At(
            reading,
            parameter.Offset,
            "unchanged parameter",
            "only the parameters that changed",
            $"parameter {parameter.Code:X4}h, which did not");
}

/// <summary>The page has at least one parameter.</summary>
internal sealed record NotEmptyCheck : PageCheck
{
    protected override IEnumerable<Miss> Judge(LogPage page, Reading reading, CaseContext context) =>
        page.Parameters.Count > 0 ? [] : [Broken.At(reading, 2, "empty", "at least one parameter", "none").Doubted()];
}
