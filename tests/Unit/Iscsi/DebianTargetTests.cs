using ScsiConform.Scsi;
using ScsiConform.Tests.CommandLine;
using ScsiConform.Transports;
using ScsiConform.Transports.Iscsi;
using static ScsiConform.Tests.Iscsi.DebianTarget;

namespace ScsiConform.Tests.Iscsi;

/// <summary>The initiator against targets that others wrote. Neither has the log commands, so READ and WRITE move the data.</summary>
[Category("sweep")]
internal sealed class DebianTargetTests : ToolTests
{
    private const string Login = $"alice%{Secret}@", Mutual = $"?target_user=bob&target_password={TargetSecret}";

    private static readonly string[] Daemons = ["tgtd", "istgt"];

    [Test]
    public void A_megabyte_is_written_and_read_back(
        [ValueSource(nameof(Daemons))] string daemon, [Values("plain", "CHAP", "mutual")] string how)
    {
        using var target = Start(daemon);
        using var transport = IscsiTransport.Open(how == "plain"
            ? target.Address(Plain)
            : target.Address(Guarded, Login) + (how == "CHAP" ? "?" : $"{Mutual}&") + "header_digest=crc32c&data_digest=crc32c");
        var data = new byte[1 << 20];
        new Random(1).NextBytes(data);
        Assert.That(transport.Initiators, Is.EqualTo(2));
        Assert.That(Send(transport, "2a000000000000080000", 0, data).Status, Is.EqualTo(ScsiStatus.Good));
        Assert.That(File.ReadAllBytes(PathOf(how == "plain" ? "1" : "2")).AsSpan().StartsWith(data));
        Assert.That(Send(transport, "28000000000000080000", 1, length: data.Length).DataIn.Span.SequenceEqual(data));

        var inquiry = Send(transport, "12000000fc00", 0, length: 252).DataIn.ToArray();
        Assert.That(inquiry, Has.Length.EqualTo(inquiry[4] + 5));
        Assert.That(Sense.Parse(Send(transport, "4d004000000000010000", 0, length: 256).Sense.Span)?.Code.Asc, Is.EqualTo(0x20));
    }

    [Test]
    public void A_wrong_secret_ends_in_status_3([ValueSource(nameof(Daemons))] string daemon)
    {
        using var target = Start(daemon);
        string Refusal(string login, string options = "") => Run("run", "--target", target.Address(Guarded, login) + options).With(3);
        Assert.That(Refusal(""), Does.Contain("set LIBISCSI_CHAP_USERNAME"));
        Assert.That(Refusal("alice%mistaken-secret@"), Does.Contain("check the CHAP user and secret").And.Not.Contain("mistaken"));
        Assert.That(
            Refusal(Login, $"{Mutual}2"), Does.Contain("did not pass mutual CHAP").And.Not.Contain(Secret).And.Not.Contain(TargetSecret));
    }

    [Test]
    public void A_reservation_bars_changes_and_not_reading([ValueSource(nameof(Daemons))] string daemon, [Values] bool isPersistent)
    {
        using var target = Start(daemon);
        using var other = IscsiTransport.Open($"{target.Address(Plain)}?initiator_name=iqn.2026-01.test:other");
        string[] run =
            ["run", "--target", target.Address(Plain), "--allow", "all", "--confirm", other.Drive.Serial, "--backup-dir", Folder];
        Run(run).With(0);

        // REGISTER, then RESERVE as Write Exclusive; or RESERVE(6).
        ScsiReply[] replies = isPersistent
            ? [Send(other, "5f000000000000001800", 0, [.. new byte[15], 7, .. new byte[8]]),
                Send(other, "5f010100000000001800", 0, [.. new byte[7], 7, .. new byte[16]])]
            : [Send(other, "160000000000", 0)];
        Assert.That(replies.Select(reply => reply.Status), Is.All.EqualTo(ScsiStatus.Good));
        Assert.That(Run(run).With(2), Does.Contain("is refused, because another initiator"));
        Assert.That(Run(run[..3]).Status, Is.Not.EqualTo(2));
    }

    [Test]
    public void A_scan_lists_each_target([ValueSource(nameof(Daemons))] string daemon)
    {
        using var target = Start(daemon);
        var units = PortalScan.List($"iscsi://127.0.0.1:{target.Port}", TimeSpan.FromSeconds(20), default);
        Assert.That(units.Single(unit => unit.Address == target.Address(Plain)).Drive!.Serial, Is.Not.Empty);
        Assert.That(units.Single(unit => unit.Address.Contains(Guarded)).Trouble, Does.Contain("LIBISCSI_CHAP_USERNAME"));
    }

    [Test]
    public void A_reset_is_carried_out([ValueSource(nameof(Daemons))] string daemon)
    {
        using var target = Start(daemon);
        using var transport = IscsiTransport.Open(target.Address(Plain));
        Send(transport, "000000000000", 1);
        transport.Apply(DeviceControls.LogicalUnitReset, default);

        // istgt tells the other initiator nothing.
        var sense = Sense.Parse(transport.Send(LabPortal.TestUnitReady with { Initiator = 1 }, default).Sense.Span);
        Assert.That(sense?.Code.Asc, Is.EqualTo(target.IsTgt ? 0x29 : null));
    }

    [Test]
    public void Tgt_redirects_pings_and_counts_an_overflow()
    {
        using var target = Start("tgtd");

        // tgt does not redirect to the initiator's own address.
        using var elsewhere = new Lab.Listener(new Lab.Rack(recordFolder: null), loopback: System.Net.IPAddress.Parse("127.0.0.2"));
        target.Administer($"-m target -o new -t 3 -T {Lab.Rack.Prefix}spc-4");
        target.Administer("-m target -o bind -t 3 -I 127.0.0.1");
        foreach (var setting in new[] { "Address -v 127.0.0.2", $"Port -v {elsewhere.Port}", "Reason -v Temporary" })
        {
            target.Administer($"-m target -o update -t 3 -n Redirect{setting}");
        }

        using var redirected = IscsiTransport.Open(target.Address($"{Lab.Rack.Prefix}spc-4"));
        Assert.That(redirected.Drive.Serial, Is.EqualTo("EMU00001"));

        // tgt now drops a session after two seconds without an answer.
        target.Administer("-m target -o update -t 1 -n nop_interval -v 1");
        target.Administer("-m target -o update -t 1 -n nop_count -v 1");
        using var transport = IscsiTransport.Open(target.Address(Plain));
        Thread.Sleep(TimeSpan.FromSeconds(4));
        var reply = Send(transport, "28000000000000000200", 0, length: 512);
        Assert.That((reply.DataIn.Length, reply.Overflow), Is.EqualTo((512, 512)));
    }

    private static ScsiReply Send(IscsiTransport transport, string cdb, int initiator, byte[]? data = null, int length = 0)
    {
        var command = new ScsiCommand(Convert.FromHexString(cdb)) { Initiator = initiator, DataOut = data, DataInLength = length };
        var reply = transport.Send(command, default);
        return Sense.Parse(reply.Sense.Span)?.Code.Key == SenseKey.UnitAttention ? Send(transport, cdb, initiator, data, length) : reply;
    }

    // An ordinary user's PATH has no /usr/sbin.
    private DebianTarget Start(string daemon) => new(File.Exists($"/usr/sbin/{daemon}") ? $"/usr/sbin/{daemon}" : Program(daemon), Folder);
}
