using ScsiConform.Transports;

namespace ScsiConform.Tests.SgIo;

[Platform("Linux")]
[FixtureLifeCycle(LifeCycle.InstancePerTestCase)]
public sealed class DeviceUseTests : IDisposable
{
    private readonly FakeHost fake = new();

    public DeviceUseTests()
    {
        fake.AddDisk("0:0:0:0", 'a', generic: 0, wwid: "naa.5001");
        fake.AddDisk("0:0:1:0", 'b', generic: 1, wwid: "naa.5002");
        fake.AddTape("2:0:4:0", generic: 9);
        Mount("8:1", "/", "/dev/sda1");
    }

    public void Dispose() => fake.Dispose();

    [TestCase("/dev/sdb")]
    [TestCase("/dev/sg1")]
    [TestCase("/dev/nst0")]
    [TestCase("/dev/missing")]
    public void An_idle_drive_is_free_beside_a_busy_one(string node) => Assert.That(WhyInUse(node), Is.Null);

    [TestCase("/dev/sda")]
    [TestCase("/dev/sg0")]
    [TestCase("/dev/bsg/0:0:0:0")]
    public void A_mounted_partition_is_found_from_any_node(string node) =>
        Assert.That(WhyInUse(node), Is.EqualTo("/dev/sda1 is mounted on /"));

    [TestCase("8:16", "/dev/root")]
    [TestCase("0:41", "/dev/sdb")]
    [TestCase("0:41", "/dev/disk/by-label/data")]
    public void A_mount_is_found_by_its_number_or_its_source(string number, string source)
    {
        fake.Alias("/dev/disk/by-label/data", "/dev/sdb");
        Mount(number, @"/my\040data", source);
        Assert.That(WhyInUse("/dev/sg1"), Is.EqualTo("/dev/sdb is mounted on /my data"));
    }

    [Test]
    public void Swap_is_found()
    {
        fake.Write("proc/swaps", "Filename\t\tType\t\tSize\tUsed\tPriority\n/dev/sdb1                partition\t8188\t0\t-2\n");
        Assert.That(WhyInUse("/dev/sg1"), Is.EqualTo("/dev/sdb1 is in use as swap"));
    }

    [TestCase("sdb/holders/md0/size", "/dev/sdb is held by md0")]
    [TestCase("sdb/sdb1/holders/dm-3/dm/name", "/dev/sdb1 is held by dm-3 (vg-home)")]
    public void A_holder_is_found(string file, string reason)
    {
        fake.Write($"sys/devices/0:0:1:0/block/{file}", "vg-home\n");
        Assert.That(WhyInUse("/dev/sg1"), Is.EqualTo(reason));
    }

    [TestCase("/dev/sg1", "/dev/sdb")]
    [TestCase("/dev/sg9", "/dev/nst0")]
    public void A_user_that_only_the_kernel_knows_is_found(string node, string claimed)
    {
        fake.Claimed.Add(claimed);
        Assert.That(WhyInUse(node), Does.StartWith($"{claimed} is in use"));
    }

    [Test]
    public void A_mount_over_another_path_is_found()
    {
        fake.AddDisk("1:0:0:0", 'c', generic: 2, wwid: "naa.5001");
        Assert.That(WhyInUse("/dev/sg2"), Is.EqualTo("/dev/sda1 is mounted on /"));
    }

    [TestCase("3HX1", "3HX1", "/dev/sdc is mounted on /srv")]
    [TestCase("3HX1", "3HX2", null)]
    [TestCase("", "", null)]
    public void Disks_with_no_name_are_one_only_if_they_share_a_serial_number(string first, string second, string? reason)
    {
        fake.AddDisk("3:0:0:0", 'c', generic: 2, serial: first);
        fake.AddDisk("4:0:0:0", 'd', generic: 3, serial: second);
        Mount("8:32", "/srv", "/dev/sdc");
        Assert.That(WhyInUse("/dev/sg3"), Is.EqualTo(reason));
    }

    [TestCase("/dev/sg9", "/dev/st0")]
    [TestCase("/dev/nst0", "/dev/sg9")]
    public void A_tape_that_another_process_has_open_is_found(string node, string open)
    {
        fake.Open(Environment.ProcessId + 1, "tar", open);
        Assert.That(WhyInUse(node), Is.EqualTo($"{open} is open in process {Environment.ProcessId + 1} (tar)"));
    }

    [TestCase("/dev/sdb", "0100001", true)]
    [TestCase("/dev/sdb1", "02140002", true)]
    [TestCase("/dev/sg1", "0104002", true)]
    [TestCase("/dev/bsg/0:0:1:0", "02", true)]
    [TestCase("/dev/sdb", "0100000", false)]
    public void A_disk_that_another_process_has_open_is_in_use_if_it_can_write(string open, string flags, bool isInUse)
    {
        fake.Open(Environment.ProcessId + 1, "dd", open, flags);
        Assert.That(
            WhyInUse("/dev/sg1"), Is.EqualTo(isInUse ? $"{open} is open for writing in process {Environment.ProcessId + 1} (dd)" : null));
    }

    [TestCase("/dev/sdb1", "/dev/sdb1 backs the loop device /dev/loop4")]
    [TestCase("/srv/node", "/dev/sdb backs the loop device /dev/loop4")]
    [TestCase("/srv/disk.img", null)]
    public void A_loop_device_is_found(string backing, string? reason)
    {
        fake.Alias("/srv/node", "/dev/sdb");
        fake.Write("sys/block/loop4/loop/backing_file", $"{backing}\n");
        Assert.That(WhyInUse("/dev/sg1"), Is.EqualTo(reason));
    }

    [Test]
    public void A_run_that_only_reads_learns_of_a_busy_tape_and_its_serial_number_but_not_of_a_disk()
    {
        fake.SetSerial("2:0:4:0", "HU1234");
        fake.Claimed.Add("/dev/nst0");
        var uses = new DeviceUse(fake.Host);
        Assert.That(uses.Find("/dev/sg9", onlyTapes: true)?.TapeSerial, Is.EqualTo("HU1234"));
        Assert.That(uses.Find("/dev/sg0", onlyTapes: true), Is.Null);
    }

    [Test]
    public void A_tape_is_not_opened_when_its_driver_has_no_user()
    {
        fake.Write("sys/module/st/refcnt", "0\n");
        var host = fake.Host with { IsClaimed = node => throw new AssertionException($"{node} was opened") };
        Assert.That(new DeviceUse(host).Find("/dev/sg9"), Is.Null);
    }

    [Test]
    public void Scan_asks_only_idle_drives_whose_serial_number_sysfs_lacks_and_opens_no_tape()
    {
        fake.SetSerial("0:0:1:0", "3HX1");
        fake.Claimed.UnionWith(["/dev/sdb", "/dev/nst0"]);
        var drives = LinuxScan.Drives(fake.Host, node => new("ACME", "Asked", "1", node));
        Assert.That(drives.Select(drive => (drive.Target, drive.Device!.Product, drive.Device.Serial, drive.State)), Is.EqualTo(new[]
        {
            ("/dev/sg0", "Model 0", "", "yes: /dev/sda1 is mounted on /"),
            ("/dev/sg1", "Model 0", "3HX1", "yes: /dev/sdb is in use by the kernel or by another program"),
            ("/dev/sg9", "Asked", "/dev/sg9", "no"),
        }));
    }

    [Test]
    public void Eio_from_a_tape_node_names_the_sg_node() => Assert.That(
        DeviceNode.ExplainIoctl(Errno.InputOutput, new(false, 9, 128), fake.Host), Does.EndWith("use /dev/sg9, which is the same drive"));

    [Test]
    public void Our_own_open_of_a_tape_does_not_count()
    {
        fake.Open(Environment.ProcessId, "scsi-conform", "/dev/nst0");
        fake.Claimed.Add("/dev/nst0");
        Assert.That(WhyInUse("/dev/nst0"), Is.Null);
    }

    [Test]
    public void A_drive_that_sysfs_does_not_show_is_not_taken_for_free()
    {
        fake.AddNode("elsewhere/sg7", new DeviceNumber(false, 21, 7));
        Assert.That(WhyInUse("/dev/sg7"), Does.Contain("cannot be told"));
    }

    [TestCase("/dev/sdb", "0:0:1:0")]
    [TestCase("/dev/sg1", "0:0:1:0")]
    [TestCase("/dev/nst0", "2:0:4:0")]
    [TestCase("/dev/missing", null)]
    public void Nodes_of_one_device_share_a_key(string node, string? key) =>
        Assert.That(fake.Host.AddressOf(node), Is.EqualTo(key));

    private string? WhyInUse(string node) => new DeviceUse(fake.Host).Find(node)?.Reason;

    private void Mount(string number, string point, string source) =>
        fake.Write(
            "proc/self/mountinfo", $"22 1 0:5 / /proc rw - proc proc rw\n36 1 {number} / {point} rw,noatime shared:1 - ext4 {source} rw\n");
}
