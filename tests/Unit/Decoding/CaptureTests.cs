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
    [TestCase("Log page code=0x3, DS=0, SPF=0, page_len=0xe\n 00     03 00 00 0e 00 00 02 02  23 41 00 01 02 04 00 00\n 10     41 42\n",
        TestName = "sg_logs -H")]
    [TestCase("SCSI Status: Good\n\nReceived 18 bytes of data:\n 00     03 00 00 0e 00 00 02 02  23 41 00 01 02 04 00 00    "
        + "........#A......\n 10     41 42                       AB\n", TestName = "sg_raw")]
    [TestCase("00000000  03 00 00 0e 00 00 02 02  23 41 00 01 02 04 00 00  |........#A......|\n00000010  41 42        |AB|\n00000012\n",
        TestName = "hexdump -C")]
    [TestCase("00000000: 0300 000e 0000 0202 2341 0001 0204 0000  ........#A......\n00000010: 4142                                     "
        + "AB\n", TestName = "xxd")]
    [TestCase("000000 03 00 00 0e 00 00 02 02 23 41 00 01 02 04 00 00\n000010 41 42\n000012\n", TestName = "od -Ax -tx1")]
    [TestCase("0000000 0003 0e00 0000 0202 4123 0100 0402 0000\n0000010 4241\n0000012\n", TestName = "hexdump")]
    [TestCase("0000000 000003 007000 000000 001002 040443 000400 002002 000000\n0000020 041101\n0000022\n", TestName = "od")]
    [TestCase("00000000: 0e000003 02020000 01004123 00000402  ........#A......\n00000010:     4241        AB\n", TestName = "xxd -e")]
    [TestCase("unsigned char p[] = {\n  0x03, 0x00, 0x00, 0x0e, 0x00, 0x00, 0x02, 0x02, 0x23, 0x41, 0x00, 0x01,\n"
        + "  0x02, 0x04, 0x00, 0x00, 0x41, 0x42\n};\nunsigned int p_len = 18;\n", TestName = "xxd -i")]
    [TestCase("00 03 00 00 0e 00 00 02 02 23 41 00 01 02 04 00 00 10 41 42", TestName = "rows run together")]
    [TestCase(" 00     03 00 00 0e 00 00 02 02  23 41 00 01 02\n04 00 00\n 10     41 42", TestName = "wrapped bytes")]
    [TestCase(" 00     03 00 00 0e 00 00 02 02  23 41 00 01 02 04 00 00\n........#A......\n 10     41 42\nAB", TestName = "wrapped text")]
    [TestCase("On 2024-01-15 it gave `03 00 00 0e 00 00 02 02 23 41 00 01 02 04 00 00 41 42`, twice.\n14:32:18",
        TestName = "in a sentence")]
    [TestCase("x=3D1\n 00     03 00 00 0e 00 00 02 02  23 41 00 01 02 0=\n4 00 00=20\n 10     41 42", TestName = "quoted-printable")]
    [TestCase("03 00 00 0e   page header\n00 00 02 02 23 41 <-- first\n00 01 02 04 00 00 41 42 (second)", TestName = "annotated")]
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

    [TestCase("00 00 00 00 04 00 30 31 32", FirstColumn.Data, null, "00 00 00 00 04 00 30 31 32")]
    [TestCase("00 00 00 03 00 0d 2f", FirstColumn.Offset, null, "00 00 03 00 0D 2F")]
    [TestCase("0000000 0003 0000", null, ByteOrder.Big, "00 03 00 00")]
    [TestCase("0300 0000", null, ByteOrder.Little, "00 03 00 00")]
    public void An_option_chooses_the_other_reading(string text, FirstColumn? column, ByteOrder? order, string bytes) =>
        Assert.That(Read(Encoding.ASCII.GetBytes(text), new DumpLayout(column, order)), Is.EqualTo(bytes));

    [TestCase("", "f: the file holds no bytes")]
    [TestCase("# only a comment", "f: the file holds no bytes")]
    [TestCase("03 00\n00 0O 00", "f:2:4: '0O' is not hex bytes")]
    [TestCase("03 00 00 00 \0 02 00 00 00", @"f:1:13: '\x00' is not hex bytes")]
    [TestCase("Here it is:\n> 00     03 00 00 0e 00 00 02 02  23 41 00 01 02 O4 00 00\n> 10     41 42", "f:2:50: 'O4' is not hex bytes")]
    [TestCase("Temperature page  [0xd]\n  Current temperature = 38 C", "f: the file holds no bytes, only text")]
    [TestCase("0f 00 01 00\n00 00 00 00\n*\n00 01", "f:3:1: no offset tells how many rows")]
    [TestCase("03 000", "f:1:4: '000' is not hex bytes")]
    [TestCase(" 00     03 00 00 0e\n 20     41 42", "f:2:1: the rows above are a dump with offsets, so this line should start with 04")]
    [TestCase("00000000  03 00  |..|\n*\n", "f:2:1: no offset tells how many rows")]
    public void Text_that_is_not_hex_is_refused_with_the_place(string text, string message) =>
        Assert.That(() => Read(Encoding.ASCII.GetBytes(text)), Throws.TypeOf<InputException>().With.Message.StartsWith(message));

    private static string Read(byte[] file, DumpLayout? layout = null) =>
        string.Join(" | ", Capture.Parse("f", file, layout ?? new()).Blocks.Select(block => Hex.Format(block.Bytes.Span)));
}
