using ScsiConform.Scsi;
using ScsiConform.Transcripts;

namespace ScsiConform.Execution;

/// <summary>Writes values back with as few lists and saves as the device allows.</summary>
internal sealed class ValueWriter(GuardedTransport link, ListWriter writer)
{
    // A whole application page is more than some devices take at once.
    private const int MostParameters = 16;

    private bool canSaveByList = true;
    private bool canSaveBySense = true;

    /// <summary>The reply to the latest list that the device did not take, since <see cref="Write"/> was last called.</summary>
    public Exchange? Refusal { get; private set; }

    /// <param name="page">The page.</param>
    /// <param name="view">Which of its values.</param>
    /// <param name="parameters">What they should be.</param>
    /// <param name="save">Whether to save them too, if the device can, since a saved value outlives the current one.</param>
    /// <returns>True if the device took any.</returns>
    public bool Write(PageId page, PageControl view, IEnumerable<LogParameter> parameters, bool save)
    {
        Refusal = null;
        var (tookAny, owesSave) = (false, false);
        foreach (var some in parameters.OrderBy(parameter => parameter.Code).Chunk(MostParameters))
        {
            var triesToSave = writer.MustSave || (save && canSaveByList);
            if (Send(some, triesToSave))
            {
                (tookAny, owesSave) = (true, owesSave || (save && !triesToSave));
                continue;
            }

            // Either SP or one parameter that is read-only spoils the whole list.
            var mayDropSave = triesToSave && !writer.MustSave;
            var taken = mayDropSave && Send(some, false) ? some : [.. some.Where(one => some.Length > 1 && Send([one], writer.MustSave))];
            if (taken.Length == 0)
            {
                break;
            }

            canSaveByList &= !mayDropSave || (taken.Length < some.Length && Send(taken, true));
            (tookAny, owesSave) = (true, owesSave || (save && !canSaveByList));
        }

        if (owesSave)
        {
            Save(page);
        }

        return tookAny;

        bool Send(LogParameter[] some, bool withSave)
        {
            var list = writer.ListOf(page, some);
            var command = new LogCdb(Opcode.LogSelect, default, view, list.Length) { Save = withSave }.ToCommand(list);
            Exchange reply;
            try
            {
                reply = link.Send(link.OddLengths.Padded(command));
            }
            catch (CaseEndedException) when (link.OddLengths.Padded(command) != command)
            {
                // This list was the first to show that the adapter aborts odd lengths. Writing a value back twice does no damage.
                reply = link.Send(link.OddLengths.Padded(command));
            }

            Refusal = reply.Completed ? Refusal : reply;
            return reply.Completed;
        }
    }

    /// <summary>Saves the current values by LOG SENSE with SP=1, which cannot change one.</summary>
    public void Save(PageId page) =>
        canSaveBySense = canSaveBySense
            && link.Send(new LogCdb(Opcode.LogSense, page, PageControl.Cumulative, 0x0FFC) { Save = true }.ToCommand()).Completed;
}
