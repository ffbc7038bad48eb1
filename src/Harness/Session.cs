using ScsiConform.Execution;
using ScsiConform.Reports;

namespace ScsiConform;

/// <summary>Runs cases on one device, one at a time. Dispose of it to put back what they overwrote.</summary>
public sealed class Session : IDisposable
{
    private readonly DeviceSession session;

    /// <summary>Identifies the device and settles its profile. The transport stays the caller's to dispose of.</summary>
    /// <param name="transport">The way to the device.</param>
    /// <param name="options">The profile, and what may be sent.</param>
    /// <param name="suite">The cases; the shipped ones by default.</param>
    /// <exception cref="InputException">The profile cannot be read.</exception>
    /// <exception cref="TransportException">The device does not answer, or is not ready.</exception>
    public Session(IScsiTransport transport, RunOptions options, Suite? suite = null) =>
        session = new DeviceSession(new GuardedTransport(transport, options), options, suite ?? Suite.Shipped, "DEVICE");

    /// <summary>Things to tell the user once: where the backup is, and after <see cref="Dispose"/>, what could not be put back.</summary>
    public IReadOnlyList<string> Notices => [.. session.Notices.Union(session.Device.Restore.Failure is { } failure ? [failure] : [])];

    /// <summary>Runs a case. There is one result, or one for each page if the case loops over pages.</summary>
    /// <exception cref="InputException">The suite has no such case.</exception>
    public IReadOnlyList<CaseResult> Run(string caseId) => session.Run(session.Suite.Find(caseId));

    /// <summary>A result in full: the rule, the command, what was expected and what came.</summary>
    public string Explain(CaseResult result) => FailureText.Format(result, session.Summary);

    /// <summary>
    /// Puts back the thresholds, the accounting date, the application page and the mode pages, as far as the device allows.
    /// </summary>
    public void Dispose() => session.Dispose();
}
