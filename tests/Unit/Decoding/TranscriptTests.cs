using System.Text;
using ScsiConform.Decoding;
using ScsiConform.Text;

namespace ScsiConform.Tests.Decoding;

/// <summary>The output of other tools, in their own layouts, for a drive that is made up.</summary>
internal sealed class TranscriptTests
{
    private const string Temperature = " 00     0d 00 00 0c 00 00 03 02  00 26 00 01 03 02 00 41";
    private const string Start = " 00     34 00 01 2c 00 00 40 02  00 00 00 01 40 02 00 01";
    private const string Refused = " 00     70 00 05 00 00 00 00 0a  00 00 00 00 24 00 00 cd\n 10     00 02";

    /// <summary>Each text, and then its items: ~ marks one that is shown in part, and ! each defect.</summary>
    public static readonly string[][] Samples =
    [
        [$"""
            root@host:~# sg_logs -a /dev/sg1
                ACME      DISK              0001
            Supported log pages  [0x0]:
                0x00        Supported log pages [sp]
                0x0d,0x01   Environmental reporting [enr]
                0x30
                0x31
                0x32
                0x34
            Informational Exceptions page  [0x2f]
              IE asc = 0x5d, ascq = 0x10
              parameter code = 0x8001, contents in hex:
             00     80 01 03 04 41 42 20 43
              Vendor specific parameter code (0xf000), payload in hex
             00     00 01                                               ..

            Unable to decode page = 0x34, here is hex:
            {Start}
             .....  [truncated after 16 of 304 bytes (use '-H' to see the rest)]
            """, "parameter 2Fh, undecoded, page 34h~"],
        [$"$ sg_logs -H -p 0x34 --maxlen=16 /dev/sg1\n{Start}", "page 34h~"],
        [$"$ sg_logs -H -p 0x34 /dev/sg1 | head -1\n{Start}", "page 34h~"],
        [$"Log page code=0x34, DS=0, SPF=0, page_len=0x12c\n{Start}", "page 34h~"],
        [$"{Start}\n[...]\n 120    00 2f 00 30 40 02 00 30  00 31 40 02 00 31", "page 34h~, undecoded"],
        [Start, "page 34h!"],
        [$"$ sg_raw /dev/sg1 -r 16 4d 0 74 0 0 0 0 1 30 0\nSCSI Status: Good\n\nReceived 16 bytes of data:\n{Start}", "cdb, page 34h~"],
        [$"$ sg_raw -r 512 /dev/sg1 4d 00 74 00 00 00 00 02 00 00\nReceived 16 bytes of data:\n{Start}", "cdb, page 34h!"],
        [$"# sg_raw -r 252 /dev/sg1 4d 00 43 00 00 00 00 00 fc 00\nReceived 16 bytes of data:\n{Temperature}", "cdb, page 0Dh!"],
        ["""
            $ sg_raw -v -r 252 /dev/sg1 4d 00 63 00 00 00 00 00 fc 00
                cdb to send: [4d 00 63 00 00 00 00 00 fc 00]
            SCSI Status: Check Condition

            Sense Information:
            Fixed format, current; Sense key: Illegal Request
            Additional sense: Invalid field in cdb
             Raw sense data (in hex), sb_len=18, embedded_len=18
                    70 00 05 00 00 00 00 0a  00 00 00 00 24 00 00 cd
                    00 02
            """, "cdb, sense 5/24/00"],
        [$"""
             [mode sense(6): 1a 00 0a 00 04 00 ]
              Incoming data, len=4:
             00     17 00 10 08
             [log sense: 4d 00 4d 00 00 00 00 00 04 00 ]
              scsi_status=0x0, host_status=0x0, driver_status=0x0
              Incoming data, len=4:
             00     0d 00 00 0c
             [log sense: 4d 00 4d 00 00 00 00 00 14 00 ]
              Incoming data, len=20:
            {Temperature}
             10     de ad be ef
             [log sense: 4d 00 6f 00 00 00 00 00 10 00 ]
              scsi_status=0x2, host_status=0x0, driver_status=0x8
              Incoming data, len=16:
            {Temperature}
              >>> Sense buffer, len=18:
            {Refused}
              status=2: sense_key=5 asc=24 ascq=0
            """, "cdb, undecoded, cdb, page 0Dh~, cdb, page 0Dh, cdb, undecoded, sense 5/24/00"],
        [$"""
             [log sense: 4d 00 4d 00 00 00 00 00 10 00 ]
              scsi_status=0x2, host_status=0x0, driver_status=0x8
              Incoming data, len=16:
            {Temperature}
              >>> Sense buffer, len=14:
             00     70 00 01 00 00 00 00 06  00 00 00 00 5d 00
            """, "cdb, page 0Dh, sense 1/5D/00"],
        ["""
            Sending SCSI Log Sense, page code: 0Dh

              CDB:

                    0  1  2  3  4  5  6  7  8  9
              0x00 4D 00 4D 00 00 00 00 00 10 00

              Sense Data Buffer:

                    0  1  2  3  4  5  6  7
              0x00 00 00 00 00 00 00 00 00

            Sense Key: 0h = No Error
            ASC & ASCQ: 0h - 0h = No Additional Sense Information
                  Data Buffer being returned:

                    0  1  2  3  4  5  6  7  8  9  A  B  C  D  E  F
              0x00 0D 00 00 0C 00 00 03 02 00 26 00 01 03 02 00 41   .........&.....A
            """, "cdb, sense, page 0Dh"],
        ["""
            outgoing cdb:  85 06 20 00 00 00 00 00 00 00 00 00 00 40 e5 00
            SG_IO: sb[]:  70 00 05 00 00 00 00 0a 00 00 00 00 20 00 00 00 00 00 00 00
            SG_IO: bad/missing sense data, sb[]:  70 00 05 00 00 00 00 0a 00 00 00 00 20 00 00 00 00 00 00 00
            SG_IO: desc[]:  09 0c 00 00 00 00
            """, "cdb, sense 5/20/00"],
        ["SG_IO: bad/missing sense data, sb[]:  70 00 05 00 00 00 00 0a 00 00\n00 00 20 00 00 00 00 00", "sense 5/20/00"],
        ["""
            Mar  3 01:08:04 host kernel: [ 105.31] sd 3:0:0:0: [sdc] Mode Sense: 43 00 00 00
            Mar  3 01:08:04 host kernel: [ 105.32] sd 3:0:0:0: [sdc] Sense Key : Medium Error [current] [descriptor]
            Mar  3 01:08:04 host kernel: [ 105.33] Descriptor sense data with sense descriptors (in hex):
            Mar  3 01:08:04 host kernel: [ 105.34]         72 03 11 04 00 00 00 0c 00 0a 80 00 00 00 00 00
            Mar  3 01:08:04 host kernel: [ 105.35]         00 00 80 39
            Mar  3 01:08:04 host kernel: [ 105.36] sd 3:0:0:0: [sdc] Add. Sense: Unrecovered read error - auto reallocate failed
            [  106.1] sd 3:0:0:0: [sdc] tag#7 Sense Key : Illegal Request [current]
            [  106.2] sd 3:0:0:0: [sdc] tag#7 Add. Sense: Invalid field in cdb
            [  106.3] sd 3:0:0:0: [sdc] tag#7 CDB: Log Sense 4d 00 40 ff 00 00 00 3e fc 00
            """, "sense 3/11/04, sense 5/24/00, cdb"],
        ["""
            mtx: Request Sense: Error Code=70 (Current)
            mtx: Request Sense: Sense Key=Not Ready
            mtx: Request Sense: FileMark=no
            mtx: Request Sense: EOM=no
            mtx: Request Sense: ILI=no
            mtx: Request Sense: Residual = 00 00 00 00
            mtx: Request Sense: Additional Sense Code = 04
            mtx: Request Sense: Additional Sense Qualifier = 12
            """, "sense 2/04/12"],
        ["1f0e LTFS30201D CDB check condition: sense = 052400, Invalid Field in CDB.\nLTFS30406D IOCTL: sense = 02/3a00.",
            "sense 5/24/00, sense 2/3A/00"],
        ["(da0:mpr0:0:1:0): LOG SENSE. CDB: 4d 00 58 00 00 00 00 00 40 00\n(da0:mpr0:0:1:0): SCSI sense: ILLEGAL REQUEST asc:24,0 "
            + "(Invalid)", "cdb, sense 5/24/00"],
        ["Cmd(0x43000d7a4520) 0x4d, CmdSN 0x4d9 failed H:0x0 D:0x2 P:0x0 Valid sense data: 0x5 0x20 0x0.", "sense 5/20/00"],
        [$"$ sg_vpd -H -p sn /dev/sg1\n 00     00 80 00 04 41 42 43 44\n$ sg_logs -H -p 0xd /dev/sg1\n{Temperature}",
            "undecoded, page 0Dh"],
        ["4d 00 4d 00 00 00 00 00 10 00\n70 00 05 00 00 00 00 0a 00 00 00 00 24 00 00 00 00 00\n0d 00 00 06 00 00 03 02 00 26",
            "cdb, sense 5/24/00, page 0Dh"],
        ["""
            2d7 LTFS30392D Backend CDB:  4D 00 4D 00 00 00 00 FF FF 00 .
            2d7 LTFS30392D Backend DATA:  30 00 00 12 00 00 03 02 00 26 00 01 03 02 00 41 .
            2d7 LTFS30392D Backend DATA:  00 02 03 02 00 41 .
            """, "cdb, page 30h!"],
        [$"""
            ID      Size     Value  Description
            0x0001  2            0  Command failed due to ICRC error
            0x0008  2            0  Device-to-host non-data FIS retries
            0x0009  2           14  Transition from drive PhyRdy to drive PhyNRdy
              40 51 00 ff ff ff 0f  Error: UNC at LBA = 0x0fffffff = 268435455
                1        0        0  Not_testing
                Timestamp:
             00     00 00 07 fd 08 a9
            Then:
            {Temperature}
            """, "undecoded, page 0Dh"],
        ["00 01 02 04 00 00 41 31", "parameter"],
        ["0 0 83 fc 1 2 3 4", "parameter!"],
        [$"{Temperature}    .........&.....A\n{Temperature}    .........&.....A", "page 0Dh, page 0Dh"],
        ["12 00 00 00 24 00", "cdb"],
        ["00 00 00 00 00 00", "cdb"],
        ["72 05 24 00 00 00 00 0C 02 06 00 00 CF 00 00 00", "sense 5/24/00~"],
        ["b0 00 00 13 01 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 27 15", "page 30h!"],
    ];

    [Test]
    public void A_transcript_is_split_into_its_items([ValueSource(nameof(Numbers))] int sample) =>
        Assert.That(Layouts.Damages.Values.Select(damage => Items(damage(Samples[sample][0]))), Is.All.EqualTo(Samples[sample][1]));

    [TestCase("00 00 00 00 04 00 30 31 32", "line 1: the first column is taken as an offset", "--first-column data")]
    [TestCase("0000000 000d 0600 0000 0203 2600", "line 1: the words are read with their low byte first", "--byte-order big")]
    [TestCase("00 01 02 04 00 00 41 31", "read as parameter", "--as page")]
    [TestCase("> Hello,\n> 0d 00 00 06 00 00 03 02 00 xx", "mail quoting; other text on line 1", "line 2: bytes that were written over")]
    public void A_choice_is_said_with_the_option_that_reverses_it(string text, string choice, string option) =>
        Assert.That(string.Join('\n', Decode(text).Reading), Does.Contain(choice).And.Contain(option));

    [Test]
    public void A_dump_that_starts_in_mid_page_is_refused_with_its_offset() => Assert.That(
        () => Decode("0040: 03 FF FF FF FF 02 03 43 - 20 07 00 00 00 FF FF FF   .......C  ......."),
        Throws.TypeOf<InputException>().With.Message.StartsWith("f:1: ").And.Message.Contains("starts at offset 0040h, in mid-page"));

    [Test]
    public void INQUIRY_data_gives_the_device_type()
    {
        var inquiry = Hex.Format([1, 0x80, 6, 2, 31, 0, 0, 0, .. "ACME    TAPE            0001"u8]);
        var items = Decode($"inquiry:\n{inquiry}\nand page 11h:\n11 00 00 08 00 00 03 04 01 00 00 00").Items;

        Assert.That(items[1].Title, Does.Contain("DT device status"));
        Assert.That(items[1].Notes, Has.None.Contains("--device-type"));
    }

    private static IEnumerable<int> Numbers() => Enumerable.Range(0, Samples.Length);

    private static DecodedFile Decode(string text) => CaptureDecoder.Decode("f", Encoding.UTF8.GetBytes(text), new());

    private static string Items(string text) => string.Join(", ", Decode(text).Items.Select(item =>
        $"{(item.Kind is { } kind ? Keyword.Of(kind) : "undecoded")} {item.Page}{item.Sense}".TrimEnd()
        + (item.IsPartial ? "~" : "") + new string('!', item.Malformations.Count)));
}
