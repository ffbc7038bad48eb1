using ScsiConform.Judging;
using ScsiConform.Scsi;
using ScsiConform.Specs;

namespace ScsiConform.Tests.Pages;

/// <summary>Each row is a device type, a version, a page, and its parameters as code, control byte and value.</summary>
internal sealed class PageCheckTests
{
    private const string Status = "0001 1A1C 0008 0007 0000 0006";
    private const string Zeros = "00000000 00000000 00000000 00000000 00000000 00000000";

    [TestCase(0, 6, "0D", "0000 43 0020, 0001 43 0032", TestName = "SPC-3's DS bit on an SPC-4 drive")]
    [TestCase(0, 5, "0D", "0000 4F 0020", TestName = "TMC, which SPC-3 leaves free")]
    [TestCase(0, 6, "0D", "0000 03 00FF, 80FF 03 0119", TestName = "no sensor, and a vendor's code")]
    [TestCase(0, 7, "0D", "0000 03 0020, 0002 03 0001", TestName = "a later version's code")]
    [TestCase(0, 5, "0E", "0003 43 FFFFFFFF, 0005 43 000927C0", TestName = "no rated count, and SPC-4's code on SPC-3")]
    [TestCase(0, 6, "03", "0005 02 00000001C6BF52634000", TestName = "a wide count of format 10b")]
    [TestCase(0, 6, "03", "0005 00 40000000", TestName = "a round count of bytes")]
    [TestCase(0, 6, "03", "0000 80 FFFFFFFF", TestName = "a full counter")]
    [TestCase(0, 7, "15", $"0000 03 {Status} 00000000", TestName = "a parameter that has grown")]
    [TestCase(0, 6, "07", "", TestName = "no error event")]
    [TestCase(0, 6, "07", "0000 01 4F4B0000", TestName = "ASCII that ends in nulls")]
    [TestCase(0, 6, "2F", "0000 03 00001C4626000000, 0001 03 5D530000", TestName = "a long 2Fh")]
    [TestCase(0, 5, "18", $"0001 03 06000001 {Zeros} {Zeros}", TestName = "a phy with no length")]
    [TestCase(1, 6, "17", "0000 43 00, 0016 43 FEFFFFFF, 0080 43 07", TestName = "the values of a page that is not valid")]
    [TestCase(1, 6, "0C", "0000 40 0000000000000000, 0004 40 FFFFFFFF", TestName = "no tape loaded")]
    [TestCase(8, 6, "2E", "0001 20 00, 0002 20 01", TestName = "a changer with few flags")]
    public void A_correct_page_has_no_flaw(int type, int version, string page, string parameters) =>
        Assert.That(Flaws(type, version, page, parameters), Is.Empty);

    [TestCase(0, 6, "0D", "", "fail: Page 0Dh is empty")]
    [TestCase(0, 5, "0D", "0000 03 0020", "fail: Page 0Dh has the wrong DU, DS or TSD bit for parameter 0000h (Temperature)")]
    [TestCase(0, 4, "0D", "0000 60 0020", "warn: Page 0Dh has the wrong format bits for parameter 0000h (Temperature)")]
    [TestCase(0, 6, "0D", "0000 03 0020, 0002 03 0001", "warn: Page 0Dh has the reserved parameter 0002h")]
    [TestCase(0, 6, "03", "", "fail: Page 03h is empty")]
    [TestCase(0, 5, "03", "", "warn: Page 03h is empty")]
    [TestCase(0, 6, "03", "0000 00 FFFFFFFF",
        "warn: Page 03h has a placeholder in parameter 0000h (Errors corrected without substantial delay)")]
    [TestCase(0, 6, "1A", "0001 03 0001", "fail: Page 1Ah has the wrong length for parameter 0001h (Transitions to active)")]
    [TestCase(0, 5, "1A", "0001 03 0001", "warn: Page 1Ah has the wrong length for parameter 0001h (Transitions to active)")]
    [TestCase(0, 6, "0B", "0000 03 0102030405060708", "fail: Page 0Bh has no sense data in parameter 0000h (Deferred error)")]
    [TestCase(0, 6, "07", "0000 01 4F004B", "fail: Page 07h has bytes that are not ASCII in parameter 0000h (Error event)")]
    [TestCase(0, 6, "15 01", "0000 03 00000002", "warn: Page 15h/01h has the wrong number of entries in parameter 0000h (Pending defects)")]
    [TestCase(0, 6, "0D", "0000 03 00C8", "warn: Page 0Dh has an impossible temperature in parameter 0000h (Temperature)")]
    [TestCase(1, 6, "2E", "", "warn: Page 2Eh is empty")]
    [TestCase(1, 6, "17", "0016 43 00000064, 0017 43 00000065",
        "warn: Page 17h has a value out of range in parameter 0017h (Used native capacity)")]
    public void The_evidence_for_the_claimed_version_decides_how_severe_a_flaw_is(
        int type, int version, string page, string parameters, string flaw) =>
        Assert.That(Flaws(type, version, page, parameters), Is.EqualTo(new[] { flaw }));

    [TestCase("hgst-ultrastar-c15k600", 0, "0E", "0003 40 0000C350", null)]
    [TestCase("ibm-lto", 1, "2E", "", "fail: Page 2Eh is empty")]
    [TestCase("ibm-lto", 1, "38", "0000 40 00000000", null)]
    [TestCase("ibm-lto", 1, "31", "0001 40 FEFFFFFF", "warn: Page 31h has a placeholder in parameter 0001h (Partition 0 remaining)")]
    [TestCase("ibm-lto", 1, "31", "0003 40 B9030000",
        "warn: Page 31h has a number that looks byte-swapped in parameter 0003h (Partition 0 maximum)")]
    public void A_drives_own_manual_goes_before_the_standard(string profile, int type, string page, string parameters, string? flaw) =>
        Assert.That(Flaws(type, 6, page, parameters, ShippedProfiles.Get(profile)).SingleOrDefault(), Is.EqualTo(flaw));

    [Test]
    public void No_page_makes_a_check_throw()
    {
        var (random, flaws) = (new Random(14), 0);
        string Value(int length) => Convert.ToHexString(random.GetItems<byte>([0, 0, 1, 6, 0x30, 0xFF], length));
        foreach (var (type, page) in new[] { 0, 1, 8 }.SelectMany(type => PageCatalogue.All.Select(entry => (type, entry.Page))))
        {
            for (var version = 4; version <= 7; version++)
            {
                var parameters = page.Parameters.SelectMany(row => row.Codes.All.Take(3).Select(code =>
                    $"{code:X4} {random.Next(256):X2} {Value(random.Next(2) == 0 ? random.Next(70) : row.Length ?? 8)}"));
                flaws += Flaws(
                    type, version, $"{page.Pages.First.Code:X2} {page.Pages.First.Subpage:X2}", string.Join(", ", parameters)).Count;
            }
        }

        Assert.That(flaws, Is.GreaterThan(1000));
    }

    private static List<string> Flaws(int type, int version, string id, string parameters, Profile? profile = null)
    {
        byte[] body =
        [
            .. parameters.Split(',', StringSplitOptions.RemoveEmptyEntries)
                .Select(text => Convert.FromHexString(text.Replace(" ", "")))
                .SelectMany(bytes => (byte[])[.. bytes[..3], (byte)(bytes.Length - 3), .. bytes[3..]]),
        ];
        var header = Convert.FromHexString((id + "00").Replace(" ", ""));
        var page = LogPage.Parse((byte[])[(byte)(header[0] | 0x80), header[1], (byte)(body.Length >> 8), (byte)body.Length, .. body])!;
        var context = new PageContext(type, version, profile);
        return [.. PageLayout.Check(page, context).Concat(PageValues.Check(page, context))
            .Select(flaw => $"{(flaw.IsFirm ? "fail" : "warn")}: {flaw.Summary}")];
    }
}
