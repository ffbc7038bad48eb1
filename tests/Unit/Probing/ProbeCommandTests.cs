using ScsiConform.Specs;

namespace ScsiConform.Tests.Probing;

internal sealed class ProbeCommandTests : FolderTests
{
    [Test]
    public void A_drives_strings_cannot_start_a_line_and_the_profile_extends_the_named_file()
    {
        var drive = Save("drive.yaml", """{extends: scsi-2, emulator: {product: "A\n::error::B"}}""");
        using var output = new StringWriter();

        var status = Cli.Tool.Run(
            ["probe", "--target", $"emulator:{drive}", "--allow", "none", "--profile", drive, "--output", PathOf("new.yaml")],
            output, output);

        Assert.That(status, Is.Zero);
        Assert.That(output.ToString(), Does.Contain(@"A\x0A::error::B").And.Not.Contain("\n::error"));
        Assert.That(Profile.Load(PathOf("new.yaml")).Parent!.Name, Is.EqualTo("drive"));
    }

    [Test]
    public void It_does_not_overwrite_the_profile_that_it_starts_from()
    {
        var drive = Save("drive.yaml", "extends: scsi-2");

        Assert.That(Cli.Tool.Run(["probe", "--profile", drive, "--output", drive], TextWriter.Null, TextWriter.Null), Is.EqualTo(2));
        Assert.That(File.ReadAllText(drive), Is.EqualTo("extends: scsi-2"));
    }
}
