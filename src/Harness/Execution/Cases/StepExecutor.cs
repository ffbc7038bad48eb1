using ScsiConform.Judging;
using ScsiConform.Scsi;
using ScsiConform.Specs;
using ScsiConform.Transcripts;

namespace ScsiConform.Execution;

/// <summary>Performs the steps of one attempt at a case, and writes down what they sent and got. It judges nothing.</summary>
internal sealed class StepExecutor(DeviceContext device, CaseTranscript attempt)
{
    private IReadOnlyList<Write> writes = [];
    private Exchange? lastSelect;

    /// <summary>True if a step has saved a reading from before the attempt, for a later step to compare with.</summary>
    public bool ComparesWithEarlierReading { get; private set; }

    private PageCache Pages => device.PageCache;

    private FollowUps FollowUps => new(device, attempt);

    /// <returns>Null if the step was performed; else why the case does not apply.</returns>
    /// <exception cref="CaseEndedException">The case cannot go on for another reason.</exception>
    public string? Perform(Step step)
    {
        var start = attempt.Run.Count;
        if (FindWhatItNeeds(step.Action) is { } lack)
        {
            return lack;
        }

        var seen = step.Action switch
        {
            LogSenseStep sense => StepRecord.Of(Read(sense, step)),
            RawCommand raw => Of(device.Transport.Send(raw.Command with { Initiator = step.Initiator }, step.Names)),
            LogSelectStep select => Of(Select(select, step.Initiator, step.Names)),
            ReadBackStep back => StepRecord.Of([.. ReadBack(back, step.Initiator)]),
            AttentionStep => new StepRecord([.. device.Fixtures.GatherAttentions(step.Initiator)]),
            FixtureStep fixture => Apply(fixture.Fixture),
            _ => new StepRecord([]),
        };
        foreach (var exchange in seen.Exchanges)
        {
            if (exchange is { Sense.Code.Key: SenseKey.NotReady, LogCdb: not null } && !step.Names(exchange) && !Retry.IsRefusal(exchange))
            {
                throw new CaseEndedException($"the device is not ready: {exchange.Outcome}", Verdict.Inconclusive);
            }
        }

        lastSelect = seen.Exchanges is [var only] && (Opcode)only.Command.Cdb.Span[0] == Opcode.LogSelect ? only : lastSelect;
        attempt.Steps.Add(seen with { Start = start, End = attempt.Run.Count, Writes = writes, LastSelect = lastSelect });
        attempt.IsDisturbed = device.Transport.IsDisturbed;
        if (step.SaveAs is not null)
        {
            ComparesWithEarlierReading |= Array.Exists(seen.Readings, reading => reading.Position <= attempt.Start);
            Pages.LookForDefaults(attempt.Definition.SendsLogSelect ? seen.Readings : []);
        }

        return null;
    }

    /// <summary>Works something out from the transcript, after making the follow-ups that it turns out to need.</summary>
    public T Ask<T>(Func<CaseFacts, T> question) => FollowUps.Ask(question);

    public T Ask<T>(Func<CaseFacts, T> question, out string? whyNotApplicable) => FollowUps.Ask(question, out whyNotApplicable);

    private StepRecord Of(Exchange exchange) => exchange.LogCdb is { Opcode: Opcode.LogSense } cdb
        ? StepRecord.Of([new Reading(exchange, cdb) { Position = attempt.Run.Count }])
        : new StepRecord([exchange]);

    // Most runs meet a few pages that lack what a step refers to, so that is not left to an exception.
    private string? FindWhatItNeeds(StepAction action) => action switch
    {
        FindStep find => Find(find.Subject),
        LogSenseStep { Pages.Named: [{ Variable: Variable.Page }], Pointer: { Variable: not null } pointer } => WhyNoValue(pointer),
        _ => null,
    };

    private string? Find(Subject subject)
    {
        string? lack = null;
        device.Transport.Aside(() => lack = device.Finder.Find(subject, attempt.Found));
        return lack;
    }

    private string? WhyNoValue(Operand operand)
    {
        Ask(facts => facts.Resolve(operand), out var lack);
        return lack;
    }

    private int Resolve(Operand operand) => operand.Variable switch
    {
        null => operand.Number,
        Variable.Page when attempt.ValueOf(Variable.Page) is { } page => page + operand.Number,
        _ => Derive(operand),
    };

    private int Derive(Operand operand) => Ask(facts => facts.Resolve(operand));

    private StepRecord Apply(Fixture fixture)
    {
        if (fixture != Fixture.NonZeroCounts || !HoldsExercise())
        {
            device.Fixtures.Apply(fixture);
        }

        return new StepRecord([]);
    }

    // True if each page of error counters has been read since the last change, and none has lost anything since the last exercise.
    private bool HoldsExercise() => !attempt.IsRepeat && device.Fixtures.LastExercise is { } exercised
        && device.PageSets.Usable(PageSet.Counters).All(page =>
            Pages.Undisturbed(new LogCdb(Opcode.LogSense, page, PageControl.Cumulative, 0))?.Page is { } now
            && attempt.Run.History(page).FirstOrDefault(reading => reading.Position > exercised) is { Page: { } raised } first
            && !attempt.Run.MayHaveLowered(exercised, first.Position)
            && raised.Parameters.All(counter => now.Find(counter.Code)?.Number >= counter.Number));

    private IEnumerable<Reading> ReadBack(ReadBackStep step, int initiator) =>
        writes.Select(write => new LogCdb(Opcode.LogSense, write.Page, step.Control is { } control ? ControlOf(control) : write.View, 0))
            .Distinct()
            .Where(cdb => cdb.Control != PageControl.Thresholds || Pages.ShowsThresholds(cdb.Page))
            .Select(cdb => Whole(cdb, initiator, null));

    private Reading[] Read(LogSenseStep action, Step step)
    {
        var pages = action.Pages.Set is { } set ? device.PageSets.Usable(set) : Array.ConvertAll(action.Pages.Named, PageOf);
        pages = action.Pages.Among(pages, PageOf);
        var readings = new Reading[pages.Length];
        for (var index = 0; index < pages.Length; index++)
        {
            readings[index] = Read(action, pages[index], step.Initiator, step.Names);
        }

        return readings;
    }

    private Reading Read(LogSenseStep step, PageId page, int initiator, Func<Exchange, bool> isWanted)
    {
        // A page is first read whole: a short read upsets some devices, and on others the first read clears it.
        var isPlain = step is { Length: null, Pointer: { Number: 0, Variable: null }, Ppc: false, Save: false };
        if (!isPlain && Pages.Listed.Contains(page))
        {
            Ask(facts => facts.Whole(page));
        }

        var cdb = new LogCdb(Opcode.LogSense, page, ControlOf(step.Control), 0)
        {
            Save = step.Save,
            PcrOrPpc = step.Ppc,
            Pointer = TwoBytes(step.Pointer),
        };
        if (step.Length is not { } length)
        {
            return Whole(cdb, initiator, isWanted);
        }

        // Where only the data can show an overrun, the adapter's buffer must not still hold this page from the command before.
        if (step.Spare > 0 && !Ask(facts => facts.TrustsLengths))
        {
            FollowUps.Make(new FollowUp(FollowUpKind.LongInquiry));
        }

        cdb = cdb with { Length = TwoBytes(length) };
        var command = cdb.ToCommand() with { DataInLength = cdb.Length + step.Spare, Initiator = initiator };
        return new Reading(device.Transport.Send(command, isWanted), cdb) { Position = attempt.Run.Count };
    }

    // A reading that nothing has disturbed serves each case once. A case that reads a page twice means to.
    private Reading Whole(LogCdb cdb, int initiator, Func<Exchange, bool>? isWanted) =>
        initiator == 0 && Pages.Undisturbed(cdb) is { } known
            && !attempt.Steps.Exists(step => Array.Exists(step.Readings, reading => ReferenceEquals(reading, known)))
            && (!attempt.IsRepeat || known.Position > attempt.Start)
            && (known.Position > attempt.Start
                || !attempt.Steps.Exists(step =>
                    Array.Exists(step.Readings, reading => reading.Id == cdb.Page && reading.Position > attempt.Start)))
            ? known
            : Pages.ReadWhole(cdb, initiator, isWanted);

    private Exchange Select(LogSelectStep step, int initiator, Func<Exchange, bool> isWanted)
    {
        var control = ControlOf(step.Control);
        var written = new List<Write>();
        byte[] list =
            [.. step.List.SelectMany(page => device.Writer.Build(PageOf(page.Page), control, page, Resolve, written)).SkipLast(step.Trim)];
        var cdb = device.Writer.CdbOf(step, PageOf(step.Page), control, TwoBytes(new Operand(list.Length)));
        writes = step.List.Length > 0 ? written : writes;
        return device.Writer.Send(new ScsiCommand(cdb) { DataOut = list, Initiator = initiator }, written, isWanted);
    }

    private PageId PageOf(Operand operand) => Operand.ToPage(Resolve(operand));

    private PageControl ControlOf(Operand operand) => (PageControl)(Resolve(operand) & 3);

    private int TwoBytes(Operand operand) => Resolve(operand) is >= 0 and <= ushort.MaxValue and var value
        ? value
        : throw new CaseEndedException("the value that the case needs does not fit its field of the CDB");
}
