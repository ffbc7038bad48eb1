using System.Numerics;
using ScsiConform.Scsi;
using ScsiConform.Transcripts;

namespace ScsiConform.Execution;

/// <summary>Remembers what each parameter list overwrites, and writes it back so that the next case does not depend on it.</summary>
internal sealed class UndoJournal(GuardedTransport link, PageCache pages, ListWriter writer)
{
    private readonly List<(Write Write, int Saves)> pending = [];
    private readonly HashSet<ParameterId> overwritten = [];

    public ValueWriter Values { get; } = new(link, writer);

    public bool IsEmpty => pending.Count == 0;

    /// <summary>Each parameter that has held a test value, or that may hold one since its page could not be read.</summary>
    public IReadOnlySet<ParameterId> Overwritten =>
        overwritten.Concat(pending.Where(entry => IsFar(entry.Write)).Select(entry => IdOf(entry.Write))).ToHashSet();

    // A saved test value can come back only through one of these. Without them, one save at the end of the run is enough.
    private bool SavesEachTime =>
        (link.Controls & (DeviceControls.PowerCycle | DeviceControls.LogicalUnitReset)) != 0 && link.Guard.Allowed.HasFlag(Allow.Other);

    /// <summary>Call it before the list is sent, so that the list is undone even if the reply never comes.</summary>
    public void Add(IReadOnlyList<Write> writes)
    {
        // A device that ignores PC puts the value in the count.
        var astray = writes.Where(write => write is { View: not PageControl.Cumulative, Count: not null })
            .Select(write => write with { View = PageControl.Cumulative, Before = write.Count! });
        pending.AddRange(astray.Concat(writes).Select(write => (write, link.Saves)));
    }

    public void Forget() => pending.Clear();

    /// <summary>Writes back each parameter that a list has changed. A page that cannot be read stays in the journal.</summary>
    public void Undo()
    {
        foreach (var entries in pending.GroupBy(entry => (entry.Write.Page, entry.Write.View)).ToList())
        {
            var (page, view) = entries.Key;
            var reading = link.Guard.Bar(page) is null ? pages.Recent(page, view) : null;
            if (reading?.Page is { } now)
            {
                var changed = entries.Select(entry => entry.Write).GroupBy(write => write.Before.Code)
                    .Select(writes => writes.Select(write => write with { Before = writes.First().Before }))
                    .Select(writes => writes.Where(write => IsChanged(write, now)).ToList())
                    .Where(writes => writes.Count > 0).ToList();
                overwritten.UnionWith(changed.SelectMany(writes => writes).Where(write => IsTestValue(write, now)).Select(IdOf));
                Values.Write(page, view, changed.Select(writes => writes[0].Before), SavesEachTime && link.Saves > entries.First().Saves);
            }
            else if (reading is null || view == PageControl.Cumulative || !Retry.IsRefusal(reading.Exchange))
            {
                // Only thresholds and defaults may be refused for good, and then there is nothing to compare.
                continue;
            }

            pending.RemoveAll(entry => (entry.Write.Page, entry.Write.View) == entries.Key);
        }
    }

    private static ParameterId IdOf(Write write) => new(write.Page, write.View, write.Before.Code);

    private static bool IsFar(Write write) => ListWriter.IsHostData(write.Page, write.Before.Code)
        ? write.Value != write.Before.Number
        : BigInteger.Abs(write.Value - write.Before.Number) >= write.Distance;

    private static bool HasNewControl(Write write, LogParameter current) =>
        ((write.Before.Control ^ current.Control) & ListWriter.Settable) != 0;

    private static bool IsNear(Write write, LogParameter current) =>
        current.Number >= write.Value && current.Number < write.Value + write.Distance;

    // A faulty write or reset can leave some bytes of the test value, and the count is then far above what it was.
    private static bool HasRemnant(Write write, LogParameter current) =>
        IsFar(write) && current.Number >= write.Before.Number + write.Distance;

    // A count that has only crept up, or has been reset, was not changed by the list.
    private static bool IsChanged(Write write, LogPage page) => page.Find(write.Before.Code) is not { } current
        ? ListWriter.IsHostData(write.Page, write.Before.Code)
        : write.View == PageControl.Cumulative && page.IsCounter(current)
            ? HasNewControl(write, current) || HasRemnant(write, current)
                || (current.Number != write.Before.Number && IsNear(write, current))
            : !ListWriter.Same(write.Before, current);

    // A temperature that moved after a refused list differs too, and shows nothing about what lists can do.
    private static bool IsTestValue(Write write, LogPage page) => page.Find(write.Before.Code) is { } current
        && (HasNewControl(write, current) || current.Number == write.Value || (IsFar(write) && IsNear(write, current)));
}

/// <summary>One of the four values of one parameter.</summary>
internal readonly record struct ParameterId(PageId Page, PageControl View, int Code);
