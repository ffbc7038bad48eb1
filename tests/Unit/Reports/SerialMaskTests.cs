using System.Text;
using ScsiConform.Judging;
using ScsiConform.Reports;
using ScsiConform.Text;
using ScsiConform.Transcripts;

namespace ScsiConform.Tests.Reports;

internal sealed class SerialMaskTests
{
    private const string Serial = "53 4E 31 32 33 34 35 36";
    private const string Masked = "58 58 58 58 58 58 58 58";
    private const string ReadVendorPage = "4D 00 70 00 00 00 00 01 00 00";

    private static readonly Exchange[] Seen =
    [
        Made.Exchange("12 01 80 00 FC 00", $"00 80 00 0A 20 20 {Serial}"),
        Made.Exchange("12 01 83 00 FC 00", "00 83 00 14 01 03 00 08 50 00 C5 00 12 34 56 78 01 14 00 04 00 00 00 01"),
        Made.Exchange(ReadVendorPage, $"30 00 00 0C 00 00 01 08 {Serial}"),
    ];

    [TestCase("12 01 80 00 FC 00", $"00 80 00 0A 20 20 {Serial}", $"00 80 00 0A 20 20 {Masked}")]
    [TestCase("12 01 83 00 FC 00", "00 83 00 14 01 03 00 08 50 00 C5 00 12 34 56 78 01 14 00 04 00 00 00 01", $"00 83 00 14 01 03 00 08 {Masked} 01 14 00 04 00 00 00 01")]
    [TestCase(ReadVendorPage, $"30 00 00 0C 00 00 01 08 {Serial}", $"30 00 00 0C 00 00 01 08 {Masked}")]
    [TestCase(ReadVendorPage, "30 00 00 0C 00 00 01 08 53 4E 31", "30 00 00 0C 00 00 01 08 58 58 58")]
    [TestCase(ReadVendorPage, "18 00 00 0C 00 01 03 08 50 00 C5 00 12 34 56 78", $"18 00 00 0C 00 01 03 08 {Masked}")]
    [TestCase(ReadVendorPage, "03 00 00 05 00 00 00 01 53", "03 00 00 05 00 00 00 01 53")]
    public void What_names_the_unit_is_overwritten_in_place(string cdb, string data, string masked) =>
        Assert.That(Hex.Format(new SerialMask([], Seen).Hide(Made.Exchange(cdb, data)).Data.Span), Is.EqualTo(masked));

    [Test]
    public void Standard_INQUIRY_keeps_the_model_and_loses_the_vendor_bytes()
    {
        var data = Convert.ToHexString(Encoding.ASCII.GetBytes("\0\0\u0006\0[\0\0\0ACME    DISK-1          A100PRIVATE1"));

        var hidden = new SerialMask([Made.Drive with { Serial = "A100" }], []).Hide(Made.Exchange("12 00 00 00 FC 00", data));

        Assert.That(Encoding.ASCII.GetString(hidden.Data.Span[8..]), Is.EqualTo("ACME    DISK-1          A100XXXXXXXX"));
    }

    [Test]
    public void A_serial_number_that_is_also_a_year_leaves_the_dates_alone()
    {
        var dates = Made.Exchange("4D 00 4E 00 00 00 00 01 00 00", "0E 00 00 0A 00 01 01 06 32 30 30 30 31 32");

        Assert.That(new SerialMask([Made.Drive with { Serial = "2000" }], []).Hide(dates).Data.ToArray(), Is.EqualTo(dates.Data.ToArray()));
    }

    [Test]
    public void No_report_holds_the_serial_number_as_text_or_as_hex()
    {
        var filled = Made.Filled($"wwn-0x5000C50012345678 sn123456 {Serial}");
        var result = new CaseResult("a", Verdict.Fail, "SN123456")
        {
            Notes = [Serial],
            Exchanges = Seen,
            Findings = [new Finding("s", Serial, "SN123456") { Exchange = Seen[2] }],
        };
        var run = filled.Runs[0] with
        {
            Profile = "p",
            Device = Made.Drive with { UnitName = "5000c50012345678" },
            Rules = [],
            Cases = [result],
        };

        var masked = new Report([run]) { Options = new Dictionary<string, string> { ["confirm"] = "SN123456" } }.MaskSerials();

        foreach (var write in (Action<Report, Stream>[])[JsonReport.Write, JUnitReport.Write, HtmlReport.Write])
        {
            Assert.That(Made.Text(write, masked), Does.Not.Match("(?i)SN123456|53 ?4E ?31 ?32|5000c500").And.Contain("XXXXXXXX"));
        }

        Assert.That(masked.Runs[0].Cases[0].Findings[0].Exchange, Is.SameAs(masked.Runs[0].Cases[0].Exchanges[2]));
    }
}
