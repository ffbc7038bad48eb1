using ScsiConform.Scsi;
using ScsiConform.Text;

namespace ScsiConform.Tests.Decoding;

internal sealed class SensePatternTests
{
    [TestCase("5/24/00", "5/24-00", "05 24 00", "05h/24h/00h", "0x05,0x24,0x00", "052400", "5/2400", "X'05' X'2400'", "KCQ 5 24 0")]
    [TestCase("5/24/00", "ILLEGAL REQUEST / INVALID FIELD IN CDB", "Invalid field in cdb", "illegal-request 24/00")]
    [TestCase("5/24/00", "sense_key=5 asc=24 ascq=0", "ILLEGAL REQUEST (05h), INVALID FIELD IN CDB (24h/00h)", "key 5, ASC/ASCQ 24/00")]
    [TestCase("5/xx/xx", "ILLEGAL REQUEST", "5", "05h", "sense key: Illegal Request")]
    [TestCase("x/24/00", "24/00", "24h 00h", "2400", "ASC=24h ASCQ=00h")]
    [TestCase("x/04/01", "04/01")]
    [TestCase("5/24/xx", "5/24", "5/24/xx", "ILLEGAL REQUEST, ASC 24h")]
    [TestCase("x/5E/04", "Standby condition activated by command")]
    [TestCase("E/1D/00", "MISCOMPARE, MISCOMPARE DURING VERIFY OPERATION")]
    public void A_sense_may_be_spelt_as_manuals_do(string meant, params string[] spellings) =>
        Assert.That(spellings.Select(text => SensePattern.Parse(text)?.ToString()), Is.All.EqualTo(meant));

    [Test]
    public void What_is_unknown_ambiguous_or_contradictory_is_refused(
        [Values("", "x/xx/xx", "INVALID FIELD", "15/24/00", "5/24/00/00", "05/24", "5/26/00 INVALID FIELD IN CDB", "5/240")] string text) =>
        Assert.That(SensePattern.Parse(text), Is.Null);

    [Test]
    public void Every_standard_name_reads_back_as_its_code()
    {
        var named = Enumerable.Range(0, 0x8000).Select(code => new SenseCode(SenseKey.AbortedCommand, (byte)(code >> 8), (byte)code))
            .Where(code => code.Asc is not (0x40 or 0x4D or 0x70) && AdditionalSense.NameOf(code.Asc, code.Ascq) is not null).ToList();
        Assert.That(named, Has.Count.GreaterThan(750));
        Assert.That(named.Where(code => SenseCode.Parse(code.Describe()) != code).Select(code => code.Describe()), Is.Empty);
    }

    [TestCase("0/5E/04", "0/5E/04 NO SENSE, STANDBY CONDITION ACTIVATED BY COMMAND")]
    [TestCase("4/40/81", "4/40/81 HARDWARE ERROR, DIAGNOSTIC FAILURE ON COMPONENT 81h")]
    [TestCase("5/24/00", "5/24/00 INVALID FIELD IN CDB")]
    [TestCase("24/00", "x/24/00 INVALID FIELD IN CDB")]
    [TestCase("5", "5/xx/xx ILLEGAL REQUEST")]
    public void A_sense_is_described_by_number_and_name(string text, string described) =>
        Assert.That(SensePattern.Parse(text)?.Describe(), Is.EqualTo(described));

    [TestCase("ILLEGAL REQUEST", true)]
    [TestCase("24/00", true)]
    [TestCase("24/01", false)]
    [TestCase("26/00", false)]
    [TestCase("6/24/00", false)]
    public void Only_the_given_parts_must_match(string text, bool matches) =>
        Assert.That(SensePattern.Parse(text)?.Matches(SenseCode.InvalidFieldInCdb), Is.EqualTo(matches));

    [Test]
    public void Bytes_may_be_written_as_IBM_does() =>
        Assert.That(Hex.Parse("X'4C' 01 x\u20194000\u2019", out _), Is.EqualTo(new byte[] { 0x4C, 1, 0x40, 0 }));
}
