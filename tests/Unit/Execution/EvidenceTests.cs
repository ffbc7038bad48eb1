using ScsiConform.Judging;
using ScsiConform.Reports;
using ScsiConform.Specs;
using ScsiConform.Text;
using ScsiConform.Transports;
using ScsiConform.Transports.Emulator;

namespace ScsiConform.Tests.Execution;

/// <summary>What a miss is charged to, and what counts as proof.</summary>
internal sealed class EvidenceTests : FolderTests
{
    [TestCase("*")]
    [TestCase("log-select.protected-pages.*")]
    public void A_loss_that_shows_only_once_outlasts_the_repeats(string filter)
    {
        var run = Bench.Run(new EmulatedDevice("seagate-dds4", "loss.protected-page"), ShippedProfiles.Get("seagate-dds4"), filter);
        var defect = DefectFinder.Find(run.Cases).Single();
        Assert.That((defect.Rule, defect.Severity), Is.EqualTo(("DDS-2", Verdict.Fail)));
        Assert.That(defect.Example.LeadUp(defect.Proof!.Exchange!).Select(exchange => exchange.Command.Cdb.Span[1]), Has.Some.EqualTo(2));
    }

    [TestCase("same")]
    [TestCase("kept")]
    [TestCase("untouched")]
    public void A_false_claim_does_not_pass_for_having_nothing_to_lose(string check)
    {
        var suite = Suite.Load(Save("own.yaml", $$"""
            cases:
              - id: wipes
                steps: [log-select: {pcr: 1, pc: 11b}]
              - id: claims
                steps:
                  - {log-sense: {page: 02h}, save-as: before}
                  - {log-select: {pcr: 1}, expect: {status: good} }
                  - {log-sense: {page: 02h}, expect: { {{check}}: before} }
            """));
        Assert.That(
            Bench.Run(new EmulatedDevice("seagate-dds4"), Bench.Options(null), suite).Cases[1].Verdict, Is.EqualTo(Verdict.Inconclusive));
    }

    [Test]
    public void One_counter_that_a_reset_misses_breaks_one_rule()
    {
        var run = Bench.Run(new EmulatedDevice("spc-4", "reset.skips-counter"), ShippedProfiles.Get("spc-4"));
        Assert.That(run.With(Verdict.Fail, Verdict.Warn).SelectMany(result => result.BrokenRules()).Distinct(), Is.EqualTo(["STD-23"]));
    }

    [Test]
    public void A_miss_in_preparing_a_case_points_at_the_case_that_owns_it_even_if_the_filter_left_that_out()
    {
        var result = Bench.Run(
            new EmulatedDevice("spc-4", "reset.does-nothing"), ShippedProfiles.Get("spc-4"), "log-select.reserved.byte-4").Cases.Single();
        Assert.That((result.Verdict, result.BlockedBy), Is.EqualTo((Verdict.Inconclusive, "log-select.counts.pcr1-pc11")));
    }

    [Test]
    public void A_rule_that_the_profile_overrides_is_not_judged()
    {
        var profile = Profile.Load(Save("drive.yaml", "extends: spc-3\noverrides: [STD-7]"));
        var device = new EmulatedDevice(profile, [FaultCatalogue.Get("allocation.below-header-refused")]);
        Assert.That(Bench.Run(device, profile, "log-sense.length.*").Stories(Verdict.Fail, Verdict.Warn), Is.Empty);
    }

    [Test]
    public void What_every_host_depends_on_fails_in_any_version()
    {
        var profile = Profile.Load(Save("drive.yaml", "extends: spc-4\ninherited: unread"));
        var run = Bench.Run(
            new EmulatedDevice(profile, [FaultCatalogue.Get("lax.ignores-every-allocation-length")]), profile, "log-sense.length.*");
        Assert.That(
            DefectFinder.Find(run.Cases).Select(defect => (defect.Severity, defect.Proof!.Basis!.Evidence)),
            Is.EqualTo([(Verdict.Fail, Evidence.Basic)]));
    }

    [Test]
    public void An_overrun_shows_in_the_data_where_the_path_cannot_count([Values] bool overruns)
    {
        var device = overruns ? new EmulatedDevice("spc-4", "lax.ignores-every-allocation-length") : new EmulatedDevice("spc-4");
        var adapter = new Spy(device)
        {
            Answer = (command, pass) => pass() is var reply && reply.Status == ScsiStatus.Good
                ? reply with { DataIn = reply.DataIn.ToArray().Concat(new byte[command.DataInLength]).Take(command.DataInLength).ToArray() }
                : reply,
        };
        Assert.That(
            Bench.Run(adapter, ShippedProfiles.Get("spc-4"), "log-sense.length.overrun.six").Cases.Single().Verdict,
            Is.EqualTo(overruns ? Verdict.Fail : Verdict.Inconclusive));
    }

    [Test]
    public void A_good_status_alone_does_not_show_that_anything_was_saved() => Assert.That(
        Bench.Run(new EmulatedDevice("spc-4"), Profile.Load(Save("drive.yaml", "title: silent")), "log-sense.save").Cases.Single().Reason,
        Is.EqualTo("LOG SENSE with SP=1: The drive accepts it."));

    [Test]
    public void A_unit_attention_that_the_harness_took_with_its_own_read_was_raised()
    {
        var disk = new EmulatedDevice("spc-4");
        var reader = new Spy(disk)
        {
            Controls = DeviceControls.None,
            Answer = (command, pass) =>
            {
                if (command.Cdb.Span[0] is not (0x25 or 0x28))
                {
                    return pass();
                }

                // Like any command, a READ ends in the unit attention that is waiting.
                var ready = disk.Send(new ScsiCommand(new byte[6]), default);
                if (ready.Status == ScsiStatus.Good && command.Cdb.Span[0] == 0x28)
                {
                    disk.Apply(DeviceControls.Exercise, default);
                }

                return ready.Status == ScsiStatus.Good ? ready with { DataIn = new byte[] { 0, 1, 0, 0, 0, 0, 2, 0 } } : ready;
            },
        };
        var run = Bench.Run(reader, ShippedProfiles.Get("spc-4"), "log-select.threshold.at-maximum.equal");
        Assert.That(
            reader.Exchanges.Where(exchange => exchange.Sense?.Code.Asc == 0x5B).Select(exchange => exchange.Command.Cdb.Span[0]),
            Has.Some.EqualTo(0x28));
        Assert.That(run.Cases.Single().Verdict, Is.EqualTo(Verdict.Pass));
    }

    [Test]
    public void A_page_that_has_only_subpages_need_not_be_on_page_00h()
    {
        var profile = Profile.Load(Save("drive.yaml", "extends: spc-4\npages: {02h: , 0Dh/01h: }"));
        Assert.That(Bench.Run(new EmulatedDevice(profile), profile, "log-sense.subpages.*").Stories(Verdict.Fail, Verdict.Warn), Is.Empty);
    }

    [TestCase("{pcr: 1, pc: current cumulative, list: [{page: 02h}]}", "{sense-key: ILLEGAL REQUEST, asc: 24h, ascq: 00h}", Verdict.Pass)]
    [TestCase("{pcr: 1, pc: accumulated, list: [{page: 02h}]}", "{sense: ILLEGAL REQUEST}", Verdict.Pass)]
    [TestCase("{pcr: 1, pc: default threshold values, list: [{page: 02h}]}", "{sense: 24/00}", Verdict.Pass)]
    [TestCase("{pcr: 1, list: [{page: 02h}]}", "{sense-key: ABORTED COMMAND}", Verdict.Fail)]
    [TestCase("{pcr: 1, list: [{page: 02h}]}", "{asc: 26h}", Verdict.Fail)]
    public void A_case_may_use_the_words_of_a_manual(string command, string expectation, Verdict verdict)
    {
        var suite = Suite.Load(Save("own.yaml", $"cases: [{{id: own, steps: [{{log-select: {command}, expect: {expectation}}}]}}]"));
        Assert.That(Bench.Run(new EmulatedDevice("spc-4"), Bench.Options(null), suite).Cases.Single().Verdict, Is.EqualTo(verdict));
    }

    [Test]
    public void Every_shipped_case_that_a_step_builds_on_is_there() => Assert.That(
        Suite.Shipped.Cases.SelectMany(definition => definition.Steps).SelectMany(step => step.BuildsOn).Distinct()
            .Where(pattern => !Suite.Shipped.CaseIds.Any(id => Glob.Matches(pattern, id))),
        Is.Empty);

    [Test]
    public void Every_value_of_a_shipped_quirk_has_a_member_in_its_type()
    {
        var typed = typeof(Quirk).GetFields().Select(field => (
            Name: (string)field.FieldType.GetProperty("Name")!.GetValue(field.GetValue(null))!,
            Members: Enum.GetNames(field.FieldType.GenericTypeArguments[0]).Select(Keyword.Fold).ToList()))
            .ToDictionary();
        Assert.That(typed.Keys, Is.EquivalentTo(Catalogue.Shipped.Quirks.Keys));
        Assert.That(Catalogue.Shipped.Quirks.Values.SelectMany(quirk =>
            quirk.Values.Where(value => !typed[quirk.Name].Contains(Keyword.Fold(value)))), Is.Empty);
    }
}
