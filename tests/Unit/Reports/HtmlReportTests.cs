using AngleSharp.Dom;
using AngleSharp.Html.Parser;
using ScsiConform.Reports;
using ScsiConform.Scsi;

namespace ScsiConform.Tests.Reports;

internal sealed class HtmlReportTests
{
    [Test]
    public void The_verdict_the_defects_and_the_place_to_sign_come_first()
    {
        var page = Page(Made.Report(
            Made.Failure("a"), Made.Failure("b"), Made.Case("c", Verdict.Skip, "needs a second initiator") with { LacksFixture = true }));

        Assert.That(Texts(page, "#verdict strong"), Is.EqualTo(new[] { "FAIL" }));
        Assert.That(
            page.QuerySelectorAll("#verdict, #defects li, .signature, article, #appendix, .rules").Select(element => element.LocalName),
            Is.EqualTo(new[] { "p", "li", "p", "article", "section", "table" }));
        Assert.That(Texts(page, ".unproven summary").Single(), Does.Contain("needs a second initiator"));
    }

    [Test]
    public void The_title_names_only_what_was_tested() =>
        Assert.That(Page(Made.Report(Made.Case("log-sense.a", Verdict.Pass))).Title,
            Is.EqualTo("PASS: ACME DISK-1, LOG SENSE conformance"));

    [Test]
    public void The_appendix_decodes_the_pages_and_masks_a_serial_number_in_them()
    {
        var temperature = LogPage.Parse(Made.Bytes("0D 00 00 06 00 00 03 02 00 26"));
        var vendor = LogPage.Parse((byte[])[.. Made.Bytes("30 00 00 0C 00 01 01 08"), .. "SN123456"u8]);
        var report = new Report([Made.Run() with { Pages = [(temperature!.Id, temperature), (vendor!.Id, vendor)] }]);

        Assert.That(Texts(Page(report), ".log td"), Has.One.Contain("38").And.One.Contain("SN123456"));
        Assert.That(Made.Text(HtmlReport.Write, report.MaskSerials()), Does.Not.Contain("SN123456"));
    }

    [Test]
    public void A_defect_has_its_faulty_byte_and_its_repeat_line()
    {
        var page = Page(Made.Report(Made.Failure("a", offset: 9)));

        Assert.That(Texts(page, ".bytes mark"), Is.EqualTo(new[] { "26" }));
        Assert.That(Texts(page, ".repeat"), Is.EqualTo(new[] { "sg_raw -r 256 /dev/sg0 4d 00 4d 00 00 ff ff 01 00 00" }));
    }

    [Test]
    public void A_long_page_is_shown_around_its_faulty_byte()
    {
        var exchange = Made.Exchange("4D 00 4F 00 00 00 00 FF FF 00", new string('0', 80_000) + "AB" + new string('0', 40_000));
        var failure = Made.Failure("a");

        var page = Page(Made.Report(failure with
        {
            Exchanges = [exchange],
            Findings = [failure.Findings[0] with { Exchange = exchange, Offset = 40_000 }],
        }));

        Assert.That(Texts(page, ".bytes mark"), Is.EqualTo(new[] { "AB" }));
        Assert.That(Texts(page, ".bytes > span"), Has.Count.LessThan(20));
    }

    [Test]
    public void A_failure_breaks_only_the_rules_that_its_findings_name()
    {
        var failure = Made.Failure("a");

        var page = Page(Made.Report(failure with
        {
            Covers = ["STD-9", "STD-8"],
            Findings = [failure.Findings[0] with { Rules = ["STD-8"] }],
        }));

        Assert.That(Texts(page, "[data-rule] .badge"), Is.EqualTo(new[] { "not shown", "broken" }));
    }

    [Test]
    public void A_run_that_proved_nothing_is_no_pass()
    {
        var page = Page(Made.Report(Made.Case("a", Verdict.Skip, "the device has no LOG SENSE")));

        Assert.That(Texts(page, "#verdict strong"), Is.EqualTo(new[] { "NOT TESTED" }));
        Assert.That(Texts(page, "[data-rule] .why"), Is.EqualTo(new[] { "the device has no LOG SENSE" }));
    }

    [TestCase(Verdict.Pass, Verdict.Pass, "")]
    [TestCase(Verdict.Pass, Verdict.Fail, "firmware differs")]
    [TestCase(Verdict.Fail, Verdict.Fail, "drives differ")]
    public void The_matrix_blames_the_firmware_only_where_each_revision_agrees_with_itself(
        Verdict secondOld, Verdict onlyNew, string remark)
    {
        var page = Page(new Report(
        [
            Made.Run(Made.Case("a", Verdict.Pass)),
            Made.Run(Made.Case("a", onlyNew)) with { Device = Made.Drive with { Revision = "B200" } },
            Made.Run(Made.Case("a", secondOld)),
        ]));

        Assert.That(Texts(page, "[data-row='STD-9'] td"), Is.EqualTo(new[] { "pass", secondOld.Word(), onlyNew.Word() }));
        Assert.That(string.Concat(Texts(page, "[data-row='STD-9'] :is(mark, em)")), Is.EqualTo(remark));
    }

    [Test]
    public void Hostile_text_adds_no_element_and_no_attribute()
    {
        static IEnumerable<string> Shape(string text) =>
            Page(Made.Filled(text) with
            {
                Gate = new GateOutcome
                {
                    Baseline = text,
                    Objections = [text],
                    Notices = [text],
                    Changes = [new(0, text, DifferenceKind.Vanished, Verdict.Pass, null)],
                },
            })
                .All.Select(element => $"{element.LocalName} {string.Join(' ', element.Attributes.Select(attribute => attribute.Name))}");

        Assert.That(Shape(Made.Hostile), Is.EqualTo(Shape("plain")));
        Assert.That(Made.Text(HtmlReport.Write, Made.Filled(Made.Hostile)).Where(char.IsControl).Distinct(), Is.EqualTo("\n"));
    }

    [Test]
    public void Every_link_leads_to_a_place_in_the_page()
    {
        var page = Page(Made.Filled("text"));

        Assert.That(
            page.QuerySelectorAll("[href], [src]").Select(link => page.GetElementById(link.GetAttribute("href")![1..])),
            Is.Not.Empty.And.All.Not.Null);
    }

    private static IDocument Page(Report report) => new HtmlParser().ParseDocument(Made.Text(HtmlReport.Write, report));

    private static List<string> Texts(IDocument page, string selector) =>
        [.. page.QuerySelectorAll(selector).Select(element => element.TextContent.Trim())];
}
