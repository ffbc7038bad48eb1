using ScsiConform.Reports;
using ScsiConform.Transports;

namespace ScsiConform.Tests;

/// <summary>One test for each case and profile, named PROFILE.CASE, with the profile and the case's rules as its categories.</summary>
internal sealed class Conformance
{
    private readonly HashSet<OpenTarget> used = [];

    [TestCaseSource(nameof(Cases))]
    public void Case(OpenTarget target, Func<IReadOnlyList<CaseResult>> run)
    {
        used.Add(target);
        var results = Checked(run).ToLookup(result => result.Verdict);
        string Stories(params Verdict[] verdicts) =>
            string.Join("\n\n", verdicts.SelectMany(verdict => results[verdict]).Select(target.Explain));
        if (Stories(Verdict.Error, Verdict.Fail) is { Length: > 0 } failures)
        {
            Assert.Fail($"\n{failures}");
        }
        else if (Stories(Verdict.Warn) is { Length: > 0 } warnings)
        {
            Assert.Warn($"\n{warnings}");
        }
        else if (!results.Contains(Verdict.Pass))
        {
            Assume.That(results[Verdict.Inconclusive].Select(result => result.Reason), Is.Empty);
            Assert.Ignore(results[Verdict.Skip].ByReason()[0].Key);
        }
    }

    [OneTimeTearDown]
    public void PutBack() => Assert.That(used.Select(target => target.Close()).OfType<string>().ToList(), Is.Empty);

    private static List<TestCaseData> Cases()
    {
        try
        {
            var (suite, targets) = TestSettings.Read();
            return [.. targets.AsParallel().AsOrdered().SelectMany(target => Tests(target, suite))];
        }
        catch (InputException mistake)
        {
            return [new TestCaseData(null, new Func<IReadOnlyList<CaseResult>>(() => throw mistake)).SetName("settings")];
        }
    }

    /// <summary>
    /// Only running a case shows whether it applies. The emulator has nothing to lose, so its cases are run here, once, and those
    /// that can never apply become no test. Any other device is left alone until one of its tests starts.
    /// </summary>
    private static IEnumerable<TestCaseData> Tests(Target target, Suite suite)
    {
        var (open, profile) = (new OpenTarget(target, suite), target.Options.LoadedProfile);
        var runsNow =
            target is EmulatorTarget { Settings: { ExerciseCommand: null, PowerCycleCommand: null, BackupFolder: null, Faults: [] } };
        foreach (var definition in suite.Cases.Where(definition => profile is null || definition.WhyNotFor(profile) is null))
        {
            var results = runsNow ? open.Run(definition) : null;
            if (results is null || results.Any(result => result.Verdict != Verdict.Skip || result.Lacks != Allow.None))
            {
                var test = new TestCaseData(open, new Func<IReadOnlyList<CaseResult>>(() => results ?? open.Run(definition)))
                    .SetName($"{profile?.Name ?? "device"}.{definition.Id}")
                    .SetDescription(definition.Title)
                    .SetCategory(profile?.Name ?? "device");
                yield return definition.Covers.Where(rule => profile?.Rules.ContainsKey(rule) ?? true)
                    .Aggregate(test, (all, rule) => all.SetCategory(rule));
            }
        }
    }

    private static IReadOnlyList<CaseResult> Checked(Func<IReadOnlyList<CaseResult>> run)
    {
        try
        {
            return run();
        }
        catch (Exception error) when (error is InputException or TransportException)
        {
            throw new AssertionException(error.Message);
        }
    }
}
