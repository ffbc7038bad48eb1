using System.Text;
using System.Xml;
using System.Xml.Linq;
using ScsiConform.Judging;
using ScsiConform.Text;

namespace ScsiConform.Reports;

/// <summary>
/// JUnit XML. It holds a failure or an error exactly when the exit status is not 0, and only a pass shows as passed:
/// the verdicts that JUnit lacks are skipped, with the verdict first in the message.
/// </summary>
internal static class JUnitReport
{
    public static void Write(Report report, Stream stream)
    {
        var suites = report.Runs.Select((run, index) => Suite(report, run, index)).ToList();
        if (report.Gate.Objections.Count > 0)
        {
            var objections = report.Gate.Objections.Select((text, index) =>
                Test("gate", $"objection-{index + 1}", default, Outcome("failure", "gate", text, text)))
                .ToList();
            suites.Add(new XElement("testsuite", Attribute("name", "gate"), Counts(objections), Time(default), objections));
        }

        var longest = report.Runs.Select(run => run.Duration).DefaultIfEmpty().Max();
        using var xml = XmlWriter.Create(
            stream, new XmlWriterSettings { Indent = true, NewLineChars = "\n", Encoding = new UTF8Encoding(false) });
        new XElement("testsuites", Attribute("name", Report.ToolName), Counts([.. suites.Elements("testcase")]), Time(longest), suites)
            .Save(xml);
    }

    private static XElement Suite(Report report, RunResult run, int index)
    {
        var name = NameOf(report, index);
        var changes = report.Gate.Changes.Where(change => change.Run == index).ToList();
        var changeOf = changes.ToLookup(change => change.Id);
        var tests = run.Cases.Select(result =>
            Test(name, result.Id, result.Duration, Outcome(result, run, changeOf[result.Id].FirstOrDefault())))
            .ToList();
        tests.AddRange(changes.Where(change => change.Kind == DifferenceKind.Vanished)
            .Select(change => Test(name, change.Id, default, Outcome("failure", "regression", change.Describe(), change.Describe()))));
        if (run.Stopped is { } why)
        {
            tests.Add(Test(name, "the run finishes", default, Outcome("error", "stopped", why, why)));
        }

        (string Name, string Value)[] properties =
        [
            ("target", run.Target), ("profile", run.Profile), ("vendor", run.Device.Vendor), ("product", run.Device.Product), ("revision", run.Device.Revision),
            ("serial", run.Device.Serial), ("toolVersion", report.ToolVersion), ("suiteVersion", report.SuiteVersion),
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
            run.Notices.Count > 0 ? new XElement("system-out", string.Join('\n', run.Notices.Select(Printable.Escape))) : null);
    }

    /// <summary>Readers merge tests with the same class and name, so drives that share a profile need more than the profile.</summary>
    private static string NameOf(Report report, int index)
    {
        var run = report.Runs[index];
        var peers = report.Runs.Where(other => other.Profile == run.Profile).ToList();
        return peers.Count == 1 && run.Profile.Length > 0 ? run.Profile
            : $"{run.Profile} on {run.Target}".Trim() + (peers.Count(other => other.Target == run.Target) > 1 ? $" #{index + 1}" : "");
    }

    private static XElement? Outcome(CaseResult result, RunResult run, BaselineDifference? change)
    {
        if (result.Verdict == Verdict.Pass)
        {
            return null;
        }

        var word = result.Verdict.Word();
        var details = result.HasStory() ? FailureText.Format(result, run) : result.Reason;
        return (result.Verdict, change) switch
        {
            (Verdict.Error, _) => Outcome("error", word, result.Reason, details),
            (_, { IsRegression: true }) => Outcome("failure", "regression", $"{change.Describe()}: {result.Reason}", details),
            (_, { Kind: DifferenceKind.KnownFailure }) => Outcome("skipped", null, $"known failure: {result.Reason}", details),
            (Verdict.Fail, _) => Outcome("failure", word, result.Reason, details),
            _ => Outcome("skipped", null, $"{word}: {result.Reason}", result.HasStory() ? details : ""),
        };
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
        new("tests", tests.Count), new("failures", tests.Elements("failure").Count()), new("errors", tests.Elements("error").Count()), new(
            "skipped", tests.Elements("skipped").Count()),
    ];

    private static XAttribute Time(TimeSpan duration) => new("time", FormattableString.Invariant($"{duration.TotalSeconds:0.000}"));

    private static XAttribute Attribute(string name, string value) => new(name, Printable.Escape(value));
}
