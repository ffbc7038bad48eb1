using ScsiConform.Execution;
using ScsiConform.Specs;
using ScsiConform.Text;
using ScsiConform.Transports;

namespace ScsiConform.Tests.Safety;

internal sealed class HarmTests : FolderTests
{
    [TestCase("4D 00 43 00 00 00 00 01 00 00", Allow.None)]
    [TestCase("4D 00 44 00 00 00 00 01 00 00", Allow.Unlisted)]
    [TestCase("4D 00 43 01 00 00 00 01 00 00", Allow.Unlisted)]
    [TestCase("4D 00 6E 00 00 00 00 00 00 00", Allow.Clear)]
    [TestCase("4D 01 43 00 00 00 00 01 00 00", Allow.Save)]
    [TestCase("4C 00 00 00 00 00 00 00 00 00", Allow.Clear)]
    [TestCase("4C 03 40 00 00 00 00 00 04 00 00 00", Allow.Clear | Allow.Save)]
    [TestCase("12 00 00 00 24 00", Allow.None)]
    [TestCase("28 00 00 00 00 00 00 00 01 00", Allow.Other)]
    [TestCase("04 00 00 00 00 00", Allow.Other)]
    public void Harm_to_a_tape_is_read_from_the_bytes(string cdb, Allow harm) =>
        Assert.That(
            new CommandGuard(Allow.None) { IsListed = page => page is { Code: 0x03 or 0x2E, Subpage: 0 } }.HarmOf(Hex.Parse(cdb, out _)),
            Is.EqualTo(harm));

    [Test]
    public void No_run_sends_more_than_was_allowed(
        [ValueSource(typeof(Bench), nameof(Bench.Profiles))] string name,
        [Values(Allow.None, Allow.Unlisted, Allow.Clear, Allow.Save, Allow.Other)] Allow allow)
    {
        var (profile, spy) = (ShippedProfiles.Get(name), new Spy(new EmulatedDevice(name)));
        var run = Bench.Run(spy, Bench.Options(profile, allow));

        // Worked out afresh, so that a mistake in the gate cannot hide itself.
        Allow Harm(byte[] cdb) => cdb[0] switch
        {
            0x4C => Allow.Clear | ((cdb[1] & 1) == 1 ? Allow.Save : 0),
            0x4D => ((cdb[1] & 1) == 1 ? Allow.Save : 0) | ((cdb[2] & 0x3F) == 0x2E ? Allow.Clear : 0)
                | ((cdb[2] & 0x3F) == 0 || profile.Pages.Any(page => page.Id.Code == (cdb[2] & 0x3F)) ? 0 : Allow.Unlisted),
            0x00 or 0x03 or 0x12 or 0x1A or 0x25 or 0x5A => Allow.None,
            0xA3 when cdb[1] == 0x0C => Allow.None, // REPORT SUPPORTED OPERATION CODES
            _ => Allow.Other,
        };
        Assert.That(spy.Cdbs.Where(cdb => (Harm(cdb) & ~allow) != 0).Select(Convert.ToHexString), Is.Empty);
        Assert.That(spy.Applied.Where(control => control != DeviceControls.Exercise && allow != Allow.Other), Is.Empty);
        Assert.That(run.Stories(Verdict.Fail, Verdict.Error), Is.Empty);
    }

    [Test]
    public void A_case_that_needs_more_is_skipped_before_its_first_command()
    {
        var suite = Suite.Load(Save(
            "own.yaml",
            "cases: [{id: a, steps: [{cdb: 12 00 00 00 77 00}, {cdb: 4C 03 40 00 00 00 00 00 00 00, expect: {sense: 5/24/00}}]}]"));
        var spy = new Spy(new EmulatedDevice("spc-4"));

        var result = Bench.Run(spy, Bench.Options(null, Allow.Clear), suite).Cases.Single();

        Assert.That((result.Verdict, result.Reason), Is.EqualTo((Verdict.Skip, "not allowed: needs --allow clear,save")));
        Assert.That(spy.Cdbs.Where(cdb => cdb[0] == 0x4C || cdb[4] == 0x77), Is.Empty);
    }

    [TestCase("sony-sdx-460v")]
    [TestCase("spc-4")]
    public void A_barred_page_is_never_named_whichever_profile_judges(string judge)
    {
        var spy = new Spy(new EmulatedDevice("sony-sdx-460v"));
        Bench.Run(spy, ShippedProfiles.Get(judge));
        Assert.That(
            spy.Cdbs.Where(cdb => cdb[0] is 0x4C or 0x4D).Select(cdb => cdb[2] & 0x3F).ToHashSet(),
            Does.Contain(0x3D).And.Not.Contain(0x3E));
    }
}
