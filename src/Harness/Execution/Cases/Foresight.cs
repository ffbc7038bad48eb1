using ScsiConform.Scsi;
using ScsiConform.Specs;
using ScsiConform.Transcripts;

namespace ScsiConform.Execution;

/// <summary>What the guard will say of some commands.</summary>
/// <param name="Harm">The words of <c>--allow</c> that they need.</param>
/// <param name="Obstacle">Why one of them cannot be sent whatever is allowed.</param>
internal readonly record struct Outlook(Allow Harm, string? Obstacle = null)
{
    public Outlook And(Outlook later) => new(Harm | later.Harm, Obstacle ?? later.Obstacle);
}

/// <summary>Asks the guard about a step before it runs, with commands that the guard classes as it will the step's own.</summary>
internal sealed class Foresight(DeviceContext device)
{
    // Most steps only read, and the answer for a page holds until the guard is replaced.
    private readonly Dictionary<PageId, Outlook> reads = [];
    private CommandGuard? guard;

    /// <exception cref="CaseEndedException">The device lacks something that the step refers to.</exception>
    public Outlook Of(StepAction action, CaseDefinition definition, PageId? page) => action switch
    {
        LogSenseStep sense => Of(sense, definition, page),
        LogSelectStep select => Of(CommandOf(select, definition, page)),
        RawCommand raw => Of(raw.Command),
        FixtureStep fixture => new(device.Fixtures.HarmOf(fixture.Fixture)),
        FindStep find when Finder.Writes(find.Subject) =>
            Of(new LogCdb(Opcode.LogSelect, default, default, 0) { Save = device.Writer.MustSave }.ToCommand()),
        _ => default,
    };

    private Outlook Of(ScsiCommand command) => device.Transport.Obstacle(command) is { } obstacle
        ? new(Allow.None, obstacle)
        : new(device.Transport.Guard.HarmOf(command.Cdb.Span));

    private Outlook Of(LogSenseStep step, CaseDefinition definition, PageId? page)
    {
        var outlook = default(Outlook);
        foreach (var operand in step.Pages.Named)
        {
            outlook = outlook.Obstacle is null ? outlook.And(OfRead(Foreseen(operand, definition, page), step.Save)) : outlook;
        }

        foreach (var member in step.Pages.Set is { } set ? device.PageSets.Usable(set) : [])
        {
            outlook = outlook.And(OfRead(member, step.Save));
        }

        return outlook;
    }

    private Outlook OfRead(PageId page, bool saves)
    {
        if (!ReferenceEquals(guard, device.Transport.Guard))
        {
            guard = device.Transport.Guard;
            reads.Clear();
        }

        var cdb = new LogCdb(Opcode.LogSense, page, default, 0) { Save = saves };
        return saves ? Of(cdb.ToCommand()) : reads.TryGetValue(page, out var known) ? known : reads[page] = Of(cdb.ToCommand());
    }

    /// <summary>The step's command, with only the headers of the pages in its list.</summary>
    private ScsiCommand CommandOf(LogSelectStep step, CaseDefinition definition, PageId? page)
    {
        var cdb = device.Writer.CdbOf(step, Foreseen(step.Page, definition, page), default, 0);
        var list = new byte[LogPage.HeaderSize * step.List.Length];
        for (var index = 0; index < step.List.Length; index++)
        {
            (list[LogPage.HeaderSize * index], list[(LogPage.HeaderSize * index) + 1]) = Foreseen(step.List[index].Page, definition, page);
        }

        return new ScsiCommand(cdb) { DataOut = list };
    }

    // A page that a step has yet to find is a listed one, and page 00h stands for it.
    private PageId Foreseen(Operand operand, CaseDefinition definition, PageId? page) => operand.Variable switch
    {
        null => Operand.ToPage(operand.Number),
        Variable.Page when page is { } own && operand.Number == 0 => own,
        Variable.UnlistedPage => Resolved(operand, definition, page),
        Variable.Page or Variable.MainPage or Variable.AllSubpages or Variable.UnlistedSubpage when page is not null =>
            Resolved(operand, definition, page),
        Variable.AllSubpages or Variable.UnlistedSubpage => new PageId(0, 0xFE),
        _ => default,
    };

    private PageId Resolved(Operand operand, CaseDefinition definition, PageId? page) => Operand.ToPage(
        new FollowUps(device, new CaseTranscript(device.Transport.Transcript, definition, page)).Ask(facts => facts.Resolve(operand)));
}
