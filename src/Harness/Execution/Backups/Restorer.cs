using ScsiConform.Scsi;
using ScsiConform.Text;
using ScsiConform.Transcripts;

namespace ScsiConform.Execution;

/// <summary>
/// Writes a backup to its drive, reads each page back, and tells what came of it. It sends no list for what is unchanged.
/// </summary>
internal sealed class Restorer(GuardedTransport link, PageCache pages, ModePages modePages, ValueWriter values, BackupContents backup)
{
    private const int FirstVendorPage = 0x30;
    private const int MostErrors = 2;

    private int errors;

    /// <summary>The parameters that may hold a test value, as the current value or as the saved one.</summary>
    public required IReadOnlySet<ParameterId> Written { get; init; }

    /// <summary>Whether saved values may have changed too.</summary>
    public required bool Saves { get; init; }

    /// <summary>Whether to try every count. Otherwise counts go back only to pages that have shown that they take them.</summary>
    public bool TriesAllCounts { get; init; }

    public List<string> PutBack { get; } = [];

    /// <summary>History that the drive lets no host write.</summary>
    public List<string> Unwritable { get; } = [];

    /// <summary>Settings that are not as they were, test values that are left, and pages that could not be checked.</summary>
    public List<string> Failed { get; } = [];

    /// <summary>MODE SELECT with SP=1 sets the current values too, so the saved ones go first.</summary>
    public void RestoreModePages() => backup.ModePages.OrderBy(page => !page.IsSaved).ToList().ForEach(page => Attempt(page.Title, () =>
    {
        if (modePages.PutBack(page) is { } isBack)
        {
            (isBack ? PutBack : Failed).Add(page.Title);
        }
    }));

    public void RestoreLogPages()
    {
        foreach (var entry in backup.Pages.Where(entry => pages.HasParameters(entry.Id)).OrderBy(entry => (entry.Id, entry.View)))
        {
            var name = $"{(entry.View == PageControl.Thresholds ? "the thresholds of " : "")}page {entry.Id}";
            if (entry.Page is not { } saved)
            {
                Unwritable.Add($"{name}: it is not in the backup");
            }
            else if (entry.Remark == BackupPage.ClearedByReading
                || link.Guard.ClearsWhenRead(entry.Id) || link.Guard.Bar(entry.Id) is not null)
            {
                var why = link.Guard.Bar(entry.Id) ?? "it clears when it is read";
                Unwritable.AddRange(saved.Parameters.Any(parameter => !parameter.Number.IsZero) ? [$"{name}: {why}"] : []);
            }
            else
            {
                Attempt(name, () => Restore(name, saved, entry));
                Attempt(name, () => RestoreStoppedCounters(name, saved, entry));
            }
        }
    }

    private static string Codes(List<LogParameter> parameters) =>
        $"{parameters.Count.Counted("parameter")} ({string.Join(", ", parameters.Take(4).Select(one => $"{one.Code:X4}h"))}"
        + $"{(parameters.Count > 4 ? ", ..." : "")})";

    private Reading Read(BackupPage entry) =>
        entry.Pointer is { } code ? pages.ReadFrom(entry.Id, code) : pages.Read(entry.Id, entry.View);

    // DU=1 on a counter that is not full is the owner's setting, and a reset takes it away. It goes back with the count that the
    // drive has now, since many drives let no list change a count.
    private void RestoreStoppedCounters(string name, LogPage saved, BackupPage entry)
    {
        static bool IsStopped(LogParameter counter) => counter.Control.HasFlag(ParameterControl.Du);
        var counters = saved.Parameters.Where(saved.IsCounter).ToList();
        var codes = counters.Where(IsStopped).Select(counter => counter.Code).ToList();
        if (entry.View != PageControl.Cumulative || codes.Count == 0 || counters.Exists(counter => counter.Number == counter.Maximum))
        {
            return;
        }

        List<LogParameter> Running() => [.. Read(entry).Page?.Parameters.Where(now => codes.Contains(now.Code) && !IsStopped(now)) ?? []];
        if (Running() is [_, ..] running)
        {
            values.Write(entry.Id, entry.View, running.Select(now => now with { Control = now.Control | ParameterControl.Du }), Saves);
            var left = Running();
            (left.Count == 0 ? PutBack : Failed).Add($"DU=1 on {name}, {Codes(left.Count == 0 ? running : left)}");
        }
    }

    private void Restore(string name, LogPage saved, BackupPage entry)
    {
        var (id, view, page) = (saved.Id, entry.View, new PageDifference(backup, saved, entry.View));
        bool IsWritten(LogParameter parameter) => Written.Contains(new ParameterId(id, view, parameter.Code));
        var isWritten = page.Parameters.Any(IsWritten);
        var concerned = page.Parameters.Where(parameter => page.KindOf(parameter) == ValueRole.Setting
            || IsWritten(parameter)
            || (view == PageControl.Cumulative && (TriesAllCounts || (isWritten && page.KindOf(parameter) == ValueRole.Count)))).ToList();
        if (concerned.Count == 0)
        {
            return;
        }

        // Format 1 does not say what was written, and a device that ignores PC puts a threshold in the count.
        bool HoldsTestValue(LogParameter parameter, LogPage? now) => page.IsTestValue(parameter, now?.Find(parameter.Code))
            && (IsWritten(parameter) || (TriesAllCounts && id.IsErrorCounters
                && (backup.Format == 1 || Written.Contains(new ParameterId(id, PageControl.Thresholds, parameter.Code)))));
        bool Differs(LogParameter parameter, LogPage now) =>
            page.IsLost(parameter, now.Find(parameter.Code)) || HoldsTestValue(parameter, now);

        var reading = Read(entry);
        var differing = concerned.FindAll(parameter => reading.Page is null ? IsWritten(parameter) : Differs(parameter, reading.Page));
        var list = concerned.FindAll(parameter => differing.Contains(parameter)
            ? page.KindOf(parameter) != ValueRole.Record || IsWritten(parameter)
            : IsWritten(parameter) && (Saves || TriesAllCounts) && page.KindOf(parameter) != ValueRole.Record);

        // SP=1 with a list may do anything on a vendor's page, so one that the run never wrote is saved by reading it.
        var savesByList = isWritten || id.Code < FirstVendorPage;
        var tookAny = values.Write(id, view, list, Saves && savesByList);

        // Saving the current values also replaces a saved test value, where the list that should have done so was refused.
        if (Saves && (tookAny ? !savesByList : isWritten && list.Count > 0))
        {
            values.Save(id);
        }

        reading = tookAny && (differing.Count > 0 || reading.Page is null) ? Read(entry) : reading;
        if (reading.Page is not { } after)
        {
            var matters = isWritten
                || concerned.Exists(parameter => page.KindOf(parameter) == ValueRole.Setting) || !Retry.IsRefusal(reading.Exchange);
            (matters ? Failed : Unwritable).Add($"{name}: it cannot be read ({reading.Exchange.Outcome})");
            return;
        }

        var cause = list.Count == 0
            ? "no list can write them"
            : values.Refusal?.Outcome ?? "the drive answered GOOD, and did not take them";
        var left = differing.FindAll(parameter => Differs(parameter, after));
        var failed = left.Count > 0 && ShowsCountsAsThresholds() ? [] : left.FindAll(parameter =>
            page.KindOf(parameter) == ValueRole.Setting || (HoldsTestValue(parameter, after) && !RoseByItself(parameter)));
        Report(PutBack, [.. differing.Except(left)], "");
        Report(Failed, failed, $": {cause}");
        Report(Unwritable, [.. left.Except(failed)], $": {cause}");

        // A device that ignores PC has moving counts where its thresholds would be. Zeros may be either.
        bool ShowsCountsAsThresholds() =>
            view == PageControl.Thresholds && after.Parameters.Any(parameter => !parameter.Number.IsZero) && !pages.ShowsThresholds(id);

        // A counter that takes no list can get as far from its backup as a test value would be, if it is busy or has only one byte.
        bool RoseByItself(LogParameter parameter) => (!tookAny || values.Refusal is not null) && page.KindOf(parameter) == ValueRole.Count
            && (parameter.Value.Length == 1
                || pages.Sample(id)[^1].Page?.Find(parameter.Code)?.Number > after.Find(parameter.Code)?.Number);

        void Report(List<string> to, List<LogParameter> some, string why) =>
            to.AddRange(some.Count > 0 ? [$"{name}, {Codes(some)}{why}"] : []);
    }

    // One page in trouble does not keep the others from going back, but a drive that is gone is not waited for page after page.
    private void Attempt(string name, Action restore)
    {
        try
        {
            if (errors < MostErrors)
            {
                // A case may have met a timeout with the very CDB that a restore needs.
                link.Guard = link.Guard with { TimedOutCdbs = [] };
                restore();
                errors = 0;
            }
        }
        catch (CaseEndedException ended)
        {
            Failed.AddRange(ended.IsUnavailable ? [] : [$"{name}: {ended.Message}"]);
        }
        catch (Exception error) when (error is TransportException or BackupException)
        {
            Failed.Add(++errors < MostErrors ? $"{name}: {error.Message}" : $"{name}, and the pages after it: {error.Message}");
        }
    }
}
