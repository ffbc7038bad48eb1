using ScsiConform.Scsi;
using ScsiConform.Specs;
using ScsiConform.Transcripts;

namespace ScsiConform.Execution;

/// <summary>
/// Saves whatever a command may change before the command is sent, and stops a command that may erase what could not be saved.
/// </summary>
internal sealed class Backup(
    GuardedTransport link, PageCache pages, ModePages modePages, ClearingPages clearing, Profile profile, BackupFile? file)
{
    private const int MostTries = 3;

    private readonly Dictionary<PageId, string> unsaved = [];
    private readonly Dictionary<PageId, string> partlySaved = [];
    private readonly HashSet<(PageId, bool)> triedModePages = [];
    private bool isSaving;

    public BackupContents Contents { get; } = BackupContents.For(pages.Device);

    public BackupFile? File => file;

    public bool IsMade { get; private set; }

    /// <summary>Only the drive's own values are written from now on, so a file that has become unwritable must not stop that.</summary>
    public bool IsRestoring { get; set; }

    /// <summary>The mode pages that a MODE SELECT has named since this was last cleared.</summary>
    public HashSet<PageId> SelectedModePages { get; } = [];

    /// <summary>Why some commands were not sent, if so.</summary>
    public string? WhyWithheld { get; private set; }

    /// <exception cref="BackupException">The file could not be written.</exception>
    /// <exception cref="CaseEndedException">The command or the control may erase a page that could not be read.</exception>
    public void BeforeChange(ScsiCommand? command, DeviceControls control)
    {
        if (isSaving)
        {
            return;
        }

        isSaving = true;
        try
        {
            link.Aside(() => Save(command, control is DeviceControls.PowerCycle or DeviceControls.LogicalUnitReset));
        }
        finally
        {
            isSaving = false;
        }
    }

    private void Save(ScsiCommand? command, bool resetsDevice)
    {
        if (!IsMade)
        {
            SaveLogPages();
            IsMade = true;
        }

        var select = command is null ? null : LogCdb.Parse(command.Cdb.Span) is { Opcode: Opcode.LogSelect } cdb ? cdb : (LogCdb?)null;
        var list = select is null ? [] : CommandGuard.PagesIn(command!.DataOut).ToList();
        foreach (var (page, why) in unsaved.Concat(partlySaved)
            .Where(entry => resetsDevice || (select is { } sent && MayErase(sent, list, entry.Key))))
        {
            // A page that always comes short is the drive's own doing, so it is for the cases to judge and no error of the run.
            var advice = $"page {page} could not be saved ({why}), so no command that may erase it was sent; "
                + "to run those cases too, name a profile that bars the page";
            if (unsaved.ContainsKey(page))
            {
                WhyWithheld ??= advice;
            }
            else
            {
                link.Notices.Add(advice);
            }

            throw new CaseEndedException($"it may erase page {page}, which could not be saved ({why})") { LacksFixture = true };
        }

        // A default is not in the backup, and a device that ignores PC takes such a list for counts.
        var view = select?.Control == PageControl.Thresholds ? PageControl.Thresholds : PageControl.Cumulative;
        var written = list.SelectMany(page => page.Parameters.Select(parameter => new ParameterId(page.Id, view, parameter.Code)))
            .Where(id => !Contents.Written.Contains(id) && Contents.Find(id.Page, PageControl.Cumulative)?.Find(id.Code) is not null)
            .ToList();
        if (written.Count > 0 && !IsRestoring)
        {
            file?.Add(written);
            Contents.Written.UnionWith(written);
        }

        // A reset drops a current RLEC that the owner has not saved.
        foreach (var page in resetsDevice ? [new PageId(ModePages.ControlCode)] : command is null ? [] : ModePages.NamedBy(command))
        {
            SaveModePage(page, saved: false);
            if (command is not null)
            {
                SelectedModePages.Add(page);
                SaveModePage(page, saved: (command.Cdb.Span[1] & 1) != 0);
            }
        }
    }

    // Some drives reset every page whichever the CDB names, and some clear their error counter pages together.
    private bool MayErase(LogCdb select, List<LogPage> list, PageId page) => select.PcrOrPpc || (select.Length == 0
        ? select.Control != PageControl.Cumulative || !profile.States(Quirk.SelectPcr0Pc01, ResetEffect.Nothing)
        : list.Exists(named => named.Id.Code == page.Code || (named.Id.IsErrorCounters && page.IsErrorCounters)));

    private void SaveLogPages()
    {
        List<BackupPage> read = [];
        foreach (var id in pages.Listed.Where(id => !link.Guard.ClearsWhenRead(id)))
        {
            read.Add(Read(id, PageControl.Cumulative));
            if (read[^1].Page is { } page && link.Guard.Bar(id) is null && pages.HasParameters(id))
            {
                read.AddRange(RestOf(id));
                read.AddRange(page.Parameters.Any(page.IsCounter) && Read(id, PageControl.Thresholds) is { Page: not null } thresholds
                    ? [thresholds]
                    : []);
            }
        }

        if (file?.Path is null)
        {
            file?.Add(read);
            Contents.Pages.AddRange(read);
        }

        if (file is not null)
        {
            link.Notices.Add($"the log pages were saved to {file.Path} before the first command that changes the drive");
        }

        // Reading these is itself a change, so it waits until the file is known to be writable. A replay has no file, and must
        // send the same.
        foreach (var id in pages.Listed.Where(id => link.Guard.ClearsWhenRead(id)
            && link.Guard.Allowed.HasFlag(Allow.Clear)
            && Contents.Find(id, PageControl.Cumulative) is null))
        {
            Contents.Pages.Add(Read(id, PageControl.Cumulative));
            file?.Add(Contents.Pages[^1]);
        }
    }

    private IEnumerable<BackupPage> RestOf(PageId id)
    {
        if (link.Transcript.History(id) is not [.., { Page: not null } first])
        {
            return [];
        }

        var rest = PageRemainder.Of(first, pages);
        if (rest.MissingBytes > 0)
        {
            partlySaved[id] = $"{rest.MissingBytes} bytes of it cannot be read";
        }

        return rest.Parts.Select(part => new BackupPage(id, PageControl.Cumulative, part, BackupPage.Continued));
    }

    private BackupPage Read(PageId id, PageControl view)
    {
        Reading? reading = null;
        try
        {
            // A device need not have thresholds, but it has listed the page.
            for (var tries = 0; reading?.Page is null && tries < MostTries && link.Guard.Bar(id) is null; tries++)
            {
                reading = tries == 0 ? pages.Recent(id, view) : pages.Read(id, view);
                tries = view == PageControl.Thresholds && Retry.IsRefusal(reading.Exchange) ? MostTries : tries;
            }
        }
        catch (CaseEndedException ended) when (ended.IsUnavailable)
        {
            return new BackupPage(id, view, null, "was not recorded");
        }
        catch (CaseEndedException) when (link.Guard.TooLong.Contains(id))
        {
            // That is told below.
        }

        if (link.Guard.TooLong.Contains(id))
        {
            partlySaved[id] = "it is too long for one LOG SENSE";
            return new BackupPage(id, view, null, $"was not read ({partlySaved[id]})");
        }

        if ((reading?.Page ?? (view == PageControl.Cumulative ? clearing.ReadingOf(id) : null)) is { } page)
        {
            var isCleared = link.Guard.ClearsWhenRead(id) || link.Guard.Cleared.Contains(id);
            return new BackupPage(id, view, page, isCleared ? BackupPage.ClearedByReading : "");
        }

        // A page that is barred, refused or kept on an absent medium has nothing that a host could ever read.
        var why = reading?.Exchange.Outcome ?? (link.Guard.TimedOut.Contains(id) ? "it timed out" : "the profile bars it");
        if (reading is null ? link.Guard.TimedOut.Contains(id) : IsTrouble(reading.Exchange))
        {
            unsaved[id] = why;
        }

        return new BackupPage(id, view, null, $"was not read ({why})");
    }

    private void SaveModePage(PageId id, bool saved)
    {
        if (!triedModePages.Add((id, saved)))
        {
            return;
        }

        try
        {
            if (modePages.Read(id, out var reply, saved) is { } page)
            {
                file?.Add(page);
                Contents.ModePages.Add(page);
            }
            else if (IsTrouble(reply))
            {
                throw new CaseEndedException($"it may change mode page {id}, which could not be saved ({reply.Outcome})");
            }
        }
        catch (CaseEndedException ended) when (ended.IsUnavailable)
        {
            // A replay has no drive to protect.
        }
        catch
        {
            triedModePages.Remove((id, saved));
            throw;
        }
    }

    private static bool IsTrouble(Exchange reply) => !reply.Completed && !Retry.IsRefusal(reply) && !Readiness.LacksMedium(reply);
}
