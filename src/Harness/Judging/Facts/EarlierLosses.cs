using ScsiConform.Scsi;
using ScsiConform.Specs;
using ScsiConform.Transcripts;

namespace ScsiConform.Judging;

/// <summary>
/// Finds evidence that cannot be had twice. Once a command has wiped a value that nothing refills, sending it again shows
/// nothing, so a comparison that has nothing to lose looks back through the run for the time when there was.
/// </summary>
internal static class EarlierLosses
{
    /// <summary>The earlier change in which the same commands as in <paramref name="now"/> wiped the value, if there is one.</summary>
    public static ParameterChange? Of(ParameterChange now, CaseFacts facts)
    {
        var history = facts.Run.History(now.Page, now.Reading.Cdb.Control);
        ParameterChange? loss = null;
        for (var index = now.Reading.Exchange.Command.Initiator == 0 ? history.Count - 1 : 0; index > 0 && loss is null; index--)
        {
            if (history[index].Position > now.Since || history[index - 1].Page?.Find(now.Code) is not { } before)
            {
                continue;
            }

            var change = new ParameterChange(history[index], before, history[index - 1].Position);
            if (history[index].Page is null || change.Is != now.Was)
            {
                return null;
            }

            loss = change.Was == change.Is ? null : change;
        }

        return loss is not null && IsWiped(loss, facts) && HasSameCause(loss, now, facts) && !FallsByItself(loss, history, facts.Run)
            ? loss
            : null;
    }

    private static bool IsWiped(ParameterChange loss, CaseFacts facts) =>
        loss.Is < loss.Was && (loss.Is.IsZero || loss.Is == facts.Counters.DefaultOf(loss.Page, loss.Code));

    // Where the profile says that no reset reaches the page, any reset is the same cause as any other.
    private static bool HasSameCause(ParameterChange loss, ParameterChange now, CaseFacts facts)
    {
        var (then, these) = (Causes(loss, facts.Run), Causes(now, facts.Run));
        bool AreResets(List<TranscriptEntry> entries) =>
            entries.TrueForAll(entry => entry is { LogCdb: { Opcode: Opcode.LogSelect, Length: 0 }, Exchange.Reply: not null }
                && entry.Exchange.Sense?.Code.Key != SenseKey.UnitAttention);
        return then.Count > 0 && these.Count > 0
            && these.TrueForAll(entry => entry.Exchange?.Command.Initiator == 0)
            && ((then.TrueForAll(entry => these.Exists(entry.IsLike)) && these.TrueForAll(entry => then.Exists(entry.IsLike)))
                || (loss.MayBeGauge && AreResets(then) && AreResets(these)
                    && facts.Profile.Requires(Quirk.ResetPage, ResetReach.Kept, loss.Page)));
    }

    private static List<TranscriptEntry> Causes(ParameterChange change, Transcript run) =>
        [.. run.Between(change.Since, change.Reading.Position).Where(entry => entry.MayLowerCounts)];

    private static bool FallsByItself(ParameterChange loss, IReadOnlyList<Reading> history, Transcript run) =>
        history.Zip(history.Skip(1)).Any(pair =>
            pair.Second.Page?.Find(loss.Code)?.Number < pair.First.Page?.Find(loss.Code)?.Number
            && !run.MayHaveLowered(pair.First.Position, pair.Second.Position));
}
