using ScsiConform.Reports;
using ScsiConform.Specs;
using ScsiConform.Tests.Reports;
using ScsiConform.Text;

namespace ScsiConform.Tests.Baselines;

internal sealed class WaiverTests : FolderTests
{
    [Test]
    public void A_waived_failure_keeps_its_evidence_and_gets_the_reason()
    {
        var report = Apply("pointer.*", Made.Report(Made.Failure("pointer.a"), Made.Case("pointer.b", Verdict.Pass)));

        Assert.That(report.Cases.Select(result => result.Verdict), Is.EqualTo(new[] { Verdict.Waived, Verdict.Pass }));
        Assert.That(report.Cases.First().Reason, Does.StartWith("Fixed in B200 ("));
        Assert.That(report.Cases.First().Findings, Is.Not.Empty);
        Assert.That(report.HasFailure, Is.False);
    }

    [TestCase("ACME", "DISK-1", "B200")]
    [TestCase("ACME", "DISK-10", "A100")]
    [TestCase("OTHER", "DISK-1", "A100")]
    public void A_waiver_for_another_drive_neither_excuses_nor_goes_stale(string vendor, string product, string revision)
    {
        var report = Apply("a", new Report([Made.Run(Made.Failure("a")) with { Device = new(vendor, product, revision, "") }]));

        Assert.That(report.Cases.Single().Verdict, Is.EqualTo(Verdict.Fail));
        Assert.That(report.Gate.Objections, Is.Empty);
    }

    [TestCase("a", Verdict.Pass, "(1 pass)")]
    [TestCase("a", Verdict.Warn, "(1 warn)")]
    [TestCase("a", Verdict.Skip, "(1 skip)")]
    [TestCase("misspelt", Verdict.Pass, "(no case has that id)")]
    public void A_waiver_that_excuses_nothing_fails_the_run(string cases, Verdict verdict, string why)
    {
        var report = Apply(cases, Made.Report(Made.Case("a", verdict)));

        Assert.That(report.HasFailure);
        Assert.That(
            report.Gate.Objections.Single(),
            Is.EqualTo($"{PathOf("w.yaml")}:5:12: the waiver for {cases} excuses nothing {why}; remove it"));
    }

    [Test]
    public void Each_listed_case_must_earn_its_place() =>
        Assert.That(
            Apply("[a, b]", Made.Report(Made.Failure("a"), Made.Case("b", Verdict.Pass))).Gate.Objections.Single(),
            Does.Contain("the waiver for b "));

    [Test]
    public void A_rule_excuses_the_cases_that_break_it_and_no_other()
    {
        var report = Apply("std-9", Made.Report(Made.Failure("a"), Made.Failure("b", rule: "STD-7")));

        Assert.That(report.Cases.Select(result => result.Verdict), Is.EqualTo(new[] { Verdict.Waived, Verdict.Fail }));
        Assert.That(report.Gate.Objections, Is.Empty);
        Assert.That(Apply("STD-9", Made.Report(Made.Case("a", Verdict.Pass))).Gate.Objections.Single(), Does.Contain("excuses nothing"));
    }

    [Test]
    public void A_waiver_of_release_1_also_excuses_later_cases_of_the_same_defect_but_not_other_pages()
    {
        const string Old = "log-sense.pointer.above-highest";
        var (first, second, later) = (Made.Failure($"{Old}.page-02h"), Made.Failure($"{Old}.page-03h"), Made.Failure("later"));

        Assert.That(Apply($"{Old}.page-02h", Made.Report(first, later)).HasFailure, Is.False);
        Assert.That(
            Apply($"{Old}.page-02h", Made.Report(first, second, later)).Cases.Select(result => result.Verdict),
            Is.EqualTo(new[] { Verdict.Waived, Verdict.Fail, Verdict.Fail }));
    }

    [TestCase("log-sense.pointer.*", null)]
    [TestCase("log-sense.page.order.page-0Dh-01h", null)]
    [TestCase("STD-8", null)]
    [TestCase("log-sense.pionter.*", "did you mean 'log-sense.pointer.*'?")]
    [TestCase("STD-999", "matches no case")]
    public void A_pattern_is_checked_against_the_suite(string pattern, string? message)
    {
        var problems = new Problems();

        Waiver.Read(Save("w.yaml", $"waivers: [{{product: P, revision: R, rules: '{pattern}', reason: r}}]"), problems)
            .Single().Check(Suite.Shipped, problems);

        Assert.That(problems.ThrowIfAny, message is null ? Throws.Nothing : Throws.TypeOf<InputException>().With.Message.Contains(message));
    }

    [Test]
    public void One_drive_of_a_rack_keeps_a_waiver_fresh() =>
        Assert.That(Apply("a", new Report([Made.Run(Made.Case("a", Verdict.Pass)), Made.Run(Made.Failure("a"))])).HasFailure, Is.False);

    [Test]
    public void No_waiver_excuses_an_error()
    {
        var report = Apply("'*'", Made.Report(Made.Case("a", Verdict.Error)));

        Assert.That((report.Cases.Single().Verdict, report.HasError), Is.EqualTo((Verdict.Error, true)));
    }

    [TestCase("a", "b", "--filter left it out")]
    [TestCase("a", "*", "--allow did not let it run")]
    public void A_waiver_whose_case_was_not_run_is_only_noted(string cases, string filter, string why)
    {
        CaseResult[] results = [Made.Case("a", Verdict.Skip) with { Lacks = Allow.Clear }, Made.Case("b", Verdict.Pass)];

        var report = Apply(
            cases, Made.Report([.. results.Where(result => Glob.Matches(filter, result.Id))]), id => Glob.Matches(filter, id));

        Assert.That(report.HasFailure, Is.False);
        Assert.That(report.Gate.Notices.Single(), Does.EndWith(why));
    }

    [TestCase("waivers:\n  - {product: P, revision: R, cases: a}", "2:5: a waiver needs 'reason'")]
    [TestCase("waivers:\n  - {product: P, cases: a, reason: r}", "2:5: a waiver needs 'revision'")]
    [TestCase("waivers:\n  - {product: P, revision: R, cases: [], reason: r}", "2:38: 'cases' names nothing")]
    [TestCase("waivers:\n  - {product: P, revision: R, cases: a, reason: ' '}", "2:49: a value is missing")]
    [TestCase("waivers:\n  - {product: P, revison: R, cases: a, reason: r}", "2:18: unknown key 'revison'; did you mean 'revision'?")]
    [TestCase("format: 2\nwaivers: []", "1:9: this release reads format 1")]
    public void The_reader_and_the_schema_refuse_the_same_mistakes(string yaml, string message)
    {
        Assert.That(
            () => RegressionGate.Load(null, [Save("w.yaml", yaml)]),
            Throws.TypeOf<InputException>().With.Message.StartsWith($"{PathOf("w.yaml")}:{message}"));
        Assert.That(Fits("waivers", JsonOf(PathOf("w.yaml"))), Is.False);
    }

    [Test]
    public void The_sample_of_format_1_opens_and_fits_the_schema()
    {
        var report = RegressionGate.Load(null, [Sample("waivers-1.yaml")])
            .Apply(new Report([Made.Run(Made.Failure("a")) with { Device = Made.Drive with { Revision = "0010" } }]), new GateSettings());

        Assert.That(report.Cases.Single().Verdict, Is.EqualTo(Verdict.Waived));
        Assert.That(Fits("waivers", JsonOf(Sample("waivers-1.yaml"))));
    }

    private Report Apply(string cases, Report report, Func<string, bool>? selected = null) =>
        RegressionGate.Load(
            null,
            [Save(
                "w.yaml",
                $"waivers:\n  - vendor: acme\n    product: DISK-?\n    revision: [A100, A101]\n    cases: {cases}\n    reason: Fixed in B200\n")])
            .Apply(report, new GateSettings { Selects = selected ?? (_ => true) });
}
