using ScsiConform.Execution;
using ScsiConform.Scsi;

namespace ScsiConform.Tests.Targets;

public sealed class ConsentTests
{
    private static readonly DeviceIdentity Drive = new("ACME", "Disk", "1", "3HX1");

    [TestCase(Allow.None, null, "", null)]
    [TestCase(Allow.Unlisted, null, "3HX1", "--allow unlisted is refused, because it is busy")]
    [TestCase(Allow.Clear, null, "3HX1", "a run that changes the drive is refused, because it is busy")]
    [TestCase(Allow.None, "3HX1", "", "the tape drive is in use: it is busy")]
    [TestCase(Allow.None, "3HX1", "3HX2", "--confirm with the drive's serial number")]
    [TestCase(Allow.None, "", "", "--confirm with the drive's path")]
    [TestCase(Allow.None, "3HX1", "3HX1", null)]
    [TestCase(Allow.None, "", "/dev/sg3", null)]
    [TestCase(Allow.Unlisted, "3HX1", "3HX1", "--allow unlisted is refused")]
    [TestCase(Allow.All, "3HX1", "3HX1", "a run that changes the drive is refused")]
    public void A_drive_in_use_is_at_most_read_and_a_tape_only_if_it_is_named(
        Allow allow, string? tapeSerial, string word, string? refusal) =>
        Assert.That(
            () => new Consent([word], _ => null).Obtain(new("/dev/sg3", allow, new DriveUse("it is busy", tapeSerial), null, "")),
            refusal is null ? Throws.Nothing : Throws.TypeOf<InputException>().With.Message.Contains(refusal));

    [TestCase("3HX1", "3HX1", true)]
    [TestCase("3HX1", "3hx1", false)]
    [TestCase("3HX1", "/dev/sg3", false)]
    [TestCase("", "/dev/sg3", true)]
    [TestCase("", "", false)]
    public void A_change_needs_the_serial_number_or_the_path_of_a_drive_with_none(string serial, string word, bool isAdmitted) =>
        Assert.That(
        () => new Consent([word], _ => word).Obtain(new("/dev/sg3", Allow.Clear, null, Drive with { Serial = serial }, "")),
        isAdmitted ? Throws.Nothing : Throws.TypeOf<InputException>().With.Message.Contains("needs --confirm"));

    [Test]
    public void The_user_is_asked_once_for_a_drive()
    {
        var answers = new Queue<string>(["3HX1 "]);
        var consent = new Consent([], _ => answers.Dequeue());
        consent.Obtain(new("/dev/sg3", Allow.Clear, null, Drive, ""));
        consent.Obtain(new("/dev/sg3", Allow.Clear, null, Drive, ""));
        Assert.That(answers, Is.Empty);
    }
}
