using ScsiConform.Scsi;
using ScsiConform.Transcripts;

namespace ScsiConform.Execution;

/// <summary>Remembers what each parameter list overwrites, and writes it back.</summary>
internal sealed class UndoJournal(GuardedTransport link, PageCache survey, ListWriter writer)
{
    private readonly List<(Write Write, int Saves)> journal = [];

    /// <summary>Call it before the list is sent, so that the list is undone even if the reply never comes.</summary>
    public void Add(IReadOnlyList<Write> writes)
    {
        // A device that ignores PC puts the value in the count.
        var astray = writes.Where(write => write is { View: not PageControl.Cumulative, Count: not null })
            .Select(write => write with { View = PageControl.Cumulative, Before = write.Count! });
        journal.AddRange(astray.Concat(writes).Select(write => (write, link.Saves)));
    }

    /// <summary>Writes back each parameter that a list since the last call has changed.</summary>
    public void Undo()
    {
        while (journal is [var (latest, _), ..])
        {
            var entries = journal.FindAll(entry => (entry.Write.Page, entry.Write.View) == (latest.Page, latest.View));
            var now = survey.Recent(latest.Page, latest.View).Page;
            var changed = entries.Select(entry => entry.Write).GroupBy(write => write.Before.Code)
                .Where(writes => now?.Find(writes.Key) is { } current
                    && writes.Any(write => IsChanged(write with { Before = writes.First().Before }, current, now)))
                .Select(writes => writes.First().Before).ToList();
            PutBack(latest.View, latest.Page, changed, save: link.Saves > entries[0].Saves);
            journal.RemoveAll(entries.Contains);
        }
    }

    /// <summary>Saves too if asked and if the device can, since a saved value outlives the current one.</summary>
    public void PutBack(PageControl view, PageId page, IEnumerable<LogParameter> parameters, bool save)
    {
        // Small lists, since a whole application page is more than some devices take at once.
        foreach (var some in parameters.OrderBy(parameter => parameter.Code).Chunk(16))
        {
            var list = writer.ListOf(page, some);
            var cdb = new LogCdb(Opcode.LogSelect, default, view, list.Length);
            if (!((save || writer.MustSave) && link.Send((cdb with { Save = true }).ToCommand(list)).Completed))
            {
                link.Send(cdb.ToCommand(list));
            }
        }
    }

    // A count that has only crept up, or has been reset, was not changed by the list.
    private static bool IsChanged(Write write, LogParameter current, LogPage page) => write.View == PageControl.Cumulative
        && page.IsCounter(current)
        ? ((write.Before.Control ^ current.Control) & ListWriter.Settable) != 0
            || (current.Number != write.Before.Number && current.Number >= write.Value && current.Number < write.Value + write.Distance)
        : !ListWriter.Same(write.Before, current);
}
