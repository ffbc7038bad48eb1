using ScsiConform.Specs;
using ScsiConform.Transports;
using ScsiConform.Transports.Emulator;

namespace ScsiConform.Tests.Profiles;

/// <summary>A reservation or a test flag must not outlast its case, and another host's reservation is never touched.</summary>
internal sealed class FixtureCleanUpTests
{
    private static readonly Profile Lto = ShippedProfiles.Get("ibm-lto");

    [TestCase("reservation.ignored", "reservation.*")]
    [TestCase("tape-alert.read-keeps", "tape-alert.*")]
    public void A_case_that_fails_leaves_nothing_behind(string fault, string cases)
    {
        var device = new EmulatedDevice(Lto, [FaultCatalogue.Get(fault)]);
        var run = Bench.Run(device, Lto, cases);
        Assert.That(run.With(Verdict.Fail), Is.Not.Empty);
        Assert.That((Keys(device), device.Drive.TapeAlert.Active, device.Drive.Mode.KeepsTapeAlerts), Is.EqualTo((0, 0UL, false)));
    }

    [Test]
    public void Another_hosts_key_keeps_the_run_from_reserving()
    {
        var device = new EmulatedDevice(Lto);
        byte[] register = [0x5F, 0, 0, 0, 0, 0, 0, 0, 24, 0];
        device.Send(new ScsiCommand(register) { DataOut = (byte[])[.. new byte[15], 1, .. new byte[8]] }, CancellationToken.None);
        var run = Bench.Run(device, Lto, "reservation.*");
        Assert.That(run.Cases.Select(result => result.Reason), Is.Not.Empty.And.All.Contain("has registered a reservation key"));
        Assert.That(Keys(device), Is.EqualTo(1));
    }

    private static int Keys(EmulatedDevice device) => device
        .Send(new ScsiCommand(
            new byte[] { 0x5E, 0, 0, 0, 0, 0, 0, 0, 8, 0 })
        { DataInLength = 8 }, CancellationToken.None).DataIn.Span[7] / 8;
}
