using System.Text;
using ScsiConform.Lab;
using ScsiConform.Transports;
using static ScsiConform.Tests.Iscsi.LabPortal;

namespace ScsiConform.Tests.Iscsi;

[Parallelizable(ParallelScope.All)]
internal sealed class LoginTests
{
    private static IEnumerable<TestCaseData> BadResponses => new (string Cause, Func<Pdu, byte[]> Bytes)[]
    {
        ("status 0201h (authentication failure); set LIBISCSI_CHAP_USERNAME", pdu => Changed(pdu, [], (36, 2), (37, 1))),
        ("status 0302h (out of resources)", pdu => Changed(pdu, [], (36, 3), (37, 2), (19, 0))),
        ("redirects to TargetAddress=''", pdu => Changed(pdu, [], (36, 1), (37, 1))),
        ("opcode 08h is none that an iSCSI target sends", _ => [.. "HTTP/1.1 400"u8]),
        ("oversized PDU", pdu => Changed(pdu, [], (5, 0xFF))),
        ("oversized text", pdu => Changed(pdu, new byte[200_000], (1, 0x40))),
        ("not ended it after 32 requests", pdu => Changed(pdu, [], (1, 0))),
        (@"'\x1B[2J' is not KEY=VALUE", pdu => Changed(pdu, Keys("\e[2J"))),
        ("from stage 0 to stage 2", pdu => Changed(pdu, [], (1, 0x82))),
        ("requires authentication", pdu => Changed(pdu, Keys("AuthMethod=Reject"))),
        ("MaxRecvDataSegmentLength is '0'", pdu => Changed(pdu, Keys("MaxRecvDataSegmentLength=0"))),
        ("answers HeaderDigest=None,CRC32C with 'MD5'", pdu => Changed(pdu, Keys("HeaderDigest=MD5"))),
        ("closed the connection", _ => throw new IOException()),
    }.Select(row => new TestCaseData(row.Cause, row.Bytes).SetArgDisplayNames(row.Cause));

    [TestCaseSource(nameof(BadResponses))]
    public void A_failed_login_names_its_cause(string cause, Func<Pdu, byte[]> bytes)
    {
        using var portal = new LabPortal();

        // Each request is answered here, since the lab's target would take the login for finished.
        portal.Listener.Receiving = (request, stream) =>
        {
            for (; ; request = Pdu.Read(stream))
            {
                stream.Write(bytes(request.Answer(PduKind.LoginResponse, request.Flags)));
            }
        };
        Assert.That(() =>
            portal.Open(), Throws.TypeOf<TransportException>().And.Message.StartWith(portal.Address).And.Message.Contain(cause));
    }

    [Test]
    public void A_silent_portal_is_given_up()
    {
        using var portal = new LabPortal();
        portal.Replace(PduKind.LoginResponse, _ => []);
        Assert.That(() => portal.Open(0.1), Throws.TypeOf<TransportException>().And.Message.Contain("no answer in 0.1 s"));
    }

    [TestCase("?header_digest=crc32c", "answers HeaderDigest=CRC32C with 'None'")]
    [TestCase("?target_user=you&target_password=yours", "does not take mutual CHAP")]
    [TestCase("?initiator_name=iqn.2026-01.test:stranger", "status 0202h")]
    public void What_the_address_demands_is_not_given_up(string options, string cause)
    {
        using var portal = new LabPortal();
        Assert.That(() => IscsiTransport.Open(portal.AddressOf("drive", "me%mine@") + options), Throws.Exception.Message.Contains(cause));
    }

    [Test]
    public void A_redirection_is_followed_but_not_for_ever()
    {
        using LabPortal front = new(), back = new();
        static void Redirect(LabPortal from, LabPortal to) => from.Replace(
            PduKind.LoginResponse, pdu => Changed(pdu, Keys($"TargetAddress=127.0.0.1:{to.Listener.Port},1"), (36, 1), (37, 1)));
        Redirect(front, back);
        front.Open().Dispose();
        Assert.That((front.Opcodes.Any(), back.Opcodes.Any(), back.Of(PduKind.LogoutRequest).Count), Is.EqualTo((false, true, 1)));
        Redirect(back, front);
        Assert.That(() => front.Open(), Throws.TypeOf<TransportException>().And.Message.Contain("redirected more than 8 times"));
    }

    [Test]
    public void The_targets_own_offers_are_answered()
    {
        using var portal = new LabPortal();
        portal.Negotiate("TargetPortalGroupTag=1", "TargetPortalGroupTag=1\0X-com.example.speed=3\0OFMarker=Yes");
        portal.Open().Dispose();
        Assert.That(
            Encoding.UTF8.GetString(portal.Of(PduKind.LoginRequest)[1].Data),
            Does.StartWith("X-com.example.speed=NotUnderstood\0OFMarker=No\0HeaderDigest="));
    }

    [Test]
    public void A_second_login_is_the_second_initiator()
    {
        var spy = new Spy(new EmulatedDevice("spc-4"));
        using var portal = new LabPortal(spy);
        using var transport = portal.Open();
        Assert.That(transport.Initiators, Is.EqualTo(2));
        transport.Send(TestUnitReady with { Initiator = 1 }, default);
        Assert.That(spy.Exchanges[^1].Command.Initiator, Is.EqualTo(1));
        Assert.That(
            portal.Of(PduKind.LoginRequest).Select(pdu => Convert.ToHexString(pdu.Header[8..14])).Distinct().Count(), Is.EqualTo(2));
    }

    [TestCase("closed", "cannot connect")]
    [TestCase("refused", "status 0206h")]
    [TestCase("replaced", "the second login ended the first session")]
    public void Without_a_second_login_the_first_goes_on(string how, string cause)
    {
        using var portal = new LabPortal();
        using var transport = portal.Open();
        if (how == "closed")
        {
            portal.Listener.Dispose();
        }

        portal.Replace(PduKind.LoginResponse, times: 1, bytes: pdu =>
        {
            (how == "replaced" ? portal.Connections.First() : null)?.Dispose();
            return how == "refused" ? Changed(pdu, [], (36, 2), (37, 6)) : pdu.ToBytes();
        });
        Assert.That(transport.Initiators, Is.EqualTo(1));
        Assert.That(transport.WhyOneInitiator, Does.Contain(cause));
        Assert.That(transport.Send(Scsi.Inquiry.Standard(36), default).DataIn.Length, Is.EqualTo(36));
    }
}
