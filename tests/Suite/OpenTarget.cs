using ScsiConform.Execution;
using ScsiConform.Reports;
using ScsiConform.Specs;
using ScsiConform.Transports;

namespace ScsiConform.Tests;

/// <summary>One target's device and session, from its first case to its last.</summary>
internal sealed class OpenTarget(Target target, Suite suite)
{
    private readonly Lazy<(DeviceWithFixtures Device, DeviceSession Session)> open = new(() =>
    {
        var device = target.Admit(new Consent(target.Settings.Confirmations, _ => null)).Open();
        try
        {
            return (device, new DeviceSession(new GuardedTransport(device, target.Options), target.Options, suite, target.Name));
        }
        catch
        {
            device.Dispose();
            throw;
        }
    });

    private DeviceSession Session => open.Value.Session;

    /// <exception cref="InputException">The target is refused.</exception>
    /// <exception cref="TransportException">It does not answer.</exception>
    public IReadOnlyList<CaseResult> Run(CaseDefinition definition) => Session.Run(definition);

    public string Explain(CaseResult result) => FailureText.Format(result, Session.Summary);

    /// <returns>What could not be put back; null if all was.</returns>
    public string? Close()
    {
        target.Release();
        if (!open.IsValueCreated)
        {
            return null;
        }

        using var device = open.Value.Device;
        Session.Dispose();
        Session.Notices.Concat(target.Notices(device.Transport)).ToList().ForEach(TestContext.Progress.WriteLine);
        return Session.Device.Restore.Failure;
    }
}
