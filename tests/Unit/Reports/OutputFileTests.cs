using System.Diagnostics;
using System.Runtime.Versioning;
using ScsiConform.Reports;

namespace ScsiConform.Tests.Reports;

[Platform("Linux")]
[SupportedOSPlatform("linux")]
internal sealed class OutputFileTests : FolderTests
{
    private IEnumerable<string?> Names => Directory.GetFileSystemEntries(Folder).Select(Path.GetFileName);

    [Test]
    public void Checking_changes_nothing()
    {
        OutputFile.Check(Save("old", "old"));
        OutputFile.Check(PathOf("new"));

        Assert.That(Names, Is.EqualTo(new[] { "old" }));
        Assert.That(File.ReadAllText(PathOf("old")), Is.EqualTo("old"));
    }

    [TestCase("missing/report", "its folder does not exist")]
    [TestCase(".", "this is a folder")]
    [TestCase("new/", "this is a folder")]
    [TestCase("loop", "its symbolic links form a loop")]
    [TestCase("device", "this is a device")]
    public void A_path_that_cannot_be_written_is_refused(string name, string cause)
    {
        File.CreateSymbolicLink(PathOf("loop"), "loop");
        File.CreateSymbolicLink(PathOf("device"), "/dev/zero");

        Assert.That(
            () => OutputFile.Check(PathOf(name)),
            Throws.TypeOf<InputException>().With.Message.StartsWith($"{PathOf(name)}: cannot be written: {cause}"));
    }

    [Test]
    public void A_read_only_file_is_refused()
    {
        Assume.That(Environment.IsPrivilegedProcess, Is.False, "root may write any file");
        File.SetUnixFileMode(Save("old", "old"), UnixFileMode.UserRead);

        Assert.That(() => OutputFile.Check(PathOf("old")), Throws.TypeOf<InputException>().With.Message.EndsWith("permission denied"));
    }

    [Test]
    public void A_write_that_fails_half_way_leaves_the_old_file()
    {
        static void Fail(Stream stream)
        {
            WriteNew(stream);
            throw new IOException("No space left on device");
        }

        Assert.That(
            () => OutputFile.Write(Save("old", "old"), Fail), Throws.TypeOf<InputException>().With.Message.Contains("No space left"));
        Assert.That(Names, Is.EqualTo(new[] { "old" }));
        Assert.That(File.ReadAllText(PathOf("old")), Is.EqualTo("old"));
    }

    [Test]
    public void A_link_stays_a_link_and_its_file_keeps_its_mode()
    {
        Directory.CreateDirectory(PathOf("a/b"));
        File.SetUnixFileMode(Save("a/file", "a longer old text"), UnixFileMode.UserRead | UnixFileMode.UserWrite);
        File.CreateSymbolicLink(PathOf("a/b/link"), "../file");
        Directory.CreateSymbolicLink(PathOf("short"), "a/b");

        OutputFile.Write(PathOf("short/link"), WriteNew);

        Assert.That(new FileInfo(PathOf("a/b/link")).LinkTarget, Is.EqualTo("../file"));
        Assert.That(File.ReadAllText(PathOf("a/file")), Is.EqualTo("new"));
        Assert.That(File.GetUnixFileMode(PathOf("a/file")), Is.EqualTo(UnixFileMode.UserRead | UnixFileMode.UserWrite));
        Assert.That(OutputFile.IsSame(PathOf("short/link"), PathOf("a/file")));
    }

    [Test]
    public void A_file_behind_an_open_descriptor_is_added_to()
    {
        using var log = File.OpenHandle(Save("log", "old "), access: FileAccess.Write, share: FileShare.ReadWrite);

        OutputFile.Write($"/dev/fd/{log.DangerousGetHandle()}", WriteNew);

        Assert.That(File.ReadAllText(PathOf("log")), Is.EqualTo("old new"));
    }

    [Test]
    public async Task A_named_pipe_is_written_in_place()
    {
        using var make = Process.Start(Program("mkfifo"), [PathOf("pipe")]);
        await make.WaitForExitAsync();
        OutputFile.Check(PathOf("pipe"));
        using var reader = Process.Start(new ProcessStartInfo(Program("cat"), [PathOf("pipe")]) { RedirectStandardOutput = true })!;

        OutputFile.Write(PathOf("pipe"), WriteNew);

        Assert.That(await reader.StandardOutput.ReadToEndAsync(), Is.EqualTo("new"));
        Assert.That(UnixFile.KindOf(PathOf("pipe")), Is.EqualTo(UnixFile.Kind.Stream));
    }

    [Test]
    public void The_null_device_is_a_stream_that_any_number_of_reports_may_share()
    {
        Assert.That(UnixFile.KindOf("/dev/null"), Is.EqualTo(UnixFile.Kind.Stream));
        Assert.That(OutputFile.IsSame("/dev/null", "/dev/null"), Is.False);
    }

    [TestCase(@"\\.\PhysicalDrive2", true, "Device")]
    [TestCase("//./tape0", true, "Device")]
    [TestCase(@"\\.\C:", true, "Device")]
    [TestCase(@"out\com1.json", true, "Device")]
    [TestCase("nul", true, "Stream")]
    [TestCase("/dev/stdout", true, "Stream")]
    [TestCase(@"\\?\C:\long\report.json", true, "Ordinary")]
    [TestCase(@"\\server\share\console.json", true, "Ordinary")]
    [TestCase("/dev/rdisk2", false, "Device")]
    [TestCase("/dev/fd/3", false, "Stream")]
    [TestCase("NUL", false, "Ordinary")]
    public void On_windows_and_macos_a_device_is_known_by_its_name(string path, bool isWindows, string kind) =>
        Assert.That($"{UnixFile.KindByName(path, isWindows)}", Is.EqualTo(kind));

    private static void WriteNew(Stream stream) => stream.Write("new"u8);
}
