using System.Text;
using ScsiConform.Specs;
using ScsiConform.Transports;

namespace ScsiConform.Tests.Files;

/// <summary>Files as people save and type them.</summary>
internal sealed class SpellingTests : FolderTests
{
    private const string Case = """
        cases:
          - id: a
            title: 5 µs – refused
            steps:
              - cdb: 4C 02 40 00 00 00 00 00 04 00
                data-out: 03 00 00 00
                expect: {status: check-condition, sense: 5/24/00}
        """;

    [Test]
    public void Any_encoding_and_line_ending_gives_the_same_case(
        [Values(65001, 1200, 1201, 12000, 1252)] int codePage, [Values] bool hasMark, [Values("\n", "\r\n")] string ending)
    {
        var encoding = CodePagesEncodingProvider.Instance.GetEncoding(codePage) ?? Encoding.GetEncoding(codePage);
        File.WriteAllBytes(
            PathOf("case.YML"), [.. hasMark ? encoding.GetPreamble() : [], .. encoding.GetBytes(Case.ReplaceLineEndings(ending))]);

        var result = Bench.Run(new EmulatedDevice("spc-4"), Bench.Options(null), Suite.Load(Folder)).Cases.Single();

        Assert.That((result.Title, result.Verdict, result.Location?.Line), Is.EqualTo(("5 µs – refused", Verdict.Pass, (int?)2)));
    }

    [TestCase("check-condition", "CHECK CONDITION")]
    [TestCase("check-condition", "02h")]
    [TestCase("5/24/00", "05/24/00")]
    [TestCase("5/24/00", "05h/24h/00h")]
    [TestCase("5/24/00", "Invalid field in CDB")]
    [TestCase("data-out", "DATA_OUT")]
    [TestCase("cdb", "CDB")]
    [TestCase(": ", ":\u00A0")]
    public void A_keyword_may_be_spelt_as_the_manuals_do(string usual, string other)
    {
        var suite = Suite.Load(Save("case.yaml", Case.Replace(usual, other, StringComparison.Ordinal)));
        Assert.That(Bench.Run(new EmulatedDevice("spc-4"), Bench.Options(null), suite).Cases.Single().Verdict, Is.EqualTo(Verdict.Pass));
        var otherSense =
            new Spy(new EmulatedDevice("spc-4")) { Answer = (command, pass) => Spy.IsSelect(command) ? Spy.Refusal(5, 0x26, 0) : pass() };
        Assert.That(Bench.Run(otherSense, Bench.Options(null), suite).Cases.Single().Verdict, Is.EqualTo(Verdict.Fail));
    }

    [TestCase("12 00 08 1E 10 00")]
    [TestCase("1200081e1000")]
    [TestCase("12,00,08,1E,10,00")]
    [TestCase("12h 00h 08h 1Eh 10h 00h")]
    [TestCase("[0x12, 0x00, 0x08, 0x1E, 0x10, 0x00]")]
    [TestCase("[12, 00, 08, 1E10, 00]")]
    public void Bytes_are_hex_whatever_YAML_would_make_of_them(string bytes)
    {
        var step = Suite.Load(Save("case.yaml", $"cases:\n- id: a\n  steps:\n  - cdb: {bytes}")).Cases[0].Steps[0];
        Assert.That(Convert.ToHexString(((RawCommand)step.Action).Command.Cdb.Span), Is.EqualTo("1200081E1000"));
    }
}
