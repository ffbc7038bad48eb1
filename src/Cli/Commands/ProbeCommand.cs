using System.CommandLine;
using System.Text;
using ScsiConform.Cli.Output;
using ScsiConform.Cli.Runs;
using ScsiConform.Judging;
using ScsiConform.Probing;
using ScsiConform.Reports;
using ScsiConform.Specs;
using ScsiConform.Text;
using ScsiConform.Transports;

namespace ScsiConform.Cli.Commands;

/// <summary><c>probe</c>: learns how a drive behaves, and writes that down as a profile.</summary>
internal static class ProbeCommand
{
    public static Command Create()
    {
        var devices = new DeviceOptions();
        var suites = new SuiteOptions();
        var profile = Flag.One("--profile", "NAME|FILE", "The profile to start from; by default the one that run would choose.");
        var output = Flag.One("--output", "FILE", "The profile to write.");
        output.Required = true;
        var command = new Command("probe", "Learn a drive's profile by experiment, within --allow.");
        devices.All.Concat(suites.All).Concat([profile, output]).ToList().ForEach(command.Add);
        command.SetAction(parsed =>
        {
            var (problems, name, path) = (new Problems(), parsed.GetValue(profile), parsed.GetRequiredValue(output));
            var (suite, named) = suites.Read(parsed, name, problems);
            problems.ThrowIfAny();
            OutputFile.Check(path);
            var file = name is null || ShippedProfiles.Names.Any(shipped => Keyword.Same(shipped, name)) ? null : Path.GetFullPath(name);
            if (suites.Files(parsed).Concat(file is null ? [] : [file, $"{file}.yaml", $"{file}.yml"])
                .Concat(devices.TargetNames(parsed).Select(target => target.Split(':', 2)[^1]).Where(File.Exists))
                .Any(input => Path.GetFullPath(input) == Path.GetFullPath(path)))
            {
                throw new InputException($"--output: {path} is also an input; write the new profile to another file");
            }

            var reference = file is null
                ? null
                : Path.Combine(".", Path.GetRelativePath(Path.GetDirectoryName(Path.GetFullPath(path))!, file));
            return Run(parsed, devices, new ProbeStart(suite, named, reference?.Replace('\\', '/')), path);
        });
        return command;
    }

    private static int Run(ParseResult parsed, DeviceOptions devices, ProbeStart start, string path)
    {
        var error = parsed.InvocationConfiguration.Error;
        if (TargetKinds.Parse(devices.Settings(parsed, start.Suite.Catalogue) with { Profile = start.Named }) is not [var target])
        {
            throw new InputException("--target: probe takes one device, such as /dev/sg3 or emulator:NAME");
        }

        var consent = devices.Consent(parsed);
        RunResult Round(RunOptions options)
        {
            using var rack = new Rack([target with { Options = options }], start.Suite);
            rack.Admit(consent);
            target = rack.Jobs[0].Target;
            return rack.Run(error)[0];
        }

        var probe = Prober.Probe(target.Options, Round, start);
        OutputFile.Write(path, stream => stream.Write(Encoding.UTF8.GetBytes(ProfileWriter.Write(probe))));
        Terminal.Write(
            parsed.InvocationConfiguration.Output,
            terminal => probe.Summary().Append($"Wrote {path}.").ToList().ForEach(terminal.Line));
        return !new Report([probe.Last]).HasError ? ExitStatus.Success : ExitStatus.Stopped;
    }
}
