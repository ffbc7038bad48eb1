using ScsiConform.Scsi;
using ScsiConform.Specs;
using ScsiConform.Transcripts;

namespace ScsiConform.Judging;

/// <summary>
/// What the checks may know: one attempt's transcript, and the profile. Nothing here reaches the device. Where the transcript
/// lacks something, that is added to <see cref="Wanted"/>, and whatever was worked out from this instance is to be thrown away.
/// </summary>
internal sealed class CaseFacts(CaseTranscript attempt, Profile profile)
{
    private FollowUp[] wanted = [];

    public CaseTranscript Attempt => attempt;

    public Profile Profile => profile;

    public CounterFacts Counters => field ??= new CounterFacts(this);

    public Transcript Run => Attempt.Run;

    /// <summary>The follow-ups that are needed next. They are all of one kind, since their answers may make others needless.</summary>
    public FollowUp[] Wanted => wanted;

    /// <summary>Once this is set, the case is skipped, and whatever was worked out from this instance is to be thrown away.</summary>
    public string? WhyNotApplicable { get; private set; }

    /// <summary>False if the path reports the buffer's size, or nonsense, as the length of a transfer.</summary>
    public bool TrustsLengths => Run.HasExactLengths
        || (Run.LongInquiry is { } inquiry ? ShowsTrueLength(inquiry) : Want(new FollowUp(FollowUpKind.LongInquiry), true));

    /// <summary>True unless an INQUIRY with room to spare came back filling its buffer exactly, or shorter than it declares.</summary>
    public static bool ShowsTrueLength(Exchange inquiry) => inquiry.Data is not { Length: > 4 } data
        || data.Length == Math.Min(data.Span[4] + 5, Inquiry.LongLength)
        || (data.Length > data.Span[4] + 5 && data.Length != Inquiry.LongLength);

    /// <summary>Notes that the device lacks what the case is about, and gives a value to go on with.</summary>
    public T NotApplicable<T>(string reason, T meanwhile)
    {
        WhyNotApplicable ??= reason;
        return meanwhile;
    }

    public int Resolve(Operand operand) => new Variables(this).Resolve(operand);

    public StepRecord Saved(string name) => name == Step.FirstSeen
        ? StepRecord.Of([.. Run.Listed.Select(Run.First).OfType<Reading>()])
        : Attempt.Steps[Array.FindIndex(Attempt.Definition.Steps, step => step.SaveAs == name)];

    /// <summary>What the profile has evidence for about a parameter, if anything.</summary>
    public ParameterSpec? Described(PageId page, int code) =>
        Profile.Page(page)?.Parameters.FirstOrDefault(spec => spec.Code == code && spec.Source.Evidence != Evidence.Assumed);

    public bool HasParameters(PageId page) => !page.IsDirectory && Profile.Page(page) is not { Opaque: true };

    /// <summary>The whole page as the attempt found it, for its shape and not its values; null if it cannot be read.</summary>
    public LogPage? Whole(PageId page)
    {
        var history = Run.History(page);
        var earlier = history.Count;
        while (earlier > 0 && history[earlier - 1].Position > Attempt.Start)
        {
            earlier--;
        }

        return earlier > 0 && !Attempt.IsRepeat ? history[earlier - 1].Page
            : earlier < history.Count ? history[earlier].Page
            : Answer(FollowUpKind.WholePage, page) is [var reading] ? reading.Page
            : null;
    }

    /// <summary>Whether parameters have come or gone since <see cref="Whole"/>, as they do in an event log.</summary>
    public bool HasChangedShape(PageId page) =>
        Whole(page) is not { } known || Answer(FollowUpKind.PageAgain, page) is not [{ Page: { } now }] || now.Size != known.Size
        || !LogParameter.AreAlike(now.Parameters, known.Parameters, (one, other) => one.Code == other.Code && one.End == other.End);

    /// <summary>The readings that answer a follow-up; none until it has been made.</summary>
    public Reading[] Answer(FollowUpKind kind, PageId page) =>
        Attempt.FollowUps.TryGetValue(new FollowUp(kind, page), out var readings)
            ? readings
            : Want<Reading[]>(new FollowUp(kind, page), []);

    /// <summary>The parameters of a page that a check is about.</summary>
    public LogParameter[] Choose(Selection selection, LogPage page)
    {
        var (codes, except) = (Array.ConvertAll(selection.Codes, Resolve), Array.ConvertAll(selection.ExceptCodes, Resolve));
        var kind = selection.Kind ?? (codes.Length == 0 ? ParameterKind.Counters : ParameterKind.All);
        var definition = PageCatalogue.Find(Run.Device.DeviceType, page.Id, Profile);
        var withVendor = !page.Id.IsErrorCounters || Profile.Requires(Quirk.ResetVendorCounters, ResetReach.Cleared);
        return Array.FindAll(page.Parameters, parameter => (codes.Length == 0 || codes.Contains(parameter.Code))
            && !except.Contains(parameter.Code)
            && IsOfKind(kind, page, parameter, definition.IsCounter(parameter), withVendor)
            && (selection.ClearedBetween is not var (before, after) || WasCleared(page.Id, parameter.Code, Saved(before), Saved(after))));
    }

    public static bool IsSavable(LogPage page, LogParameter parameter) =>
        !page.DisableSave && !parameter.Control.HasFlag(ParameterControl.Ds);

    private static bool IsOfKind(ParameterKind kind, LogPage page, LogParameter parameter, bool isCounter, bool withVendor) => kind switch
    {
        ParameterKind.All => true,
        ParameterKind.Lists => parameter.IsList,
        _ when !isCounter => false,
        ParameterKind.VendorCounters => parameter.Code >= LogParameter.FirstVendorCode,
        ParameterKind.SavableVendorCounters => parameter.Code >= LogParameter.FirstVendorCode && IsSavable(page, parameter),
        _ when parameter.Code >= LogParameter.FirstVendorCode && !withVendor => false,
        ParameterKind.Savable => IsSavable(page, parameter),
        ParameterKind.Unsavable => !IsSavable(page, parameter),
        _ => true,
    };

    private bool WasCleared(PageId page, int code, StepRecord before, StepRecord after) =>
        after.PageOf(page)?.Find(code)?.Number is { } now
        && now < before.PageOf(page)?.Find(code)?.Number
        && (now.IsZero || now == Counters.DefaultOf(page, code));

    private T Want<T>(FollowUp followUp, T meanwhile)
    {
        if (wanted is [] || (wanted[0].Kind == followUp.Kind && !wanted.Contains(followUp)))
        {
            wanted = [.. wanted, followUp];
        }

        return meanwhile;
    }
}
