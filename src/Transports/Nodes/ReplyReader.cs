using ScsiConform.Scsi;

namespace ScsiConform.Transports;

/// <summary>What an operating system says of a command that it passed through.</summary>
/// <param name="Status">The SCSI status byte.</param>
/// <param name="Transferred">How many bytes the adapter says that it moved. It may be nonsense.</param>
/// <param name="PathError">An error of the adapter or its driver, in words.</param>
internal readonly record struct Completion(byte Status, long Transferred, string? PathError = null);

/// <summary>Makes replies of one node's completions, and learns from them whether its adapter counts bytes truly.</summary>
/// <remarks>It sends nothing for this: a device's own INQUIRY data says how long it is.</remarks>
internal sealed class ReplyReader(string path)
{
    /// <summary>Null until a standard INQUIRY has been miscounted, or has been shorter than its buffer and counted right.</summary>
    private bool? countsTruly;

    /// <summary>Whole 32-bit words, since some adapters dislike odd lengths. The CDB still limits the device.</summary>
    public static int BufferLength(int dataInLength) => checked(dataInLength + 3) & ~3;

    public static TransportException TimedOut(string path, TimeSpan limit) =>
        new($"{path}: the command timed out after {limit.TotalSeconds:0.###} s") { IsTimeout = true };

    /// <param name="command">What was sent.</param>
    /// <param name="done">What the system says.</param>
    /// <param name="buffer">The buffer for data in, which held only zeros before the command.</param>
    /// <param name="sense">The sense data.</param>
    /// <exception cref="TransportException">The device gave no status, or there is no telling how much data it sent.</exception>
    public ScsiReply Read(ScsiCommand command, Completion done, ReadOnlySpan<byte> buffer, ReadOnlySpan<byte> sense)
    {
        var code = sense.IsEmpty ? null : Sense.Parse(sense)?.Code;
        var isFailure = code is { Key: not (SenseKey.NoSense or SenseKey.RecoveredError) };

        // Some controllers leave the status at GOOD and let the sense data speak.
        var status = done.Status == 0 && isFailure ? ScsiStatus.CheckCondition : (ScsiStatus)done.Status;
        var isFromDevice = status is ScsiStatus.Busy or ScsiStatus.TaskSetFull or ScsiStatus.ReservationConflict
            || (status == ScsiStatus.CheckCondition && code.GetValueOrDefault() != default);
        if (done.PathError is not null && !isFromDevice)
        {
            throw new TransportException($"{path}: the command got no status from the device: {done.PathError}");
        }

        // After a command that failed, neither the buffer nor the count means anything.
        var isComplete = status is ScsiStatus.Good or ScsiStatus.ConditionMet
            || (status == ScsiStatus.CheckCondition && code is not null && !isFailure);
        var length = isComplete && command.DataInLength > 0 ? Length(command, done.Transferred, buffer) : 0;
        return new ScsiReply(status, buffer[..length].ToArray(), sense.ToArray()) { Remark = done.PathError };
    }

    private int Length(ScsiCommand command, long counted, ReadOnlySpan<byte> buffer)
    {
        if (countsTruly is null && command.Cdb.Span is [(byte)Opcode.Inquiry, 0, 0, 0, var allocation, _]
            && Math.Min(allocation, command.DataInLength) is >= Inquiry.ShortLength and var asked)
        {
            var stated = buffer[4] + 5;
            countsTruly = stated < asked ? counted == stated : counted >= asked && counted <= buffer.Length ? null : false;
        }

        var isPossible = counted >= 0 && counted <= buffer.Length;
        return countsTruly switch
        {
            true when !isPossible => throw new TransportException(
                $"{path}: the adapter reported a residual count of {buffer.Length - counted} for {buffer.Length} bytes"),
            false => command.DataInLength,

            // The buffer was zeroed, so a byte past the count shows that the count is too low.
            null when !isPossible || buffer[(int)counted..].ContainsAnyExcept((byte)0) => command.DataInLength,
            _ => (int)Math.Min(counted, command.DataInLength),
        };
    }
}
