using ScsiConform.Judging;
using ScsiConform.Transports;

namespace ScsiConform.Tests.Exec;

internal sealed class ExampleTests : FolderTests
{
    private const string PointerFilter = "key[0] == page and key[1] >= pointer";

    [Test]
    public void The_python_device_passes_the_whole_suite()
    {
        var run = Run(Repository.PathOf("examples/device.py"));
        Assert.That(run.Stories(Verdict.Fail, Verdict.Warn, Verdict.Error), Is.Empty);
        Assert.That(run.With(Verdict.Pass).Count(), Is.GreaterThan(200));
    }

    [Test]
    public void The_python_device_fails_once_it_ignores_the_parameter_pointer()
    {
        var faulty = File.ReadAllText(Repository.PathOf("examples/device.py"))
            .Replace(PointerFilter, "key[0] == page", StringComparison.Ordinal);
        var run = Run(Save("device.py", faulty), "log-sense.*");
        Assert.That(run.With(Verdict.Fail).SelectMany(result => result.Covers).Distinct(), Is.EquivalentTo(["STD-8", "STD-9"]));
    }

    [Test]
    public void The_guide_shows_the_NUnit_example_as_it_is()
    {
        Assert.That(
            File.ReadAllText(Repository.PathOf("docs/transports.md")),
            Does.Contain(File.ReadAllText(Repository.PathOf("examples/nunit/DriveTests.cs"))));
    }

    private static RunResult Run(string script, params IEnumerable<string> filters)
    {
        var options = Bench.Options(profile: null);
        using var device = ExecTransport.Start($"'{Program("python3")}' '{script}'", options.Timeout, CancellationToken.None);
        return Bench.Run(device, options, Suite.Shipped, filters);
    }
}
