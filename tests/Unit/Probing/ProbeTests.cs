using ScsiConform.Judging;
using ScsiConform.Probing;
using ScsiConform.Reports;
using ScsiConform.Scsi;
using ScsiConform.Specs;
using ScsiConform.Text;
using ScsiConform.Transports;

namespace ScsiConform.Tests.Probing;

[Parallelizable(ParallelScope.All)]
internal sealed class ProbeTests
{
    // No case asks about these on a drive that lacks pages 0Eh-10h, or has no counter or no threshold for a list to set or to save.
    private static readonly Dictionary<string, string[]> Untried = new()
    {
        ["sony-sdx-460v"] = ["reset.lists", "list.save-bits"],
        ["fujitsu-maw-max"] = ["select.pcr0-pc11"],
        ["hp-ultrium"] = ["list.save-bits"],
        ["ibm-lto"] = ["reset.lists", "list.save-bits"],
        ["oracle-t10000"] = ["list.save"],
        ["quantum-dlt1-vs80"] = ["reset.lists"],
    };

    // The experiments with lists are made on the write and read error counters.
    private static IEnumerable<string> ProfilesWithErrorCounters =>
        Bench.FiveDrives.Prepend("spc-4")
            .Union(ShippedProfiles.All.Where(profile => profile.Page(PageId.ReadErrors) is not null).Select(profile => profile.Name))
            .InSweep(4);

    [Category("sweep")]
    [TestCaseSource(nameof(ProfilesWithErrorCounters))]
    public void The_probed_profile_passes_the_drive_and_its_emulator_and_fails_each_change_that_shows(string name)
    {
        var drive = ShippedProfiles.Get(name);
        var probe = Probe(new EmulatedDevice(drive));
        var probed = ProfileWriter.Load(probe);
        string Truth(Learnt fact) =>
            fact.Quirk.Name == "list.vendor-counters"
                ? Keyword.Of(new Transports.Emulator.QuirkValues(drive).Write(PageId.WriteErrors, true))
                : drive.Pick(fact.Quirk.Name, fact.Page);

        // Where a profile does not say what a reset does to a defined page, its emulator follows the page's definition.
        bool IsQuirk(Learnt fact) => fact is not { Quirk.Name: "reset.page", Page: { } page }
            || drive.PolicyFor(fact.Quirk.Name, page).Leading is not null
            || Transports.Emulator.PageBuilder.DefinitionOf(drive.Page(page)!, drive.Emulator.DeviceType) is null;

        Assert.That(
            probe.Facts.Where(fact => IsQuirk(fact) && !fact.Values.Contains(Truth(fact))).Select(fact => $"{fact.Quirk.Name} {fact.Page}"),
            Is.Empty,
            "learnt wrongly");
        Assert.That(Bench.Run(new EmulatedDevice(drive), probed).Stories(Verdict.Fail, Verdict.Warn, Verdict.Error), Is.Empty, "the drive");
        Assert.That(
            Bench.Run(new EmulatedDevice(probed), probed).Stories(Verdict.Fail, Verdict.Warn, Verdict.Error), Is.Empty, "its emulator");

        var unchanged = Spy.Replies(drive, probed);
        var unnoticed =
            from quirk in drive.Catalogue.Quirks.Values
            let cases = Suite.Shipped.Cases.Where(definition => definition.Quirks.Contains(quirk.Name))
                .Select(definition => definition.Id)
                .ToList()
            where cases.Count > 0 && !Untried.GetValueOrDefault(name, []).Contains(quirk.Name)
            from value in quirk.Values
            let changed = drive.With(quirk.Name, new Fact([value], Source.Assumed))
            where value != drive.Pick(quirk.Name)
                && !Fails(changed, probed, cases)
                && Spy.Replies(changed, probed) != unchanged
                && !Fails(changed, probed, [])
            select $"{quirk.Name} = {value}";
        Assert.That(unnoticed, Is.Empty, "these change the drive's replies, and fail nothing");
    }

    [Test]
    public void What_is_not_allowed_is_not_tried_and_stays_unknown()
    {
        var spy = new Spy(new EmulatedDevice("seagate-dds4"));
        var probe = Probe(spy, Allow.None);

        Assert.That(spy.Cdbs.Where(cdb => cdb[0] == 0x4C || (cdb[0] == 0x4D && ((cdb[1] & 1) != 0 || (cdb[2] & 0x3F) == 0x2E))), Is.Empty);
        Assert.That(probe.Facts.Select(fact => fact.Quirk.Name), Is.All.StartsWith("sense.").And.Some.EqualTo("sense.pointer"));
        Assert.That(ProfileWriter.Write(probe), Does.Contain("# select.pcr1-pc01 was not settled: not allowed: needs --allow clear"));
    }

    [Test]
    public void A_learnt_bug_is_listed_as_a_departure()
    {
        var probe = Probe(new EmulatedDevice("scsi-2", "pointer.ignored"), Allow.None, ShippedProfiles.Get("spc-4"));
        var text = ProfileWriter.Write(probe);

        Assert.That(text, Does.Contain("# The drive departs from spc-4").And.Contain("fail STD-8"));
        Assert.That(Departures.Of(ProfileWriter.Load(probe), probe.First.Device), Has.Some.Contains("sense.pointer"));
        Assert.That(text, Does.Contain("# This departs from spc-4, which has honoured."));
    }

    [Test]
    public void A_bug_that_no_quirk_describes_goes_on_failing()
    {
        var probe = Probe(new EmulatedDevice("spc-4", "allocation.padded"), Allow.None);

        Assert.That(probe.Summary(), Has.Some.StartsWith("No quirk describes these"));
        Assert.That(
            Bench.Run(new EmulatedDevice("spc-4", "allocation.padded"), ProfileWriter.Load(probe), "STD-7").With(Verdict.Fail),
            Is.Not.Empty);
    }

    [Test]
    public void A_vendor_page_that_is_no_list_of_parameters_becomes_opaque()
    {
        var probed = ProfileWriter.Load(Probe(new EmulatedDevice("spc-4", "page.vendor-page-opaque"), Allow.None));

        Assert.That(probed.Pages.Where(page => page.Opaque), Is.Not.Empty);
        Assert.That(Bench.Run(new EmulatedDevice("spc-4", "page.vendor-page-opaque"), probed, "STD-4").Stories(Verdict.Fail), Is.Empty);
    }

    [Test]
    public void It_starts_from_the_drives_own_profile_and_does_not_loosen_it()
    {
        var drive = ShippedProfiles.Get("seagate-dds4");
        var probed = ProfileWriter.Load(Probe(new EmulatedDevice(drive)));
        var loosened =
            from quirk in drive.Catalogue.Quirks.Values
            from value in quirk.Values
            where probed.PolicyFor(quirk.Name).GradeOf(value) == Grade.Allowed && drive.PolicyFor(quirk.Name).GradeOf(value) == Grade.Fail
            select $"{quirk.Name} = {value}";

        Assert.That(probed.Parent!.Name, Is.EqualTo(drive.Name));
        Assert.That(loosened, Is.Empty);
    }

    [Test]
    public void A_wrong_control_byte_stays_a_defect()
    {
        var drive = ProfileLoader.Parse("drive", "extends: spc-4\npages: {0Dh: {parameters: [{codes: 0000h, length: 2, control: 00h}]}}");
        var probed = ProfileWriter.Load(Probe(new EmulatedDevice(drive), Allow.None));

        Assert.That(Bench.Run(new EmulatedDevice(drive), probed, "pages.*").With(Verdict.Fail, Verdict.Warn), Is.Not.Empty);
    }

    [Test]
    public void A_barred_page_stays_barred()
    {
        var spy = new Spy(new EmulatedDevice("ibm-ultrastar-146z10"));

        Assert.That(ProfileWriter.Load(Probe(spy, Allow.Unlisted)).Barred.Keys, Is.EqualTo([new PageId(0x07)]));
        Assert.That(spy.Cdbs.Where(cdb => cdb[0] == 0x4D && (cdb[2] & 0x3F) == 0x07), Is.Empty);
    }

    [Test]
    public void A_drive_that_takes_only_packets_is_found_out()
    {
        var spy = new Spy(new EmulatedDevice("scsi-2"))
        {
            Answer = (command, pass) => command.Cdb is { Length: 10, Span: [0x4C or 0x4D, ..] } ? Spy.Refusal(5, 0x24, 0) : pass(),
        };
        var probed = ProfileWriter.Load(Probe(spy, Allow.None));

        Assert.That(probed.Pick("cdb.length"), Is.EqualTo("twelve"));
        Assert.That(Bench.Run(spy, Bench.Options(probed, Allow.None)).Stories(Verdict.Fail), Is.Empty);
    }

    [Test]
    public void Hostile_inquiry_strings_give_a_profile_that_matches_them()
    {
        var drive = ShippedProfiles.Get("scsi-2") with
        {
            Emulator = new EmulatorSettings { Vendor = "a\"\n: #*", Product = "\e[2J\\ {x}", Version = 2 },
        };
        var probe = Probe(new EmulatedDevice(drive), Allow.None);

        Assert.That(ProfileWriter.Load(probe).Matches.Single().Matches(probe.First.Device), Is.True);
    }

    private static ProbeResult Probe(IScsiTransport device, Allow allow = Allow.All, Profile? named = null) =>
        Prober.Probe(Bench.Options(null, allow), options => Bench.Run(device, options), new ProbeStart(Suite.Shipped, named));

    private static bool Fails(Profile device, Profile judge, List<string> cases) =>
        Bench.Run(new EmulatedDevice(device), judge, cases).With(Verdict.Fail).Any();
}
