using System.CommandLine;
using ScsiConform.Cli.Output;
using ScsiConform.Specs;
using ScsiConform.Text;
using ScsiConform.Transports;

namespace ScsiConform.Cli.Commands;

/// <summary><c>scan</c>: lists drives, with what <c>run</c> needs to know of each.</summary>
internal static class ScanCommand
{
    private static readonly string[] Heading = ["TARGET", "VENDOR", "PRODUCT", "FIRMWARE", "SERIAL", "PROFILE", "IN USE"];

    public static Command Create()
    {
        var devices = new DeviceOptions("timeout");
        var command = new Command("scan", "List this host's drives, or an iSCSI portal's. Sends only INQUIRY and REPORT LUNS.");
        var portal = new Argument<string?>("portal")
        {
            Description = "iscsi://[USER[%SECRET]@]HOST[:PORT]",
            Arity = ArgumentArity.ZeroOrOne,
        };
        command.Add(portal);
        devices.All.ToList().ForEach(command.Add);
        command.SetAction(parsed =>
        {
            var timeout = devices.Settings(parsed, Catalogue.Shipped).RunOptions.Timeout;
            var drives = parsed.GetValue(portal) is { } url ? DriveScan.Portal(url, timeout) : DriveScan.Host(timeout);
            Write([.. drives], parsed.InvocationConfiguration.Output);
            return ExitStatus.Success;
        });
        return command;
    }

    public static void Write(IReadOnlyList<FoundDrive> drives, TextWriter output)
    {
        string[][] rows = [Heading, .. drives.Select(Row)];
        int[] widths = [.. Heading.Select((_, column) => rows.Max(row => row[column].Length))];
        Terminal.Write(output, terminal => terminal.Lines(drives.Count == 0
            ? "No SCSI drive was found."
            : string.Join('\n', rows.Select(row => string.Join("  ", row.Zip(widths, (cell, width) => cell.PadRight(width)))))));
    }

    private static string[] Row(FoundDrive drive)
    {
        string[] known = drive.Device is { } device
            ? [device.Vendor, device.Product, device.Revision, device.Serial, ProfileSelection.For(device, null).Profile.Name]
            : ["", "", "", "", ""];
        return [.. known.Prepend(drive.Target).Append(drive.State).Select(cell => cell.Length == 0 ? "-" : Printable.Escape(cell))];
    }
}
