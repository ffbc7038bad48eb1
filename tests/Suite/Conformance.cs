using ScsiConform.Execution;
using ScsiConform.Reports;
using ScsiConform.Specs;
using ScsiConform.Transports;

namespace ScsiConform.Tests;

/// <summary>One test for each case and profile, named PROFILE.CASE, with the profile and the case's rules as its categories.</summary>
internal sealed class Conformance
{
    private readonly Dictionary<Target, Lazy<(DeviceWithFixtures Device, Session Session)>> open = new(ReferenceEqualityComparer.Instance);

    [TestCaseSource(nameof(Cases))]
    public void Case(Func<Conformance, Session> connect, string id)
    {
        var session = Checked(() => connect(this));
        var results = session.Run(id).ToLookup(result => result.Verdict);
        string Stories(params Verdict[] verdicts) =>
            string.Join("\n\n", verdicts.SelectMany(verdict => results[verdict]).Select(session.Explain));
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
    public void PutBack()
    {
        foreach (var (target, entry) in open)
        {
            if (entry.IsValueCreated && entry.Value is var (device, session))
            {
                session.Dispose();
                session.Notices.Concat(target.Notices(device.Transport)).ToList().ForEach(TestContext.Progress.WriteLine);
                device.Dispose();
            }

            target.Release();
        }
    }

    private static List<TestCaseData> Cases()
    {
        try
        {
            var (suite, targets) = TestSettings.Read();
            return
            [
                .. targets.SelectMany(target => suite.Cases.Where(definition => Concerns(definition, target))
                    .Select(definition => Test(target, suite, definition))),
            ];
        }
        catch (InputException mistake)
        {
            return [new TestCaseData(new Func<Conformance, Session>(_ => throw mistake), "").SetName("settings")];
        }
    }

    private static bool Concerns(CaseDefinition definition, Target target) =>
        target.Options.LoadedProfile is not { } profile || definition.WhyNotFor(profile) is null;

    private static TestCaseData Test(Target target, Suite suite, CaseDefinition definition)
    {
        var profile = target.Options.LoadedProfile;
        var test = new TestCaseData(new Func<Conformance, Session>(tests => tests.Connect(target, suite)), definition.Id)
            .SetName($"{profile?.Name ?? "device"}.{definition.Id}")
            .SetDescription(definition.Title)
            .SetCategory(profile?.Name ?? "device");
        return definition.Covers.Where(rule => profile?.Rules.ContainsKey(rule) ?? true)
            .Aggregate(test, (all, rule) => all.SetCategory(rule));
    }

    private static Session Checked(Func<Session> connect)
    {
        try
        {
            return connect();
        }
        catch (Exception error) when (error is InputException or TransportException)
        {
            throw new AssertionException(error.Message);
        }
    }

    private Session Connect(Target target, Suite suite)
    {
        open.TryAdd(target, new(() =>
        {
            var device = target.Admit(new Consent(target.Settings.Confirmations, _ => null)).Open();
            var session = new Session(device, target.Options, suite);
            session.Summary = session.Summary with { Target = target.Name };
            return (device, session);
        }));
        return open[target].Value.Session;
    }
}
