using System.Numerics;
using ScsiConform.Judging;
using ScsiConform.Scsi;
using ScsiConform.Specs;
using ScsiConform.Transcripts;

namespace ScsiConform.Execution;

/// <summary>Finds a parameter for a case to work on. Whether one is writable is settled by trying, once.</summary>
internal sealed class Finder(PageCache pages, PageSets sets, ListWriter writer, Fixtures fixtures)
{
    private readonly Dictionary<Found, bool> tried = [];
    private readonly Dictionary<PageId, Dictionary<int, BigInteger>> drifts = [];
    private List<Found>? rising;

    // A counter that has filled up since may have stopped the others on its page.
    private IEnumerable<Found> Rising => (rising is [_, ..] ? rising : rising = FindRising())
        .Where(found => pages.Recent(found.Page).Page is { } page && !page.Parameters.Any(other =>
            page.IsCounter(other) && other.Number == other.Maximum));

    public static bool Writes(Subject subject) =>
        subject is not (Subject.Counter or Subject.VendorCounter or Subject.Parameter or Subject.ExercisedCounter);

    /// <returns>Null if it was found; else what the device lacks.</returns>
    public string? Find(Subject subject, Dictionary<Variable, int> variables)
    {
        var count = subject == Subject.WritablePages ? 2 : 1;
        var found = Matches(subject).Take(count).OrderBy(match => match.Page).ToList();
        if (found.Count < count)
        {
            return subject switch
            {
                Subject.Counter => "the device has no standard error counter",
                Subject.VendorCounter => "the device has no vendor counter on pages 02h-06h",
                Subject.Parameter or Subject.WritableOrAny => "the device has no standard page with a parameter",
                Subject.WritablePages => "the device has no two pages that a list can change",
                Subject.WritableCounter => "the device has no counter that a list can set",
                Subject.WritableThreshold => "the device has no threshold that a list can set",
                Subject.ExercisedCounter => "exercise raised no counter",
                Subject.RisingCounter or Subject.RisingThreshold =>
                    "no counter that a list can set rises with exercise",
                _ => "the device has no parameter that a list can change",
            };
        }

        variables[Variable.Page] = Operand.Of(found[0].Page).Number;
        variables[Variable.Code] = found[0].Code;
        variables[Variable.Pc] = (int)found[0].View;
        if (found is [_, var later])
        {
            variables[Variable.LaterPage] = Operand.Of(later.Page).Number;
            variables[Variable.LaterCode] = later.Code;
        }

        return null;
    }

    private IEnumerable<Found> Matches(Subject subject) => subject switch
    {
        Subject.Counter => Counters(vendor: false),
        Subject.VendorCounter => Counters(vendor: true),
        Subject.Parameter => Counters(vendor: false).Concat(AnyParameter()),
        Subject.Writable => Values().Concat(Thresholds(Counters(vendor: false))).Where(IsWritable),
        Subject.WritableValue => Counters(vendor: false).Concat(Values()).Where(IsWritable),
        Subject.WritablePages => Values().Where(IsWritable).DistinctBy(found => found.Page),
        Subject.WritableOrAny => Values().Where(IsWritable).Concat(Counters(vendor: false)).Concat(Values()).Concat(AnyParameter()),
        Subject.WritableCounter => Counters(vendor: false).Concat(Counters(vendor: true)).Where(IsWritable),
        Subject.WritableThreshold => Thresholds(Counters(vendor: false)).Where(IsWritable),
        Subject.ExercisedCounter => Rising,
        Subject.RisingCounter => Rising.Where(IsWritable),
        _ => Thresholds(Rising).Where(IsWritable),
    };

    private static IEnumerable<Found> Thresholds(IEnumerable<Found> counters) =>
        counters.Select(found => found with { View = PageControl.Thresholds });

    // The application page comes first: it is there for the host to write, and holds no history.
    private IEnumerable<Found> Values() =>
        HostData(PageId.ApplicationClient)
            .Concat(Counters(vendor: false))
            .Concat(HostData(PageId.StartStop))
            .Concat(Counters(vendor: true));

    private IEnumerable<Found> HostData(PageId id) =>
        On([.. sets.Usable(PageSet.Parameters).Where(page => page == id)], Variables.Candidates);

    private IEnumerable<Found> Counters(bool vendor, Func<LogPage, LogParameter, bool>? also = null) => On(
        sets.Usable(PageSet.Counters),
        page => page.Parameters.Where(parameter => page.IsCounter(parameter)
            && parameter.Code >= LogParameter.FirstVendorCode == vendor
            && (also?.Invoke(page, parameter) ?? true)));

    // Only standard pages, since writing to a vendor's page can do anything.
    private IEnumerable<Found> AnyParameter() =>
        On(
            [.. sets.Usable(PageSet.Parameters).Where(page => page.HoldsLists && page != PageId.TapeAlert && page.Subpage == 0)],
            page => page.Parameters);

    private IEnumerable<Found> On(IReadOnlyList<PageId> ids, Func<LogPage, IEnumerable<LogParameter>> parameters) =>
        from id in ids
        let parameter = pages.Shape(id) is { } page ? Variables.Preferred(parameters(page)) : null
        where parameter is not null
        select new Found(id, parameter.Code, PageControl.Cumulative);

    // A counter that moves by itself may not answer to exercise, and with ETC=1 it would end every command in a unit attention.
    private List<Found> FindRising()
    {
        var (before, between) = (Exercised(), Exercised());
        sets.Usable(PageSet.Counters).ToList().ForEach(page => pages.Read(page));
        return [.. Counters(vendor: false, Rose), .. Counters(vendor: true, Rose)];

        bool Rose(LogPage page, LogParameter parameter) => between[page.Id]?.Find(parameter.Code)?.Number is { } middle
            && middle > before[page.Id]?.Find(parameter.Code)?.Number
            && parameter.Number > middle
            && !MovesByItself(page.Id, parameter.Code);
    }

    private bool MovesByItself(PageId page, int code) =>
        (drifts.TryGetValue(page, out var known) ? known : drifts[page] = CounterFacts.DriftIn(pages.Sample(page))).ContainsKey(code);

    /// <summary>Exercises the device, and gives its counters as they were.</summary>
    private Dictionary<PageId, LogPage?> Exercised()
    {
        var before = sets.Usable(PageSet.Counters).ToDictionary(page => page, page => pages.Recent(page).Page);
        fixtures.Apply(Fixture.Exercise);
        return before;
    }

    private bool IsWritable(Found found) => tried.TryGetValue(found, out var known) ? known : tried[found] = Try(found);

    private bool Try(Found found)
    {
        var writes = new List<Write>();
        var spec = new ListPage(default, [new ListParameter(new Operand(found.Code), ListValue.New, 0)], false, 0);
        var list = writer.Build(found.Page, found.View, spec, operand => operand.Number, writes);
        var cdb = new LogCdb(Opcode.LogSelect, default, found.View, list.Length) { Save = writer.MustSave };
        var writable = writer.Send(cdb.ToCommand(list), writes).Completed && writes is [var write] && Took(write, found.View)
            && (found.View == PageControl.Cumulative || !Took(write, PageControl.Cumulative));
        writer.Undo();
        return writable;
    }

    private bool Took(Write write, PageControl view) =>
        pages.Read(write.Page, view).Page?.Find(write.Before.Code)?.Number - write.Value is { Sign: >= 0 } over && over < write.Distance;

    private sealed record Found(PageId Page, int Code, PageControl View);
}
