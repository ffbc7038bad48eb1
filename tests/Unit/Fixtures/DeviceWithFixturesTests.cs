using System.Text;
using ScsiConform.Transports;

namespace ScsiConform.Tests.Fixtures;

[Platform("Linux")]
public sealed class DeviceWithFixturesTests
{
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(60);
    private static readonly ScsiCommand TestUnitReady = new(new byte[6]);

    [Test]
    public void With_no_fixture_nothing_is_added_or_sent()
    {
        var drive = new Drive("A");
        using var device = DeviceWithFixtures.Open(() => drive, null, null, null, Patience);
        Assert.That((device.Initiators, device.Controls, drive.Received.Count), Is.EqualTo((1, DeviceControls.RaiseWarning, 0)));
    }

    [Test]
    public void The_second_path_is_initiator_1()
    {
        var (first, second) = (new Drive("A"), new Drive("A"));
        using var device = DeviceWithFixtures.Open(() => first, () => second, null, null, Patience);
        device.Send(TestUnitReady with { Initiator = 1 }, default);
        Assert.That(
            (device.Initiators, first.Received.Contains(TestUnitReady), second.Received[^1]), Is.EqualTo((2, false, TestUnitReady)));
    }

    [TestCase("A", "B", "leads to another logical unit")]
    [TestCase("", "", "has no serial number or name")]
    public void A_second_path_must_be_shown_to_reach_the_same_unit(string serial, string other, string reason)
    {
        var (first, second) = (new Drive(serial), new Drive(other));
        Assert.That(
            () => DeviceWithFixtures.Open(() => first, () => second, null, null, Patience),
            Throws.TypeOf<InputException>().With.Message.Contains(reason));
        Assert.That((first.IsClosed, second.IsClosed), Is.EqualTo((true, true)));
    }

    [Test]
    public void A_command_that_cannot_start_is_refused_before_the_device_is_opened() => Assert.That(
        () => DeviceWithFixtures.Open(() => throw new InvalidOperationException(), null, null, "no-such-switch", Patience),
        Throws.TypeOf<InputException>().With.Message.StartsWith("--power-cycle-command 'no-such-switch' cannot be started"));

    [Test]
    public void A_command_is_told_which_drive_and_other_controls_pass_through()
    {
        var node = new Node("A");
        using var device = DeviceWithFixtures.Open(
            () => node = new Node("A"), null, "sh -c 'test $SCSI_CONFORM_NODE,$SCSI_CONFORM_SERIAL = /dev/sg3,A'", null, Patience);
        device.Apply(DeviceControls.Exercise, default);
        device.Apply(DeviceControls.RaiseWarning, default);
        Assert.That(
            (device.Controls, node.Applied),
            Is.EqualTo((DeviceControls.Exercise | DeviceControls.RaiseWarning, DeviceControls.RaiseWarning)));
    }

    [Test]
    public void A_power_cycle_waits_until_the_node_is_back_and_knows_its_serial_number()
    {
        var (before, spinningUp, after) = (new Node("A"), new Node(""), new Node("A"));
        var opens = new Queue<Node?>([before, null, spinningUp, after]);
        using var device = DeviceWithFixtures.Open(
            () => opens.Dequeue() ?? throw new InputException("no such device node"), null, null, "true", Patience);
        device.Apply(DeviceControls.PowerCycle, default);
        device.Send(TestUnitReady, default);
        Assert.That((before.IsClosed, spinningUp.IsClosed, after.Received[^1]), Is.EqualTo((true, true, TestUnitReady)));
    }

    [Test]
    public void A_transport_that_is_no_node_stays_open()
    {
        var opens = new Queue<Drive>([new Drive("")]);
        var drive = opens.Peek();
        using var device = DeviceWithFixtures.Open(opens.Dequeue, null, null, "true", Patience);
        device.Apply(DeviceControls.PowerCycle, default);
        Assert.That(drive.IsClosed, Is.False);
    }

    [Test]
    public void Another_drive_in_its_place_is_sent_nothing_but_inquiry()
    {
        var stranger = new Node("B");
        using var device = DeviceWithFixtures.Open(new Queue<Node>([new Node("A"), stranger]).Dequeue, null, null, "true", Patience);
        Assert.That(
            () => device.Apply(DeviceControls.PowerCycle, default),
            Throws.TypeOf<TransportException>().With.Message.Contains("came back as another drive"));
        Assert.That(() => device.Send(TestUnitReady, default), Throws.TypeOf<TransportException>());
        Assert.That(stranger.Received.Select(command => command.Cdb.Span[0]), Is.Not.Empty.And.All.EqualTo(0x12));
    }

    [Test]
    public void The_wait_for_a_drive_is_bounded()
    {
        var opens = new Queue<Node>([new Node("A")]);
        using var path = new DevicePath(
            () => opens.TryDequeue(out var node) ? node : throw new InputException("no such device node"), TimeSpan.FromMilliseconds(50));
        path.Release(path.Identify(default));
        Assert.That(
            () => path.Resume(default),
            Throws.TypeOf<TransportException>().With.Message.EqualTo("/dev/sg3 did not come back in 0.05 s: no such device node"));
    }

    [TestCase("sh -c 'echo relay stuck >&2; exit 4'", 60, "ended with exit status 4 (stderr: relay stuck)")]
    [TestCase("sleep 600", 0.05, "did not end in 0.05 s")]
    public void After_a_command_that_fails_the_drive_can_still_be_put_back(string command, double seconds, string reason)
    {
        using var device = DeviceWithFixtures.Open(() => new Node("A"), null, null, command, TimeSpan.FromSeconds(seconds));
        Assert.That(
            () => device.Apply(DeviceControls.PowerCycle, default), Throws.TypeOf<TransportException>().With.Message.EndsWith(reason));
        Assert.That(device.Send(TestUnitReady, default).Status, Is.EqualTo(ScsiStatus.Good));
    }

    [Test]
    public void A_command_can_be_cancelled()
    {
        using var device = DeviceWithFixtures.Open(() => new Node("A"), null, "sleep 600", null, TimeSpan.FromHours(1));
        using var cancellation = new CancellationTokenSource(TimeSpan.FromMilliseconds(50));
        Assert.That(() => device.Apply(DeviceControls.Exercise, cancellation.Token), Throws.InstanceOf<OperationCanceledException>());
    }

    private class Drive(string serial) : IScsiTransport, IDisposable
    {
        public List<ScsiCommand> Received { get; } = [];

        public DeviceControls Applied { get; private set; }

        public bool IsClosed { get; private set; }

        public DeviceControls Controls => DeviceControls.RaiseWarning;

        public ScsiReply Send(ScsiCommand command, CancellationToken cancellation)
        {
            ObjectDisposedException.ThrowIf(IsClosed, this);
            Received.Add(command);
            byte[] data = command.Cdb.Span switch
            {
                [0x12, 1, 0x00, ..] => [0, 0, 0, 2, 0x00, 0x80],
                [0x12, 1, 0x80, ..] => [0, 0x80, 0, (byte)serial.Length, .. Encoding.ASCII.GetBytes(serial)],
                _ => new byte[36],
            };
            return new ScsiReply(ScsiStatus.Good, data);
        }

        public void Apply(DeviceControls control, CancellationToken cancellation) => Applied |= control;

        public void Dispose() => IsClosed = true;
    }

    private sealed class Node(string serial) : Drive(serial), IDeviceNode
    {
        public string Path => "/dev/sg3";
    }
}
