using ScsiConform.Cli.Output;
using ScsiConform.Judging;
using ScsiConform.Reports;
using ScsiConform.Specs;
using ScsiConform.Transports;
using ScsiConform.Transports.Emulator;

namespace ScsiConform.Tests.Power;

/// <summary>One bug is reported as one defect, and two bugs as two.</summary>
[Category("sweep")]
[Parallelizable(ParallelScope.All)]
internal sealed class DefectTests
{
    private const int Pairs = 100;

    private static readonly Lazy<List<Outcome>> Singles = new(() =>
        [.. FaultCatalogue.All.Where(fault => !fault.Hangs).AsParallel().AsOrdered().Select(fault =>
            Run(Trials.Of(fault).First(), fault))]);

    [Test]
    public void Nine_in_ten_faults_give_one_defect_under_their_own_rule()
    {
        var exact = Singles.Value.Count(single => single.IsExact);
        Assert.That(10 * exact, Is.GreaterThanOrEqualTo(9 * Singles.Value.Count));
        Assert.That(Trials.Documented, Does.Contain($"| {exact} of {Singles.Value.Count} "));
    }

    [Test]
    public void No_fault_gives_more_than_three_defects_or_sixty_lines()
    {
        var singles = Singles.Value;
        Assert.That(singles.Where(single => single.Defects.Count is 0 or > 3).Select(single => single.Faults[0].Id), Is.Empty);
        Assert.That(singles.Where(single => single.Lines > 60).Select(single => single.Faults[0].Id), Is.Empty);
        Assert.That(Trials.Documented, Does.Contain($"at most {singles.Max(single => single.Lines)} lines"));
    }

    [Test]
    public void Two_faults_under_different_rules_give_a_defect_for_each()
    {
        var random = new Random(1);
        var faults = Singles.Value.Where(single => single is { IsExact: true, Profile.Name: "spc-4" }).Select(single =>
            single.Faults[0]).ToArray();
        var pairs = Enumerable.Range(0, int.MaxValue).Select(_ => random.GetItems(faults, 2))
            .Where(pair => !pair[0].Breaks.Intersect(pair[1].Breaks).Any())
            .Take(Pairs)
            .ToList();
        var exact = pairs.AsParallel().Count(pair => Run(ShippedProfiles.Get("spc-4"), pair).IsExact);
        Assert.That(exact, Is.GreaterThanOrEqualTo(Pairs * 8 / 10));
        Assert.That(Trials.Documented, Does.Contain($"| {exact} of {Pairs} "));
    }

    private static Outcome Run(Profile profile, params Fault[] faults)
    {
        var run = Bench.Run(new EmulatedDevice(profile, faults), profile);
        using var console = new StringWriter();
        ConsoleReport.Write(new Report([run]), console, verbose: false);
        return new Outcome(
            profile, faults, [.. DefectFinder.Find(run.Cases).Select(defect => defect.Rule)], console.ToString().Count('\n'));
    }

    private sealed record Outcome(Profile Profile, Fault[] Faults, IReadOnlyList<string> Defects, int Lines)
    {
        public bool IsExact => Defects.Count == Faults.Length && Faults.All(fault => fault.Breaks.Intersect(Defects).Any());
    }
}
