using ScsiConform.Scsi;

namespace ScsiConform.Transports.Emulator;

/// <summary>The unit attentions that wait for each initiator, the oldest first.</summary>
internal sealed class Attentions(int initiators)
{
    public static readonly SenseCode PowerOn = new(SenseKey.UnitAttention, 0x29, 0x00);
    public static readonly SenseCode UnitReset = new(SenseKey.UnitAttention, 0x29, 0x03);
    public static readonly SenseCode ModeChanged = new(SenseKey.UnitAttention, 0x2A, 0x01);
    public static readonly SenseCode LogChanged = new(SenseKey.UnitAttention, 0x2A, 0x02);
    public static readonly SenseCode ThresholdMet = new(SenseKey.UnitAttention, 0x5B, 0x01);

    private readonly List<SenseCode>[] queues = [.. Enumerable.Range(0, initiators).Select(_ => new List<SenseCode>())];

    /// <summary>Queues the condition for every initiator that does not have it yet.</summary>
    public void Raise(SenseCode code, int? except = null)
    {
        for (var initiator = 0; initiator < queues.Length; initiator++)
        {
            if (initiator != except && !queues[initiator].Contains(code))
            {
                queues[initiator].Add(code);
            }
        }
    }

    public SenseCode? Take(int initiator)
    {
        if (queues[initiator] is not [var oldest, ..])
        {
            return null;
        }

        queues[initiator].RemoveAt(0);
        return oldest;
    }

    /// <summary>Drops the condition wherever it waits, and says whether it did.</summary>
    public bool Withdraw(SenseCode code, int? except = null) =>
        queues.Where((_, initiator) => initiator != except).Sum(queue => queue.RemoveAll(waiting => waiting == code)) > 0;

    public void Clear() => Array.ForEach(queues, queue => queue.Clear());
}
