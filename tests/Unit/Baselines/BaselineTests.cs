using ScsiConform.Judging;
using ScsiConform.Reports;
using ScsiConform.Tests.Reports;

namespace ScsiConform.Tests.Baselines;

internal sealed class BaselineTests : FolderTests
{
    private static readonly CaseResult Steady = Made.Case("steady", Verdict.Pass);

    [TestCase(Verdict.Pass, Verdict.Pass, null, false)]
    [TestCase(Verdict.Pass, Verdict.Fail, "new failure", true)]
    [TestCase(Verdict.Pass, Verdict.Warn, "lost pass", true)]
    [TestCase(Verdict.Pass, Verdict.Inconclusive, "lost pass", true)]
    [TestCase(Verdict.Pass, Verdict.Skip, "lost pass", true)]
    [TestCase(Verdict.Pass, Verdict.Error, "lost pass", true)]
    [TestCase(Verdict.Pass, null, "vanished", true)]
    [TestCase(Verdict.Pass, Verdict.Waived, "changed", false)]
    [TestCase(Verdict.Fail, Verdict.Fail, "known failure", false)]
    [TestCase(Verdict.Fail, Verdict.Pass, "fixed", false)]
    [TestCase(Verdict.Fail, Verdict.Skip, "changed", false)]
    [TestCase(Verdict.Fail, null, null, false)]
    [TestCase(Verdict.Warn, Verdict.Fail, "new failure", true)]
    [TestCase(Verdict.Skip, Verdict.Fail, "new failure", true)]
    [TestCase(Verdict.Waived, Verdict.Fail, "new failure", true)]
    [TestCase(null, Verdict.Fail, "new failure", true)]
    [TestCase(null, Verdict.Pass, "new case", false)]
    public void Each_move_between_verdicts_has_its_name(Verdict? before, Verdict? after, string? label, bool isRed)
    {
        static RunResult With(Verdict? verdict) => verdict is null ? Made.Run(Steady) : Made.Run(Steady, Made.Case("a", verdict.Value));

        var report = Apply(
            [With(before)], [With(after) with { Target = "/dev/sg9", Device = Made.Drive with { Serial = "OTHER", Revision = "B200" } }]);

        Assert.That((report.Gate.Changes.SingleOrDefault()?.Label, report.HasFailure), Is.EqualTo((label, isRed)));
    }

    [Test]
    public void A_known_failure_with_another_signature_is_a_regression()
    {
        var report = Apply([Made.Run(Made.Failure("a", "wrong status"))], [Made.Run(Made.Failure("a", "wrong sense"))]);

        Assert.That((report.Gate.Changes.Single().Kind, report.HasFailure), Is.EqualTo((DifferenceKind.FailsDifferently, true)));
    }

    [Test]
    public void A_known_failure_may_show_other_values()
    {
        var failure = Made.Failure("a");

        Assert.That(
            Apply(
                [Made.Run(failure)],
                [Made.Run(failure with { Reason = "other", Findings = [failure.Findings[0] with { Actual = "17" }] })]).HasFailure,
            Is.False);
    }

    [Test]
    public void A_baseline_without_findings_knows_any_failure_of_the_case() =>
        Assert.That(Apply([Made.Run(Made.Failure("a") with { Findings = [] })], [Made.Run(Made.Failure("a"))]).HasFailure, Is.False);

    [Test]
    public void A_filter_cannot_shrink_the_gate()
    {
        var report = Apply([Made.Run(Steady, Made.Case("a", Verdict.Pass))], [Made.Run(Steady)], id => id == "steady");

        Assert.That(report.HasFailure);
        Assert.That(report.Gate.Notices.Single(), Does.StartWith("--filter left out 1 pass of the baseline"));
    }

    [Test]
    public void A_profile_of_the_baseline_that_did_not_run_fails_the_gate()
    {
        var report = Apply([Made.Run(Steady)], [Made.Run(Steady) with { Profile = "spc-5" }]);

        Assert.That(report.HasFailure);
        Assert.That(report.Gate.Objections.Single(), Does.Contain("profile spc-4, which no target ran"));
    }

    [Test]
    public void In_a_rack_each_drive_is_held_to_its_own_past_wherever_it_now_sits()
    {
        RunResult[] before = [Drive("GOOD", "/dev/sg0", Verdict.Pass), Drive("BAD", "/dev/sg1", Verdict.Fail)];

        Assert.That(Apply(before, [Drive("BAD", "/dev/sg0", Verdict.Fail), Drive("GOOD", "/dev/sg1", Verdict.Pass)]).HasFailure, Is.False);
        Assert.That(Apply(before, [Drive("BAD", "/dev/sg0", Verdict.Pass), Drive("GOOD", "/dev/sg1", Verdict.Fail)]).HasFailure);
    }

    [Test]
    public void A_new_drive_is_held_to_the_best_of_its_peers() =>
        Assert.That(Apply(
            [Drive("GOOD", "/dev/sg0", Verdict.Pass), Drive("BAD", "/dev/sg1", Verdict.Fail)],
            [Drive("NEW", "/dev/sg1", Verdict.Fail)]).HasFailure);

    [Test]
    public void With_masked_serial_numbers_the_target_tells_drives_apart()
    {
        RunResult[] rack = [Drive("GOOD", "/dev/sg0", Verdict.Pass), Drive("POOR", "/dev/sg1", Verdict.Fail)];

        Assert.That(Apply([.. new Report(rack).MaskSerials().Runs], rack).HasFailure, Is.False);
    }

    [Test]
    public void A_baseline_with_no_case_is_refused() =>
        Assert.That(() => Apply([Made.Run()], []), Throws.TypeOf<InputException>().With.Message.Contains("the baseline has no cases"));

    private static RunResult Drive(string serial, string target, Verdict verdict) =>
        Made.Run(Made.Case("a", verdict)) with { Target = target, Device = Made.Drive with { Serial = serial } };

    private Report Apply(RunResult[] before, RunResult[] after, Func<string, bool>? selected = null) =>
        RegressionGate.Load(Save("baseline.json", Made.Text(JsonReport.Write, new Report(before))), [])
            .Apply(new Report(after), new GateSettings { Selects = selected ?? (_ => true) });
}
