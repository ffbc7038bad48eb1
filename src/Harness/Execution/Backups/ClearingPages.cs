using ScsiConform.Scsi;
using ScsiConform.Text;
using ScsiConform.Transcripts;

namespace ScsiConform.Execution;

/// <summary>
/// Finds a page that clears when it is read although no profile says so, by reading it again at once. No standard forbids that, so the
/// page is then left alone and not judged. What it held goes to a file, since the drive no longer has it.
/// </summary>
internal sealed class ClearingPages(GuardedTransport link, BackupFile? file)
{
    private readonly HashSet<ParameterId> kept = [];
    private readonly Dictionary<PageId, LogPage> readings = [];
    private bool isChecking;

    /// <summary>The first whole reading of a page, or the one that cleared it.</summary>
    public LogPage? ReadingOf(PageId page) => readings.GetValueOrDefault(page);

    public void Note(Exchange exchange)
    {
        // A reply that only repeats the first reading, or the start of it, has no value that has not been tried.
        if (!isChecking && exchange.Completed
            && exchange.LogCdb is { Opcode: Opcode.LogSense, Control: PageControl.Cumulative, Pointer: 0, PcrOrPpc: false, Save: false } cdb
            && (ReadingOf(cdb.Page) is not { } first || (link.Changes == 0 && !first.Bytes.Span.StartsWith(exchange.Data.Span)))
            && new Reading(exchange, cdb).Page is { IsCutShort: false } page)
        {
            Check(exchange, cdb, page);
        }
    }

    private void Check(Exchange exchange, LogCdb cdb, LogPage page)
    {
        // Only a value that is not zero can show it, so each parameter is tried the first time that it has one.
        readings.TryAdd(page.Id, page);
        var untried = Array.FindAll(page.Parameters, parameter =>
            !parameter.Number.IsZero && kept.Add(new(page.Id, default, parameter.Code)));
        if (untried.Length > 0 && !link.Guard.ClearsWhenRead(page.Id) && IsCleared() && IsCleared())
        {
            readings[page.Id] = page;
            link.Guard = link.Guard with { Cleared = [.. link.Guard.Cleared, page.Id] };
            link.Notices.Add($"page {page.Id} cleared when it was read, and was left alone from then on. {Keep(page)}. "
                + "In a profile, 'clears-when-read: true' keeps a run from reading it");
        }

        // A counter may have started to rise again. A value that only goes up and down seldom stays low for two readings.
        bool IsCleared() => ReadAgain(exchange.Command, cdb) is { } now && Array.Exists(untried, parameter =>
            now.Find(parameter.Code) is { } after
                ? after.Number.IsZero || (page.IsCounter(parameter) && after.Number <= parameter.Number / 16)
                : now.Size == LogPage.HeaderSize);
    }

    private LogPage? ReadAgain(ScsiCommand command, LogCdb cdb)
    {
        LogPage? page = null;
        isChecking = true;
        try
        {
            link.Aside(() => page = new Reading(link.Send(command), cdb).Page);
        }
        catch (CaseEndedException ended) when (ended.IsUnavailable)
        {
            // A recording need not hold a second reading.
        }
        finally
        {
            isChecking = false;
        }

        return page;
    }

    private string Keep(LogPage page)
    {
        var held = $"It held {Hex.Format(page.Bytes.Span)}";
        try
        {
            file?.Add(new BackupPage(page.Id, PageControl.Cumulative, page, BackupPage.ClearedByReading));
            return file is null ? held : $"What it held is in {file.Path}";
        }
        catch (BackupException error)
        {
            return $"{held}, which could not be saved: {error.InnerException!.Message.TrimEnd('.')}";
        }
    }
}
