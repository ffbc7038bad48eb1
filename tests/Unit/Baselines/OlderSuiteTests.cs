using ScsiConform.Judging;
using ScsiConform.Reports;
using ScsiConform.Specs;
using ScsiConform.Tests.Reports;

namespace ScsiConform.Tests.Baselines;

/// <summary>Against a baseline of another version of the suite, an unchanged drive does not regress and a worse one does.</summary>
internal sealed class OlderSuiteTests : FolderTests
{
    private static readonly CaseResult[] Steady = [Pass("steady.page-02h"), Pass("also-steady")];

    private static IEnumerable<TestCaseData> Moves()
    {
        static TestCaseData Row(string name, CaseResult? before, CaseResult? now, string label) =>
            new TestCaseData(before, now, label).SetArgDisplayNames(name);
        var failure = Made.Failure("a", "step 1: page 02h: wrong status");
        var reworded = Made.Failure("a", "step 3: page 02h: is accepted");
        var refusal = new Transcripts.Exchange(failure.Exchanges[0].Command, new ScsiReply(ScsiStatus.Busy, default));
        var otherAnswer = reworded with { Exchanges = [refusal], Findings = [reworded.Findings[0] with { Exchange = refusal }] };
        return
        [
            Row("a new case fails", null, failure, "new case"),
            Row("a case fails on a page that the drive did not have", null, Made.Failure("steady.page-37h"), "NEW FAILURE"),
            Row("a case is gone", Pass("a"), null, "gone"),
            Row("a case no longer runs on a page", Pass("also-steady.page-02h"), null, "gone"),
            Row("the drive lost a page", Pass("steady.page-03h"), null, "VANISHED"),
            Row("a pass fails", Pass("a"), failure, "NEW FAILURE"),
            Row("a pass warns", Pass("a"), failure with { Verdict = Verdict.Warn }, "LOST PASS"),
            Row("a pass fails in a raised revision", Pass("a"), failure with { Revision = 2 }, "stricter"),
            Row("a pass breaks a new rule", Pass("a"), Made.Failure("a", rule: "STD-99"), "stricter"),
            Row("what was seen is now forbidden", Pass("a") with { Reason = "saw sense.pointer = ignored" }, failure, "stricter"),
            Row("what was seen is still allowed", Pass("a") with { Reason = "saw sense.pointer = honoured" }, failure, "NEW FAILURE"),
            Row("a warning got firmer", failure with { Verdict = Verdict.Warn }, reworded, "stricter"),
            Row("a warning became another answer", failure with { Verdict = Verdict.Warn }, otherAnswer, "NEW FAILURE"),
            Row("a failure is reworded", failure, reworded, "known failure"),
            Row("a failure became another answer", failure, otherAnswer, "FAILS DIFFERENTLY"),
            Row("a failure moved to another page", failure, Made.Failure("a", "page 03h: is accepted"), "FAILS DIFFERENTLY"),
            Row("a pass no longer applies", Pass("a"), Skip("a"), "no longer judged"),
            Row("a pass is inconclusive", Pass("a"), Made.Case("a", Verdict.Inconclusive), "no longer judged"),
            Row("a pass needs more than was ever allowed", Pass("a"), Skip("a") with { Lacks = Allow.Other }, "no longer judged"),
            Row("a pass needs what was allowed before", Pass("a"), Skip("a") with { Lacks = Allow.Clear }, "LOST PASS"),
            Row("a pass is an error", Pass("a"), Made.Case("a", Verdict.Error), "LOST PASS"),
        ];
    }

    [TestCaseSource(nameof(Moves))]
    public void Each_move_is_the_suite_s_or_the_drive_s(CaseResult? before, CaseResult? now, string label)
    {
        var report = Apply(With(before) with { Allowed = Allow.Clear }, With(now));

        Assert.That(report.Gate.Changes.Select(change => change.IsRegression ? change.Label.ToUpperInvariant() : change.Label),
            Is.EqualTo(new[] { label }));
        Assert.That(report.Gate.Notices.Single(), Does.Contain("save the baseline again"));
    }

    [Test]
    public void A_drive_that_lost_a_command_regresses() =>
        Assert.That(Apply(Made.Run(Pass("a"), Pass("b")), Made.Run(Skip("a"), Skip("b"))).HasFailure);

    [Test]
    public void Other_cases_altogether_are_no_later_version_of_the_suite() =>
        Assert.That(Apply(Made.Run(Pass("a"), Pass("b")), Made.Run(Pass("mine"))).HasFailure);

    [TestCase("manual", false)]
    [TestCase("standard", true)]
    public void A_drive_that_now_has_a_profile_regresses_only_by_what_it_was_held_to_before(string evidence, bool isRed)
    {
        var failure = Made.Failure("a");
        var basis = new Source(Enum.Parse<Evidence>(evidence, ignoreCase: true), "text");

        var report = Apply(With(Pass("a")),
            With(failure with { Findings = [failure.Findings[0] with { Basis = basis }] }) with { Profile = "acme" });

        Assert.That((report.HasFailure, report.Gate.Objections.Count), Is.EqualTo((isRed, 0)));
    }

    private static CaseResult Pass(string id) => Made.Case(id, Verdict.Pass);

    private static CaseResult Skip(string id) => Made.Case(id, Verdict.Skip);

    private static RunResult With(CaseResult? result) => Made.Run(result is null ? Steady : [.. Steady, result]);

    private Report Apply(RunResult before, RunResult now) =>
        RegressionGate.Load(Save("baseline.json", Made.Text(JsonReport.Write, new Report([before]) { SuiteVersion = "old" })), [])
            .Apply(new Report([now]) { SuiteVersion = "new" }, new GateSettings { ProfileOf = _ => ShippedProfiles.Get("spc-4") });
}
