using System.CommandLine;
using ScsiConform.Cli.Commands;
using ScsiConform.Reports;
using ScsiConform.Tests.Reports;

namespace ScsiConform.Tests.Output;

internal sealed class CompareCommandTests : FolderTests
{
    private string Old =>
        Save(
            "old.json",
            Made.Text(
                JsonReport.Write,
                Made.Report(Made.Case("same", Verdict.Pass), Made.Case("pointer", Verdict.Pass), Made.Case("gone", Verdict.Pass))));

    private string New => Save("new.json", Made.Text(
        JsonReport.Write, new Report(
            [Made.Run(Made.Case("same", Verdict.Pass), Made.Failure("pointer")) with { Device = Made.Drive with { Revision = "B200" } }])));

    [Test]
    public void Only_what_differs_is_listed() => Assert.That(Compare(Old, New), Does.EndWith("""
        rule   #1    #2
        STD-9  pass  fail  firmware differs

        case     #1    #2
        pointer  pass  fail  firmware differs
        gone     pass  -     firmware differs

        The drives differ in 1 of 1 rule and 2 of 3 cases.

        """));

    [Test]
    public void All_lists_the_rest_too() => Assert.That(Compare(Old, New, "--all"), Does.Contain("same     pass  pass\n"));

    [Test]
    public void The_page_has_the_matrix_the_evidence_and_each_run_s_file()
    {
        Compare(Old, New, "--html", PathOf("out.html"), "--mask-serial");

        Assert.That(
            File.ReadAllText(PathOf("out.html")),
            Does.Contain("firmware differs").And.Contain("sg_raw -r 256 /dev/sg0 4d").And.Contain("new.json").And.Not.Contain("SN123456"));
    }

    [Test]
    public void The_page_never_replaces_a_report() =>
        Assert.That(() => Compare(Old, New, "--html", Old), Throws.TypeOf<InputException>().With.Message.Contains("is one of the reports"));

    [Test]
    public void Every_bad_file_is_named_in_one_pass() =>
        Assert.That(
            () => Compare(PathOf("a.json"), Save("b.json", "[]")),
            Throws.TypeOf<InputException>().With.Message.Match("a.json: no such file\n.*b.json:1:1: this is not a report"));

    [Test]
    public void Profiles_are_compared_by_quirk_with_the_evidence() =>
        Assert.That(Compare("sony-sdx-460v", "fujitsu-maw-max"), Does.Contain("  sony-sdx-460v ").And.Contain("[manual: "));

    [Test]
    public void A_profile_is_compared_only_with_profiles()
    {
        Assert.That(() => Compare("spc-4", Old), Throws.TypeOf<InputException>().With.Message.Contains("not both at once"));
        Assert.That(
            () => Compare("spc-4", "seagate-dds"), Throws.TypeOf<InputException>().With.Message.Contains("did you mean 'seagate-dds4'?"));
    }

    private static string Compare(params string[] arguments)
    {
        using var output = new StringWriter { NewLine = "\n" };
        var status = CompareCommand.Create()
            .Parse(arguments)
            .Invoke(new InvocationConfiguration { Output = output, EnableDefaultExceptionHandler = false });
        Assert.That(status, Is.Zero);
        return output.ToString();
    }
}
