using System.CommandLine;
using ScsiConform.Cli.Output;
using ScsiConform.Cli.Runs;
using ScsiConform.Execution;
using ScsiConform.Specs;
using ScsiConform.Transports;

namespace ScsiConform.Cli.Commands;

/// <summary><c>restore</c>: writes a backup back to its drive. Naming the command stands for <c>--allow</c>.</summary>
internal static class RestoreCommand
{
    public static Command Create()
    {
        var devices = new DeviceOptions("target", "confirm", "timeout");
        var backup = new Argument<string>("BACKUP") { Description = "The file that a run wrote before it changed the drive." };
        var profile = Flag.One("--profile", "NAME|FILE", "The profile that the run was given, if any.");
        var command = new Command("restore", "Put back all of a backup that the drive lets a host write, and list the rest.") { backup };
        devices.All.Append(profile).ToList().ForEach(command.Add);
        command.SetAction(parsed => Run(parsed, devices, parsed.GetRequiredValue(backup), parsed.GetValue(profile)));
        return command;
    }

    private static int Run(ParseResult parsed, DeviceOptions devices, string path, string? profile)
    {
        var backup = BackupReader.Load(path);
        var settings = devices.Settings(parsed, Catalogue.Shipped) with
        {
            Allow = Allow.All,
            Profile = profile is null ? null : Profile.Load(profile),
        };
        if (devices.TargetNames(parsed).Count != 1 || TargetKinds.Parse(settings) is not [{ IsLive: true } target])
        {
            throw new InputException("--target: give the one drive that the backup is of");
        }

        using var device = target.Admit(devices.Consent(parsed)).Open();
        using var stop = new StopSignal();
        var work = Task.Run(() => BackupRestore.Run(device, target.Options, backup, target.Name));
        stop.Await([work.ContinueWith(_ => { }, TaskScheduler.Default)], () => true);
        var (outcome, notices) = work.IsCompleted
            ? work.GetAwaiter().GetResult()
            : throw new TransportException("interrupted: the drive is restored only in part; give the same command again");
        string[] lines =
        [
            .. notices.Select(notice => $"Notice: {notice}"),
            .. outcome.PutBack.Select(what => $"put back           {what}"),
            .. outcome.Unwritable.Select(what => $"cannot be written  {what}"),
            .. outcome.Failed.Select(what => $"FAILED             {what}"),
            outcome.Failed.Count > 0 ? "NOT RESTORED: the drive may hold test values; give the same command to try again"
            : outcome.Unwritable.Count > 0 ? $"RESTORED, but for what cannot be written; to see that: scsi-conform decode {path}"
            : outcome.PutBack.Count > 0 ? "RESTORED"
            : "RESTORED: nothing had been lost",
        ];
        Terminal.Write(parsed.InvocationConfiguration.Output, terminal => Array.ForEach(lines, terminal.Line));
        return outcome.Failed.Count > 0 ? ExitStatus.Stopped : ExitStatus.Success;
    }
}
