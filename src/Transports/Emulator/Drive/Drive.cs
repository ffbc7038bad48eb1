using ScsiConform.Scsi;
using ScsiConform.Specs;

namespace ScsiConform.Transports.Emulator;

/// <summary>The correct device. A command passes through <see cref="Admit"/>, <see cref="Run"/> and <see cref="Conclude"/>.</summary>
internal sealed class Drive
{
    public const Opcode MaintenanceIn = (Opcode)0xA3;
    private const Opcode PersistentReserveIn = (Opcode)0x5E;
    private const Opcode PersistentReserveOut = (Opcode)0x5F;

    public static readonly SenseCode CounterAtMaximum = new(SenseKey.RecoveredError, 0x5B, 0x02);

    private static readonly SenseCode NoMedium = new(SenseKey.NotReady, 0x3A, 0x00);

    public Drive(Profile profile, Variation variation)
    {
        (Settings, Variation, Quirks) = (profile.Emulator, variation, new QuirkValues(profile));
        Attentions = new Attentions(variation.Initiators);
        (Mode, TapeAlert, Reservation) = (new(Settings), new(variation.Initiators), new(variation.Initiators));
        Builder = new PageBuilder(Settings, Quirks);
        var copies = Quirks.Of(Quirk.SelectNotifies) == Notification.SeparateLogs ? variation.Initiators : 1;
        Stores = [.. Enumerable.Range(0, copies).Select(_ => new LogStore(Builder.Build(profile.Pages, variation.EmptyPages)))];
    }

    public EmulatorSettings Settings { get; }

    public Variation Variation { get; }

    public QuirkValues Quirks { get; }

    public Attentions Attentions { get; }

    public ModeCommands Mode { get; }

    public TapeAlert TapeAlert { get; }

    public PersistentReservation Reservation { get; }

    public PageBuilder Builder { get; }

    /// <summary>One set of logs, or one for each initiator.</summary>
    public IReadOnlyList<LogStore> Stores { get; }

    public IEnumerable<Page> Pages => Stores.SelectMany(store => store.Pages);

    /// <summary>A log exception that the next command to succeed will report.</summary>
    public SenseCode? PendingException { get; set; }

    private List<Parameter> Parameters => [.. Pages.SelectMany(page => page.Parameters)];

    /// <summary>
    /// Gives each set of logs a <see cref="Backlog"/>. A parameter is then up to date only when it comes fresh from its page.
    /// </summary>
    public void DeferChanges()
    {
        foreach (var store in Stores)
        {
            store.Defer(new Backlog(page => Exercise(page, reports: false)));
        }
    }

    public LogStore LogsOf(int initiator) => Stores[initiator % Stores.Count];

    /// <summary>The unit attention that ends the command before it starts, if one does.</summary>
    public Answer? Admit(Request request) =>
        !BypassesConditions(request) && Attentions.Take(request.Initiator) is { } code ? new Answer(Code: code) : null;

    public Answer Run(Request request) => request.Opcode switch
    {
        _ when request.Cdb.Length < 6 => Answer.UnknownCommand,
        Opcode.LogSense when Quirks.Of(Quirk.SenseCommand) == Presence.Present => new LogSenseCommand(this, request).Run(),
        Opcode.LogSelect when Quirks.Of(Quirk.SelectCommand) == Presence.Present =>
            Reservation.Excludes(request.Initiator) ? Answer.Conflict : new LogSelectCommand(this, request).Run(),
        Opcode.TestUnitReady => Variation.HasMedium ? Answer.Good : new Answer(Code: NoMedium),
        Opcode.RequestSense => RequestSense(request),
        Opcode.Inquiry => Identification.Inquiry(request, Settings, Variation),
        Opcode.ReportLuns => Identification.ReportLuns(request),
        Opcode.ModeSense6 or Opcode.ModeSense10 when Variation.HasModePages => Mode.Sense(request),
        Opcode.ModeSelect6 or Opcode.ModeSelect10 when Variation.HasModePages => Mode.Select(request, Attentions, TapeAlert),
        PersistentReserveIn when Settings.Version >= 3 => Reservation.In(request),
        PersistentReserveOut when Settings.Version >= 3 => Reservation.Out(request),
        MaintenanceIn when Settings.Version >= 5 => Identification.ReportOpcode(request, Quirks),
        _ => Answer.UnknownCommand,
    };

    public ScsiReply Conclude(Request request, Answer answer)
    {
        if (answer.IsConflict)
        {
            return new ScsiReply(ScsiStatus.ReservationConflict, answer.Data);
        }

        var code = answer.Code;
        if (code is null && !BypassesConditions(request))
        {
            (code, PendingException) = (PendingException, null);
        }

        if (code is not { } reported)
        {
            return new ScsiReply(ScsiStatus.Good, answer.Data);
        }

        if (reported.Key == SenseKey.IllegalRequest && Settings.CountsIllegalRequests)
        {
            LogIllegalRequest(LogsOf(request.Initiator));
        }

        byte[] sense =
        [
            .. Format(reported, Settings.FieldPointer ? answer.Field : null, Mode.DescriptorSense),
            .. new byte[Variation.SensePadding],
        ];
        return new ScsiReply(ScsiStatus.CheckCondition, answer.Data, sense);
    }

    public void Apply(DeviceControls control)
    {
        if (control == DeviceControls.Exercise)
        {
            Exercise();
        }

        if (control == DeviceControls.RaiseWarning)
        {
            Parameters.ForEach(parameter => parameter.Value = parameter.Alarm ?? parameter.Value);
            TapeAlert.Test(TapeAlert.CleanNow);
        }

        if (control == DeviceControls.PowerCycle)
        {
            Reservation.PowerOn();
            TapeAlert.Active = 0;
        }

        if (control is DeviceControls.PowerCycle or DeviceControls.LogicalUnitReset)
        {
            Parameters.ForEach(parameter => parameter.PowerOn());
            PendingException = null;
            Mode.PowerOn();
            TapeAlert.ClearUnread();
            Attentions.Clear();
            Attentions.Raise(control == DeviceControls.PowerCycle ? Attentions.PowerOn : Attentions.UnitReset);
        }
    }

    /// <summary>Logs events in a counter, as SPC-4 7.3.2.2.2 says.</summary>
    public void Count(Page page, Parameter counter, long events) => Count(counter, events, page.HasFullCounter, Mode.ReportsLogExceptions);

    // A log exception is reported as it comes about, so while they are reported no page can wait.
    private void Exercise()
    {
        var reports = Mode.ReportsLogExceptions;
        foreach (var page in Stores.SelectMany(store => reports ? store.Pages : store.Note(backlog => backlog.Exercise())))
        {
            Exercise(page, reports);
        }
    }

    private void Exercise(Page page, bool reports)
    {
        var hasFullCounter = page.HasFullCounter;
        foreach (var parameter in page.Parameters)
        {
            Count(parameter, parameter.Step, hasFullCounter, reports);
            hasFullCounter |= parameter is { IsCounter: true, IsFull: true };
        }
    }

    private void Count(Parameter counter, long events, bool pageHasFullCounter, bool reports)
    {
        // A full counter stops its page; from SPC-4 on, only the counters of format 00b.
        var stopsWithPage = Settings.Version < 6 || (counter.Control & Parameter.FormatBits) == 0;
        if (events == 0 || counter.IsStopped || (stopsWithPage && pageHasFullCounter))
        {
            return;
        }

        counter.Add(events);
        if (reports && counter.IsFull)
        {
            PendingException = CounterAtMaximum;
        }

        if (reports && counter.MeetsThreshold)
        {
            Attentions.Raise(Attentions.ThresholdMet);
        }
    }

    // SAM lets these three through a unit attention.
    private static bool BypassesConditions(Request request) => request.Opcode is Opcode.Inquiry or Opcode.ReportLuns or Opcode.RequestSense;

    private Answer RequestSense(Request request)
    {
        var code = Attentions.Take(request.Initiator) ?? (Variation.HasMedium ? default : NoMedium);
        return Answer.Transfer(Format(code, field: null, descriptor: (request[1] & 0x01) != 0 && Settings.Version >= 5), request[4]);
    }

    private byte[] Format(SenseCode code, Field? field, bool descriptor) =>
        descriptor ? SenseData.Descriptor(code, field, Variation) : SenseData.Fixed(code, field, Variation);

    private void LogIllegalRequest(LogStore logs)
    {
        if (logs.Find(new PageId(0x06)) is { } page && page.Counters.FirstOrDefault() is { } counter)
        {
            Count(page, counter, 1);
        }

        LogStore.Save(logs.Pages.Where(other => other.Id.IsErrorCounters), Views.Counts);
    }
}
