using ScsiConform.Scsi;

namespace ScsiConform.Execution;

/// <summary>Puts back what a run overwrites: each case's changes after the case, and all settings at the end.</summary>
internal sealed class Restore(
    GuardedTransport link, PageCache pages, ModePages modePages, UndoJournal journal, Backup backup, string target)
{
    public CleanUps CleanUps { get; } = new();

    public bool HasChanges => link.HasChangedLogs || backup.Contents.ModePages.Count > 0 || !CleanUps.IsEmpty;

    /// <summary>What could not be put back, if anything.</summary>
    public string? Failure { get; private set; }

    /// <summary>The command line that restores the drive from the backup; null if there is no file.</summary>
    public string? Command => backup.File?.Path is { } path
        ? $"scsi-conform restore {Quote(path)} --target {Quote(target)} "
            + $"--confirm {Quote(pages.Device.Serial is [_, ..] serial ? serial : target)}"
        : null;

    /// <summary>Undoes one case's lists and mode changes. What cannot be undone now is tried again by <see cref="AfterRun"/>.</summary>
    public void AfterCase()
    {
        if (CleanUps.IsEmpty && journal.IsEmpty && backup.SelectedModePages.Count == 0)
        {
            return;
        }

        try
        {
            link.Aside(() =>
            {
                CleanUps.Run();
                journal.Undo();
                var selected = backup.Contents.ModePages.Where(page => backup.SelectedModePages.Contains(page.Id));
                foreach (var page in selected.OrderBy(page => !page.IsSaved))
                {
                    modePages.PutBack(page);
                }

                backup.SelectedModePages.Clear();
            });
        }
        catch (Exception error) when (error is OperationCanceledException or TransportException or CaseEndedException or BackupException)
        {
            // The journal and the backup still hold it.
        }
    }

    /// <summary>Drops what there is to undo, since a replay has moved to another state of the drive.</summary>
    public void Forget()
    {
        CleanUps.Forget();
        journal.Forget();
        backup.SelectedModePages.Clear();
    }

    /// <summary>Puts back the mode pages, the thresholds, the accounting date and the application page, whatever changed them.</summary>
    /// <param name="canReach">False if the device is known not to answer.</param>
    public void AfterRun(bool canReach)
    {
        if (HasChanges)
        {
            var failed = canReach ? PutBack() : [.. CleanUps.Left, "what the run had changed: the device does not answer"];
            if (failed.Count > 0)
            {
                Failure = $"could not put back {string.Join("; ", failed)}";
                link.Notices.Add(Command is null ? Failure : $"the drive is not as it was; to try again: {Command}");
            }
            else if (backup.File is { } file && link.HasChangedLogs)
            {
                Finish(file);
            }
        }
    }

    private static string Quote(string word) =>
        word.Length > 0 && word.All(letter => char.IsAsciiLetterOrDigit(letter) || "/._-:+@".Contains(letter)) ? word
        : OperatingSystem.IsWindows() ? $"\"{word.Replace("\"", "\\\"", StringComparison.Ordinal)}\""
        : $"'{word.Replace("'", @"'\''", StringComparison.Ordinal)}'";

    private List<string> PutBack()
    {
        // A page that timed out after it was saved gets one more chance.
        (link.Interruption, backup.IsRestoring) = (default, true);
        var saved = backup.Contents.Pages.Where(page => page.Page is not null).Select(page => page.Id);
        link.Guard = link.Guard with { TimedOut = [.. link.Guard.TimedOut.Except(saved)] };
        AfterCase();
        var restorer = new Restorer(link, pages, modePages, journal.Values, backup.Contents)
        {
            Written = journal.Overwritten,
            Saves = link.Saves > 0,
        };
        restorer.RestoreModePages();
        if (link.HasChangedLogs)
        {
            restorer.RestoreLogPages();
        }

        return [.. CleanUps.Left, .. restorer.Failed];
    }

    private void Finish(BackupFile file)
    {
        PageId[] missing = [.. backup.Contents.Pages.Where(page => page.Page is null).Select(page => page.Id)];
        var except = missing.Length > 0 ? $" (but not page {string.Join(", ", missing)}, which could not be read)" : "";
        link.Notices.Add($"settings were put back. Counts and test results that a reset cleared are in the backup{except}; "
            + $"to write back those that the drive takes: {Command}");
        try
        {
            file.MarkRestored();
        }
        catch (BackupException)
        {
            // Without the mark, a later restore only writes a little more.
        }
    }
}
