using System.Text;
using System.Xml;
using System.Xml.Linq;
using ScsiConform.Judging;
using ScsiConform.Text;

namespace ScsiConform.Reports;

/// <summary>
/// JUnit XML. It holds a failure or an error exactly when the exit status is not 0, with one failure for each defect. Only a pass shows
/// as passed: the verdicts that JUnit lacks, and the other cases of a defect, are skipped with the verdict first in the message.
/// </summary>
internal static class JUnitReport
{
    public static void Write(Report report, Stream stream)
    {
        var suites = new ReportSummary(report).Runs.Select(run => Suite(report, run)).ToList();
        if (report.Gate.Objections.Count > 0)
        {
            var objections = report.Gate.Objections
                .Select((text, index) => Test("gate", $"objection-{index + 1}", default, Outcome("failure", "gate", text, text)))
                .ToList();
            suites.Add(new XElement("testsuite", Attribute("name", "gate"), Counts(objections), Time(default), objections));
        }

        var longest = report.Runs.Select(run => run.Duration).DefaultIfEmpty().Max();
        using var xml = XmlWriter.Create(
            stream, new XmlWriterSettings { Indent = true, NewLineChars = "\n", Encoding = new UTF8Encoding(false) });
        new XElement("testsuites", Attribute("name", Report.ToolName), Counts([.. suites.Elements("testcase")]), Time(longest), suites)
            .Save(xml);
    }

    private static XElement Suite(Report report, RunSummary summary)
    {
        var (run, name) = (summary.Run, NameOf(report, summary.Index));
        var tests = Tests(summary, name, report.Gate.Baseline is not null).ToList();
        if (run.Stopped is { } why)
        {
            tests.Add(Test(name, "the run finishes", default, Outcome("error", "stopped", why, why)));
        }

        (string Name, string Value)[] properties =
        [
            ("target", run.Target), ("profile", run.Profile), ("vendor", run.Device.Vendor), ("product", run.Device.Product),
            ("revision", run.Device.Revision), ("serial", run.Device.Serial), ("toolVersion", report.ToolVersion),
            ("suiteVersion", report.SuiteVersion), ("saves", $"{run.Saves}"),
        ];
        string[] remarks =
        [
            .. run.Notices.Concat(report.Gate.Notices),
            .. run.Departures.Select(departure => $"departs from its standard: {departure}"),
            .. summary.Commands.Select(command => $"{command.Name}: {command.Text}"),
        ];
        return new XElement(
            "testsuite",
            Attribute("name", name),
            Counts(tests),
            Time(run.Duration),
            Attribute("timestamp", $"{run.Started.UtcDateTime:s}"),
            new XElement(
                "properties",
                properties.Select(property =>
                    new XElement("property", Attribute("name", property.Name), Attribute("value", property.Value)))),
            tests,
            new XElement("system-out", string.Join('\n', remarks.Select(Printable.Escape))));
    }

    /// <summary>Readers merge tests with the same class and name, so drives that share a profile need more than the profile.</summary>
    private static string NameOf(Report report, int index)
    {
        var run = report.Runs[index];
        var peers = report.Runs.Where(other => other.Profile == run.Profile).ToList();
        return peers.Count == 1 && run.Profile.Length > 0 ? run.Profile
            : $"{run.Profile} on {run.Target}".Trim() + (peers.Count(other => other.Target == run.Target) > 1 ? $" #{index + 1}" : "");
    }

    private static IEnumerable<XElement> Tests(RunSummary summary, string suite, bool hasBaseline)
    {
        var shownBy = summary.Defects.ToLookup(defect => defect.Example.Id);
        var partOf = summary.Defects.SelectMany(defect => defect.Cases.Select(result => (result.Id, defect)))
            .ToLookup(entry => entry.Id, entry => entry.defect);
        foreach (var result in summary.Run.Cases.Concat(summary.Defects.Select(defect => defect.Example)).DistinctBy(result => result.Id))
        {
            var word = result.Verdict.Word();
            var own = shownBy[result.Id].Select(defect => Outcome(defect, summary.Run, hasBaseline)).ToList();
            var outcome = own.FirstOrDefault() ?? (result.Verdict, partOf[result.Id].FirstOrDefault()) switch
            {
                (Verdict.Pass, _) => null,
                (Verdict.Error, _) => Outcome("error", word, result.Reason, FailureText.Format(result, summary.Run)),
                (_, { } defect) => Outcome("skipped", null, $"{word}: {defect.Summary}; see {defect.Example.Id}", result.Reason),
                _ => Outcome("skipped", null, $"{word}: {result.Reason}", ""),
            };
            yield return Test(suite, result.Id, result.Duration, outcome);

            // Readers take one outcome from a test, and one case can be the best proof of two defects.
            foreach (var (index, other) in own.Index().Skip(1))
            {
                yield return Test(suite, $"{result.Id} (defect {index + 1})", default, other);
            }
        }
    }

    private static XElement Outcome(ReportedDefect defect, RunResult run, bool hasBaseline)
    {
        var message = defect.Summary + (defect.Rule.Length > 0 ? $" ({defect.Rule})" : "");
        var details = string.Join('\n', defect.Cases.Select(result => $"  {Printable.Escape(result.Id)}")
            .Prepend($"{FailureText.Format(defect, run)}\n\nCases:"));
        return defect.IsRegression ? Outcome("failure", "regression", message, details)
            : defect.Severity == Verdict.Fail && !hasBaseline ? Outcome("failure", "fail", message, details)
            : Outcome("skipped", null, $"{(defect.Severity != Verdict.Fail ? defect.Severity.Word() : defect.Change?.Label)}: {message}",
                details);
    }

    private static XElement Outcome(string element, string? type, string message, string details) =>
        new(
            element,
            Attribute("message", message),
            type is null ? null : Attribute("type", type),
            details.Length == 0 ? null : string.Join('\n', details.Split('\n').Select(Printable.Escape)));

    private static XElement Test(string suite, string name, TimeSpan duration, XElement? outcome) =>
        new("testcase", Attribute("classname", suite), Attribute("name", name), Time(duration), outcome);

    private static XAttribute[] Counts(List<XElement> tests) =>
    [
        new("tests", tests.Count),
        new("failures", tests.Elements("failure").Count()),
        new("errors", tests.Elements("error").Count()),
        new("skipped", tests.Elements("skipped").Count()),
    ];

    private static XAttribute Time(TimeSpan duration) => new("time", FormattableString.Invariant($"{duration.TotalSeconds:0.000}"));

    private static XAttribute Attribute(string name, string value) => new(name, Printable.Escape(value));
}
