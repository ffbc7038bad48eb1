using System.Runtime.InteropServices;
using System.Text;
using ScsiConform.Cli.Commands;
using ScsiConform.Transports;

namespace ScsiConform.Tests.Targets;

/// <summary>What can be tested on any system. The lab's scene under Wine makes the calls themselves.</summary>
public sealed class WindowsTests
{
    private static readonly ScsiCommand Read = new(Convert.FromHexString("4d004200000000001000")) { DataInLength = 16 };

    [TestCase(@"\\.\PhysicalDrive2", @"\\.\PhysicalDrive2")]
    [TestCase("//./physicaldrive02", @"\\.\PhysicalDrive2")]
    [TestCase(@"\\?\TAPE0", @"\\.\Tape0")]
    [TestCase(@"\\.\C:", null)]
    [TestCase(@"\\.\Scsi0:", null)]
    [TestCase(@"\\.\PhysicalDrive", null)]
    [TestCase(@"\\.\PhysicalDrive-1", null)]
    [TestCase(@"\\.\Tape0\..\C:", null)]
    public void Only_a_whole_drive_has_a_name(string text, string? name) =>
        Assert.That(WindowsDevice.Find(text)?.ToString(), Is.EqualTo(name));

    [Test]
    [Platform("64-Bit-Process")]
    public void The_request_is_laid_out_as_in_ntddscsi_h()
    {
        var request = new PassThroughRequest(Read with { Timeout = TimeSpan.FromSeconds(1.2) }, 0x1122, 16);
        Assert.That(
            Convert.ToHexStringLower(Bytes(ref request)[..56]),
            Is.EqualTo("3800000000000afc01000000" + "10000000" + "02000000" + "00000000" + "2211000000000000" + "38000000"
                + "4d004200000000001000000000000000" + "00000000"));
    }

    [TestCase("700005000000000a00000000240000000000", 252, 18)]
    [TestCase("700005000000000a00000000240000000000", 14, 14)]
    [TestCase("72052400000000ff", 255, 252)]
    [TestCase("", 252, 0)]
    public void Sense_data_ends_at_its_count_or_its_own_length(string sense, byte count, int length)
    {
        var request = new PassThroughRequest(Read, 0, 0) { SenseInfoLength = count };
        Convert.FromHexString(sense).CopyTo(Bytes(ref request)[request.Length..]);
        Assert.That(request.SenseData(), Has.Length.EqualTo(length));
    }

    [TestCase(121, 0, 1, "timed out after 30 s")]
    [TestCase(0, 0, 31, "timed out after 30 s")]
    [TestCase(0, 2, 31, null)]
    [TestCase(0, 0, 29, null)]
    [TestCase(1167, 0, 1, "the device has been removed")]
    [TestCase(50, 0, 1, "does not pass this SCSI command through")]
    public void Trouble_on_the_path_is_no_reply(int error, byte status, int seconds, string? message)
    {
        var trouble =
            WindowsTransport.Trouble("Tape0", (Win32Error)error, new(Read, 0, 0) { ScsiStatus = status }, TimeSpan.FromSeconds(seconds));
        Assert.That(trouble?.Message, message is null ? Is.Null : Does.Contain(message));
        Assert.That(trouble?.IsTimeout ?? false, Is.EqualTo(message?.StartsWith("timed", StringComparison.Ordinal) ?? false));
    }

    [TestCase("PhysicalDrive0", @"the volume C:\ is mounted")]
    [TestCase("PhysicalDrive2", @"the volume spanned\ is mounted")]
    [TestCase("PhysicalDrive3", @"the volume usb\ is mounted")]
    [TestCase("PhysicalDrive4", @"the volume C:\ is mounted")]
    [TestCase("PhysicalDrive5", null)]
    [TestCase("PhysicalDrive6", "another program has it open")]
    [TestCase("Tape0", null)]
    public void A_disk_is_in_use_through_any_volume_and_any_path(string name, string? reason) =>
        Assert.That(Host().WhyInUse(WindowsDevice.Find($@"\\.\{name}")!), reason is null ? Is.Null : Does.StartWith(reason));

    [Test]
    public void A_disk_is_not_taken_for_free_when_the_volumes_cannot_be_listed() =>
        Assert.That((Host() with { Volumes = () => null }).WhyInUse(new("PhysicalDrive", 5)), Does.Contain("cannot be told"));

    [Test]
    public void Scan_lists_drives_in_order_escapes_what_they_say_and_keeps_one_that_cannot_be_asked()
    {
        using var output = new StringWriter { NewLine = "\n" };
        static FoundDrive Identify(string name) => name.EndsWith("10", StringComparison.Ordinal)
            ? new(name, null, "unknown: access denied")
            : new(name, new("ACME", "One\nTwo", "1", "") { Version = 6 }, "");
        ScanCommand.Write([.. Host().Drives(["Tape0", "C:", "PhysicalDrive10", "PhysicalDrive6"], Identify)], output);
        Assert.That(output.ToString(), Is.EqualTo("""
            TARGET               VENDOR  PRODUCT     FIRMWARE  SERIAL  PROFILE  IN USE
            \\.\PhysicalDrive6   ACME    One\x0ATwo  1         -       spc-4    yes: another program has it open
            \\.\PhysicalDrive10  -       -           -         -       -        unknown: access denied
            \\.\Tape0            ACME    One\x0ATwo  1         -       spc-4    no

            """));
    }

    private static Span<byte> Bytes(ref PassThroughRequest request) => MemoryMarshal.AsBytes(new Span<PassThroughRequest>(ref request));

    private static byte[] Words(params int[] words) => [.. words.SelectMany(BitConverter.GetBytes)];

    private static byte[] Descriptor(string serial) => [.. Words(0, 0, 0, 0, 0, 0, 28), .. Encoding.ASCII.GetBytes($"{serial}\0")];

    /// <summary>Disk 4 is a second path to disk 0. The DVD drive is number 5 of its own kind.</summary>
    private static WindowsHost Host() => new(
        () => [@"recovery\", @"system\", @"spanned\", @"usb\", @"dvd\"],
        volume => volume == @"system\" ? @"C:\" : null,
        (device, code, _) => (device, code) switch
        {
            ("recovery" or "system", WindowsHost.GetVolumeDiskExtents) => Words(1, 0, 0, 0, 0, 0, 0, 0),
            ("spanned", WindowsHost.GetVolumeDiskExtents) => Words(2, 0, 1, 0, 0, 0, 0, 0, 2, 0, 0, 0, 0, 0),
            ("usb", WindowsHost.GetDeviceNumber) => Words(7, 3, 1),
            ("dvd", WindowsHost.GetDeviceNumber) => Words(2, 5, 0),
            (@"\\.\PhysicalDrive0" or @"\\.\PhysicalDrive4", WindowsHost.QueryProperty) => Descriptor("3HX1"),
            (_, WindowsHost.QueryProperty) => Descriptor("    "),
            _ => null,
        },
        device => device.Number == 6);
}
