using ScsiConform.Scsi;
using ScsiConform.Specs;

namespace ScsiConform.Execution;

/// <summary>Decides, before a case's first command, whether all of it can run.</summary>
internal sealed class Planner(DeviceContext device)
{
    public const string NoLogSelect = "the device has no LOG SELECT (5/20/00), which is optional";

    private readonly Foresight foresight = new(device);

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
            return (Allow.None, new(definition.IdFor(page), Verdict.Skip, reason));
        }

        var lacksReads = definition.Needs.Contains(Need.Exercise) && !device.Fixtures.CanExercise && device.Fixtures.LacksReads;
        var outlook = new Outlook(lacksReads ? Allow.Other : Allow.None);
        foreach (var step in definition.Steps)
        {
            outlook = outlook.And(foresight.Of(step.Action, definition, page));
            if (outlook.Obstacle is { } obstacle)
            {
                return (outlook.Harm, new(definition.IdFor(page), Verdict.Skip, obstacle) { IsUnavailable = true });
            }
        }

        // Any word that lets the run change the drive lets it send READs too.
        var needs = lacksReads && (outlook.Harm & (Allow.Clear | Allow.Save)) != 0 && !definition.Steps.Any(IsFixtureOtherThanExercise)
            ? outlook.Harm & ~Allow.Other
            : outlook.Harm;
        var missing = MissingFixture(definition, lacksReads);
        if ((needs & ~device.Transport.Guard.Allowed) is var lacks and not Allow.None)
        {
            var why = lacksReads && needs == Allow.Other
                ? ", or --exercise-command: READs would raise the counters, but wake a sleeping disk"
                : "";
            var words = $"not allowed: needs --allow {AllowWords.Format(needs)}{why}{(missing is null ? "" : $"; also {missing}")}";
            return (needs, new(definition.IdFor(page), Verdict.Skip, words) { Lacks = lacks });
        }

        return (needs, missing is null ? null : new(definition.IdFor(page), Verdict.Skip, missing) { LacksFixture = true });
    }

    /// <summary>Kept apart from the rest because asking takes a LOG SELECT.</summary>
    public string? WhyNoLogSelect(CaseDefinition definition) =>
        definition.Needs.Contains(Need.LogSelect) && !Pages.HasLogSelect ? NoLogSelect : null;

    private static bool IsFixtureOtherThanExercise(Step step) =>
        step.Action is FixtureStep { Fixture: not (Fixture.Exercise or Fixture.NonZeroCounts) };

    private string? WhyNotOn(CaseDefinition definition, PageId? page) =>
        (device.Profile.Own.SetAside.Count == 0 ? null : device.Profile.Own.WhySetAside(definition.Id, definition.IdFor(page)))
        ?? (page is { } id && id != PageId.TapeAlert && definition.SendsLogSelect && device.Transport.Guard.ClearsWhenRead(id)
            ? "does not apply: reading this page clears it, so what LOG SELECT does to it cannot be seen"
            : null);

    private string? WhyNotMet(Need need) => need switch
    {
        Need.LogSense or Need.PageList or Need.Subpages or Need.Counters when !Pages.HasLogSense =>
            "the device has no LOG SENSE (5/20/00), and so by the standard no LOG SELECT; both are optional",
        Need.PageList or Need.Subpages or Need.Counters when !Pages.HasPageList || Pages.Listed.Length == 0 => "page 00h cannot be read",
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
}
