using ScsiConform.Judging;
using ScsiConform.Reports;
using ScsiConform.Specs;
using ScsiConform.Transports;

namespace ScsiConform.Tests.Power;

/// <summary>The shipped profiles, against their own emulators and each other's.</summary>
[Category("sweep")]
[Parallelizable(ParallelScope.All)]
internal sealed class ProfileTests
{
    private static readonly Lazy<Dictionary<string, RunResult>> OwnRuns =
        new(() => Bench.Profiles.ToDictionary(name => name, name => Run(name, name)));

    private static IEnumerable<string> DrivesFirst => Bench.FiveDrives.Union(Bench.Profiles).InSweep(5);

    private static IEnumerable<string> ThatMatchDevices => Bench.Profiles.Where(name => ShippedProfiles.Get(name).Matches.Count > 0);

    [TestCaseSource(typeof(Bench), nameof(Bench.Profiles))]
    public void A_profile_passes_on_its_own_emulator(string name)
    {
        Assert.That(OwnRuns.Value[name].Stories(Verdict.Fail, Verdict.Warn, Verdict.Error), Is.Empty);
        Assert.That(OwnRuns.Value[name].With(Verdict.Pass).Count(), Is.GreaterThanOrEqualTo(25));
        Assert.That(OwnRuns.Value[name].Cases.Select(result => result.Id), Is.Unique);
    }

    [TestCaseSource(nameof(ThatMatchDevices))]
    public void A_profile_is_chosen_for_its_own_emulator(string name) =>
        Assert.That(Bench.Run(new EmulatedDevice(name), Bench.Options(null), filters: "commands.log-sense").Profile, Is.EqualTo(name));

    [Test]
    public void Every_rule_and_every_case_passes_on_some_profile()
    {
        var passes = OwnRuns.Value.Values.SelectMany(run => run.With(Verdict.Pass)).ToList();
        Assert.That(Catalogue.Shipped.Rules.Keys.Except(passes.SelectMany(result => result.Covers)), Is.Empty);
        Assert.That(Suite.Shipped.CaseIds.Except(passes.Select(result => result.CaseId)), Is.Empty);
    }

    [Test]
    public void These_rules_tell_the_five_drives_apart()
    {
        var pairs = (
            from profile in Bench.FiveDrives
            from device in Bench.FiveDrives
            where profile != device
            select (profile, device, Rules: Broken(profile, device)))
            .ToList();
        Assert.That(
            pairs.Where(pair => pair.Rules.Length == 0 && pair.profile[..3] != pair.device[..3]),
            Is.Empty,
            "only the two IBM drives may agree");
        Repository.AssertCurrent(
            "tests/Unit/Power/five-drives.txt",
            string.Concat(pairs.Select(pair => $"{pair.profile} on {pair.device}: {pair.Rules}".TrimEnd() + "\n")));
    }

    [Test]
    public void These_rules_tell_each_drive_from_its_standard()
    {
        var lines =
            from profile in ShippedProfiles.All
            where profile.Matches.Any(match => match.NamesDrive)
            let standard = profile.Parent!.Name
            select $"{profile.Name} on {standard}: {Broken(profile.Name, standard)}".TrimEnd() + "\n";
        Repository.AssertCurrent("tests/Unit/Power/standards.txt", string.Concat(lines));
    }

    [TestCaseSource(nameof(DrivesFirst))]
    public void Each_firm_fact_that_departs_from_the_standard_fails_a_drive_that_follows_the_standard(string name)
    {
        var profile = ShippedProfiles.Get(name);
        var unnoticed =
            from quirk in profile.Catalogue.Quirks.Keys
            let usual = profile.Parent?.PolicyFor(quirk).Leading?.Values[0]
            where usual is not null && profile.PolicyFor(quirk).GradeOf(usual) == Grade.Fail
            let device = profile.With(quirk, new Fact([usual], Source.Assumed))
            where !Bench.Run(new EmulatedDevice(device), profile).With(Verdict.Fail).Any()
                && Spy.Replies(device, profile) != Spy.Replies(profile, profile)
            select quirk;

        // These drives refuse the command with SP=0 too, so only the DS bits that the emulator makes up would differ.
        string[] moot = name switch
        {
            "quantum-dlt1-vs80" => ["select.save", "select.save-thresholds"],
            "oracle-t10000" => ["list.save"],
            _ => [],
        };
        Assert.That(unnoticed, Is.EquivalentTo(moot));
    }

    [TestCaseSource(typeof(Bench), nameof(Bench.Profiles))]
    public void A_case_gets_the_same_verdict_alone_and_no_order_makes_it_blame_the_drive(string name)
    {
        var (profile, expected) = (ShippedProfiles.Get(name), OwnRuns.Value[name].Verdicts());
        var device = new EmulatedDevice(profile);
        string[] ids = [.. Suite.Shipped.CaseIds];
        Dictionary<string, Verdict> Verdicts(IScsiTransport on, IEnumerable<string> cases)
        {
            using var session = new Session(on, Bench.Options(profile));
            return cases.SelectMany(session.Run).ToDictionary(result => result.Id, result => result.Verdict);
        }

        Assert.That(ids.SelectMany(id => Verdicts(new EmulatedDevice(profile), [id])).Except(expected), Is.Empty, "alone");
        foreach (var seed in (int[])[1, 2, 3])
        {
            new Random(seed).Shuffle(ids);

            // A reset empties logs that nothing refills, such as the self-test results, and leaves later cases nothing to look at.
            var changed = Verdicts(device, ids).Except(expected).ToList();
            var why = $"run {seed} on one device, shuffled";
            Assert.That(changed.Where(entry => entry.Value is Verdict.Fail or Verdict.Warn or Verdict.Error), Is.Empty, why);
            Assert.That(changed, Has.Count.LessThan(expected.Count / 20), why);
        }
    }

    private static RunResult Run(string profile, string device) => Bench.Run(new EmulatedDevice(device), ShippedProfiles.Get(profile));

    private static string Broken(string profile, string device)
    {
        var rules = Run(profile, device).With(Verdict.Fail).SelectMany(result => result.BrokenRules()).ToHashSet();
        return string.Join(' ', Catalogue.Shipped.Rules.Keys.Where(rules.Contains));
    }
}
