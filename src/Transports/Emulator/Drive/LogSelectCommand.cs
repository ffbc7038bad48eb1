using ScsiConform.Scsi;
using ScsiConform.Specs;

namespace ScsiConform.Transports.Emulator;

/// <summary>One LOG SELECT (SPC-4 6.7). Nothing changes until every check has passed.</summary>
internal sealed class LogSelectCommand(Drive drive, Request request)
{
    private readonly QuirkValues quirks = drive.Quirks;
    private readonly LogStore logs = drive.LogsOf(request.Initiator);

    private bool HasList => request.Length > 0;

    // Before SPC-4, and on a drive that ignores PC, SP saves every view.
    private Views ViewsToSave =>
        drive.Settings.Version < 6 || quirks.Of(Quirk.SenseThresholds) == PageControlAnswer.AsCounts || request.AsksForDefaults ? Views.Both
        : request.Pc == PageControl.Thresholds ? Views.Thresholds
        : Views.Counts;

    public Answer Run() => CheckFlags() ?? CheckReservedFields() ?? CheckPageField() ?? (HasList ? TakeList() : Reset());

    private Answer? CheckFlags()
    {
        if (HasList && request.Pcr)
        {
            return Answer.BadCdb(1, bit: 1);
        }

        var refusesSp = HasList
            ? quirks.Of(Quirk.ListSave) == (request.Sp ? ListSave.RefusedCdb : ListSave.Required)
            : request.Sp && quirks.Of(Quirk.SelectSaveWith(request.Pc)) == SaveAnswer.Refused;
        return refusesSp ? Answer.BadCdb(1, bit: 0) : null;
    }

    private Answer? CheckReservedFields()
    {
        if ((request[1] & 0xE0) != 0 && quirks.Of(Quirk.SelectLunBits) is not FieldCheck.Ignored and var lun)
        {
            return lun == FieldCheck.Addressed ? Answer.Illegal(0x25) : Answer.BadCdb(1, bit: 7);
        }

        // An ATAPI packet has three reserved bytes where other CDBs have the control byte. FLAG goes only with LINK.
        return Check(Quirk.SelectReservedBits, [(1, 0x1C), (4, 0xFF), (5, 0xFF), (6, 0xFF)])
            ?? Check(Quirk.SelectControlBits, quirks.Of(Quirk.CdbLength) == CdbLength.Twelve
                ? [(9, 0xFF), (10, 0xFF), (11, 0xFF)]
                : [(9, (request[9] & 0x01) == 0 ? 0xFE : 0xFC)]);
    }

    private Answer? Check(Quirk<FieldCheck> quirk, ReadOnlySpan<(int Index, int Mask)> fields)
    {
        foreach (var (index, mask) in fields)
        {
            if ((request[index] & mask) != 0 && quirks.Of(quirk) == FieldCheck.Checked)
            {
                return Answer.BadCdb(index);
            }
        }

        return null;
    }

    private Answer? CheckPageField()
    {
        var refused = request.Page != PageId.SupportedPages && quirks.Of(Quirk.SelectPageField) switch
        {
            PageField.Limits => HasList || Scope().Count == 0,
            PageField.Refused => true,
            _ => false,
        };
        return !refused ? null : request.Page.Code == 0 ? Answer.BadCdb(3) : Answer.BadCdb(2, bit: 5);
    }

    private IReadOnlyList<Page> Scope()
    {
        var named = request.Page;
        return quirks.Of(Quirk.SelectPageField) != PageField.Limits || (named.Code == 0 && named.IsDirectory)
            ? logs.Pages
            : [.. logs.Pages.Where(page => page.Id == named || (page.Id.Code == named.Code && named.Subpage == PageId.AllSubpages))];
    }

    private Answer Reset()
    {
        var effect = quirks.Effect(request.Pcr, request.Pc);
        if (effect == ResetEffect.Refused)
        {
            return Answer.BadCdb(2, bit: 7);
        }

        var scope = Scope();
        var saves = request.Sp && quirks.Of(Quirk.SelectSaveWith(request.Pc)) == SaveAnswer.Saves;
        var savesFirst = saves && request.Pcr && !request.AsksForDefaults && quirks.Of(Quirk.SelectSaveOrder) == SaveOrder.BeforeReset;
        LogStore.Save(savesFirst ? scope : [], ViewsToSave);
        if (effect != ResetEffect.Nothing)
        {
            var views = effect switch { ResetEffect.Counts => Views.Counts, ResetEffect.Thresholds => Views.Thresholds, _ => Views.Both };
            foreach (var page in scope == logs.Pages ? logs.Note(backlog => backlog.Reset(views)) : scope)
            {
                ResetPage(page, views);
            }

            TellOthers();
        }

        LogStore.Save(saves && !savesFirst ? scope : [], ViewsToSave);
        return Answer.Good;
    }

    private void ResetPage(Page page, Views views)
    {
        LogStore.ResetCounters(page, views);
        if (!request.Pcr)
        {
            return;
        }

        var lists = quirks.Of(Quirk.ResetLists, page.Id) == ListReset.Restored;
        var warnings = quirks.Of(Quirk.ResetWarning, page.Id) == ResetReach.Cleared;
        if (warnings && page.Id == PageId.TapeAlert)
        {
            drive.TapeAlert.ClearUnread();
        }

        foreach (var parameter in page.Parameters)
        {
            if (parameter.Role is Role.Writable or Role.History ? lists : parameter.Role == Role.Warning && warnings)
            {
                parameter.Reset(Views.Both);
            }
        }
    }

    private Answer TakeList()
    {
        var list = new ParameterList(quirks, logs, request);
        if (list.Check() is { } refusal)
        {
            return refusal;
        }

        if (list.Apply())
        {
            TellOthers();
        }

        // SPC-4 table 349 has a list with a default PC value save nothing.
        var saves = request.Sp && quirks.Of(Quirk.ListSave) != ListSave.Ignored;
        var saved = saves && (!request.AsksForDefaults || quirks.Of(Quirk.SelectSaveDefaults) == SaveAnswer.Saves) ? logs.Pages : [];
        foreach (var parameter in saved.SelectMany(page => page.Parameters).Except(list.Withheld))
        {
            parameter.Save(ViewsToSave);
        }

        return Answer.Good;
    }

    private void TellOthers()
    {
        if (quirks.Of(Quirk.SelectNotifies) == Notification.Others)
        {
            drive.Attentions.Raise(Attentions.LogChanged, except: request.Initiator);
        }
    }
}
