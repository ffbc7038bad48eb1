using ScsiConform.Scsi;
using ScsiConform.Specs;

namespace ScsiConform.Transports.Emulator;

/// <summary>One LOG SENSE (SPC-4 6.8).</summary>
internal sealed class LogSenseCommand(Drive drive, Request request)
{
    private readonly QuirkValues quirks = drive.Quirks;
    private readonly LogStore logs = drive.LogsOf(request.Initiator);

    public Answer Run()
    {
        var id = quirks.Of(Quirk.SenseSubpage) == FieldCheck.Ignored ? request.Page with { Subpage = 0 } : request.Page;
        var view = request.Pc switch
        {
            PageControl.Cumulative => PageControlAnswer.Returned,
            PageControl.DefaultCumulative => quirks.Of(Quirk.SenseDefaults),
            _ when !id.IsDirectory => quirks.Of(Quirk.SenseThresholds),
            _ => quirks.Of(Quirk.SenseDirectoryThresholds) == Acceptance.Refused ? PageControlAnswer.Refused : PageControlAnswer.Returned,
        };
        var answer =
            request.Sp && quirks.Of(Quirk.SenseSave) == SaveAnswer.Refused ? Answer.BadCdb(1, bit: 0)
            : request.Ppc && quirks.Of(Quirk.SensePpc) == PpcAnswer.Refused ? Answer.BadCdb(1, bit: 1)
            : view == PageControlAnswer.Refused ? Answer.BadCdb(2, bit: 7)
            : id.IsDirectory ? ReadDirectory(id)
            : (logs.Find(id) ?? Unlisted(id)) is { } page
                ? Read(page, view == PageControlAnswer.AsCounts ? PageControl.Cumulative : request.Pc)
            : NoSuchPage(id);
        if (answer.IsGood && request.Sp && quirks.Of(Quirk.SenseSave) == SaveAnswer.Saves)
        {
            LogStore.Save(logs.Pages, Views.Both);
        }

        return answer;
    }

    private Answer NoSuchPage(PageId id) =>
        id.Code == 0 || logs.Pages.Any(page => page.Id.Code == id.Code) ? Answer.BadCdb(3) : Answer.BadCdb(2, bit: 5);

    private Page? Unlisted(PageId id) =>
        id.Subpage == 0 && quirks.Of(Quirk.SenseUnlistedPage, id) == UnlistedPageAnswer.Answered
            ? drive.Builder.Build([new PageSpec(id, [])], [])[0]
            : null;

    private Answer ReadDirectory(PageId id)
    {
        if (logs.Directory(id, drive.Variation.ListsSubpageDirectories) is not { } body)
        {
            return NoSuchPage(id);
        }

        if (request.Pointer != 0 && quirks.Of(Quirk.SenseDirectoryPointer) == Acceptance.Refused)
        {
            return Answer.BadCdb(5);
        }

        var padding = id == PageId.SupportedPages && quirks.Of(Quirk.SenseDirectoryPadding) == DirectoryPadding.Zeros
            ? -body.Length & 3
            : 0;
        return Answer.Transfer(WirePage.Frame(id, disableSave: false, [.. body, .. new byte[padding]]), request.Length);
    }

    private Answer Read(Page page, PageControl view)
    {
        drive.TapeAlert.Show(page, request.Initiator);
        var pointer = request.Pointer == 0 ? PointerAnswer.Ignored : quirks.Of(Quirk.SensePointer, page.Id);
        if (pointer != PointerAnswer.Refused && page.OpaqueBody is { } body)
        {
            return Answer.Transfer(WirePage.Frame(page.Id, page.DisableSave, body), request.Length);
        }

        var chosen = pointer == PointerAnswer.Ignored
            ? page.Parameters
            : page.Parameters.FindAll(parameter => parameter.Code >= request.Pointer);
        if (pointer == PointerAnswer.Refused || (pointer != PointerAnswer.Ignored && chosen.Count == 0))
        {
            return Answer.BadCdb(5);
        }

        if (request.Ppc && quirks.Of(Quirk.SensePpc) == PpcAnswer.ChangedOnly)
        {
            chosen = chosen.FindAll(parameter => parameter.ChangedSinceRead);
        }

        var bytes = new WirePage(page.Id, page.DisableSave, chosen.ConvertAll(parameter => parameter.View(view))).ToBytes();
        if (pointer == PointerAnswer.FullLength)
        {
            var whole = page.Parameters.Sum(parameter => WirePage.HeaderSize + parameter.Length);
            (bytes[2], bytes[3]) = ((byte)(whole >> 8), (byte)whole);
        }

        NoteDelivery(page, chosen, view);
        return Answer.Transfer(bytes, request.Length);
    }

    // Only a current value that reached the host counts as read.
    private void NoteDelivery(Page page, List<Parameter> sent, PageControl view)
    {
        var end = WirePage.HeaderSize;
        foreach (var parameter in sent)
        {
            end += WirePage.HeaderSize + parameter.Length;
            if (end <= request.Length && (view == PageControl.Cumulative || !parameter.IsCounter))
            {
                parameter.MarkRead();
                parameter.Reset(page.ClearsWhenRead ? Views.Counts : Views.None);
                if (page.Id == PageId.TapeAlert && !drive.Mode.KeepsTapeAlerts)
                {
                    drive.TapeAlert.MarkRead(request.Initiator, parameter.Code);
                }
            }
        }
    }
}
