using ScsiConform.Scsi;
using ScsiConform.Transports.Emulator;

namespace ScsiConform.Tests.Emulator;

/// <summary>The state in which a drive is found, and what it does on its own between commands.</summary>
internal sealed class BackgroundActivity(Dice dice)
{
    private static readonly SenseCode[] Waiting =
        [Attentions.PowerOn, Attentions.ModeChanged, Attentions.LogChanged, new(SenseKey.UnitAttention, 0x28, 0x00)];

    private readonly List<(double Chance, Action Act)> habits = [];

    public void Start(Drive drive)
    {
        foreach (var code in Waiting.Where(code => dice.Chance(0.25, $"{code} waiting")))
        {
            drive.Attentions.Raise(code);
        }

        drive.Mode.ReportsLogExceptions = drive.Variation.HasModePages && dice.Chance(0.2, "RLEC=1");
        if (dice.Chance(0.1, "a warning is up"))
        {
            drive.Apply(DeviceControls.RaiseWarning);
        }

        var counters = drive.Pages.SelectMany(page => page.Counters.Select(counter => (page, counter))).ToList();
        SetCounts(counters.ConvertAll(entry => entry.counter));
        MoveCounters(drive, counters);
        MoveLists(drive);
        if (dice.Chance(0.5, "saves unasked"))
        {
            var unasked = drive.Pages.SelectMany(page => page.Parameters)
                .Where(parameter => parameter.Role is Role.Counter or Role.Writable && !parameter.Control.HasFlag(ParameterControl.Tsd))
                .ToList();
            habits.Add((dice.OneOf(0.02, 0.3), () => unasked.ForEach(parameter => parameter.Saved = parameter.Current)));
        }
    }

    public void Tick(Drive _)
    {
        foreach (var (chance, act) in habits)
        {
            if (dice.Chance(chance))
            {
                act();
            }
        }
    }

    private void SetCounts(List<Parameter> counters)
    {
        var idle = dice.Chance(0.4, "exercise misses some counters") ? dice.OneOf(0.3, 0.8) : 0;
        var unused = dice.Chance(0.3, "some counters start at their defaults") ? dice.OneOf(0.5, 1) : 0;
        foreach (var counter in counters)
        {
            counter.Step = dice.Chance(idle) && counter.Step < 256 ? 0 : counter.Step;
            counter.Current = counter.Saved = dice.Chance(unused) ? counter.Default : counter.Current;
        }
    }

    private void MoveCounters(Drive drive, List<(Page Page, Parameter Counter)> counters)
    {
        (string Manner, double Chance, int Least, int Most)[] manners =
            [("steadily", 1, 1, 1), ("often", 0.3, 1, 3), ("rarely", 0.01, 1, 3), ("by large steps", 0.2, 512, 65536)];
        foreach (var (manner, chance, least, most) in manners.Where(_ => counters.Count > 0 && dice.Chance(0.25)))
        {
            // Large steps are those of a count of bytes, which is never narrow.
            var moving = Enumerable.Range(0, dice.Between(1, 3))
                .Select(_ => dice.OneOf(counters))
                .Where(entry => most < 256 || entry.Counter.Length >= 4)
                .ToList();
            dice.Note($"moving {manner}: {string.Join(' ', moving.Select(entry => $"{entry.Page.Id}:{entry.Counter.Code:X4}h"))}");
            habits.Add((chance, () => moving.ForEach(entry => drive.Count(entry.Page, entry.Counter, dice.Between(least, most)))));
        }
    }

    private void MoveLists(Drive drive)
    {
        var chance = dice.Chance(0.5, "the temperature changes") ? dice.OneOf(0.05, 1) : 0;
        foreach (var page in drive.Pages)
        {
            if (page.Id.Code is 0x0D or 0x2F && page.Find(0x0000) is { } reading)
            {
                var at = page.Id.Code == 0x0D ? 1 : 2;
                habits.Add((chance, () =>
                    reading.Value = [.. reading.Value[..at], (byte)dice.Between(30, 38), .. reading.Value[(at + 1)..]]));
            }

            if (page.Id == RandomPages.EventLog
                && page.Parameters is [{ IsCounter: false } first]
                && dice.Chance(0.7, "the event log grows"))
            {
                var text = first.Value;
                Parameter Next() =>
                    new(page.Parameters is [.., var last] ? last.Code + 1 : 0, Role.History, first.Control, new byte[text.Length])
                    {
                        IsDeletedByReset = true,
                        Value = text,
                    };
                habits.Add((0.02, () => page.Parameters.AddRange(page.Parameters.Count < 200 ? [Next()] : [])));
            }
        }
    }
}
