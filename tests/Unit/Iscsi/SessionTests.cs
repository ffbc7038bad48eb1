using ScsiConform.Lab;
using ScsiConform.Transports;
using ScsiConform.Transports.Emulator;
using static ScsiConform.Tests.Iscsi.LabPortal;

namespace ScsiConform.Tests.Iscsi;

/// <summary>What happens between commands, and after one that gets no answer.</summary>
[Parallelizable(ParallelScope.All)]
internal sealed class SessionTests
{
    private static readonly ScsiCommand Hasty = TestUnitReady with { Timeout = TimeSpan.FromMilliseconds(400) };

    [Test]
    public void A_ping_is_answered_during_a_command_and_while_idle([Values] bool isIdle)
    {
        using var portal = Answering(_ => new(ScsiStatus.Good));
        using var transport = portal.Open();
        static byte[] Ping(Pdu pdu) => Unasked(pdu, PduKind.NopIn, [], (9, 3), (23, 77));
        portal.Replace(PduKind.Response, pdu => isIdle ? [.. pdu.ToBytes(), .. Ping(pdu)] : [.. Ping(pdu), .. pdu.ToBytes()], times: 1);
        transport.Send(TestUnitReady, default);
        Assert.That(
            () => portal.Of(PduKind.NopOut).Select(pdu => (pdu[Pdu.TaskTag], pdu[Pdu.TransferTag], (int)pdu.Header[9])),
            Is.EqualTo(new[] { (Pdu.NoTag, 77u, 3) }).After(20_000, 20));
    }

    [Test]
    public void A_command_waits_for_the_window()
    {
        using var portal = Answering(_ => new(ScsiStatus.Good));
        using var transport = portal.Open();
        portal.Replace(PduKind.Response, pdu => Changed(pdu, null, (35, pdu.Header[35] - 1)));
        transport.Send(TestUnitReady, default);
        Assert.That(() => transport.Send(Hasty, default), Throws.TypeOf<TransportException>().And.Message.Contain("window closed"));
        Assert.That(portal.Opcodes.Count(opcode => opcode == 0), Is.EqualTo(1));
    }

    [TestCase(0, 1)]
    [TestCase(1, 2)]
    [TestCase(3, 2)]
    [TestCase(4, 2)]
    [TestCase(255, 1)]
    public void An_asynchronous_message_is_heeded(int kind, int logins)
    {
        using var portal = Answering(_ => new(ScsiStatus.Good));
        using var transport = portal.Open();
        portal.Replace(
            PduKind.Response, pdu => [.. Unasked(pdu, PduKind.AsyncMessage, [0, 2, 0x70, 6], (36, kind)), .. pdu.ToBytes()], times: 1);
        Assert.That(transport.Send(TestUnitReady, default).Remark, kind == 0 ? Does.EndWith("sense data 70 06") : Is.Null);
        transport.Send(TestUnitReady, default);
        Assert.That((portal.Connections.Count, portal.Of(PduKind.LogoutRequest).Count), Is.EqualTo((logins, logins - 1)));
    }

    [Test]
    public void A_command_that_was_rejected_for_a_logout_is_sent_in_a_new_session()
    {
        using var portal = Answering(_ => new(ScsiStatus.Good));
        using var transport = portal.Open();
        portal.Replace(PduKind.Response, pdu => Unasked(pdu, PduKind.Reject, new byte[48], (2, 0x0C)), times: 1);
        Assert.That((transport.Send(TestUnitReady, default).Status, portal.Connections.Count), Is.EqualTo((ScsiStatus.Good, 2)));
    }

    [TestCase("aborted", 1)]
    [TestCase("abort refused", 2)]
    [TestCase("abort unanswered", 2)]
    [TestCase("abort and login refused", 1)]
    public void After_a_timeout_the_next_command_gets_its_own_answer(string how, int logins)
    {
        var count = 0;
        using var portal = Answering(_ => new(++count == 1 ? ScsiStatus.Busy : ScsiStatus.Good));
        using var transport = portal.Open();
        byte[] late = [];
        portal.Replace(PduKind.Response, pdu => (late = pdu.ToBytes())[..0], times: 1);
        portal.Replace(
            PduKind.TaskResponse,
            pdu => how == "abort unanswered" ? [] : [.. Changed(pdu, null, (2, how == "aborted" ? 0 : 255)), .. late]);
        if (how == "abort and login refused")
        {
            portal.Listener.Dispose();
        }

        Assert.That(Assert.Throws<TransportException>(() => transport.Send(Hasty, default))!.IsTimeout);
        Assert.That((transport.Send(TestUnitReady, default).Status, portal.Connections.Count), Is.EqualTo((ScsiStatus.Good, logins)));
        var hung = portal.Of(PduKind.Command).First(pdu => pdu.Header[Pdu.Cdb] == 0);
        Assert.That(
            portal.Of(PduKind.TaskRequest).Select(pdu => ((int)pdu.Flags, pdu[20], pdu[32])),
            Is.EqualTo(new[] { (0x81, hung[Pdu.TaskTag], hung[Pdu.CommandNumber]) }));
    }

    [Test]
    public void Endless_pings_do_not_put_off_the_timeout()
    {
        using var portal = new LabPortal();
        using var transport = portal.Open();
        portal.Replace(PduKind.Response, pdu =>
        {
            for (var ping = Unasked(pdu, PduKind.NopIn, [], (20, 255), (21, 255), (22, 255), (23, 255)); ; Thread.Sleep(1))
            {
                portal.Connections.First().Write(ping);
            }
        });
        Assert.That(Assert.Throws<TransportException>(() => transport.Send(Hasty, default))!.IsTimeout);
    }

    [Test]
    public void A_waiting_command_can_be_cancelled()
    {
        using var portal = new LabPortal();
        using var transport = portal.Open();
        using var stop = new CancellationTokenSource();
        portal.Replace(PduKind.Response, _ =>
        {
            stop.Cancel();
            return [];
        });
        Assert.That(() => transport.Send(TestUnitReady, stop.Token), Throws.InstanceOf<OperationCanceledException>());
    }

    [Test]
    public void A_new_login_that_finds_another_drive_sends_it_nothing_but_INQUIRY()
    {
        var profile = Specs.ShippedProfiles.Get("spc-4");
        var (other, isSwapped) = (new EmulatedDevice(profile, variation: new Variation { Serial = "OTHER" }), false);
        using var portal = new LabPortal(
            new Spy(new EmulatedDevice(profile)) { Answer = (command, pass) => isSwapped ? other.Send(command, default) : pass() });
        using var transport = portal.Open();
        isSwapped = true;
        portal.Connections.First().Dispose();
        Assert.That(() => transport.Send(TestUnitReady, default), Throws.TypeOf<TransportException>());
        Assert.That(() => transport.Send(new(new byte[] { 0x4C }), default), Throws.Exception.Message.Contains("is another drive"));
        Assert.That(portal.Opcodes, Has.None.EqualTo(0x4C));
    }

    [TestCase(0, DeviceControls.LogicalUnitReset)]
    [TestCase(5, DeviceControls.None)]
    public void A_reset_is_offered_until_the_target_refuses_one(int response, DeviceControls after)
    {
        using var portal = new LabPortal();
        using var transport = portal.Open();
        portal.Replace(PduKind.TaskResponse, pdu => Changed(pdu, null, (2, response)));
        Assert.That(() =>
            transport.Apply(transport.Controls, default), response == 0 ? Throws.Nothing : Throws.TypeOf<TransportException>());
        Assert.That((portal.Of(PduKind.TaskRequest).Single().Flags, transport.Controls), Is.EqualTo(((byte)0x85, after)));
    }
}
