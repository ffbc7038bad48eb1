using PuppeteerSharp;
using PuppeteerSharp.Media;
using ScsiConform.Reports;

namespace ScsiConform.Tests.Reports;

/// <summary>The HTML report as Chromium lays it out.</summary>
internal sealed class BrowserTests : FolderTests
{
    /// <summary>The width of A4 inside the report's margins, in CSS pixels.</summary>
    private const int PaperWidth = 688;

    private static readonly string LongWord = new('W', 150);

    private IBrowser? browser;

    [OneTimeSetUp]
    public async Task StartBrowser() => browser = await Puppeteer.LaunchAsync(new LaunchOptions
    {
        ExecutablePath = Program("chromium"),
        Timeout = 120_000,
        Args =
        [
            "--disable-gpu",
            "--disable-quic",
            "--disable-component-update",
            .. Environment.IsPrivilegedProcess ? ["--no-sandbox"] : Array.Empty<string>(),
        ],
    });

    [OneTimeTearDown]
    public void StopBrowser() => browser?.Dispose();

    [Test]
    public async Task Nothing_makes_the_page_scroll_sideways([Values(360, 1400)] int width, [Values(1, 24)] int drives)
    {
        await using var page = await Open(new Report([.. Enumerable.Repeat(Made.Filled(LongWord).Runs[0], drives)]), width);

        Assert.That(await page.EvaluateExpressionAsync<int>("document.documentElement.scrollWidth"), Is.LessThanOrEqualTo(width));
    }

    [Test]
    public async Task The_verdict_the_defects_and_what_was_tested_are_on_the_first_screen_of_a_phone()
    {
        await using var page = await Open(Made.EveryVerdict(), 360);

        Assert.That(
            await page.EvaluateExpressionAsync<double>("document.querySelector('.coverage').getBoundingClientRect().bottom"),
            Is.InRange(1, 640));
    }

    [Test]
    public async Task A_rack_fits_the_paper_with_its_failures_open_and_a_line_to_sign()
    {
        var rack = Enumerable.Range(0, 24)
            .Select(index => Made.Run(Made.Failure("log-sense.pointer.above-highest.page-0Dh")) with
            {
                Device = Made.Drive with { Revision = $"A{index:000}" },
            });
        await using var page = await Open(new Report([.. rack]), PaperWidth);

        await page.EmulateMediaTypeAsync(MediaType.Print);

        Assert.That(await page.EvaluateExpressionAsync<int>("document.documentElement.scrollWidth"), Is.LessThanOrEqualTo(PaperWidth));
        Assert.That(
            await page.EvaluateExpressionAsync<int>(
                "[...document.querySelectorAll('.repeat, .signature')].filter(e => e.checkVisibility()).length"),
            Is.EqualTo(2));
    }

    [Test]
    public async Task Hostile_text_is_shown_and_the_page_fetches_nothing()
    {
        const string Picture = "<img src=picture.png onerror=\"document.title='ran'\">";
        List<string> requests = [];

        await using var page = await Open(Made.Filled(Picture), 1400, requests);

        Assert.That(await page.EvaluateExpressionAsync<string>("document.body.innerText"), Does.Contain(Picture));
        Assert.That(await page.GetTitleAsync(), Does.StartWith("ERROR"));
        Assert.That(requests, Is.EqualTo(new[] { page.Url }));
    }

    private async Task<IPage> Open(Report report, int width, List<string>? requests = null)
    {
        var page = await browser!.NewPageAsync();
        page.Request += (_, sent) => requests?.Add(sent.Request.Url);
        await page.SetViewportAsync(new ViewPortOptions { Width = width, Height = 640 });
        await page.GoToAsync(new Uri(Save("report.html", Made.Text(HtmlReport.Write, report))).AbsoluteUri);
        return page;
    }
}
