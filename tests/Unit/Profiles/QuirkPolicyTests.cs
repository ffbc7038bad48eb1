using ScsiConform.Judging;
using ScsiConform.Scsi;
using ScsiConform.Specs;

namespace ScsiConform.Tests.Profiles;

public class QuirkPolicyTests
{
    private static IEnumerable<string> Matching =>
        ShippedProfiles.All.Where(profile => profile.Matches.Count > 0).Select(profile => profile.Name);

    [TestCase("spc-4", "sense.pointer", "honoured", "Allowed", TestName = "The standard allows its own answer")]
    [TestCase("spc-4", "sense.pointer", "ignored", "Fail", TestName = "The standard fails another answer")]
    [TestCase("spc-5", "select.save-order", "after-reset", "Warn", TestName = "A standard that was not read only warns")]
    [TestCase("spc-5", "sense.pointer", "ignored", "Fail", TestName = "A corroborated fact fails")]
    [TestCase("spc-4", "sense.unlisted-page", "answered", "Warn", TestName = "A tolerated answer warns")]
    [TestCase("spc-4", "sense.ppc", "changed-only", "Allowed", TestName = "Silence allows every answer")]
    [TestCase("seagate-dds4", "select.save", "saves", "Allowed", TestName = "An assumed pick never judges")]
    [TestCase("hp-ultrium", "select.pcr1-pc00", "both", "Fail", TestName = "The manual overrides the standard")]
    [TestCase("hgst-ultrastar-c15k600", "select.save-order", "after-reset", "Allowed", TestName = "A related manual's answer passes")]
    [TestCase("hgst-ultrastar-c15k600", "select.save-order", "before-reset", "Warn", TestName =
        "Against a related manual the standard's answer warns")]
    public void Evidence_decides_severity(string profile, string quirk, string value, string grade) =>
        Assert.That(Profile.Load(profile).PolicyFor(quirk).GradeOf(value).ToString(), Is.EqualTo(grade));

    [Test]
    public void A_fact_about_one_page_leaves_the_others_alone()
    {
        var profile = Profile.Load("fujitsu-maw-max");
        Assert.That(
            new[] { profile.Pick("sense.pointer", new PageId(0x2F)), profile.Pick("sense.pointer", new PageId(0x03)) },
            Is.EqualTo(new[] { "ignored", "honoured" }));
    }

    [Test]
    public void Each_shipped_profile_is_chosen_for_its_own_emulator([ValueSource(nameof(Matching))] string name)
    {
        var emulator = Profile.Load(name).Emulator;
        var device = new DeviceIdentity(emulator.Vendor, emulator.Product, "", "") { Version = emulator.Version };
        Assert.That((ShippedProfiles.ForDrive(device) ?? ShippedProfiles.ForVersion(device)).Name, Is.EqualTo(name));
    }
}
