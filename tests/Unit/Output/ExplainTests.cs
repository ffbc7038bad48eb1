using ScsiConform.Tests.CommandLine;

namespace ScsiConform.Tests.Output;

internal sealed class ExplainTests : ToolTests
{
    private const string Cases = """
        cases:
          - id: mine.first
            steps:
              - &read {log-sense: {page: 00h}, expect: {status: good}}

          # Why the second exists.
          - id: mine.second
            steps:
              - *read
          - id: mine.third
            steps: [*read]
        """;

    [TestCase("std-8", "The parameter pointer starts the page", "SPC-4 6.8", "ibm-ultrastar-36lzx", "log-sense.pointer.")]
    [TestCase("sense.pointer", "honoured", "refused", "ibm-ultrastar-36lzx")]
    [TestCase("log-sense.pointer.above-highest.page-0Dh", "STD-9", "pointer.yaml:", "steps:")]
    [TestCase("0Dh", "Temperature", "0001h", "SPC-4")]
    [TestCase("0x0c", "On disks", "On tapes")]
    [TestCase("0d/01", "Page 0Dh/01h")]
    public void Explain_shows(string name, params string[] parts)
    {
        var text = Run("explain", name).With(0);
        Assert.That(parts.Where(part => !text.Contains(part)), Is.Empty, text);
    }

    [Test]
    public void A_case_is_shown_with_its_comment_and_what_it_borrows_and_without_its_neighbours() =>
        Assert.That(Run("explain", "mine.second", "--add-suite", Save("mine.yaml", Cases)).With(0), Does.EndWith("""
              # Why the second exists.
              - id: mine.second
                steps:
                  - *read
              # *read stands for this, from line 4:
                  - &read {log-sense: {page: 00h}, expect: {status: good}}

            """));

    [Test]
    public void Every_shipped_case_has_its_text() => Assert.That(
        Suite.Shipped.Cases.DistinctBy(one => one.Location)
            .Where(one => !Cli.Explaining.CaseSource.Lines(one.Location).Any(line => line.Contains("steps"))),
        Is.Empty);

    [Test]
    public void An_unknown_name_gets_the_nearest() => Assert.That(Run("explain", "sense.pionter").With(2), Does.Contain("'sense.pointer'"));

    [TestCase("coverage", "STD-9", "STD-9  ", "STD-7")]
    [TestCase("profiles", "spc-*", "spc-4", "sony")]
    [TestCase("quirks", "sense.pointer", "honoured", "select.")]
    [TestCase("faults", "STD-8", "pointer.ignored", "reset.")]
    [TestCase("pages", "0D*", "Temperature", "error")]
    [TestCase("cases", "STD-9", "above-highest", "log-select")]
    public void A_filter_narrows_every_topic(string topic, string filter, string kept, string dropped)
    {
        Assert.That(Run("list", topic, "--filter", filter).With(0), Does.Contain(kept).And.Not.Contain(dropped));
        Assert.That(Run("list", topic, "--filter", "nothing-like-it").With(2), Does.Contain("nothing-like-it"));
    }
}
