using ScsiConform.Scsi;

namespace ScsiConform.Execution;

/// <summary>Saves a device's logs before the first harmful command, and puts back what a run overwrites.</summary>
internal sealed class Custodian(GuardedTransport link, PageCache survey, ListWriter writer, ControlPage controlPage, BackupFile? backup)
{
    private const string NotPutBack = "could not put back what the run may have changed (thresholds, pages 0Eh and 0Fh, RLEC)";

    private readonly List<(PageControl View, LogPage Page)> originals = [];
    private readonly List<string> notices = [];
    private bool isSecuring;
    private bool isSecured;

    public IReadOnlyList<string> Notices => [.. notices];

    /// <exception cref="BackupException">The backup could not be written. Nothing harmful has been sent.</exception>
    public void Secure()
    {
        if (isSecured || isSecuring)
        {
            return;
        }

        isSecuring = true;
        try
        {
            link.Aside(Save);
            isSecured = true;
        }
        finally
        {
            isSecuring = false;
        }
    }

    /// <summary>Undoes one case's lists and mode changes, so that the next case does not depend on it.</summary>
    public void AfterCase() => Guarded(Undo);

    /// <summary>Puts back the thresholds, the accounting date and the application page, whatever changed them.</summary>
    public void AfterRun(bool canReach)
    {
        if (canReach)
        {
            Guarded(() =>
            {
                Undo();
                originals.Where(_ => link.HasChangedLogs).ToList().ForEach(original => PutBack(original.View, original.Page));
            });
        }
        else if (link.HasChangedLogs)
        {
            Note($"{NotPutBack}: the device does not answer");
        }

        if (link.HasChangedLogs && backup is not null)
        {
            Note("counts and test results that a reset cleared cannot be put back; the backup has them");
        }
    }

    private void Undo()
    {
        writer.Undo();
        if (!controlPage.Undo())
        {
            Note("could not put back RLEC in the Control mode page");
        }
    }

    private void Save()
    {
        var pages = survey.ReadAll().Where(entry => !link.Guard.ClearsWhenRead(entry.Id)).ToList();
        originals.Clear();
        originals.AddRange(pages.Where(entry => entry.Id == PageId.StartStop || entry.Id == PageId.ApplicationClient)
            .Select(entry => entry.Page).OfType<LogPage>().Select(page => (PageControl.Cumulative, page)));
        var thresholds = pages.Where(entry =>
            entry.Page is { } page && survey.HasParameters(page.Id) && page.Parameters.Any(page.IsCounter))
            .Select(entry => survey.Read(entry.Id, PageControl.Thresholds).Page).OfType<LogPage>().ToList();
        originals.AddRange(thresholds.Select(page => (PageControl.Thresholds, page)));
        if (backup is not null)
        {
            backup.Create(pages.Select(entry => ($"page {entry.Id}", entry.Page)), thresholds);
            Note($"the log pages were saved to {backup.Path} before the first harmful command");
        }

        // Reading these is itself harmful, so it waits until the file is known to be writable. A replay has no file, and must send the same.
        foreach (var page in survey.Listed.Where(page => link.Guard.ClearsWhenRead(page)
            && link.Guard.Bar(page) is null
            && link.Lacks(new LogCdb(Opcode.LogSense, page, default, 0).ToBytes()) == Allow.None))
        {
            var flags = survey.Read(page).Page;
            backup?.Add($"page {page}", flags);
        }
    }

    private void PutBack(PageControl view, LogPage original)
    {
        var changed = Changed(view, original);

        // A device that ignores PC shows its counts as thresholds, and those must not be written back.
        if (changed.Count > 0 && (view != PageControl.Thresholds || survey.ShowsThresholds(original.Id)))
        {
            writer.Journal.PutBack(view, original.Id, changed, save: link.Saves > 0);
            if (Changed(view, original).Count > 0)
            {
                Note($"could not put back the {(view == PageControl.Thresholds ? "thresholds" : "values")} of page {original.Id}");
            }
        }
    }

    private List<LogParameter> Changed(PageControl view, LogPage original)
    {
        var now = survey.Read(original.Id, view).Page;
        return
        [
            .. original.Parameters.Where(parameter => view == PageControl.Thresholds
                ? original.IsCounter(parameter)
                : ListWriter.IsHostData(original.Id, parameter.Code))
                .Where(parameter => now?.Find(parameter.Code) is not { } current || !ListWriter.Same(parameter, current)),
        ];
    }

    private void Guarded(Action restore)
    {
        try
        {
            link.Aside(restore);
        }
        catch (OperationCanceledException)
        {
            // What is left is undone at the end of the run, which an interruption does not stop.
        }
        catch (Exception error) when (error is TransportException or CaseEndedException or BackupException)
        {
            Note($"{NotPutBack}: {error.Message}");
        }
    }

    private void Note(string notice)
    {
        if (!notices.Contains(notice))
        {
            notices.Add(notice);
        }
    }
}
