using ScsiConform.Specs;
using ScsiConform.Transports;
using ScsiConform.Transports.Emulator;

namespace ScsiConform.Tests.Power;

/// <summary>The suite catches bugs.</summary>
[Category("sweep")]
[Parallelizable(ParallelScope.All)]
internal sealed class FaultTests
{
    private static IEnumerable<string> Faults => FaultCatalogue.All.Select(fault => fault.Id);

    private static IEnumerable<string> Cases => Suite.Shipped.CaseIds;

    [TestCaseSource(nameof(Faults))]
    public void A_fault_is_caught_by_a_case_for_its_rule_on_every_profile_that_states_the_rule(string id)
    {
        var fault = FaultCatalogue.Get(id);
        Verdict[] caught = fault.Hangs ? [Verdict.Error] : fault.OnlyWarns ? [Verdict.Fail, Verdict.Warn] : [Verdict.Fail];
        bool IsMissed(Profile profile) =>
            !Bench.Run(new EmulatedDevice(profile, [fault]), profile, fault.Breaks)
                .With(caught)
                .Any(result => result.Covers.Intersect(fault.Breaks).Any());

        Assert.That(Trials.Of(fault), Is.Not.Empty, "no profile can show the fault");
        Assert.That(Trials.Of(fault).InSweep(2).Where(IsMissed).Select(profile => profile.Name), Is.Empty);
    }

    [TestCaseSource(nameof(Cases))]
    public void A_case_is_able_to_fail(string id)
    {
        var definition = Suite.Shipped.Find(id);
        var trials =
            from fault in FaultCatalogue.All
            orderby !fault.Breaks.Intersect(definition.Covers).Any()
            from profile in Trials.Of(fault)
            where definition.WhyNotFor(profile) is null
            select (fault, profile);

        Assert.That(trials.Any(trial => Objects(trial.fault, trial.profile)), Is.True, "no fault makes it fail or warn");

        bool Objects(Fault fault, Profile profile)
        {
            using var session = new Session(new EmulatedDevice(profile, [fault]), Bench.Options(profile));
            return session.Run(id).Any(result => result.Verdict is Verdict.Fail or Verdict.Warn);
        }
    }

    [Test]
    public void Every_rule_has_a_fault() =>
        Assert.That(FaultCatalogue.All.SelectMany(fault => fault.Breaks).Distinct(), Is.EquivalentTo(Catalogue.Shipped.Rules.Keys));

    [Test]
    public void A_fault_can_be_switched_on_where_it_has_nothing_to_break()
    {
        var bare = ShippedProfiles.Get("spc-4") with { Pages = [] };
        Assert.That(FaultCatalogue.All.Where(fault => Bench.Run(new EmulatedDevice(bare, [fault]), bare).Cases.Length == 0), Is.Empty);
    }

    [Test]
    public void The_docs_give_the_figures()
    {
        var text = Trials.Documented;
        Assert.That(
            text,
            Does.Contain($"| {FaultCatalogue.All.Count} of {FaultCatalogue.All.Count}, in {Trials.Count:N0} pairs"));
        Assert.That(text, Does.Contain($"| {Suite.Shipped.Cases.Length} of {Suite.Shipped.Cases.Length} |"));
        Assert.That(text, Does.Contain($"| {Catalogue.Shipped.Rules.Count} of {Catalogue.Shipped.Rules.Count} |"));
    }
}
