using ScsiConform.Scsi;
using ScsiConform.Specs;
using ScsiConform.Transcripts;

namespace ScsiConform.Execution;

/// <summary>Decides, before a case's first command, whether all of it can run.</summary>
internal sealed class Planner(DeviceContext device)
{
    public const string NoLogSelect = "the device has no LOG SELECT (5/20/00), which is optional";

    private PageCache Pages => device.PageCache;

    /// <summary>Why the case does not apply, as far as that does not depend on the page; null if it does.</summary>
    public string? WhyNotApplicable(CaseDefinition definition)
    {
        var reason = definition.WhyNotFor(device.Profile);
        foreach (var need in definition.Needs)
        {
            reason ??= WhyNotMet(need);
        }

        return reason;
    }

    /// <summary>The words of <c>--allow</c> that the case needs on this page, and its result if it cannot run.</summary>
    /// <exception cref="CaseEndedException">The device lacks something that the case refers to.</exception>
    public (Allow Needs, CaseResult? Skipped) Plan(CaseDefinition definition, PageId? page)
    {
        if (WhyNotOn(definition, page) is { } reason)
        {
            return (Allow.None, Skip(reason));
        }

        var executor = new StepExecutor(device, new CaseTranscript(device.Transport.Transcript, definition, page));
        var lacksReads = definition.Needs.Contains(Need.Exercise) && !device.Fixtures.CanExercise && device.Fixtures.LacksReads;
        var needs = lacksReads ? Allow.Other : Allow.None;
        foreach (var step in definition.Steps)
        {
            needs |= step.Action is FixtureStep fixture ? device.Fixtures.HarmOf(fixture.Fixture) : Allow.None;
            foreach (var command in Commands(step.Action, executor, page is not null))
            {
                if (device.Transport.Obstacle(command) is { } obstacle)
                {
                    return (needs, Skip(obstacle) with { IsUnavailable = true });
                }

                needs |= device.Transport.Guard.HarmOf(command.Cdb.Span);
            }
        }

        // Any word that lets the run change the drive lets it send READs too.
        needs = lacksReads && (needs & (Allow.Clear | Allow.Save)) != 0 && !definition.Steps.Any(IsFixtureOtherThanExercise)
            ? needs & ~Allow.Other
            : needs;
        var missing = MissingFixture(definition, lacksReads);
        if ((needs & ~device.Transport.Guard.Allowed) is var lacks and not Allow.None)
        {
            var why = lacksReads && needs == Allow.Other
                ? ", or --exercise-command: READs would raise the counters, but wake a sleeping disk"
                : "";
            var words = $"not allowed: needs --allow {AllowWords.Format(needs)}{why}{(missing is null ? "" : $"; also {missing}")}";
            return (needs, Skip(words) with { Lacks = lacks });
        }

        return (needs, missing is null ? null : Skip(missing) with { LacksFixture = true });

        CaseResult Skip(string why) => new(definition.IdFor(page), Verdict.Skip, why);
    }

    /// <summary>Kept apart from the rest because asking takes a LOG SELECT.</summary>
    public string? WhyNoLogSelect(CaseDefinition definition) =>
        definition.Needs.Contains(Need.LogSelect) && !Pages.HasLogSelect ? NoLogSelect : null;

    private static bool IsFixtureOtherThanExercise(Step step) =>
        step.Action is FixtureStep { Fixture: not (Fixture.Exercise or Fixture.NonZeroCounts) };

    // A page that a step has yet to find is a listed one, and page 00h stands for it.
    private static PageId Foreseen(Operand page, StepExecutor executor, bool hasPage) => page.Variable switch
    {
        null or Variable.UnlistedPage => executor.PageOf(page),
        Variable.Page or Variable.MainPage or Variable.AllSubpages or Variable.UnlistedSubpage when hasPage => executor.PageOf(page),
        Variable.AllSubpages or Variable.UnlistedSubpage => new PageId(0, 0xFE),
        _ => default,
    };

    private static ScsiCommand Read(PageId page, LogSenseStep step) =>
        new LogCdb(Opcode.LogSense, page, default, 0) { Save = step.Save }.ToCommand();

    private static byte[] EmptyPages(ListPage[] pages, StepExecutor executor, bool hasPage)
    {
        var list = new byte[LogPage.HeaderSize * pages.Length];
        for (var index = 0; index < pages.Length; index++)
        {
            (list[LogPage.HeaderSize * index], list[(LogPage.HeaderSize * index) + 1]) = Foreseen(pages[index].Page, executor, hasPage);
        }

        return list;
    }

    private string? WhyNotOn(CaseDefinition definition, PageId? page) =>
        (device.Profile.Own.SetAside.Count == 0 ? null : device.Profile.Own.WhySetAside(definition.Id, definition.IdFor(page)))
        ?? (page is { } id && id != PageId.TapeAlert && definition.SendsLogSelect && device.Transport.Guard.ClearsWhenRead(id)
            ? "does not apply: reading this page clears it, so what LOG SELECT does to it cannot be seen"
            : null);

    private string? WhyNotMet(Need need) => need switch
    {
        Need.LogSense or Need.PageList or Need.Subpages or Need.Counters when !Pages.HasLogSense =>
            "the device has no LOG SENSE (5/20/00), and so by the standard no LOG SELECT; both are optional",
        Need.PageList or Need.Subpages or Need.Counters when !Pages.HasPageList || Pages.Listed.Count == 0 => "page 00h cannot be read",
        Need.Subpages when !Pages.HasSubpages => "the device has no subpages",
        Need.Counters when device.PageSets.Usable(PageSet.Counters).Length == 0 => "the device has no error counter on pages 02h-06h",
        Need.Tape when Pages.Device.DeviceType != DeviceIdentity.Tape => "does not apply: the device is not a tape",
        Need.Spc4 when !Pages.ClaimsSpc4 => "does not apply: the device claims a standard before SPC-4",
        _ => null,
    };

    private string? MissingFixture(CaseDefinition definition, bool lacksReads)
    {
        var missing = definition.Needs.Contains(Need.Exercise) && !lacksReads && !device.Fixtures.CanExercise
            ? "no way to raise the counters; give --exercise-command"
            : null;
        foreach (var step in definition.Steps)
        {
            if (step.Initiator >= device.Transport.Initiators)
            {
                return "no second initiator; give --second-path";
            }

            missing ??= step.Action is FixtureStep fixture ? device.Fixtures.WhyMissing(fixture.Fixture) : null;
        }

        return missing;
    }

    private ScsiCommand[] Reads(LogSenseStep step, StepExecutor executor, bool hasPage) => step.Pages.Set is { } set
        ? Array.ConvertAll(device.PageSets.Usable(set), page => Read(page, step))
        : Array.ConvertAll(step.Pages.Named, page => Read(Foreseen(page, executor, hasPage), step));

    /// <summary>Commands that the guard classes as it will the step's own.</summary>
    private ScsiCommand[] Commands(StepAction action, StepExecutor executor, bool hasPage) => action switch
    {
        RawCommand raw => [raw.Command],
        LogSenseStep { Pages.Named: [var only] } sense => [Read(Foreseen(only, executor, hasPage), sense)],
        LogSenseStep sense => Reads(sense, executor, hasPage),
        LogSelectStep select =>
        [
            new ScsiCommand(executor.CdbOf(select, Foreseen(select.Page, executor, hasPage), default, 0))
            {
                DataOut = EmptyPages(select.List, executor, hasPage),
            },
        ],
        FindStep find when Finder.Writes(find.Subject) =>
            [new LogCdb(Opcode.LogSelect, default, default, 0) { Save = device.Writer.MustSave }.ToCommand()],
        _ => [],
    };
}
