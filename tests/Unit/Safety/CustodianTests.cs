using System.Diagnostics;
using ScsiConform.Execution;
using ScsiConform.Scsi;
using ScsiConform.Specs;
using ScsiConform.Text;
using ScsiConform.Transports;

namespace ScsiConform.Tests.Safety;

internal sealed class CustodianTests : FolderTests
{
    private static readonly string[] Settings =
    [
        "4D 00 03 00 00 00 00 FF FC 00",
        "4D 00 4E 00 00 00 00 FF FC 00",
        "4D 00 4F 00 00 00 00 FF FC 00",
        "5A 08 0A 00 00 00 00 00 FC 00",
    ];

    [Test]
    public void The_backup_is_on_disk_before_the_first_harmful_command_and_sg_logs_reads_it()
    {
        string? backup = null;
        var spy = new Spy(new EmulatedDevice("spc-4"))
        {
            Answer = (command, pass) =>
            {
                backup ??= Spy.IsSelect(command) ? File.ReadAllText(Directory.GetFiles(Folder).Single()) : null;
                return pass();
            },
        };
        Bench.Run(spy, Bench.Options(null) with { BackupFolder = Folder }, filters: "log-select.reset.*");

        using var sgLogs = Process.Start(new ProcessStartInfo(
            Program("sg_logs"), [$"--in={Save("early.hex", backup!)}"])
        {
            RedirectStandardOutput = true,
        })!;
        Assert.That(
            sgLogs.StandardOutput.ReadToEnd(),
            Does.Match(@"(?s)Read error counter page.*Total uncorrected errors = [1-9].*Current temperature = 34 C"));
    }

    [Test]
    public void If_the_backup_fails_nothing_harmful_is_sent()
    {
        var spy = new Spy(new EmulatedDevice("seagate-dds4"));
        var run = Bench.Run(spy, Bench.Options(null) with { BackupFolder = Save("a-file", "") });

        Assert.That(run.Stopped, Does.Contain("could not be saved"));
        Assert.That(spy.Cdbs.Where(cdb => cdb[0] == 0x4C || (cdb[0] == 0x4D && ((cdb[1] & 1) == 1 || (cdb[2] & 0x3F) == 0x2E))), Is.Empty);
    }

    [Test]
    public void The_owner_s_settings_are_put_back_wherever_the_run_is_interrupted([Values(1, 7, 40, 90, 150, 250, int.MaxValue)] int afterSelects)
    {
        var device = Personalised();
        var before = Read(device);
        using var asked = new CancellationTokenSource();
        var selects = 0;
        var spy = new Spy(device)
        {
            Answer = (command, pass) =>
            {
                if (Spy.IsSelect(command) && ++selects == afterSelects)
                {
                    asked.Cancel();
                }

                return pass();
            },
        };

        var run = new DeviceRun("bench", Bench.Options(null), Suite.Shipped, CaseFilter.All)
            .Execute(spy, new Interruption(asked.Token, default));

        Assert.That(run.Stopped, Is.EqualTo(afterSelects == int.MaxValue ? null : "interrupted"));
        Assert.That(Read(device), Is.EqualTo(before));
    }

    [Test]
    public void What_cannot_be_put_back_is_said()
    {
        var spy = new Spy(Personalised()) { Answer = (command, pass) => command.DataOut.IsEmpty ? pass() : Spy.Refusal(5, 0x26, 0) };
        Assert.That(
            Bench.Run(spy, Bench.Options(null), filters: "log-select.reset.*").Notices,
            Has.Some.StartsWith("could not put back the thresholds of page 03h"));
    }

    private static ScsiReply Send(IScsiTransport device, string cdb, byte[]? list = null)
    {
        var command = new ScsiCommand(Hex.Parse(cdb, out _)) { DataOut = list, DataInLength = list is null ? 0xFFFC : 0 };
        return Enumerable.Range(0, 4)
            .Select(_ => device.Send(command, CancellationToken.None))
            .First(reply => reply.Status == ScsiStatus.Good);
    }

    private static string[] Read(IScsiTransport device) => [.. Settings.Select(cdb => Convert.ToHexString(Send(device, cdb).DataIn.Span))];

    /// <summary>A drive whose owner has set a threshold, the accounting date and a note on the application page.</summary>
    private static EmulatedDevice Personalised()
    {
        var device = new EmulatedDevice("spc-4");
        foreach (var (cdb, code) in Settings.Zip([0x0005, 0x0002, 0x0021]))
        {
            var page = LogPage.Parse(Send(device, cdb).DataIn)!;
            var parameter = page.Find(code)!;
            byte[] list =
            [
                page.Id.Code,
                0,
                (byte)((parameter.End - parameter.Offset) >> 8),
                (byte)(parameter.End - parameter.Offset),
                .. page.Bytes.Span[parameter.Offset..(parameter.End - 1)],
                (byte)'7',
            ];
            Send(device, $"4C 01 {(page.Id.Code == 0x03 ? "00" : "40")} 00 00 00 00 {list.Length:X4} 00", list);
        }

        return device;
    }
}
