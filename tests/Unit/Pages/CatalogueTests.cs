using ScsiConform.Scsi;
using ScsiConform.Specs;

namespace ScsiConform.Tests.Pages;

internal sealed class CatalogueTests
{
    // A changer's 12h and 2Eh are the tape's pages with other flags, so they are not counted again.
    [Test]
    public void It_has_the_51_standard_pages_each_with_a_name_and_a_source()
    {
        var pages = PageCatalogue.All.Where(entry => entry.Devices != "changer" || entry.Page.Pages.First.Code is not (0x12 or 0x2E))
            .ToList();
        Assert.That(pages, Has.Count.EqualTo(51));
        Assert.That(PageFile.Names.SelectMany(name => PageFile.Named(name).All).Where(page => page.Source == Source.Assumed), Is.Empty);
        Assert.That(pages.Where(entry => entry.Page.Name.Length == 0 || entry.Page.Since.Length == 0), Is.Empty);
    }

    [TestCase(0x00, "Background scan results")]
    [TestCase(0x01, "Service buffers information")]
    [TestCase(0x08, "Element statistics")]
    [TestCase(0x0D, null)]
    public void The_device_type_decides_what_a_code_means(int type, string? name) =>
        Assert.That(PageCatalogue.Find(type, new PageId(0x15))?.Name, Is.EqualTo(name));

    [TestCase(0, 0x0D, 0x0000, "00 20", "Temperature = 32 C")]
    [TestCase(0, 0x0D, 0x0000, "00 FF", "Temperature = unknown")]
    [TestCase(0, 0x0D, 0x0000, "20 00", "Temperature = Reserved: 20h, 0 C")]
    [TestCase(0, 0x0D, 0x0000, "20", "Temperature = 20h")]
    [TestCase(0, 0x2F, 0x0000, "5D 00 FF",
        "Informational exception = Additional sense: 5D/00 FAILURE PREDICTION THRESHOLD EXCEEDED, Temperature: unknown")]
    [TestCase(0, 0x0E, 0x0001, "32 30 31 39 30 37", "Date of manufacture = Year: 2019, Week: 07")]
    [TestCase(0, 0x0E, 0x0002, "20 20 20 20 20 20", "Accounting date = not set")]
    [TestCase(0, 0x03, 0x0005, "01 00", "Total bytes processed = 256")]
    [TestCase(0, 0x10, 0x0002, "00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00", "Self-test = unused")]
    [TestCase(1, 0x1B, 0x0003, "FF FF FF FE", "Remainder sent to the host = -2 bytes")]
    [TestCase(1, 0x12, 0x0000, "80 00 10 00 00 00 00 01", "TapeAlert flags = 01h, 14h, 40h")]
    [TestCase(1, 0x17, 0x0203, "07 00 00 01 00 00 00 09", "Used capacity of partitions = Record 1 partition: 1, Record 1 capacity: 9 MB")]
    [TestCase(0, 0x31, 0x0001, "01 02", " = 258")]
    public void A_parameter_becomes_named_fields(int type, byte page, int code, string hex, string shown)
    {
        var parameter = new LogParameter(code, ParameterControl.None, Convert.FromHexString(hex.Replace(" ", "")), 4);
        var value = ParameterValue.Of(PageCatalogue.Find(type, new PageId(page)), parameter);
        Assert.That($"{value.Name} = {value.Text}", Is.EqualTo(shown));
    }

    [Test]
    public void Any_bytes_can_be_read_as_any_parameter()
    {
        var random = new Random(14);
        foreach (var page in PageFile.Names.SelectMany(name => PageFile.Named(name).All))
        {
            foreach (var (row, length) in page.Parameters.SelectMany(row => new[] { 0, 1, 3, 9, 70, 255 }.Select(length => (row, length))))
            {
                var bytes = new byte[length];
                random.NextBytes(bytes);
                var value = ParameterValue.Of(page, new LogParameter(row.Codes.Last, (ParameterControl)random.Next(256), bytes, 4));
                Assert.That(value.Text, Is.Not.Empty, $"{page.Pages} {row.Codes} {Convert.ToHexString(bytes)}");
            }
        }
    }
}
