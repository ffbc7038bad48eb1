using ScsiConform.Scsi;
using ScsiConform.Specs;
using ScsiConform.Text;

namespace ScsiConform.Execution;

/// <summary>The result of a case that was planned and not run.</summary>
internal static class DryRun
{
    public static CaseResult Of(CaseDefinition definition, PageId? page, Allow needs) => new(
        definition.IdFor(page),
        Verdict.Skip,
        needs == Allow.None ? "dry run: would run, and only reads" : $"dry run: would run, using --allow {AllowWords.Format(needs)}")
    {
        PlannedHarm = needs,
        Notes = [.. definition.Steps.Select(step => Describe(step.Action))],
    };

    private static string Describe(StepAction action) => action switch
    {
        RawCommand raw => $"{Hex.Format(raw.Command.Cdb.Span)}  {Cdb.Describe(raw.Command.Cdb.Span)}",
        LogSelectStep select =>
            $"LOG SELECT{(select.Reset ? " pcr=1" : "")}{(select.Save == true ? " sp=1" : "")}"
                + (select.List.Length > 0 ? " with a list" : ""),
        LogSenseStep { Save: true } => "LOG SENSE sp=1",
        FixtureStep fixture => Keyword.Of(fixture.Fixture),
        FindStep find => $"find {Keyword.Of(find.Subject)}",
        AttentionStep => "TEST UNIT READY",
        _ => "LOG SENSE",
    };
}
