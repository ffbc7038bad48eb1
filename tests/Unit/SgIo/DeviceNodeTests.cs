using ScsiConform.Transports;

namespace ScsiConform.Tests.SgIo;

[Platform("Linux")]
public sealed class DeviceNodeTests
{
    [TestCase("/dev/null/sg0", "cannot be opened: Not a directory")]
    [TestCase("/dev/no-such-drive", "no such device node")]
    [TestCase("/dev/null", "is not a SCSI device")]
    [TestCase("/proc/self/exe", "is not a SCSI device")]
    [TestCase("/dev", "is not a SCSI device")]
    public void A_path_that_is_no_drive_gets_one_line(string path, string reason) => Assert.That(
        () => SgIoTransport.Open(path, writable: false),
        Throws.TypeOf<InputException>().With.Message.StartsWith($"{path}: {reason}").And.Message.Not.Contains("\n"));

    [TestCase(false, 21, 3, null)]
    [TestCase(false, 247, 0, null)]
    [TestCase(false, 247, 9, "is not a SCSI device")]
    [TestCase(false, 9, 128, null)]
    [TestCase(false, 9, 160, null)]
    [TestCase(true, 8, 16, null)]
    [TestCase(true, 65, 0, null)]
    [TestCase(true, 11, 0, null)]
    [TestCase(false, 9, 0, "closing this node would rewind the tape")]
    [TestCase(false, 9, 256 + 32, "closing this node would rewind the tape")]
    [TestCase(true, 8, 17, "is a partition")]
    [TestCase(true, 259, 1, "is a partition")]
    [TestCase(true, 259, 0, "is not a SCSI device")]
    [TestCase(true, 9, 128, "is not a SCSI device")]
    [TestCase(false, 8, 0, "is not a SCSI device")]
    public void A_node_is_judged_by_its_number_and_by_sysfs(bool isBlock, int major, int minor, string? reason)
    {
        using var fake = new FakeHost();
        fake.AddDisk("0:0:0:0", 'a', generic: 0);
        fake.AddNode("sys/devices/0:0:0:0/block/sr0", new(true, 11, 0), "0:0:0:0");
        fake.AddNode("sys/devices/0:0:0:0/block/sda/sda16", new(true, 259, 1));
        fake.Write("sys/devices/0:0:0:0/block/sda/sda16/partition", "16");
        fake.AddNode("sys/devices/nvme0/nvme0n1", new(true, 259, 0), "nvme0");
        fake.AddNode("sys/devices/expander/bsg/expander-0:0", new(false, 247, 9), "expander");

        Assert.That(
            DeviceNode.WhyUnfit(new DeviceNumber(isBlock, major, minor), fake.Host), reason is null ? Is.Null : Does.StartWith(reason));
    }
}
