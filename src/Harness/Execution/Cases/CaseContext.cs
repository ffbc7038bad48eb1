using ScsiConform.Judging;
using ScsiConform.Scsi;
using ScsiConform.Specs;
using ScsiConform.Transcripts;

namespace ScsiConform.Execution;

/// <summary>One attempt at one case: performs its steps, and holds what they found and saved.</summary>
internal sealed class CaseContext
{
    private readonly Dictionary<string, Observation> saved = [];
    private readonly DeviceContext bench;
    private Ending? lastSelect;

    public CaseContext(DeviceContext bench, PageId? page)
    {
        this.bench = bench;
        Variables = new Variables(bench.PageCache, bench.Transport);
        if (page is { } id)
        {
            Variables.Set(Variable.Page, Operand.Of(id).Number);
        }
    }

    public Variables Variables { get; }

    /// <summary>The values in the latest list.</summary>
    public IReadOnlyList<Write> Writes { get; private set; } = [];

    public GuardedTransport Transport => bench.Transport;

    public Profile Profile => bench.Profile;

    public PageCache PageCache => bench.PageCache;

    public CounterFacts Counters => bench.Counters;

    public int Resolve(Operand operand) => Variables.Resolve(operand);

    public Observation Saved(string name) =>
        name == Step.FirstSeen ? new Observation([]) { Readings = [.. PageCache.FirstReadings] } : saved[name];

    /// <summary>What the profile has evidence for about a parameter, if anything.</summary>
    public ParameterSpec? Described(PageId page, int code) =>
        Profile.Page(page)?.Parameters.FirstOrDefault(spec => spec.Code == code && spec.Source.Evidence != Evidence.Assumed);

    public IReadOnlyList<PageId> PagesOf(PageChoice choice) =>
    [
        .. (choice.Set is { } set ? PageCache.Pages(set) : choice.Named.Select(page => Operand.ToPage(Resolve(page))))
            .Where(page => choice.Except is not { } except || page != Operand.ToPage(Resolve(except))),
    ];

    /// <summary>The CDB of a LOG SELECT step, for a page and a list length that the caller has worked out.</summary>
    public byte[] CdbOf(LogSelectStep step, PageId page, PageControl view, int length)
    {
        var save = step.Save ?? (step.List.Count > 0 && bench.Writer.MustSave);
        var cdb = new LogCdb(Opcode.LogSelect, page, view, length) { PcrOrPpc = step.Reset, Save = save }.ToBytes();
        if (step.SetBit is var (index, bit))
        {
            cdb = index < cdb.Length ? cdb : [.. cdb, 0, 0];
            cdb[index] |= (byte)(1 << bit);
        }

        return cdb;
    }

    public Observation Perform(Step step)
    {
        // The whole page to compare with is read first: a short read upsets some devices, and a page can grow.
        foreach (var page in step.Action is LogSenseStep cut && step.Checks.Any(check => check is TransferCheck or StartsAtCheck) ? PagesOf(cut.Pages) : [])
        {
            PageCache.Whole(page);
        }

        bool IsWanted(Exchange exchange) => step.Checks.OfType<StatusCheck>().Any(check => check.Names(exchange));
        var seen = step.Action switch
        {
            RawCommand raw => Of(Transport.Send(raw.Command with { Initiator = step.Initiator }, IsWanted)),
            LogSenseStep sense => Of(PagesOf(sense.Pages).Select(page => Read(sense, page, step.Initiator, IsWanted))),
            LogSelectStep select => Of(Select(select, step.Initiator, IsWanted)),
            ReadBackStep back => Of(Writes.Select(write =>
                new LogCdb(Opcode.LogSense, write.Page, back.Control is { } view ? View(view) : write.View, 0))
                .Distinct()
                .Where(cdb => cdb.Control != PageControl.Thresholds || PageCache.ShowsThresholds(cdb.Page))
                .Select(cdb => PageCache.ReadWhole(cdb, step.Initiator))),
            AttentionStep => new Observation(bench.Fixtures.GatherAttentions(step.Initiator)),
            _ => Prepare(step.Action),
        };
        if (seen.Exchanges.FirstOrDefault(exchange => exchange.Sense?.Code.Key == SenseKey.NotReady
            && !IsWanted(exchange)
            && LogCdb.Parse(exchange.Command.Cdb.Span) is not null) is { } idle)
        {
            throw new CaseEndedException($"the device is not ready: {idle.Outcome}", Verdict.Inconclusive);
        }

        lastSelect = seen.Exchanges is [var only] && (Opcode)only.Command.Cdb.Span[0] == Opcode.LogSelect
            ? (only.Completed ? Ending.Accepted : Ending.Refused)
            : lastSelect;
        seen = seen with { Position = Transport.Log.Count, Writes = Writes, LastSelect = lastSelect };
        if (step.SaveAs is { } name)
        {
            saved[name] = seen;
            Counters.Learn(seen);
        }

        return seen;
    }

    private static Observation Of(Exchange exchange) =>
        LogCdb.Parse(exchange.Command.Cdb.Span) is { Opcode: Opcode.LogSense } cdb
            ? Of([new Reading(exchange, cdb)])
            : new Observation([exchange]);

    private static Observation Of(IEnumerable<Reading> lazy)
    {
        List<Reading> readings = [.. lazy];
        return new Observation([.. readings.Select(reading => reading.Exchange)]) { Readings = readings };
    }

    private Observation Prepare(StepAction action)
    {
        if (action is FindStep find)
        {
            Transport.Aside(() => bench.Finder.Find(find.Subject, Variables));
        }
        else
        {
            bench.Fixtures.Apply(((FixtureStep)action).Fixture);
        }

        return new Observation([]);
    }

    private Reading Read(LogSenseStep step, PageId page, int initiator, Func<Exchange, bool> isWanted)
    {
        var cdb = new LogCdb(Opcode.LogSense, page, View(step.Control), 0)
        {
            Save = step.Save,
            PcrOrPpc = step.Ppc,
            Pointer = TwoBytes(step.Pointer),
        };
        if (step.Length is not { } length)
        {
            return PageCache.ReadWhole(cdb, initiator, isWanted);
        }

        cdb = cdb with { Length = TwoBytes(length) };
        try
        {
            return new Reading(
                Transport.Send(cdb.ToCommand() with { DataInLength = cdb.Length + step.Spare, Initiator = initiator }, isWanted), cdb);
        }
        catch (TransportException error) when (cdb.Length % 2 == 1
            && Transport.Log is [.., { Reply: null } failed]
            && failed.Duration < failed.Command.Timeout / 2)
        {
            // Some adapters reject an odd length. That is shown if the next even one goes through.
            Transport.Send((cdb with { Length = cdb.Length - 1 }).ToCommand());
            throw new CaseEndedException($"the path does not carry an odd length: {error.Message}", Verdict.Inconclusive);
        }
    }

    private Exchange Select(LogSelectStep step, int initiator, Func<Exchange, bool> isWanted)
    {
        var view = View(step.Control);
        var written = new List<Write>();
        byte[] list =
        [
            .. step.List.SelectMany(page => bench.Writer.Build(Operand.ToPage(Resolve(page.Page)), view, page, Resolve, written))
                .SkipLast(step.Trim),
        ];
        var cdb = CdbOf(step, Operand.ToPage(Resolve(step.Page)), view, TwoBytes(new Operand(list.Length)));
        Writes = step.List.Count > 0 ? written : Writes;
        return bench.Writer.Send(new ScsiCommand(cdb) { DataOut = list, Initiator = initiator }, written, isWanted);
    }

    private PageControl View(Operand operand) => (PageControl)(Resolve(operand) & 3);

    private int TwoBytes(Operand operand) => Resolve(operand) is >= 0 and <= ushort.MaxValue and var value
        ? value
        : throw new CaseEndedException("the value that the case needs does not fit its field of the CDB");
}
