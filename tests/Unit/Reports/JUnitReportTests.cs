using System.Xml.Linq;
using ScsiConform.Reports;

namespace ScsiConform.Tests.Reports;

internal sealed class JUnitReportTests
{
    [Test]
    public void Only_a_pass_shows_as_passed()
    {
        var xml = Xml(Made.EveryVerdict());

        Assert.That(Outcomes(xml), Is.EqualTo(new[] { "", "failure", "skipped", "skipped", "skipped", "skipped", "error" }));
        Assert.That(xml.Descendants("skipped").First().Attribute("message")!.Value, Does.StartWith("warn: "));
        Assert.That(xml.Descendants("failure").Single().Value, Does.Contain("sg_raw -r 256 /dev/sg0"));
        foreach (var element in (XElement[])[xml, xml.Element("testsuite")!])
        {
            Assert.That(
                new[] { "tests", "failures", "errors", "skipped", "time" }.Select(name => element.Attribute(name)!.Value),
                Is.EqualTo(new[] { "7", "1", "1", "4", "1.500" }));
        }
    }

    [Test]
    public void A_defect_is_one_failure_and_its_other_cases_point_at_it()
    {
        var xml = Xml(Made.Report(Made.Failure("a"), Made.Failure("b"), Made.Failure("c", rule: "STD-7")));

        Assert.That(Outcomes(xml), Is.EqualTo(new[] { "failure", "skipped", "failure" }));
        Assert.That(xml.Descendants("skipped").Single().Attribute("message")!.Value,
            Is.EqualTo("fail: Something about STD-9 is wrong; see a"));
    }

    [Test]
    public void With_a_baseline_it_is_red_where_the_gate_is()
    {
        BaselineDifference[] changes =
        [
            new(0, "known", DifferenceKind.KnownFailure, Verdict.Fail, Verdict.Fail), new(
                0, "lost", DifferenceKind.LostPass, Verdict.Pass, Verdict.Skip),
                    new(0, "gone", DifferenceKind.Vanished, Verdict.Pass, null),
        ];

        var xml = Xml(Made.Report(Made.Failure("known"), Made.Case("lost", Verdict.Skip)) with
        {
            Gate = new GateOutcome { Baseline = "b", Changes = changes, Objections = ["stale"] },
        });

        Assert.That(Outcomes(xml), Is.EqualTo(new[] { "skipped", "failure", "failure", "failure" }));
    }

    [Test]
    public void A_run_that_stopped_before_its_first_case_is_an_error() =>
        Assert.That(Outcomes(Xml(new Report([Made.Run() with { Stopped = "timeout" }]))), Is.EqualTo(new[] { "error" }));

    [Test]
    public void Drives_with_one_profile_get_different_class_names()
    {
        var run = Made.Run(Made.Case("a", Verdict.Pass));

        Assert.That(
            Xml(new Report([run, run, run with { Target = "/dev/sg1" }]))
                .Descendants("testcase")
                .Select(test => test.Attribute("classname")!.Value),
            Is.Unique);
    }

    [Test]
    public void Hostile_text_stays_text()
    {
        var xml = Xml(Made.Filled(Made.Hostile));

        Assert.That(xml.Descendants("script"), Is.Empty);
        Assert.That(
            xml.Descendants("testcase").First().Attribute("name")!.Value,
            Is.EqualTo(@"<script>alert(1)</script>""'&]]>\x1B[2J\x00\x9B\u202E\uFFFF\uD800\x0D\x0APASS"));
    }

    private static XElement Xml(Report report) => XElement.Parse(Made.Text(JUnitReport.Write, report));

    private static IEnumerable<string> Outcomes(XElement xml) =>
        xml.Descendants("testcase").Select(test => test.Elements().SingleOrDefault()?.Name.LocalName ?? "");
}
