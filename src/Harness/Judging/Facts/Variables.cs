using ScsiConform.Scsi;
using ScsiConform.Specs;
using ScsiConform.Text;

namespace ScsiConform.Judging;

/// <summary>The values of one case's variables. Those that no step has set are worked out from <c>$page</c>.</summary>
internal sealed class Variables(CaseFacts facts)
{
    public const string NothingToWrite = "the page has no parameter that a host might write";

    private const string AllListed = "the device lists every page that could be tried";

    /// <summary>True for the parameters that the standard gives to the host to write: page 0Fh, and the accounting date.</summary>
    public static bool IsHostData(PageId page, int code) =>
        page == PageId.ApplicationClient || (page == PageId.StartStop && code == 0x0002);

    /// <summary>
    /// The parameters of a page that a host might write: the standard counters, the accounting date, the start of page 0Fh.
    /// </summary>
    public static IEnumerable<LogParameter> Candidates(LogPage? page) => page?.Parameters
        .Where(parameter => parameter.Value.Length > 0
            && (IsHostData(page.Id, parameter.Code)
                || (page.IsCounter(parameter) && parameter.Code < LogParameter.FirstVendorCode)))
        .Take(page.Id == PageId.ApplicationClient ? 2 : byte.MaxValue) ?? [];

    /// <summary>The last but one, so that there is a next. Drives often leave the first error counters unused.</summary>
    public static LogParameter? Preferred(IEnumerable<LogParameter> parameters) => parameters.TakeLast(2).FirstOrDefault();

    public int Resolve(Operand operand)
    {
        var value = operand.Number + (operand.Variable is { } variable ? facts.Attempt.ValueOf(variable) ?? Derive(variable) : 0);

        // As a pointer, 0 would ask for nothing special.
        return (operand.Variable, value) switch
        {
            (Variable.Highest, 0) => Missing("the page has no code above 0"),
            (Variable.Lowest, <= 0) when operand.Number < 0 => Missing("the page has no room below its lowest code"),
            _ => value,
        };
    }

    // While a follow-up is wanted the thing may yet be there, and the value is not used.
    private int Missing(string reason) => facts.Wanted.Length > 0 ? 1 : facts.NotApplicable(reason, 1);

    private int Derive(Variable variable)
    {
        var id = facts.Attempt.Page ?? default;
        return variable switch
        {
            Variable.Pc => (int)PageControl.Cumulative,
            Variable.AllSubpages => Operand.Of(id with { Subpage = PageId.AllSubpages }).Number,
            Variable.MainPage => Operand.Of(new PageId(id.Code)).Number,
            Variable.UnlistedSubpage => UnlistedSubpage(id.Code),
            Variable.UnlistedPage => UnlistedPage(),
            Variable.Page or Variable.LaterPage or Variable.LaterCode or Variable.Every =>
                Missing($"${Keyword.Of(variable)} has no value here"),
            _ => facts.Whole(id) is { } page ? Derive(variable, page) : Missing("the page cannot be read"),
        };
    }

    private int Derive(Variable variable, LogPage page)
    {
        var parameters = page.Parameters;
        if (variable != Variable.Size && (page.Overrun is not null || page.Disorder() is not []))
        {
            return Missing("the page is not well formed");
        }

        return variable switch
        {
            Variable.Size => page.Size,
            Variable.Inside => parameters is [.., var last] ? last.End - 1 - (last.Value.Length / 2) : Missing("the page has no parameter"),
            Variable.Highest => parameters is [.., var last] ? last.Code : Missing("the page has no parameter"),
            Variable.Lowest => parameters is [var first, ..] ? first.Code : Missing("the page has no parameter"),
            Variable.Second => parameters is [_, var second, ..] ? second.Code : Missing("the page has fewer than two parameters"),
            Variable.Gap => Array.FindLast(parameters, parameter => parameter.Code > 1 && page.Find(parameter.Code - 1) is null)?.Code - 1
                ?? Missing("the page has no gap in its codes"),
            Variable.Code => Preferred(Candidates(page))?.Code ?? Missing(NothingToWrite),
            Variable.Next => After(page)
                .FirstOrDefault(parameter => page.IsCounter(parameter) || IsHostData(page.Id, parameter.Code))?.Code
                ?? Missing("the page has no second parameter to write"),
            _ => AbsentCode(page),
        };
    }

    private IEnumerable<LogParameter> After(LogPage page)
    {
        var code = Resolve(new Operand(0, Variable.Code));
        return page.Parameters.Where(parameter =>
            parameter.Code > code && parameter.Code >= LogParameter.FirstVendorCode == code >= LogParameter.FirstVendorCode);
    }

    private int AbsentCode(LogPage page)
    {
        var code = Resolve(new Operand(0, Variable.Code));
        return Enumerable.Range(code < 0x7E00 ? 0x7E00 : 0xFE00, 0x100)
            .FirstOrDefault(absent => absent > code && page.Find(absent) is null) is > 0 and var found
            ? found
            : Missing("the page has no code to spare");
    }

    // Codes 20h-29h are below the vendors' range, so a device is least likely to have a hidden page there.
    private int UnlistedPage()
    {
        for (var page = new PageId(0x29); page.Code >= 0x20; page = new PageId((byte)(page.Code - 1)))
        {
            if (!Array.Exists(facts.Run.Listed, listed => listed.Code == page.Code) && !facts.Profile.Barred.ContainsKey(page))
            {
                return Operand.Of(page).Number;
            }
        }

        return Missing(AllListed);
    }

    private int UnlistedSubpage(byte code)
    {
        for (byte subpage = 0x70; subpage < 0xB0; subpage++)
        {
            if (!facts.Run.Listed.Contains(new PageId(code, subpage)))
            {
                return Operand.Of(new PageId(code, subpage)).Number;
            }
        }

        return Missing(AllListed);
    }
}
