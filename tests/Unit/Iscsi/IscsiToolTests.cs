using System.Diagnostics;
using System.Text.RegularExpressions;
using ScsiConform.Cli;
using ScsiConform.Lab;
using ScsiConform.Tests.CommandLine;
using ScsiConform.Transports;
using ScsiConform.Transports.Emulator;

namespace ScsiConform.Tests.Iscsi;

/// <summary>The tool's commands on an iSCSI target.</summary>
internal sealed class IscsiToolTests : ToolTests
{
    private const string Secret = "Zq7-never-shown", Serial = "EMU00001";

    private string[] Changing => ["--allow", "all", "--confirm", Serial, "--backup-dir", Folder, "--filter", "log-select.reset.*"];

    [Test]
    public void Nothing_is_changed_without_the_serial_number_and_a_backup()
    {
        using var portal = new LabPortal();
        Assert.That(
            Run("run", "--target", portal.Address, "--allow", "all", "--confirm", "WRONG").With(2),
            Does.Contain("needs --confirm").And.Contain("other hosts' use of an iSCSI logical unit cannot be seen"));
        Assert.That((portal.Opcodes.Contains(0x4C), portal.Of(PduKind.LogoutRequest).Count), Is.EqualTo((false, 1)));

        Assert.That(Run(["run", "--target", portal.Address, .. Changing]).With(0), Does.Contain("cannot be seen"));
        Assert.That((portal.Opcodes.Contains(0x4C), Directory.GetFiles(Folder, "*.hex").Length), Is.EqualTo((true, 1)));
    }

    [Test]
    public void A_target_that_serves_one_connection_is_confirmed_and_tested_on_it()
    {
        using var portal = new LabPortal();
        portal.Replace(PduKind.LoginResponse, times: 1, bytes: pdu =>
        {
            portal.Listener.Dispose();
            return pdu.ToBytes();
        });
        Assert.That(Run(["run", "--target", portal.Address, .. Changing]).With(0), Does.Contain("no second initiator: cannot connect"));
    }

    [TestCase(0x5E, "holds a persistent reservation")]
    [TestCase(0x00, "RESERVATION CONFLICT")]
    public void A_reservation_bars_changes(int opcode, string cause)
    {
        var sign = opcode == 0
            ? new ScsiReply(ScsiStatus.ReservationConflict)
            : new(ScsiStatus.Good, (byte[])[.. new byte[7], 16, .. new byte[16]]);
        using var portal = new LabPortal(
            new Spy(new EmulatedDevice("spc-4")) { Answer = (command, pass) => command.Cdb.Span[0] == opcode ? sign : pass() });
        Assert.That(Run(["run", "--target", portal.Address, .. Changing]).With(2), Does.Contain(cause));
        Assert.That(portal.Opcodes, Has.None.EqualTo(0x4C));
    }

    [Test]
    public void A_lost_connection_ends_in_status_3_with_a_restore_command_that_holds_no_secret()
    {
        using var portal = new LabPortal();
        var (address, isDown) = (portal.AddressOf("drive", $"me%{Secret}@"), true);
        portal.Listener.Sending = pdu =>
            isDown && portal.Opcodes.Count(opcode => opcode == 0x4C) > 3 ? throw new IOException() : pdu.ToBytes();
        var printed = Run(["run", "--target", address, "--timeout", "2", .. Changing]).With(3);
        Assert.That(printed, Does.Contain("the target closed the connection").And.Not.Contain(Secret[..4]));
        Assert.That(printed, Does.Match($"scsi-conform restore .* --target '?{Regex.Escape(portal.AddressOf("drive", "me@"))}"));

        isDown = false;
        var backup = Directory.GetFiles(Folder, "*.hex").Single();
        Assert.That(Run("restore", backup, "--target", address).With(2), Does.Contain("needs --confirm"));
        Assert.That(
            Run("restore", backup, "--target", address, "--confirm", Serial).With(0),
            Does.Contain("RESTORED").And.Not.Contain(Secret[..4]));
    }

    [Test]
    public void The_secret_is_in_nothing_that_is_printed_or_written()
    {
        using var portal = new LabPortal(new EmulatedDevice("spc-4", "pointer.ignored"));
        var address = portal.AddressOf("drive", $"me%{Secret}@");
        string[] files = ["--json", PathOf("r.json"), "--junit", PathOf("r.xml"), "--html", PathOf("r.html")];
        List<string> printed =
        [
            Run(["run", "--target", address, .. Changing, "--filter", "log-sense.pointer.on*", .. files, "--record", PathOf("r.txt")])
                .With(1),
            Run("run", $"--target={address}?target_user=you&target_password={Secret}2", "--json", PathOf("refused.json")).With(3),
            Run("run", "--target", address, "--second-path", address).With(2),
            Run("run", "--target", address, "--allow", "clear").With(2),
            Run("run", "--target", address.Replace("iscsi://", "iscis:/")).With(2),
            Run("run", "--target", address[..^2]).With(2),
            Run("run", "--taget", address).With(2),
            Run("run", $"--taget={address}").With(2),
            Run("run", address).With(2),
            Run(address).With(2),
            Run("scan", address).With(2),
            Run("scan", $"iscsi://me%{Secret}@127.0.0.1:{portal.Listener.Port}").With(0),
        ];
        Assert.That(Directory.GetFiles(Folder), Has.Length.EqualTo(6));
        Assert.That(
            printed.Concat(Directory.GetFiles(Folder).Select(File.ReadAllText)).Where(text => text.Contains(Secret[..4])), Is.Empty);
        Assert.That(File.ReadAllText(PathOf("r.json")), Does.Contain(portal.AddressOf("drive", "me@")));
    }

    [Test]
    [Category("sweep")]
    public void A_probed_profile_passes_the_target_and_holds_no_secret()
    {
        using var portal = new LabPortal();
        var (address, profile) = (portal.AddressOf("drive", $"me%{Secret}@"), PathOf("probed.yaml"));
        var printed = Run("probe", "--target", address, "--output", profile).With(0);
        Assert.That(printed + File.ReadAllText(profile), Does.Not.Contain(Secret[..4]));
        Run("run", "--target", address, "--profile", profile).With(0);
    }

    [Test]
    [Category("sweep")]
    public void A_power_cycle_may_drop_both_sessions()
    {
        var drive = new EmulatedDevice("spc-4");
        using var portal = new LabPortal(drive);
        using var watcher = new FileSystemWatcher(Folder, "off") { EnableRaisingEvents = true };
        watcher.Created += (_, _) =>
        {
            portal.Connections.ToList().ForEach(connection => connection.Dispose());
            drive.Apply(DeviceControls.PowerCycle, default);
            File.Delete(PathOf("off"));
        };
        var cycle = $"{Program("sh")} -c 'touch {PathOf("off")}; while [ -e {PathOf("off")} ]; do sleep 0.01; done'";
        Run(["run", "--target", portal.Address, .. Changing[..^2], "--power-cycle-command", cycle, "--json", PathOf("r.json")]).With(0);
        Assert.That(portal.Connections, Has.Count.GreaterThan(4));
        Assert.That(File.ReadAllText(PathOf("r.json")), Does.Not.Contain("no second initiator").And.Not.Contain("no way to cycle"));
    }

    [Test]
    public void A_scan_finds_a_rack_and_sends_only_INQUIRY_and_REPORT_LUNS()
    {
        using var portal = new LabPortal();
        portal.Rack.Add("tape", new EmulatedDevice(
            Specs.ShippedProfiles.Get("seagate-dds4"), variation: new Variation { Serial = "TAPE1" }));
        var rows = Run("scan", $"iscsi://127.0.0.1:{portal.Listener.Port}").With(0).Split('\n', StringSplitOptions.RemoveEmptyEntries)[1..];
        Assert.That(rows[1], Does.StartWith(portal.AddressOf("tape")).And.Contain("TAPE1").And.Contain("seagate-dds4"));
        Assert.That(portal.Opcodes.Distinct(), Is.EquivalentTo(new[] { 0xA0, 0x12 }));

        Run(["run", .. rows.SelectMany(row => new[] { "--target", row.Split(' ')[0] }), "--filter", "STD-1", "--json", PathOf("rack.json")])
            .With(0);
        Assert.That(RunsIn(PathOf("rack.json")), Has.Length.EqualTo(2));
    }

    [Test]
    [Category("sweep")]
    [Platform(Exclude = "Win")]
    public void The_CI_example_passes_a_good_target_and_fails_one_that_got_worse()
    {
        File.CreateSymbolicLink(PathOf("scsi-conform"), Path.ChangeExtension(typeof(Tool).Assembly.Location, null));
        Ending Job(params string[] faults)
        {
            var free = new LabPortal();
            free.Dispose();
            string[] target = ["dotnet", typeof(Listener).Assembly.Location, "--port", $"{free.Listener.Port}", "spc-4", .. faults];
            using var job = Process.Start(
                new ProcessStartInfo(Repository.PathOf("examples/iscsi/test-target.sh"), [free.AddressOf("spc-4"), Serial, .. target])
                {
                    Environment = { ["PATH"] = $"{Folder}:{Environment.GetEnvironmentVariable("PATH")}" },
                    WorkingDirectory = Folder,
                    RedirectStandardOutput = true,
                    RedirectStandardError = true,
                })!;
            return Finish(job);
        }

        Job().With(0);
        File.Move(PathOf("scsi-conform.json"), PathOf("baseline.json"));
        Job("pointer.ignored").With(1);
        Assert.That(File.ReadAllText(PathOf("scsi-conform.xml")), Does.Contain("<failure"));
    }
}
