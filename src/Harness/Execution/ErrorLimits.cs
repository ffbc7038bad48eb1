using ScsiConform.Scsi;

namespace ScsiConform.Execution;

/// <summary>Decides after each case whether the errors so far should stop the run.</summary>
internal sealed class ErrorLimits(GuardedTransport link)
{
    public const int MostTimeouts = 8;

    private const int MostErrorsInARow = 3;

    private int errorsInARow;

    public bool IsDeviceGone { get; private set; }

    /// <param name="result">The latest case.</param>
    /// <param name="isPageAtFault">A page timed out. It will not be asked for again, so that error says nothing of the next case.</param>
    /// <returns>Null to go on.</returns>
    public string? WhyStop(CaseResult result, bool isPageAtFault)
    {
        if (result.Verdict != Verdict.Error)
        {
            errorsInARow = result.Verdict == Verdict.Skip ? errorsInARow : 0;
            return null;
        }

        errorsInARow += isPageAtFault ? 0 : 1;
        return WhyNoAnswer(result.Reason)
            ?? (link.Timeouts >= MostTimeouts ? $"{MostTimeouts} commands timed out, and each may have cost the drive a reset"
            : errorsInARow >= MostErrorsInARow ? $"{MostErrorsInARow} cases in a row ended in an error, the last with: {result.Reason}"
            : null);
    }

    private string? WhyNoAnswer(string error)
    {
        try
        {
            link.Send(Inquiry.Standard(Inquiry.ShortLength));
            return null;
        }
        catch (TransportException trouble)
        {
            IsDeviceGone = !trouble.IsAboutDevice;
            return IsDeviceGone ? $"the device no longer answers, after: {error}" : error;
        }
        catch (Exception ended) when (ended is CaseEndedException or OperationCanceledException)
        {
            return ended is OperationCanceledException ? "interrupted" : null;
        }
    }
}
