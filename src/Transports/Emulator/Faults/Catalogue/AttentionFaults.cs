using ScsiConform.Scsi;
using ScsiConform.Specs;

namespace ScsiConform.Transports.Emulator;

/// <summary>Faults in the unit attention that tells of a change.</summary>
internal static class AttentionFaults
{
    private static readonly string[] Tells = ["STD-35", "Z10-7"];

    public static IEnumerable<Fault> All =>
    [
        Fault.OfQuirk("attention.missing", "No initiator hears of a change", Tells, Quirk.SelectNotifies, Notification.Nobody),
        new("attention.to-sender-too", "The sender gets the unit attention too", Tells)
        {
            OnCommand = call => call.IsSelect ? Redirect(call, attentions => attentions.Raise(Attentions.LogChanged)) : null,
        },
        new("attention.to-sender-only", "The sender gets the unit attention, and the others do not", Tells)
        {
            OnCommand = call => call.IsSelect
                ? Redirect(call, attentions => attentions.Raise(Attentions.LogChanged, except: 1 - call.Request.Initiator))
                : null,
        },
        new("attention.never-to-first-initiator", "The unit attention goes to initiator 1, whoever sent the command", Tells)
        {
            OnCommand = call => call.IsSelect ? Redirect(call, attentions => attentions.Raise(Attentions.LogChanged, except: 0)) : null,
        },
        new("attention.wrong-code", "The unit attention says that mode parameters changed", ["STD-35"])
        {
            OnCommand = call => call.IsSelect
                ? Redirect(call, attentions => attentions.Raise(Attentions.ModeChanged, except: call.Request.Initiator))
                : null,
        },
        new("attention.missing-for-pc11", "Only PCR=1 raises the unit attention, and PC=11b does not", Tells)
        {
            Needs = drive => drive.MustClear(pcr: false, PageControl.DefaultCumulative),
            OnCommand = call => call.IsReset && !call.Request.Pcr ? Redirect(call, _ => { }) : null,
        },
        new("attention.missing-for-lists", "A list raises no unit attention", ["STD-35"])
        {
            Needs = drive => drive.WritesValues,
            OnCommand = call => call.IsList ? Redirect(call, _ => { }) : null,
        },
        new("attention.missing-with-sp", "A reset with SP=1 raises no unit attention", Tells)
        {
            Needs = drive => drive.Does(Quirk.SelectSave, SaveAnswer.Saves),
            OnCommand = call => call.IsReset && call.Request.Sp ? Redirect(call, _ => { }) : null,
        },
        new("attention.missing-for-one-page", "A reset of one page raises no unit attention", ["STD-35"])
        {
            Needs = drive => drive.Forbids(Quirk.SelectPageField, PageField.Ignored) && drive.Does(Quirk.SelectPageField, PageField.Limits),
            OnCommand = call => call.IsReset && call.Request.Page.Code != 0 ? Redirect(call, _ => { }) : null,
        },
        new("attention.after-refusal", "A LOG SELECT that was refused raises the unit attention", Tells)
        {
            OnCommand = call => call.IsSelect ? call.Instead(SenseCode.InvalidFieldInCdb, () => RefuseAndTell(call)) : null,
        },
        new("attention.without-reset", "PCR=0 with PC=01b changes nothing and raises the unit attention", ["Z10-7"])
        {
            OnCommand = call => call.IsReset
                ? call.Then(() => call.Drive.Attentions.Raise(Attentions.LogChanged, except: call.Request.Initiator))
                : null,
        },
    ];

    private static Answer Redirect(InterceptedCommand call, Action<Attentions> raise) => call.Then(() =>
    {
        if (call.Drive.Attentions.Withdraw(Attentions.LogChanged, except: call.Request.Initiator))
        {
            raise(call.Drive.Attentions);
        }
    });

    private static Answer RefuseAndTell(InterceptedCommand call)
    {
        call.Drive.Attentions.Raise(Attentions.LogChanged, except: call.Request.Initiator);
        return Answer.BadCdb(1);
    }
}
