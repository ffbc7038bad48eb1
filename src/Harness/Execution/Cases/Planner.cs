using ScsiConform.Scsi;
using ScsiConform.Specs;

namespace ScsiConform.Execution;

/// <summary>Decides, before a case's first command, whether all of it can run.</summary>
internal sealed class Planner(DeviceContext bench)
{
    private PageCache PageCache => bench.PageCache;

    /// <summary>Checks all that does not depend on the page.</summary>
    /// <exception cref="CaseEndedException">The case does not apply.</exception>
    public void CheckApplies(CaseDefinition definition)
    {
        foreach (var need in definition.Needs.Order())
        {
            Refuse(WhyNotApplicable(need));
        }

        Refuse(definition.WhyNotFor(bench.Profile));
    }

    /// <returns>The harm that the case does.</returns>
    /// <exception cref="CaseEndedException">It is barred, is not allowed, or lacks a fixture.</exception>
    public Allow CheckCanRun(CaseDefinition definition, PageId? page)
    {
        var context = new CaseContext(bench, page);
        var harm = Allow.None;
        foreach (var step in definition.Steps)
        {
            harm |= step.Action is FixtureStep fixture ? bench.Fixtures.HarmOf(fixture.Fixture) : Allow.None;
            foreach (var command in Commands(step.Action, context))
            {
                Refuse(bench.Transport.Obstacle(command));
                harm |= bench.Transport.Guard.HarmOf(command.Cdb.Span);
            }
        }

        var missing = MissingFixture(definition);
        if ((harm & ~bench.Transport.Guard.Allowed) is var lacks and not Allow.None)
        {
            throw new CaseEndedException($"not allowed: needs --allow {AllowWords.Format(harm)}{(missing is null ? "" : $"; also {missing}")}") { Lacks = lacks };
        }

        return missing is null ? harm : throw new CaseEndedException(missing) { LacksFixture = true };
    }

    /// <summary>Kept apart from the rest because asking takes a LOG SELECT.</summary>
    public void CheckHasLogSelect(CaseDefinition definition) =>
        Refuse(definition.Needs.Contains(Need.LogSelect) && !PageCache.HasLogSelect
            ? "the device has no LOG SELECT (5/20/00), which is optional"
            : null);

    private static void Refuse(string? reason)
    {
        if (reason is not null)
        {
            throw new CaseEndedException(reason);
        }
    }

    // A page that a step has yet to find is a listed one, and page 00h stands for it.
    private static PageId Foreseen(Operand page, CaseContext context) => page.Variable switch
    {
        null or Variable.UnlistedPage => Operand.ToPage(context.Resolve(page)),
        Variable.Page or Variable.MainPage or Variable.AllSubpages or Variable.UnlistedSubpage when context.Variables.Page is not null =>
            Operand.ToPage(context.Resolve(page)),
        Variable.AllSubpages or Variable.UnlistedSubpage => new PageId(0, 0xFE),
        _ => default,
    };

    private string? WhyNotApplicable(Need need) => need switch
    {
        Need.LogSense or Need.PageList or Need.Subpages or Need.Counters when !PageCache.HasLogSense =>
            "the device has no LOG SENSE (5/20/00), and so by the standard no LOG SELECT; both are optional",
        Need.PageList or Need.Subpages or Need.Counters when !PageCache.HasPageList => "page 00h cannot be read",
        Need.Subpages when !PageCache.HasSubpages => "the device has no subpages",
        Need.Counters when PageCache.Pages(PageSet.Counters).Count == 0 => "the device has no error counter on pages 02h-06h",
        Need.Tape when PageCache.Device.DeviceType != DeviceIdentity.Tape => "does not apply: the device is not a tape",
        Need.Spc4 when !PageCache.ClaimsSpc4 => "does not apply: the device claims a standard before SPC-4",
        _ => null,
    };

    private string? MissingFixture(CaseDefinition definition) =>
        definition.Steps.Any(step => step.Initiator >= bench.Transport.Initiators) ? "no second initiator; give --second-path"
        : definition.Needs.Contains(Need.Exercise) && !bench.Fixtures.CanExercise ? "no way to raise the counters; give --exercise-command"
        : definition.Steps.Select(step => step.Action)
            .OfType<FixtureStep>()
            .Select(step => bench.Fixtures.WhyMissing(step.Fixture))
            .FirstOrDefault(reason => reason is not null);

    /// <summary>Commands that the guard classes as it will the step's own.</summary>
    private IEnumerable<ScsiCommand> Commands(StepAction action, CaseContext context) => action switch
    {
        RawCommand raw => [raw.Command],
        LogSenseStep sense => (sense.Pages.Set is { } set ? PageCache.Pages(set) : sense.Pages.Named.Select(page => Foreseen(page, context)))
            .Select(page => new LogCdb(Opcode.LogSense, page, default, 0) { Save = sense.Save }.ToCommand()),
        LogSelectStep select =>
        [
            new ScsiCommand(context.CdbOf(select, Foreseen(select.Page, context), default, 0))
            {
                DataOut = select.List.Select(page => Foreseen(page.Page, context))
                    .SelectMany(page => new byte[] { page.Code, page.Subpage, 0, 0 })
                    .ToArray(),
            },
        ],
        FindStep find when Finder.Writes(find.Subject) =>
            [new LogCdb(Opcode.LogSelect, default, default, 0) { Save = bench.Writer.MustSave }.ToCommand()],
        _ => [],
    };
}
