using System.CommandLine;
using System.Text;
using ScsiConform.Cli.Output;
using ScsiConform.Cli.Runs;
using ScsiConform.Probing;
using ScsiConform.Reports;
using ScsiConform.Specs;
using ScsiConform.Transports;

namespace ScsiConform.Cli.Commands;

/// <summary><c>probe</c>: learns how a drive behaves, and writes that down as a profile.</summary>
internal static class ProbeCommand
{
    public static Command Create()
    {
        var devices = new DeviceOptions();
        var output = Flag.One("--output", "FILE", "The profile to write.");
        output.Required = true;
        var command = new Command("probe", "Learn a drive's profile by experiment, within --allow.");
        devices.All.Append(output).ToList().ForEach(command.Add);
        command.SetAction(parsed => Run(parsed, devices, parsed.GetRequiredValue(output)));
        return command;
    }

    private static int Run(ParseResult parsed, DeviceOptions devices, string path)
    {
        var error = parsed.InvocationConfiguration.Error;
        if (TargetKinds.Parse(devices.Settings(parsed, Catalogue.Shipped)) is not [{ IsLive: true } target])
        {
            throw new InputException("--target: probe takes one device node, emulator:NAME or exec:COMMAND");
        }

        OutputFile.Check(path);
        var consent = devices.Consent(parsed);
        var probe = Prober.Probe(target.Options, options =>
        {
            using var rack = new Rack([target with { Options = options }], Suite.Shipped);
            rack.Admit(consent);
            target = rack.Jobs[0].Target;
            return rack.Run(error)[0];
        });
        OutputFile.Write(path, stream => stream.Write(Encoding.UTF8.GetBytes(ProfileWriter.Write(probe))));
        Terminal.Write(
            parsed.InvocationConfiguration.Output,
            terminal => terminal.Lines(string.Join('\n', [.. probe.Summary(), $"Wrote {path}."])));
        return !new Report([probe.Last]).HasError ? ExitStatus.Success : ExitStatus.Stopped;
    }
}
