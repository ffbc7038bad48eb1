using System.Diagnostics;
using System.Net;
using System.Net.Sockets;

namespace ScsiConform.Tests.Iscsi;

/// <summary>
/// Debian's tgt or istgt on a free loopback port, with all its files in one folder. Each has a plain disk and one with CHAP.
/// </summary>
internal sealed class DebianTarget : IDisposable
{
    public const string Plain = "iqn.2026-01.test:plain", Guarded = "iqn.2026-01.test:guarded";
    public const string Secret = "initiator-secret", TargetSecret = "target-secret-1";

    private readonly string folder;
    private readonly Process daemon;

    /// <param name="program">The path of tgtd or istgt.</param>
    /// <param name="folder">An empty folder.</param>
    public DebianTarget(string program, string folder)
    {
        using (var probe = new TcpListener(IPAddress.Loopback, 0))
        {
            probe.Start();
            Port = ((IPEndPoint)probe.LocalEndpoint).Port;
        }

        (this.folder, IsTgt) = (folder, program.EndsWith("tgtd", StringComparison.Ordinal));
        File.WriteAllBytes($"{folder}/1", new byte[4 << 20]);
        File.WriteAllBytes($"{folder}/2", new byte[4 << 20]);
        daemon = IsTgt ? Start(program, "-f", "--iscsi", $"portal=127.0.0.1:{Port}") : Start(program, "-D", "-c", IstgtConfiguration());
        daemon.BeginOutputReadLine();
        daemon.BeginErrorReadLine();
        try
        {
            Assert.That(IsListening, Is.True.After(30_000, 50), $"{program} did not start");
            Array.ForEach(IsTgt ? TgtSettings() : [], Administer);
        }
        catch
        {
            Dispose();
            throw;
        }
    }

    public int Port { get; }

    public bool IsTgt { get; }

    // tgt keeps LUN 0 for a controller.
    public string Address(string target, string login = "") => $"iscsi://{login}127.0.0.1:{Port}/{target}/{(IsTgt ? 1 : 0)}";

    /// <summary>Runs tgtadm.</summary>
    public void Administer(string arguments)
    {
        using var tgtadm = Start(
            Path.Join(Path.GetDirectoryName(daemon.StartInfo.FileName), "tgtadm"), ["--lld", "iscsi", .. arguments.Split(' ')]);
        var error = tgtadm.StandardError.ReadToEnd();
        tgtadm.WaitForExit();
        Assert.That(tgtadm.ExitCode, Is.Zero, $"tgtadm {arguments}: {error}");
    }

    public void Dispose()
    {
        daemon.Kill(entireProcessTree: true);
        daemon.WaitForExit();
        daemon.Dispose();
    }

    private string[] TgtSettings() =>
    [
        $"-m target -o new -t 1 -T {Plain}", $"-m logicalunit -o new -t 1 -l 1 -b {folder}/1", "-m target -o bind -t 1 -I 127.0.0.1",
        $"-m target -o new -t 2 -T {Guarded}", $"-m logicalunit -o new -t 2 -l 1 -b {folder}/2", "-m target -o bind -t 2 -I 127.0.0.1",
        $"-m account -o new -u alice -p {Secret}", "-m account -o bind -t 2 -u alice",
        $"-m account -o new -u bob -p {TargetSecret}", "-m account -o bind -t 2 -u bob --outgoing",
        "-m target -o update -t 2 -n HeaderDigest -v CRC32C", "-m target -o update -t 2 -n DataDigest -v CRC32C",
        "-m target -o update -t 2 -n ImmediateData -v No", "-m target -o update -t 2 -n MaxBurstLength -v 16384",
    ];

    private string IstgtConfiguration()
    {
        File.WriteAllText($"{folder}/auth", $"[AuthGroup1]\nAuth alice {Secret} bob {TargetSecret}\n");
        File.WriteAllText($"{folder}/configuration", $"""
            [Global]
            NodeBase iqn.2026-01.test
            PidFile {folder}/pid
            AuthFile {folder}/auth
            MediaDirectory {folder}
            DiscoveryAuthMethod None
            MaxRecvDataSegmentLength 8192
            FirstBurstLength 8192
            MaxBurstLength 32768
            [UnitControl]
            AuthMethod None
            [PortalGroup1]
            Portal DA1 127.0.0.1:{Port}
            [InitiatorGroup1]
            InitiatorName ALL
            Netmask 127.0.0.1
            [LogicalUnit1]
            TargetName {Plain}
            Mapping PortalGroup1 InitiatorGroup1
            AuthMethod None
            UnitType Disk
            LUN0 Storage {folder}/1 4MB
            [LogicalUnit2]
            TargetName {Guarded}
            Mapping PortalGroup1 InitiatorGroup1
            AuthMethod CHAP
            AuthGroup AuthGroup1
            UseDigest Header Data
            UnitType Disk
            LUN0 Storage {folder}/2 4MB

            """);
        return $"{folder}/configuration";
    }

    private bool IsListening() =>
        System.Net.NetworkInformation.IPGlobalProperties.GetIPGlobalProperties().GetActiveTcpListeners().Any(place => place.Port == Port)
        && (!IsTgt || Directory.EnumerateFiles(folder, "control.0").Any());

    private Process Start(string program, params string[] arguments) => Process.Start(new ProcessStartInfo(program, arguments)
    {
        Environment = { ["TGT_IPC_SOCKET"] = $"{folder}/control" },
        RedirectStandardOutput = true,
        RedirectStandardError = true,
    })!;
}
