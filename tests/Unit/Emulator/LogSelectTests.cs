namespace ScsiConform.Tests.Emulator;

public class LogSelectTests
{
    private const string Nine = "03 00 00 08 00 02 20 04 00 00 00 09";

    [TestCase("nothing", false, false)]
    [TestCase("refused", false, false)]
    [TestCase("counts", true, false)]
    [TestCase("thresholds", false, true)]
    [TestCase("both", true, true)]
    public void A_reset_does_what_its_quirk_says(string effect, bool counts, bool thresholds)
    {
        var host = Host.Of("scsi-2", $"select.pcr1-pc10={effect}");
        host.Select("00 00", Nine);
        host.Select("02 80");
        Assert.That((host.Count(0x03, 2) == 0, host.Held(0x03, 2).Current.Threshold[3] == 0xFF), Is.EqualTo((counts, thresholds)));
    }

    [TestCase("cleared", 0)]
    [TestCase("partly", 1)]
    [TestCase("kept", 2)]
    public void A_reset_spares_what_the_profile_protects(string pick, int kept)
    {
        var host = Host.Of("spc-4", $"reset.page={pick}", $"reset.vendor-counters={pick}");
        host.Select("02 40");
        Assert.That(
            new[] { new[] { host.Count(0x30, 1), host.Count(0x30, 2) }, [host.Count(0x02, 0x8000), host.Count(0x02, 0x8001)] }.Select(
                counts =>
                counts.Count(count => count > 0)),
            Is.All.EqualTo(kept));
    }

    [Test]
    public void The_page_field_limits_a_reset()
    {
        var host = Host.Of("spc-4");
        host.Select("02 43");
        Assert.That((host.Count(0x03, 0) == 0, host.Count(0x02, 0) == 0), Is.EqualTo((true, false)));
    }

    [TestCase("spc-4", "03 40", false, TestName = "SPC-4 saves and then resets")]
    [TestCase("spc-2", "03 40", true, TestName = "SPC-2 resets and then saves")]
    [TestCase("spc-2", "02 40", false, TestName = "SP=0 saves nothing")]
    [TestCase("spc-4", "01 C0", false, TestName = "SPC-4 saves nothing with a default PC value")]
    public void What_was_saved_outlives_the_power(string profile, string flags, bool zero)
    {
        var host = Host.Of(profile);
        var before = host.Count(0x03, 0);
        host.Select(flags);
        host.PowerCycle();
        Assert.That(host.Count(0x03, 0), Is.EqualTo(zero ? 0 : before));
    }

    [TestCase("02 40", Nine, "5/24/00", TestName = "PCR with a list")]
    [TestCase("00 C0", Nine, "5/24/00", TestName = "A list of defaults")]
    [TestCase("00 40", Nine + "21 00 00 00", "5/26/00", TestName = "An unknown page")]
    [TestCase("00 40", Nine + "02 00 00 00", "5/26/00", TestName = "Pages out of order")]
    [TestCase("00 40", Nine + "05 00 00 08 00 07 20 04 00 00 00 09", "5/26/00", TestName = "An unknown parameter")]
    [TestCase("00 40", Nine + "05 00 00 07 00 02 20 03 00 00 09", "5/26/00", TestName = "A wrong parameter length")]
    [TestCase("00 40", Nine + "05 00 00 07 00 02 20 04 00 00 09", "5/26/00", TestName = "A page length that cuts a parameter")]
    [TestCase("00 40", Nine + "05 00 00 08 00 02 20 04 00 00 09", "5/24/00", TestName = "A list length that cuts a parameter")]
    [TestCase("00 40", Nine + "05 00 00 08 00 02 23 04 00 00 00 09", "5/26/00", TestName = "A counter sent as a list")]
    [TestCase("00 40", Nine + "0D 00 00 06 00 00 43 02 00 01", "5/26/00", TestName = "A new temperature")]
    [TestCase("00 40", Nine + "0D 00 00 06 00 00 43 02 00 22", "good", TestName = "The temperature as it is")]
    public void A_list_is_applied_whole_or_not_at_all(string flags, string list, string outcome)
    {
        var host = Host.Of("spc-2");
        Assert.That((host.Select(flags, list), host.Count(0x03, 2) == 9), Is.EqualTo((outcome, outcome == "good")));
    }

    [TestCase("others", "6/2A/02", true)]
    [TestCase("nobody", "good", true)]
    [TestCase("separate-logs", "good", false)]
    public void The_other_initiator_hears_of_a_change(string pick, string outcome, bool shared)
    {
        const string Ready = "00 00 00 00 00 00", Read = "4D 00 46 00 00 00 00 01 00 00";
        var host = Host.Of("spc-4", $"select.notifies={pick}");
        host.Select("02 40");
        Assert.That(
            (host.Outcome(Ready), host.Outcome("12 00 00 00 24 00", initiator: 1), host.Outcome(
                Ready, initiator: 1), host.Data(Read) == host.Data(Read, 1)),
            Is.EqualTo(("good", "good", outcome, shared)));
    }

    [TestCase(true, "03 00 00 08 00 02 20 04 FF FF FF FE", "1/5B/02", 0xFFFFFFFF, TestName = "A full counter is reported")]
    [TestCase(false, "03 00 00 08 00 02 20 04 FF FF FF FE", "good", 0xFFFFFFFF, TestName = "RLEC=0 hides a full counter")]
    [TestCase(true, "03 00 00 08 00 02 30 04 00 00 00 00", "6/5B/01", 7, TestName = "TMC=00b meets every update")]
    [TestCase(true, "03 00 00 08 00 02 3C 04 00 00 00 00", "good", 7, TestName = "TMC=11b waits for the threshold")]
    [TestCase(true, "03 00 00 08 00 02 B0 04 00 00 00 01", "good", 1, TestName = "DU stops a counter")]
    public void Counting_follows_the_control_byte(bool rlec, string list, string outcome, long count)
    {
        var host = Host.Of("scsi-2");
        host.Send("15 10 00 00 0C 00", $"00 00 00 00 0A 06 {(rlec ? "01" : "00")} 00 00 00 00 00");
        host.Select("00 40", list);
        host.Apply(DeviceControls.Exercise);
        Assert.That((host.Outcome("00 00 00 00 00 00"), host.Count(0x03, 2)), Is.EqualTo((outcome, count)));
    }
}
