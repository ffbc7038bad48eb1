using ScsiConform.Judging;
using ScsiConform.Scsi;
using ScsiConform.Specs;
using ScsiConform.Transports;
using ScsiConform.Transports.Emulator;

namespace ScsiConform.Tests.Profiles;

[Parallelizable(ParallelScope.All)]
internal sealed class ProfileSelectionTests
{
    [TestCase("hgst-ultrastar-c15k600", "HGST", "HUH721010AL5200", 6)]
    [TestCase("hgst-ultrastar-c15k600", "WDC", "WUH721818AL5204", 7, Category = "sweep")]
    [TestCase("hgst-ultrastar-c15k600", "HITACHI", "HUS154530VLS300", 5, Category = "sweep")]
    [TestCase("spc-4", "HGST", "HUH721010AL5200", 6, Category = "sweep")]
    [TestCase("hp-ultrium", "HP", "Ultrium 5-SCSI", 6)]
    [TestCase("hp-ultrium", "HP", "Ultrium 4-SCSI", 5, Category = "sweep")]
    [TestCase("spc-4", "HPE", "Ultrium 8-SCSI", 6, Category = "sweep")]
    [TestCase("ibm-lto", "QUANTUM", "ULTRIUM-HH7", 6, Category = "sweep")]
    [TestCase("ibm-lto", "IBM", "ULT3580-TD3", 3, Category = "sweep")]
    [TestCase("fujitsu-maw-max", "FUJITSU", "MBA3300RC", 5, Category = "sweep")]
    [TestCase("sony-sdx-460v", "SONY", "SDX-700C", 2, Category = "sweep")]
    [TestCase("quantum-dlt1-vs80", "QUANTUM", "DLT7000", 2, Category = "sweep")]
    public void A_relative_may_follow_its_family_or_its_standard(string behaviour, string vendor, string product, int version) =>
        Assert.That(Run(behaviour, vendor, product, version, "*").Stories(Verdict.Fail, Verdict.Error), Is.Empty);

    [TestCase("pointer.ignored", "STD-8")]
    [TestCase("reset.does-nothing", "STD-23")]
    public void What_the_family_and_the_standard_both_rule_out_fails(string fault, string rule) =>
        Assert.That(Run("spc-4", "HGST", "HUH721010AL5200", 6, rule, fault).With(Verdict.Fail), Is.Not.Empty);

    [TestCase("IBM", "03592E08", DeviceIdentity.Tape, true)]
    [TestCase("QUANTUM", "ULTRIUM-TD8", DeviceIdentity.Tape, true)]
    [TestCase("DELL", "IBM ULT3580-HH9", DeviceIdentity.Tape, true)]
    [TestCase("IBM", "ST600MM0006", DeviceIdentity.Disk, false)]
    public void A_drive_that_may_be_an_IBM_tape_is_guarded_as_one(string vendor, string product, int type, bool isGuarded) => Assert.That(
        ShippedProfiles.AllFor(new DeviceIdentity(vendor, product, "", "") { DeviceType = type }).Any(profile => profile.Name == "ibm-lto"),
        Is.EqualTo(isGuarded));

    [TestCase(5, new int[0], "spc-3", "Fail", "Allowed")]
    [TestCase(0, new[] { 0x0060, 0x0460 }, "spc-4", "Fail", "Fail")]
    [TestCase(6, new[] { 0x0300, 0x0460 }, "spc-4", "Fail", "Fail")]
    [TestCase(6, new[] { 0x0314 }, "spc-4", "Fail", "Warn")]
    [TestCase(0, new int[0], "scsi-2", "Warn", "Allowed")]
    [TestCase(10, new int[0], "scsi-2", "Fail", "Allowed")]
    [TestCase(13, new int[0], "spc-5", "Warn", "Warn")]
    public void The_version_byte_and_the_descriptors_choose_the_standard(
        int version, int[] descriptors, string name, string pointer, string pageField)
    {
        var device = new DeviceIdentity("ACME", "DISK", "", "") { Version = version, VersionDescriptors = descriptors };
        var profile = ProfileSelection.For(device, null).Profile;
        string Grade(string quirk) => profile.PolicyFor(quirk).GradeOf("ignored").ToString();
        Assert.That((profile.Name, Grade("sense.pointer"), Grade("select.page-field")), Is.EqualTo((name, pointer, pageField)));
    }

    [TestCase("spc-3", "SPC-3, 6.6")]
    [TestCase("spc-4", "SPC-4, 6.8")]
    [TestCase("spc-5", "SPC-4 6.8 and Seagate SCSI Commands Reference Manual Rev. J, page 107")]
    public void A_rule_is_cited_from_the_version_that_the_device_claims(string profile, string citation) =>
        Assert.That(ShippedProfiles.Get(profile).Rules["STD-8"].ToString(), Is.EqualTo(citation));

    [Test]
    public void Only_what_SPC_3_and_SPC_4_share_is_corroborated() => Assert.That(
        from profile in ShippedProfiles.All
        from rule in profile.Rules
        where rule.Value.Evidence == Evidence.Corroborated
        from text in new[] { "spc-3", "spc-4" }
        where ShippedProfiles.Get(text).Rules.GetValueOrDefault(rule.Key)?.Evidence != Evidence.Standard
        select $"{profile.Name}: {rule.Key} is not in {text}",
        Is.Empty);

    [Test]
    public void A_disk_is_not_held_to_the_rules_of_tapes()
    {
        bool Has(int type) => ProfileSelection.For(new DeviceIdentity("", "", "", "") { Version = 6, DeviceType = type }, null)
            .Profile.Rules.ContainsKey("T-2");
        Assert.That((Has(DeviceIdentity.Disk), Has(DeviceIdentity.Tape)), Is.EqualTo((false, true)));
    }

    [Test]
    public void Failures_that_a_known_manual_describes_are_pointed_out() => Assert.That(
        SimilarDrive.Advice(Run("hgst-ultrastar-c15k600", "ACME", "DISK", 6, "log-sense.*")),
        Does.Contain("--profile hgst-ultrastar-c15k600").And.Contain("probe"));

    [Test]
    public void A_bug_that_no_manual_describes_is_not_explained_away() =>
        Assert.That(SimilarDrive.Advice(Run("spc-4", "ACME", "DISK", 6, "log-sense.*", "pointer.ignored")), Is.Null);

    /// <summary>A drive that behaves as one profile says under another name, judged by whatever its INQUIRY data chooses.</summary>
    private static RunResult Run(string behaviour, string vendor, string product, int version, string filter, params string[] faults)
    {
        var profile = ShippedProfiles.Get(behaviour);
        var renamed = profile with { Emulator = profile.Emulator with { Vendor = vendor, Product = product, Version = version } };
        return Bench.Run(new EmulatedDevice(renamed, faults.Select(FaultCatalogue.Get)), Bench.Options(null), null, filter);
    }
}
