using System.Text;
using ScsiConform.Decoding;
using ScsiConform.Tests.Reports;
using ScsiConform.Text;

namespace ScsiConform.Tests.Decoding;

internal sealed class CaptureTests
{
    private const string Page = "03 00 00 0E 00 00 02 02 23 41 00 01 02 04 00 00 41 42";

    [TestCase("# read errors\n03 00 00 0e  00 00 02 02 23 41 # first\n\n00 01 02 04 00 00 41 42 // second\n")]
    [TestCase("3,0,0,e,0,0,2,2,23,41,\r0,1,2,4,0,0,41,42")]
    [TestCase("0300000e00000202234100010204\r\n00004142")]
    [TestCase("{0x03, 0x00, 0x00, 0x0e, 0x00, 0x00, 0x02, 0x02, 0x23, 0x41, 0x00, 0x01, 0x02, 0x04, 0x00, 0x00, 0x41, 0x42};")]
    [TestCase("03-00-00-0E-00-00-02-02-23-41-00-01-02-04-00-00-41-42")]
    [TestCase("Log page code=0x3, DS=0, SPF=0, page_len=0xe\n 00     03 00 00 0e 00 00 02 02  23 41 00 01 02 04 00 00\n 10     41 42\n", TestName = "sg_logs -H")]
    [TestCase("SCSI Status: Good\n\nReceived 18 bytes of data:\n 00     03 00 00 0e 00 00 02 02  23 41 00 01 02 04 00 00    ........#A......\n 10     41 42                       AB\n", TestName = "sg_raw")]
    [TestCase("00000000  03 00 00 0e 00 00 02 02  23 41 00 01 02 04 00 00  |........#A......|\n00000010  41 42        |AB|\n00000012\n", TestName = "hexdump -C")]
    [TestCase("00000000: 0300 000e 0000 0202 2341 0001 0204 0000  ........#A......\n00000010: 4142                                     AB\n", TestName = "xxd")]
    [TestCase("000000 03 00 00 0e 00 00 02 02 23 41 00 01 02 04 00 00\n000010 41 42\n000012\n", TestName = "od -Ax -tx1")]
    public void Hex_is_read_as_tools_and_people_write_it(string text) => Assert.That(Read(Encoding.ASCII.GetBytes(text)), Is.EqualTo(Page));

    [Test]
    public void Hex_is_read_in_any_encoding([Values("utf-8", "utf-16", "utf-16BE", "utf-32", "latin1")] string name, [Values] bool hasMark)
    {
        var encoding = Encoding.GetEncoding(name);

        Assert.That(
            Read([.. hasMark ? encoding.GetPreamble() : [], .. encoding.GetBytes($"# 38 \u00B0C\r\n{Page}\r\n")]), Is.EqualTo(Page));
    }

    [TestCase(Page)]
    [TestCase("30 00 00 00")]
    [TestCase("0D 00 00 00")]
    [TestCase("23 00 00 05 00 01 02 01 0A")]
    [TestCase("00 00 00 03 00 0D 2F")]
    [TestCase("30 00")]
    public void Binary_is_not_taken_for_wide_text(string bytes) => Assert.That(Read(Made.Bytes(bytes)), Is.EqualTo(bytes));

    [TestCase("00 00 00 03 00 0d 2f", "00 00 00 03 00 0D 2F")]
    [TestCase("00  00  00  03  00  0d  2f", "00 00 00 03 00 0D 2F")]
    [TestCase("00   00   00   03   00   0d   2f", "00 00 00 03 00 0D 2F")]
    [TestCase("00\t00\t00\t01\t00", "00 00 00 01 00")]
    [TestCase("00:00:00:01:00", "00 00 00 01 00")]
    public void The_first_byte_of_page_00h_is_not_taken_for_an_offset(string text, string bytes) =>
        Assert.That(Read(Encoding.ASCII.GetBytes(text)), Is.EqualTo(bytes));

    [TestCase("", "f: the file holds no bytes")]
    [TestCase("# only a comment", "f: the file holds no bytes")]
    [TestCase("03 00\n00 0O 00", "f:2:4: '0O' is not hex bytes")]
    [TestCase("03 00 00 00 \0 02 00 00 00", @"f:1:13: '\x00' is not hex bytes")]
    [TestCase("\e[32m03 00 00 00", @"f:1:1: '\x1B' is not hex bytes")]
    [TestCase("03 000", "f:1:4: '000' is not hex bytes")]
    [TestCase(" 00     03 00 00 0e\n 20     41 42", "f:2:1: the file is a dump with offsets, so this line should start with 04")]
    [TestCase("00000000  03 00  |..|\n*\n", "f:2:1: the file is a dump with offsets, so this line should start with 02; make it again with hexdump -Cv")]
    public void Text_that_is_not_hex_is_refused_with_the_place(string text, string message) =>
        Assert.That(() => Read(Encoding.ASCII.GetBytes(text)), Throws.TypeOf<InputException>().With.Message.StartsWith(message));

    private static string Read(byte[] file) => Hex.Format(Capture.Parse("f", file).Bytes.Span);
}
