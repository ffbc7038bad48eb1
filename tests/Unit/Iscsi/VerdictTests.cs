using ScsiConform.Specs;
using ScsiConform.Transports;

namespace ScsiConform.Tests.Iscsi;

/// <summary>A drive gets the same verdicts over iSCSI as in process.</summary>
[Parallelizable(ParallelScope.All)]
internal sealed class VerdictTests
{
    private static IEnumerable<string> Profiles => ShippedProfiles.Names;

    private static IEnumerable<string> TransferFaults =>
        Transports.Emulator.FaultCatalogue.All.Select(fault => fault.Id).Where(id => id.Split('.')[0] == "allocation");

    [Test]
    public void A_conforming_drive_passes() => Assert.That(Compare("spc-4"), Has.Some.EqualTo(Verdict.Pass).And.None.EqualTo(Verdict.Fail));

    [Test]
    public void An_overflow_residual_fails_the_drive_and_not_the_run() => Assert.That(
        Compare("spc-4", "allocation.ignored", "log-sense.length.*"), Has.Some.EqualTo(Verdict.Fail).And.None.EqualTo(Verdict.Error));

    [TestCaseSource(nameof(Profiles))]
    [Category("sweep")]
    public void Every_profile_is_judged_alike(string profile) => Assert.That(Compare(profile), Has.None.EqualTo(Verdict.Error));

    [TestCaseSource(nameof(TransferFaults))]
    [Category("sweep")]
    public void A_fault_is_judged_alike(string fault) =>
        Assert.That(Compare("spc-4", fault, "log-sense.length.*"), Has.None.EqualTo(Verdict.Error));

    private static IEnumerable<Verdict> Compare(string profile, string? fault = null, params string[] filters)
    {
        EmulatedDevice Drive() => new(profile, fault is null ? [] : [fault]);
        var served = Drive();
        using var portal = new LabPortal(served);
        using var transport = portal.Open();
        var (near, far) = (
            Bench.Run(Drive(), ShippedProfiles.Get(profile), filters).Verdicts(),
            Bench.Run(new WithControls(transport, served), ShippedProfiles.Get(profile), filters).Verdicts());
        Assert.That(far.Except(near).Concat(near.Except(far)).Select(result => $"{result}").Order().Take(10), Is.Empty);
        return far.Values.Distinct();
    }

    /// <summary>The fixtures that iSCSI cannot carry act on the emulator itself.</summary>
    private sealed class WithControls(IscsiTransport transport, EmulatedDevice drive) : IScsiTransport
    {
        public int Initiators => transport.Initiators;

        public DeviceControls Controls => drive.Controls;

        public bool HasExactLengths => transport.HasExactLengths;

        public ScsiReply Send(ScsiCommand command, CancellationToken cancellation) => transport.Send(command, cancellation);

        public void Apply(DeviceControls control, CancellationToken cancellation) =>
            (transport.Controls.HasFlag(control) ? transport : (IScsiTransport)drive).Apply(control, cancellation);
    }
}
