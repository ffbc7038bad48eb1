using ScsiConform.Specs;
using ScsiConform.Transports;

namespace ScsiConform.Tests.Files;

internal sealed class OwnKnowledgeTests : FolderTests
{
    private const string Rules = """
        manuals:
          - title: The guide
            rules: [{id: OWN-1, section: "4.2", text: An allocation length of 3 is refused.}]

        """;

    private const string Quirk = """
          - {name: sense.three, about: A length of 3., assumed: cut, values: {cut: It is cut., refused: It is refused.}}

        """;

    private const string Cases = """
        cases:
          - id: own.three
            covers: [OWN-1]
            steps:
              - log-sense: {page: 00h, length: 3}
                expect:
                  - {when: {sense.three: cut}, length: 3}
                  - {when: {sense.three: refused}, sense: 5/24/00}

        """;

    private const string Drive = """
        extends: spc-4
        rules: {manual: [OWN-1]}
        quirks: {sense.three: {value: refused, source: manual}}

        """;

    [Test]
    public void What_a_user_knows_joins_the_shipped_cases([Values] bool isOneFile)
    {
        var problems = new Problems();
        var (suite, profile) = isOneFile
            ? Suite.Load([], [], Save("drive.yaml", $"{Drive}{Rules}new-quirks:\n{Quirk}{Cases}"), problems)
            : Suite.Load([], [Save("cases.yaml", $"{Rules}quirks:\n{Quirk}{Cases}")], Save("drive.yaml", Drive), problems);
        problems.ThrowIfAny();

        Assert.That(suite.CaseIds, Is.EqualTo(Suite.Shipped.CaseIds.Append("own.three")));
        Assert.That(suite.Version, Is.Not.EqualTo(Suite.Shipped.Version));
        Assert.That(suite.For(profile), Is.SameAs(suite));
        Assert.That(
            Bench.Run(new EmulatedDevice("spc-4"), Bench.Options(profile), suite, "OWN-1").Cases.Single().Verdict,
            Is.EqualTo(Verdict.Fail));
    }

    [Test]
    public void A_profile_inherits_cases_and_what_is_set_aside()
    {
        const string Aside = """set-aside: {log-sense.pointer.*: {source: manual, at: "4.3", note: The field is reserved.}}""";
        Save("family.yaml", $"{Drive}{Rules}new-quirks:\n{Quirk}{Cases}{Aside}");

        var profile = Profile.Load(Save("drive.yaml", "extends: family.yaml\nquirks: {sense.three: {value: cut, source: observed}}"));

        Assert.That(Suite.Shipped.For(profile).CaseIds, Has.One.EqualTo("own.three"));
        Assert.That(profile.Own.WhySetAside("log-sense.pointer.x", ""), Does.EndWith("The field is reserved (manual, 4.3)"));
        Assert.That(profile.Own.WhySetAside("log-sense.length.x", ""), Is.Null);
    }

    [TestCase("set-aside: {log-sense.pionter.*: {source: manual, note: x}}", "2:13: unknown case 'log-sense.pionter.*'")]
    [TestCase("set-aside: {log-sense.*: {note: x}}", "needs 'source'")]
    [TestCase("set-aside: {log-sense.*: {source: manual}}", "needs 'note'")]
    [TestCase("set-aside: {log-sense.*: {source: assumed, note: x}}", "an assumption cannot set a case aside")]
    [TestCase("cases: [{id: FIRST, steps: [{fixture: exercise}]}]", "repeated id")]
    public void A_mistake_in_it_is_named(string line, string message)
    {
        var file = Save("drive.yaml", "extends: spc-4\n" + line.Replace("FIRST", Suite.Shipped.CaseIds.First(), StringComparison.Ordinal));

        Assert.That(() => Suite.Shipped.For(Profile.Load(file)), Throws.TypeOf<InputException>().With.Message.Contains(message));
    }
}
