using System.CommandLine;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using ScsiConform.Cli.Commands;
using ScsiConform.Tests.Reports;
using ScsiConform.Text;

namespace ScsiConform.Tests.Decoding;

internal sealed partial class DecodeCommandTests : FolderTests
{
    private const string Temperature = "0D 00 00 0C 00 00 43 02 00 1F 00 01 43 02 00 FF";

    [TestCase(Temperature, "0000h Temperature 31 C [control 43h DS]")]
    [TestCase(Temperature, "Reference temperature unknown")]
    [TestCase("83 00 00 0E 00 05 00 0A 01 00 00 00 00 00 00 00 00 00", "Total bytes processed 4722366482869645213696")]
    [TestCase("0E 00 00 12 00 01 01 06 32 30 30 34 31 37 00 03 03 04 FF FF FF FF",
        "Year: 2004, Week: 17 [control 01h] 0003h Rated start-stop cycles 4294967295")]
    [TestCase("10 00 00 14 00 01 03 10 25 02 01 00 00 00 00 00 00 00 12 34 03 11 00 00", "Segment 2 Power-on hours 256")]
    [TestCase("2F 00 00 08 00 00 03 04 5D 10 26 00", "Temperature 38 C")]
    [TestCase("2E 00 00 0A 00 14 40 01 01 00 3C 40 01 00", "Cleaning required 1 (set) [control 40h DS] 003Ch WORM overwrite attempted 0")]
    [TestCase("4D 01 00 0C 00 00 23 08 00 20 40 FB 30 80 00 00", "Lifetime minimum -5 C")]
    [TestCase("07 00 00 08 00 00 01 04 1B 5B 32 4A", @"""\x1B[2J""")]
    [TestCase("0D 00 00 05 00 00 03 01 20", "note: Page 0Dh has the wrong length for parameter 0000h (Temperature)")]
    [TestCase("00 00 00 04 00 02 03 00", "the zeros that end the list are taken as padding")]
    [TestCase($"{Temperature} 00 00 00 00 00", "the zero bytes from offset 16 to the end are taken as padding")]
    [TestCase("F0 00 25 00 00 00 10 0A 00 00 00 00 24 00 00 C9 00 01",
        "INVALID FIELD IN CDB field pointer CDB byte 1 bit 1 information 00000010h ILI 1")]
    [TestCase("73 06 2A 02 00 00 00 04 03 02 00 07", "descriptor format, deferred")]
    [TestCase("4C 22 C0 00 00 00 00 00 00 00 00 00", "PC 11b default cumulative", "--as", "cdb")]
    [TestCase("4C 22 C0 00 00 00 00 00 00 00", "reserved bits of byte 1 20h", "--as", "CDB")]
    [TestCase("4D 00 4D 00 00 00 01 01 00 00", "parameter pointer 0001h allocation length 256")]
    [TestCase("12 00 00 00 24 00 00 00 00 00 00 00", "INQUIRY bytes in 36", "--as", "cdb")]
    [TestCase("0C 00 00 05 00 01 00 01 07", "Bytes written to the medium 7", "--device-type", "tape")]
    [TestCase("0C 00 00 05 00 01 00 01 07", "say which with --device-type")]
    public void What_is_well_formed_is_shown_by_name(string hex, string shown, params string[] options)
    {
        var (status, text) = Decode(hex, options);

        Assert.That(text, Does.Contain(shown).And.EndWith("well formed"));
        Assert.That(status, Is.Zero);
    }

    [TestCase("0D 00", 2)]
    [TestCase("0D 00 00 0C 00 00 43 02 00 1F 00", 11)]
    [TestCase("30 00 00 08 00 01 00 09 00 00 00 00", 4)]
    [TestCase("30 00 00 06 00 01 00 00 00 02", 8)]
    [TestCase("30 00 00 0C 00 02 00 00 00 01 00 00 00 01 00 00", 8, 12)]
    [TestCase("0D 01 00 00", 0)]
    [TestCase("00 00 00 03 00 2F 0D", 6)]
    [TestCase("40 FF 00 03 00 00 0D", 2)]
    [TestCase($"{Temperature} 2F 00 00 07 00", 21)]
    [TestCase($"03 00 00 0C 00 00 00 02\n# the next page\n{Temperature}", 8)]
    [TestCase("40 FF 00 04 00 FF 0D 00", 4)]
    [TestCase("00 00 00 02 00 8D", 5)]
    [TestCase("72 05 24 00 00 00 00 04 02 06 00 00", 9)]
    [TestCase("70 00 05 00 00 00 00 00 00 00 00 00 24 00", 7)]
    public void Every_defect_is_named_with_its_offset(string hex, params int[] offsets)
    {
        var (status, text) = Decode(hex);

        Assert.That(Offset().Matches(text).Select(match => int.Parse(match.Groups[1].Value)), Is.EqualTo(offsets));
        Assert.That(status, Is.EqualTo(1));
    }

    [TestCase(Temperature)]
    [TestCase("4D 01 00 0C 00 00 23 08 00 20 40 FB 30 80 00 00")]
    [TestCase("72 01 00 08 00 01 02 04 00 00 00 09")]
    public void A_page_that_is_cut_anywhere_is_still_a_page_and_malformed(string hex)
    {
        var page = Made.Bytes(hex);

        Assert.That(
            Enumerable.Range(1, page.Length - 1).Select(length => Decode(Hex.Format(page.AsSpan(0, length))).Text),
            Has.All.StartWith("Page").And.All.Contain("cut short"));
    }

    [TestCase("0D 00 00 05 00 00 03 01 20", "the wrong length")]
    [TestCase("0E 00 00 0A 00 01 01 06 20 04 00 17 00 00", "a date that is not digits")]
    public void What_run_would_fail_is_a_defect_once_the_standard_is_known(string hex, string flaw)
    {
        Assert.That(Decode(hex).Text, Does.Contain(flaw).And.EndWith("well formed"));
        Assert.That(Decode(hex, "--profile", "spc-4").Text, Does.Match($"DEFECT at offset [^:]*: [^:]*{flaw}"));
    }

    [TestCase("")]
    [TestCase("> ")]
    public void A_backup_is_shown_whole(string quoting)
    {
        var backup = """
            # Log pages of ACME TAPE 0001, serial number S1
            # Decode with: sg_logs --in=FILE --pdt=1
            # Format 2

            # page 06h
            06 00 00 06 00 00 00 02 00 07

            # page 0Ch
            #> 0c 00 00 05 00 01 00 01 09

            # page 2Eh: was not read

            # page 06h, PC=00b
            #> 06 00 00 06 00 00 00 02 01 00

            # mode page 0Ah
            #= 0a 02 02 00
            """;

        var (status, text) = Decode(quoting + backup.Replace("\n", "\n" + quoting, StringComparison.Ordinal));

        Assert.That(text,
            Does.Match("count 7 .* written to the medium 9 .* 2Eh note: was not read .*thresholds.* count 256 .* 0A 02 02 00 .*S1"));
        Assert.That(status, Is.Zero);
    }

    [Test]
    public void JSON_gives_numbers_with_their_units_and_defects_with_their_offsets()
    {
        var (status, text) = Decode($"{Temperature}\n\n30 00 00 08 00 02 00 00 00 01 00 00", "--json", "-");

        var items = JsonNode.Parse(text)!["items"]!;
        var field = items[0]!["parameters"]![0]!["fields"]![0]!;
        Assert.That(((int)field["number"]!, (string)field["unit"]!), Is.EqualTo((31, "C")));
        Assert.That(((int)items[1]!["line"]!, (int)items[1]!["defects"]![0]!["offset"]!, status), Is.EqualTo((3, 8, 1)));
    }

    [Test]
    public void JSON_goes_to_a_file_but_never_over_the_input()
    {
        Assert.That(Decode(Temperature, "--json", PathOf("out.json")).Text, Does.EndWith("well formed"));
        Assert.That((bool)JsonNode.Parse(File.ReadAllText(PathOf("out.json")))!["wellFormed"]!, Is.True);
        Assert.That(() => Decode(Temperature, "--json", PathOf("in.hex")),
            Throws.TypeOf<InputException>().With.Message.Contains("would be lost"));
    }

    [Test]
    public void A_profile_gives_the_pages_of_a_vendor()
    {
        var profile = Save("acme.yaml", """
            extends: spc-4
            pages:
              30h: {opaque: true}
            """);

        Assert.That(Decode("30 00 00 03 01 02 03", "--profile", profile).Text,
            Does.Contain("not a list of parameters").And.EndWith("well formed"));
    }

    [Test]
    public void An_unknown_word_gets_a_suggestion() =>
        Assert.That(
            () => Decode(Temperature, "--as", "sens"),
            Throws.TypeOf<InputException>().With.Message.EqualTo("--as: unknown word 'sens'; did you mean 'sense'?"));

    [GeneratedRegex(@"DEFECT at offset (\d+)")]
    private static partial Regex Offset();

    /// <summary>The exit status, and the output with each run of white space as one space.</summary>
    private (int Status, string Text) Decode(string hex, params string[] options)
    {
        using var output = new StringWriter();
        var status = DecodeCommand.Create()
            .Parse([Save("in.hex", hex), .. options])
            .Invoke(new InvocationConfiguration { Output = output, EnableDefaultExceptionHandler = false });
        return (status, string.Join(' ', output.ToString().Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries)));
    }
}
